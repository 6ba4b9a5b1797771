//! Finding a link in the text that it has travelled in, such as a mail, a page or a chat.

use crate::source::is_blank;

/// What a link may stand between.
const BRACKETS: [(char, char); 11] = [
    ('<', '>'),
    // Slack writes `<address|label>`.
    ('<', '|'),
    ('(', ')'),
    ('[', ']'),
    ('{', '}'),
    ('"', '"'),
    ('\'', '\''),
    ('`', '`'),
    ('“', '”'),
    ('‘', '’'),
    ('«', '»'),
];

/// A text, taken apart at the first `#v1.` or the like.
pub struct Start<'a> {
    pub before: &'a str,
    pub version: &'a str,
    /// Whether a name follows, after `#v1/`, and not a packed text.
    pub is_short: bool,
    pub after: &'a str,
}

impl<'a> Start<'a> {
    pub fn in_text(text: &'a str) -> Option<Self> {
        text.match_indices('v').find_map(|(at, _)| {
            let before =
                ["#", "%23", "%2523"].iter().find_map(|mark| text[..at].strip_suffix(mark))?;
            let rest = &text[at + 1..];
            let (version, rest) =
                rest.split_at(rest.find(|symbol: char| !symbol.is_ascii_digit())?);
            let after_one_of =
                |marks: [&str; 3]| marks.iter().find_map(|mark| rest.strip_prefix(mark));
            let name = after_one_of(["/", "\\/", "%2F"]);
            let after = name.or(after_one_of([".", "\\.", "%2E"]))?;
            (!version.is_empty()).then_some(Self {
                before,
                version,
                is_short: name.is_some(),
                after,
            })
        })
    }

    /// The site's address, with whatever sticks to its front.
    pub fn first_word(&self) -> &'a str {
        self.before.rsplit(is_blank).next().unwrap_or_default()
    }

    /// The symbols that would close a bracket or a quote which is open where the link starts.
    pub fn closers(&self) -> Vec<char> {
        let word = unescaped(self.first_word());
        let is_open = |&(opener, closer): &(char, char)| {
            if opener == closer {
                word.matches(opener).count() % 2 == 1
            } else {
                word.rfind(opener) > word.rfind(closer)
            }
        };
        BRACKETS.into_iter().filter(is_open).map(|(_, closer)| closer).collect()
    }
}

/// `text` without the escapes of HTML, JSON, Markdown and shells, or a mail's marks of quotation.
pub fn unescaped(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let escape = match first {
            '&' => html_escape(&rest[1..]),
            '\\' => backslash_escape(&rest[1..]),
            '\n' => Some(('\n', rest[1..].trim_start_matches(['>', ' ']))),
            _ => None,
        };
        let (meant, after) = escape.unwrap_or((first, &rest[first.len_utf8()..]));
        plain.push(meant);
        rest = after;
    }
    plain
}

/// What the text after an `&` stands for, and what follows that.
fn html_escape(text: &str) -> Option<(char, &str)> {
    // Each page that it has passed through may have escaped the `&` once more.
    let text = text.trim_start_matches("amp;").trim_start_matches("AMP;");
    let name_length = text.bytes().take(9).position(|byte| byte == b';');
    let meant = name_length.and_then(|length| match &text[..length] {
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "equals" => Some('='),
        name => {
            let number = name.strip_prefix('#')?;
            let hex = number.strip_prefix(['x', 'X']).map(|hex| u32::from_str_radix(hex, 16));
            char::from_u32(hex.unwrap_or_else(|| number.parse()).ok()?)
        }
    });
    Some(meant.zip(name_length).map_or(('&', text), |(meant, length)| (meant, &text[length + 1..])))
}

/// What the text after a backslash stands for, and what follows that.
fn backslash_escape(text: &str) -> Option<(char, &str)> {
    if let Some(code) = text.strip_prefix("u00") {
        let meant = char::from(u8::from_str_radix(code.get(..2)?, 16).ok()?);
        return meant.is_ascii_punctuation().then(|| (meant, &code[2..]));
    }
    text.chars().next().filter(char::is_ascii_punctuation).map(|meant| (meant, &text[1..]))
}

/// `text` without what a sentence has put at its end. A bracket that it opens itself stays closed.
pub fn without_punctuation(text: &str) -> &str {
    let unopened =
        BRACKETS.iter().filter(|(opener, closer)| opener == closer || !text.contains(*opener));
    let closers: Vec<_> = unopened.map(|&(_, closer)| closer).collect();
    text.trim_end_matches(|symbol| {
        ".,;:!?*~…。".contains(symbol) || closers.contains(&symbol) || is_blank(symbol)
    })
}

/// `text` up to the tag of HTML that ends its paragraph or its line.
pub fn before_tag(text: &str) -> &str {
    let ends = ["</", "<br", "<BR"].iter().filter_map(|tag| text.find(tag));
    &text[..ends.min().unwrap_or(text.len())]
}

/// `text` cut into pieces that each start with a link, and have no other.
pub fn pieces(text: &str) -> Vec<&str> {
    let mut starts = Vec::new();
    let mut rest = text;
    while let Some(link) = Start::in_text(rest) {
        let site =
            link.before.rsplit(|symbol| is_blank(symbol) || "<>\"([".contains(symbol)).next();
        // With nothing between two links, all of that belongs to the first.
        let site = site.filter(|site| starts.is_empty() || site.len() < link.before.len());
        starts.push(text.len() - rest.len() + link.before.len() - site.map_or(0, str::len));
        rest = link.after;
    }
    let ends = starts.iter().copied().skip(1).chain([text.len()]);
    starts.iter().zip(ends).map(|(&start, end)| before_tag(&text[start..end])).collect()
}
