//! The examples in a page: their comments' colour, and the links that play them.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

/// How much of a world is in view, around a player who has nothing to do.
const AROUND_A_WORLD: &str =
    r#"area: (x: -12, y: 6, width: 25, height: 13), program: Sokolang("@*\n---\n---\nr")"#;

/// A fenced block. `tests/suite/docs.rs` reads its info string in the same way.
struct Example<'a> {
    kind: &'a str,
    options: Vec<&'a str>,
    text: &'a str,
}

impl Example<'_> {
    /// A scenario that needs no other file, if the example can be made one.
    fn scenario(&self) -> Option<String> {
        let text = format!("r##\"{}\"##", self.text);
        let rules = if self.options.contains(&"fortress") { "rules: Fortress, " } else { "" };
        let fields = match self.kind {
            _ if self.options.contains(&"no-play") => return None,
            "ron" => return Some(self.text.to_owned()),
            "armok" => format!("{rules}program: Armok({text})"),
            "sokolang" => format!("program: Sokolang({text})"),
            "world" => format!("world: {text}, {AROUND_A_WORLD}"),
            _ => return None,
        };
        Some(format!(r#"(version: 1, name: "Example", {fields})"#))
    }

    /// A link in the format of `docs/links.md`, escaped for an attribute.
    fn link(&self) -> Option<String> {
        let packed = miniz_oxide::deflate::compress_to_vec(self.scenario()?.as_bytes(), 10);
        let mut link = format!("../index.html#v1.{}", BASE64_URL_SAFE_NO_PAD.encode(packed));
        link.extend(
            self.options.iter().filter(|it| it.starts_with("input=")).map(|it| format!("&{it}")),
        );
        Some(escaped(&(link + "&end")))
    }

    fn html(&self) -> String {
        let has_comments = ["armok", "sokolang", "ron", "world"].contains(&self.kind);
        let lines = self.text.lines().map(|line| match line.split_once("//") {
            Some((code, comment)) if has_comments => {
                format!("{}<span class=\"comment\">//{}</span>", escaped(code), escaped(comment))
            }
            _ => escaped(line),
        });
        let code = Vec::from_iter(lines).join("\n");
        let file = self.options.iter().find_map(|option| option.strip_prefix("file="));
        let label = file.or((self.kind == "output").then_some("Output"));
        let label = label.map(|label| format!(" data-label=\"{}\"", escaped(label)));
        let label = label.unwrap_or_default();
        let mut html = format!("<pre{label}><code class=\"nohighlight\">{code}</code></pre>\n");
        if let Some(link) = self.link() {
            html += &format!(
                "\n<p class=\"example\"><a class=\"play\" href=\"{link}\">Play</a> \
                 <a href=\"{link}&amp;debug\" target=\"_blank\">Debugger</a></p>\n"
            );
        }
        html
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// `page` with its examples as HTML. Blocks in other people's languages are left to mdBook.
pub fn with_play_links(page: &str) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (event, range) in Parser::new(page).into_offset_iter() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let mut words = info.split_whitespace();
        let kind = words.next().unwrap_or_default();
        if ["sh", "rust", "yaml", "toml", "html", "lua"].contains(&kind) {
            continue;
        }
        let inside = page[range.clone()].split_once('\n').unwrap_or_default().1;
        let text = inside.trim_end().trim_end_matches('`');
        result += &page[done..range.start];
        result += &Example { kind, options: words.collect(), text }.html();
        done = range.end;
    }
    result + &page[done..]
}
