//! What stands in for `page.rs` in a host's app, whose page stores and shows nothing for the library.

use wasm_bindgen::JsValue;

pub fn address() -> String {
    String::new()
}

pub fn wishes_less_motion() -> bool {
    false
}

pub fn download(_name: &str, _bytes: &[u8]) {}

pub fn stored_names() -> Result<Vec<String>, JsValue> {
    no_storage()
}

pub fn read_stored(_name: &str) -> Result<Option<String>, JsValue> {
    no_storage()
}

pub fn write_stored(_name: &str, _text: &str) -> Result<(), JsValue> {
    no_storage()
}

pub fn remove_stored(_name: &str) -> Result<(), JsValue> {
    no_storage()
}

fn no_storage<T>() -> Result<T, JsValue> {
    Err("the library keeps nothing in a host's page".into())
}
