//! Links, and files of code.

use std::io::{ErrorKind, Read};
use std::path::Path;

/// Far more than any filter may have, in any encoding.
const MAX_BYTES: u64 = 1 << 20;

/// An address, or just its part from the `#` on. A setting's value may hold a `#` too, but after its `=`.
pub fn is_link(text: &str) -> bool {
    let before_value = text.split('=').next().unwrap_or_default();
    before_value.contains('#') || before_value.contains("://")
}

/// The text of a file in any usual encoding, with plain line ends.
pub fn read_text(path: &Path) -> Result<String, String> {
    if path.is_dir() {
        return Err("It is a folder. Give the files in it.".into());
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path).and_then(|file| file.take(MAX_BYTES).read_to_end(&mut bytes)).map_err(
        |error| match error.kind() {
            ErrorKind::NotFound => "There is no such file.".into(),
            _ => format!("It cannot be read: {error}."),
        },
    )?;
    let text = import::decode_text(bytes).replace("\r\n", "\n").replace('\r', "\n");
    // DOS ends a file with Ctrl+Z, and some editors pad one with zeros.
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') || text.starts_with("%PDF") || text.starts_with("{\\rtf") {
        return Err("It is not plain text. Save the code from a text editor.".into());
    }
    Ok(text.into())
}
