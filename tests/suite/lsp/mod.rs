//! The language server, through its protocol.

mod client;

mod guest;
mod problems;
mod questions;
mod robustness;
mod shorthand;

use serde_json::{Value, json};

use self::client::Client;

impl Client {
    fn with(name: &str, text: &str) -> Self {
        let mut client = Self::start(&[]);
        client.write(name, text);
        client
    }

    fn text_of(&self, name: &str) -> String {
        let saved = || std::fs::read_to_string(self.path(name)).unwrap();
        self.texts.get(name).cloned().unwrap_or_else(saved)
    }

    fn ask_about(&mut self, method: &str, name: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri(name)});
        let response = self.ask(&format!("textDocument/{method}"), params);
        assert!(response["error"].is_null(), "{response}");
        response["result"].clone()
    }

    /// `place` is a piece of the text, with a `|` for the cursor.
    fn ask_at(&mut self, method: &str, name: &str, place: &str) -> Value {
        let text = self.text_of(name);
        let offset = text.find(&place.replace('|', "")).expect(place) + place.find('|').unwrap();
        self.ask_about(method, name, json!({"position": position_in(&text, offset)}))
    }

    /// Their commands, once all the verdicts are in.
    fn lenses(&mut self, name: &str) -> Vec<Value> {
        each(&self.ask_about("codeLens", name, json!({})), |lens| lens["command"].clone())
    }

    /// Each diagnostic as the text that it marks and its message, once all the verdicts are in.
    fn marks(&mut self, name: &str) -> Vec<String> {
        self.lenses(name);
        let Some(published) = self.published.get(&self.uri(name)) else { return Vec::new() };
        let text = self.text_of(name);
        each(&published["diagnostics"], |mark| {
            format!("{} — {}", &text[range_in(&text, &mark["range"])], string(&mark["message"]))
        })
    }

    #[track_caller]
    fn has_marks(&mut self, name: &str, starts: &[&str]) -> &mut Self {
        let marks = self.marks(name);
        let are_alike = marks.len() == starts.len()
            && marks.iter().zip(starts).all(|(mark, start)| mark.starts_with(start));
        assert!(are_alike, "{name} has {marks:#?}");
        self
    }
}

fn each<T>(list: &Value, map: impl FnMut(&Value) -> T) -> Vec<T> {
    list.as_array().into_iter().flatten().map(map).collect()
}

fn string(text: &Value) -> String {
    text.as_str().unwrap_or_default().to_owned()
}

fn position_in(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    json!({"line": before.matches('\n').count(), "character": column})
}

fn range_in(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |position: &Value| {
        let mut offsets = (0..=text.len()).filter(|&offset| text.is_char_boundary(offset));
        offsets.find(|&offset| position_in(text, offset) == *position).expect("it is in the text")
    };
    offset(&range["start"])..offset(&range["end"])
}

fn edited(text: &str, edit: &Value) -> String {
    let mut text = text.to_owned();
    text.replace_range(range_in(&text, &edit["range"]), &string(&edit["newText"]));
    text
}

fn everywhere() -> Value {
    json!({"start": {"line": 0, "character": 0}, "end": {"line": 99_999, "character": 0}})
}
