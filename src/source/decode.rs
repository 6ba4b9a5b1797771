//! Bytes as people save them to clean text, and back.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file is UTF-8 if it has at most this many stray bytes for each character that speaks for that.
const STRAYS_PER_CHARACTER: usize = 8;
/// How much of a file's start is searched for signs of its encoding.
const SAMPLE: usize = 1024;

/// How a file was written, so that saving it again keeps its encoding and line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SavedForm {
    encoding: &'static Encoding,
    byte_order_mark: bool,
    line_end: &'static str,
}

impl Default for SavedForm {
    fn default() -> Self {
        Self { encoding: UTF_8, byte_order_mark: false, line_end: "\n" }
    }
}

/// Why a text may not be what its writer meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EncodingIssue {
    /// The file is not UTF-8 and names no encoding, so it was read as Windows-1252.
    Guessed,
    /// The file is UTF-8 but for this byte and maybe others, which were read as Windows-1252.
    Stray(u8),
    /// The file declares this encoding, but is UTF-8 and was read so.
    Mislabelled(&'static Encoding),
    /// Bytes that mean nothing in this encoding were replaced.
    Malformed(&'static Encoding),
}

/// An issue, with the offset in the text of the first character that it is about.
pub(super) type EncodingIssueAt = Option<(EncodingIssue, usize)>;

/// What a file's bytes say.
pub(super) struct Decoded {
    /// Its lines all end in `\n`.
    pub text: String,
    pub form: SavedForm,
    pub issue: EncodingIssueAt,
}

impl Decoded {
    pub fn of(bytes: &[u8]) -> Self {
        let marked = Encoding::for_bom(bytes);
        let (encoding, misgiving) =
            marked.map_or_else(|| choose(bytes), |(named, _)| (named, None));
        let bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
        let (text, flaw) = if encoding == UTF_8 { utf_8(bytes) } else { other(encoding, bytes) };
        let issue = flaw.or_else(|| misgiving.zip(text.bytes().position(|byte| !byte.is_ascii())));
        let line_end = match text.find(['\r', '\n']).map(|at| &text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        Self {
            text: unify_line_ends(&text),
            form: SavedForm { encoding, byte_order_mark: marked.is_some(), line_end },
            issue: issue.map(|(issue, at)| (issue, unify_line_ends(&text[..at]).len())),
        }
    }
}

impl SavedForm {
    /// The bytes of `text` in this form, or in UTF-8 if they would not be read as that text again.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let utf_8 = Self { encoding: UTF_8, ..self };
        let wanted = unify_line_ends(&text.replace('\n', self.line_end));
        let mut attempts = [self, utf_8].into_iter().map(|form| form.bytes_of(text));
        attempts
            .find(|bytes| Decoded::of(bytes).text == wanted)
            .unwrap_or_else(|| Self { byte_order_mark: true, ..utf_8 }.bytes_of(text))
    }

    fn bytes_of(self, text: &str) -> Vec<u8> {
        let mark = if self.byte_order_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{}", text.replace('\n', self.line_end));
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.encoding.encode(&text).0.into_owned()
        }
    }
}

pub(super) fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The encoding of a file with no byte-order mark.
fn choose(bytes: &[u8]) -> (&'static Encoding, Option<EncodingIssue>) {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    if let Some(encoding) = utf_16_in(sample) {
        return (encoding, None);
    }
    let (mut signs, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        signs += chunk.valid().chars().filter(|&character| speaks_for_utf_8(character)).count();
        strays += chunk.invalid().len();
    }
    match declared_in(sample) {
        // Editors save a file anew and leave its declaration as it was.
        Some(declared) if declared.is_single_byte() && signs > 0 && strays == 0 => {
            (UTF_8, Some(EncodingIssue::Mislabelled(declared)))
        }
        Some(declared) => (declared, None),
        None if strays.div_ceil(STRAYS_PER_CHARACTER) <= signs => (UTF_8, None),
        None => (WINDOWS_1252, Some(EncodingIssue::Guessed)),
    }
}

/// In Windows-1252, pairs such as `É»` and `ß“` happen to be UTF-8 for these rare letters.
fn speaks_for_utf_8(character: char) -> bool {
    !character.is_ascii() && !matches!(character, '\u{250}'..='\u{2af}' | '\u{700}'..='\u{7ff}')
}

/// All the formats are mostly ASCII, so UTF-16 shows as a NUL in every other byte.
fn utf_16_in(sample: &[u8]) -> Option<&'static Encoding> {
    let pairs = sample.len() / 2;
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    if odd * 2 > pairs && even * 8 < odd {
        Some(UTF_16LE)
    } else {
        (even * 2 > pairs && odd * 8 < even).then_some(UTF_16BE)
    }
}

