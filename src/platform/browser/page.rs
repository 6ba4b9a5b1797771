//! What the page around the game does for it. The other half is `web/site/page.js`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = cratefortPage)]
extern "C" {
    /// The page's address, up to the `#`.
    pub fn address() -> String;

    /// The rest of the address, from the `#` on.
    pub fn fragment() -> String;

    /// The note of the present entry of the tab's history. It is empty if there is none.
    pub fn note() -> String;

    /// Puts `fragment` into the address. The gallery has no note, and all else has one.
    #[wasm_bindgen(js_name = showAddress)]
    pub fn show_address(fragment: &str, note: Option<String>);

    /// Whether the game stands in a frame of another page.
    #[wasm_bindgen(js_name = isInFrame)]
    pub fn is_framed() -> bool;

    /// Covers the game with the reason why an embedded link can't be opened.
    #[wasm_bindgen(js_name = showBrokenLink)]
    pub fn show_broken_link(reason: &str);

    /// Has screen readers say `text`.
    pub fn announce(text: &str);

    /// Closes the system's keyboard.
    #[wasm_bindgen(js_name = stopTyping)]
    pub fn stop_typing();

    /// Copies `text`. Once that has worked, `news` arrives in the inbox.
    pub fn copy(text: &str, news: &str);

    #[wasm_bindgen(js_name = wishesLessMotion)]
    pub fn wishes_less_motion() -> bool;

    #[wasm_bindgen(js_name = playSound)]
    pub fn play_sound(samples: &[f32], rate: u32, gain: f32, delay: f32);

    pub fn hush();

    /// Goes to the full page with this link, in a new tab if the game is in a frame.
    #[wasm_bindgen(js_name = openLink)]
    pub fn open_link(link: &str);

    /// Opens an address in a new tab, and tells whether the browser has allowed that.
    #[wasm_bindgen(js_name = openTab)]
    pub fn open_tab(address: &str) -> bool;

    /// Fetches the site's pack with this name. After that, `link` arrives in the inbox.
    #[wasm_bindgen(js_name = fetchPack)]
    pub fn fetch_pack(name: &str, link: &str);

    /// All the packs that have been fetched since the last call.
    #[wasm_bindgen(js_name = takePacks)]
    pub fn take_packs() -> Vec<FetchedPack>;

    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);

    #[wasm_bindgen(js_name = userAgent)]
    pub fn user_agent() -> String;

    /// Whether the main way to point is a finger.
    #[wasm_bindgen(js_name = isWorkedByTouch)]
    pub fn is_worked_by_touch() -> bool;

    /// Takes the loading screen away.
    #[wasm_bindgen(js_name = showGame)]
    pub fn show_game();

    /// Says that the game has stopped, and why.
    #[wasm_bindgen(js_name = showStop)]
    pub fn show_stop(cause: &str);

    /// Shows the browser's dialog for uploads. `extensions` are parted by commas.
    #[wasm_bindgen(js_name = askForFiles)]
    pub fn ask_for_files(extensions: &str);

    pub fn download(name: &str, bytes: &[u8]);

    /// The names of all that is stored. Each of these four fails with a text that says why.
    #[wasm_bindgen(catch, js_name = storedNames)]
    pub fn stored_names() -> Result<Vec<String>, JsValue>;

    #[wasm_bindgen(catch, js_name = readStored)]
    pub fn read_stored(name: &str) -> Result<Option<String>, JsValue>;

    #[wasm_bindgen(catch, js_name = writeStored)]
    pub fn write_stored(name: &str, text: &str) -> Result<(), JsValue>;

    #[wasm_bindgen(catch, js_name = removeStored)]
    pub fn remove_stored(name: &str) -> Result<(), JsValue>;
}

#[wasm_bindgen]
extern "C" {
    /// A pack's bytes, or else the cause of their absence.
    pub type FetchedPack;

    #[wasm_bindgen(method, getter)]
    pub fn name(this: &FetchedPack) -> String;

    #[wasm_bindgen(method, getter)]
    pub fn bytes(this: &FetchedPack) -> Option<Vec<u8>>;

    #[wasm_bindgen(method, getter)]
    pub fn failure(this: &FetchedPack) -> String;
}
