//! A link's text: UTF-8, compressed with raw DEFLATE, and written as base64url with no padding.

use base64::{
    DecodeError, Engine, alphabet,
    engine::{GeneralPurpose, general_purpose::NO_PAD},
};
use miniz_oxide::{
    deflate::compress_to_vec,
    inflate::{TINFLStatus, decompress_to_vec_with_limit},
};

use crate::source::{Diagnostic, LARGEST_FILE, is_blank, printable, refuse_too_large, too_large};

const BEST_COMPRESSION: u8 = 9;
/// This decoder accepts a text that is cut anywhere, so that unpacking can report the cut.
const BASE64: GeneralPurpose =
    GeneralPurpose::new(&alphabet::URL_SAFE, NO_PAD.with_decode_allow_trailing_bits(true));

pub fn pack(text: &str) -> Result<String, Diagnostic> {
    refuse_too_large(text.len(), "the link's text is")?;
    Ok(BASE64.encode(compress_to_vec(text.as_bytes(), BEST_COMPRESSION)))
}

pub fn is_in_alphabet(symbol: char) -> bool {
    symbol.is_ascii_alphanumeric() || matches!(symbol, '-' | '_')
}

pub fn unpack(packed: &str) -> Result<String, Diagnostic> {
    // Mail programs break long lines, and an address bar writes those breaks as codes.
    let packed =
        percent_encoding::percent_decode_str(packed).decode_utf8_lossy().replace(is_blank, "");
    let packed = packed.trim_end_matches('=');
    // A letter too many comes from a word after the link, or from a cut, which the next step finds.
    let has_odd_letter = packed.len() % 4 == 1 && packed.ends_with(is_in_alphabet);
    let packed = &packed[..packed.len() - usize::from(has_odd_letter)];
    let compressed = BASE64.decode(packed).map_err(|error| match error {
        DecodeError::InvalidByte(offset, _) => {
            let stray = packed[packed.floor_char_boundary(offset)..].chars().take(1);
            let stray = printable(&String::from_iter(stray));
            damaged(&format!("`{stray}` has no place at character {} of its text", offset + 1))
        }
        _ => cut_short(),
    })?;
    let bytes = decompress_to_vec_with_limit(&compressed, LARGEST_FILE as usize + 1);
    let bytes = bytes.map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => too_large("the link's text is"),
        TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => cut_short(),
        _ => damaged("its text does not unpack"),
    })?;
    refuse_too_large(bytes.len(), "the link's text is")?;
    let text = String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    text.ok_or_else(|| damaged("it does not unpack to text in UTF-8"))
}

pub fn cut_short() -> Diagnostic {
    Diagnostic::error("the link is cut short")
        .help("copy all of it again; some chat and mail programs cut long links")
}

pub fn damaged(how: &str) -> Diagnostic {
    Diagnostic::error(format!("the link is damaged: {how}"))
        .help("copy it again, with nothing added")
}
