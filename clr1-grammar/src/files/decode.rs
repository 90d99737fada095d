//! Bytes as people save them, to text with LF line ends.

use crate::diagnostic::{Code, Diagnostic, Place};

/// Reads UTF-8 and UTF-16, with or without a byte order mark. CRLF and a lone CR become LF.
///
/// With an error it still gives a text, in which the error has its place.
pub fn decode(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    let (text, fault) = decode_exactly(bytes);
    let moved = |fault: Diagnostic| Diagnostic { place: normal_place(&text, fault.place), ..fault };
    (normal(&text), fault.map(moved))
}

/// Without a byte order mark, and with LF for each line end.
pub fn normal(text: &str) -> String {
    text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n")
}

/// Where a place of the text is in its [`normal`] form.
pub fn normal_place(text: &str, place: Place) -> Place {
    let [start, end] = [place.bytes().start, place.bytes().end].map(|at| normal(&text[..at]).len());
    Place::Bytes(start, end)
}

/// As [`decode`], but it leaves UTF-8 as it is, and changes no line end.
pub fn decode_exactly(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    // Without a mark, UTF-16 shows by the zeros beside its ASCII characters.
    let zeros = |parity: usize| {
        bytes.iter().skip(parity).step_by(2).take(512).filter(|&&byte| byte == 0).count()
    };
    let is_wide = |parity| {
        bytes.len().is_multiple_of(2)
            && zeros(parity) * 4 > bytes.len().min(1024)
            && zeros(1 - parity) * 4 < zeros(parity)
    };
    let (text, fault) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            (String::new(), Some((0, "the file is UTF-32".to_owned())))
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if is_wide(1) => utf16(bytes, u16::from_le_bytes),
        _ if is_wide(0) => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    let error = fault.map(|(start, message)| {
        let length = text[start..].chars().next().map_or(0, char::len_utf8);
        Diagnostic::error(Code::Encoding, Place::Bytes(start, start + length), message)
            .help("save the file as UTF-8")
    });
    (text, error)
}

type Decoded = (String, Option<(usize, String)>);

fn utf8(bytes: &[u8]) -> Decoded {
    let fault = std::str::from_utf8(bytes).err().map(|error| {
        let offset = error.valid_up_to();
        (offset, format!("the byte 0x{:02X} is not UTF-8: the file may be in a legacy code page, such as Windows-1252", bytes[offset]))
    });
    (String::from_utf8_lossy(bytes).into_owned(), fault)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd) = bytes.as_chunks();
    let (mut text, mut fault) = (String::new(), None);
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).map(Result::ok);
    for character in characters.chain(odd.iter().map(|_| None)) {
        if character.is_none() {
            fault.get_or_insert((text.len(), "the file is UTF-16, but broken here".to_owned()));
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, fault)
}
