//! The build script. Assets and scenarios are embedded by the folder, which Cargo can't see.

fn main() {
    println!("cargo::rerun-if-changed=assets");
    println!("cargo::rerun-if-changed=scenarios");
}
