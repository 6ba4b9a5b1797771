//! Bytes as people save them to clean text, and back.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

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

impl SavedForm {
    /// Decodes `bytes` to text whose lines all end in `\n`.
    pub fn decode(bytes: &[u8]) -> (String, Self) {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
        let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let line_end = match text.find(['\r', '\n']).map(|at| &text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        (unify_line_ends(&text), Self { encoding, byte_order_mark: mark > 0, line_end })
    }

    /// The bytes of `text` in this form. Text that the old code page can't hold becomes UTF-8.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.byte_order_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{}", text.replace('\n', self.line_end));
        if self.encoding == UTF_16LE {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.encoding == UTF_16BE {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        match self.encoding.encode(&text) {
            (bytes, _, false) => bytes.into_owned(),
            (_, _, true) => text.into_bytes(),
        }
    }
}

pub(super) fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// All four formats are mostly ASCII, so UTF-16 shows as a NUL in every other byte.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(1024)];
    let pairs = sample.len() / 2;
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    if odd * 2 > pairs && even * 8 < odd {
        UTF_16LE
    } else if even * 2 > pairs && odd * 8 < even {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_decodes_to_the_same_text_and_encodes_back() {
        let text = "größe: 1\nnext\n";
        let unicode = [UTF_8, UTF_16LE, UTF_16BE].into_iter().flat_map(|e| [(e, true), (e, false)]);
        for (encoding, byte_order_mark) in unicode.chain([(WINDOWS_1252, false)]) {
            for line_end in ["\n", "\r\n", "\r"] {
                let form = SavedForm { encoding, byte_order_mark, line_end };
                assert_eq!(SavedForm::decode(&form.encode(text)), (text.to_owned(), form));
            }
        }
    }

    #[test]
    fn text_beyond_the_code_page_is_not_lost() {
        let (_, form) = SavedForm::decode(b"caf\xe9");
        assert_eq!(form.encode("café ⛏"), "café ⛏".as_bytes());
    }
}
