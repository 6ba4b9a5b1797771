//! The build script. Assets and scenarios are embedded by the folder, which Cargo can't see.

fn main() {
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=scenarios");
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        // The usual 1 MiB is too little for a world that is nested to the limit.
        println!("cargo::rustc-link-arg-bins=-zstack-size=8388608");
    }
}
