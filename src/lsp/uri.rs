//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// Any other URI, such as that of a file that has never been saved, stands for itself.
pub fn path_of(uri: &Uri) -> PathBuf {
    path_on(cfg!(windows), &uri.0).unwrap_or_else(|| uri.0.clone()).into()
}

pub fn uri_of(path: &Path) -> Option<Uri> {
    let plain = if path.is_absolute() { std::path::absolute(path).ok()? } else { return None };
    Some(Uri(uri_on(cfg!(windows), plain.to_str()?)))
}

fn path_on(is_windows: bool, uri: &str) -> Option<String> {
    let rest =
        uri.get(..5).filter(|scheme| scheme.eq_ignore_ascii_case("file:")).map(|_| &uri[5..])?;
    let rest = percent_decode_str(rest).decode_utf8().ok()?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", &*rest),
    };
    match (is_windows, host) {
        (false, "" | "localhost") => Some(path.to_owned()),
        (false, _) => None,
        (true, "" | "localhost") => Some(path.strip_prefix('/')?.replace('/', r"\")),
        (true, _) => Some(format!("//{host}{path}").replace('/', r"\")),
    }
}

fn uri_on(is_windows: bool, path: &str) -> String {
    let path = if is_windows {
        let path = path.replace('\\', "/");
        path.strip_prefix("//").map_or_else(|| format!("/{path}"), str::to_owned)
    } else {
        path.to_owned()
    };
    format!("file://{}", utf8_percent_encode(&path, ESCAPED))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_of_each_system_go_there_and_back() {
        for (is_windows, path, uri) in [
            (false, r"/a b/é#\.ron", "file:///a%20b/%C3%A9%23%5C.ron"),
            (true, r"C:\a b\é.ron", "file:///C:/a%20b/%C3%A9.ron"),
            (true, r"\\host\share\a.ron", "file://host/share/a.ron"),
        ] {
            assert_eq!(path_on(is_windows, uri).as_deref(), Some(path));
            assert_eq!(uri_on(is_windows, path), uri);
        }
    }

    #[test]
    fn other_spellings_are_read_and_other_schemes_are_not() {
        assert_eq!(path_on(true, "file:///c%3A/a.ron").as_deref(), Some(r"c:\a.ron"));
        assert_eq!(path_on(false, "FILE:/a.ron").as_deref(), Some("/a.ron"));
        assert_eq!(path_on(false, "file://localhost/a.ron").as_deref(), Some("/a.ron"));
        assert_eq!([path_on(false, "file://host/a"), path_on(false, "untitled:1")], [None, None]);
    }
}