/// The encoding that an XML declaration names.
fn declared_in(sample: &[u8]) -> Option<&'static Encoding> {
    let sample = String::from_utf8_lossy(sample);
    let (declaration, _) = sample.trim_start().strip_prefix("<?xml")?.split_once('>')?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).filter(|&named| named.output_encoding() == named)
}

/// Stray bytes were most likely pasted from Windows-1252, which has a character for each.
fn utf_8(bytes: &[u8]) -> (Cow<'_, str>, EncodingIssueAt) {
    let mut text = String::with_capacity(bytes.len());
    let mut issue = None;
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        if let [byte, ..] = *chunk.invalid() {
            issue.get_or_insert((EncodingIssue::Stray(byte), text.len()));
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
    }
    (text.into(), issue)
}

fn other<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> (Cow<'a, str>, EncodingIssueAt) {
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    let issue = is_malformed.then(|| text.find(char::REPLACEMENT_CHARACTER)).flatten();
    (text, issue.map(|at| (EncodingIssue::Malformed(encoding), at)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Source;

    #[test]
    fn every_form_decodes_to_the_same_text_and_encodes_back() {
        let text = "größe: 1\nnext\n";
        let unicode = [UTF_8, UTF_16LE, UTF_16BE].into_iter().flat_map(|e| [(e, true), (e, false)]);
        for (encoding, byte_order_mark) in unicode.chain([(WINDOWS_1252, false)]) {
            for line_end in ["\n", "\r\n", "\r"] {
                let form = SavedForm { encoding, byte_order_mark, line_end };
                let decoded = Decoded::of(&form.encode(text));
                assert_eq!((&*decoded.text, decoded.form), (text, form));
                assert_eq!(decoded.issue.is_some(), encoding == WINDOWS_1252);
            }
        }
    }

    /// Bytes, how their text ends, and the place and some words of the warning.
    const DOUBTFUL: [(&[u8], &str, &str, &str); 9] = [
        (b"a\r\nb\r\ncaf\xe9", "café", "a:3:4", "guess"),
        (b"\x84gro\xdf\x93", "„groß“", "a:1:1", "guess"),
        (b"Zo\xc3\xab\r\n\xc3\xa0 caf\xe9 \xa9\xae", "Zoë\nà café ©®", "a:2:6", "0xE9"),
        (b"\xef\xbb\xbfcaf\xe9", "café", "a:1:4", "0xE9"),
        (b"\xff\xfea\0\0\xd8b\0", "a\u{fffd}b", "a:1:2", "UTF-16LE"),
        (b"<?xml encoding='utf-8'?>\n\xe9", "é", "a:2:1", "0xE9"),
        (b"<?xml encoding='latin1'?>\nZo\xc3\xab", "Zoë", "a:2:3", "declares windows-1252"),
        (b"<?xml encoding='runes'?>\n\xe9", "é", "a:2:1", "guess"),
        (b"<?xml encoding='Shift_JIS'?>\n\x91\x71\xff", "倉\u{fffd}", "a:2:2", "Shift_JIS"),
    ];

    #[test]
    fn a_doubtful_byte_is_pointed_at_and_spoils_nothing_else() {
        for (bytes, ending, place, words) in DOUBTFUL {
            let source = Source::decode("a", bytes);
            assert!(source.text().ends_with(ending), "{}", source.text());
            let warning = source.encoding_warning().unwrap().to_string();
            assert!(warning.contains(place) && warning.contains(words), "{warning}");
        }
    }

    #[test]
    fn a_declared_encoding_is_honoured_and_kept() {
        for (bytes, ending) in [
            (&b"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>Ren\xe9"[..], "René"),
            (b"\n<?xml version='1.0' encoding = 'windows-1251' ?>\xdf\xed", "Ян"),
            (b"<?xml encoding='gb2312'?>\xcf\xe4", "箱"),
            (b"<?xml encoding='utf-16'?>Zo\xc3\xab", "Zoë"),
        ] {
            let Decoded { text, form, issue } = Decoded::of(bytes);
            assert!(text.ends_with(ending) && issue.is_none(), "{text}");
            assert_eq!(form.encode(&text), bytes);
        }
    }

    #[test]
    fn what_is_saved_is_read_again_as_the_same_text() {
        for (bytes, ..) in DOUBTFUL {
            let Decoded { text, form, .. } = Decoded::of(bytes);
            for edited in [text.clone(), format!("{text} ⛏"), format!("{text} Ã©"), "Ã©".into()]
            {
                assert_eq!(Decoded::of(&form.encode(&edited)).text, edited);
            }
        }
        assert_eq!(Decoded::of(b"caf\xe9").form.encode("café ⛏"), "café ⛏".as_bytes());
    }
}
