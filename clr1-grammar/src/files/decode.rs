//! Bytes as people save them, to text.

use crate::diagnostic::{Code, Diagnostic};
use crate::place::{File, FileId};

/// How many bytes of a file without a byte order mark are searched for signs of UTF-16.
const SAMPLE_BYTES: usize = 1024;

/// A file's text. Even bytes that are no text give one, in which their fault has its place.
#[derive(Debug)]
pub struct Decoded {
    pub text: String,
    fault: Option<Fault>,
}

#[derive(Debug)]
struct Fault {
    /// Where in the text the first bytes are that could not be decoded.
    offset: usize,
    message: String,
}

impl Decoded {
    /// Reads UTF-8 and UTF-16, with or without a byte order mark. UTF-8 stays just as it is.
    pub fn new(bytes: &[u8]) -> Self {
        match bytes {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                let fault = Fault { offset: 0, message: "the file is UTF-32".to_owned() };
                Decoded { text: String::new(), fault: Some(fault) }
            }
            [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
            [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
            _ if has_zeros_of_utf16(bytes, 1) => utf16(bytes, u16::from_le_bytes),
            _ if has_zeros_of_utf16(bytes, 0) => utf16(bytes, u16::from_be_bytes),
            _ => utf8(bytes),
        }
    }

    /// As grammars are read: without a byte order mark, and with LF for CRLF and for a lone CR.
    #[must_use]
    pub fn normalised(mut self) -> Self {
        if let Some(fault) = &mut self.fault {
            fault.offset = normalise(&self.text[..fault.offset]).len();
        }
        Decoded { text: normalise(&self.text), ..self }
    }

    /// The error, if some bytes were no text. `file` is the id that the text is kept under.
    pub fn error(&self, file: FileId) -> Option<Diagnostic> {
        let fault = self.fault.as_ref()?;
        let place = File { id: file, text: &self.text }.character(fault.offset);
        let error = Diagnostic::error(Code::Encoding, place, &fault.message);
        Some(error.help("save the file as UTF-8"))
    }
}

fn normalise(text: &str) -> String {
    text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n")
}

/// Without a mark, UTF-16 shows by the zeros beside its ASCII characters. They are at the even
/// offsets or at the odd ones, as `parity` says.
fn has_zeros_of_utf16(bytes: &[u8], parity: usize) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    bytes.len().is_multiple_of(2)
        && zeros(parity) * 4 > sample.len()
        && zeros(1 - parity) * 4 < zeros(parity)
}

fn utf8(bytes: &[u8]) -> Decoded {
    let fault = std::str::from_utf8(bytes).err().map(|error| {
        let offset = error.valid_up_to();
        let message = format!(
            "the byte 0x{:02X} is not UTF-8: the file may be in a legacy code page, such as \
             Windows-1252",
            bytes[offset]
        );
        Fault { offset, message }
    });
    Decoded { text: String::from_utf8_lossy(bytes).into_owned(), fault }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).map(Result::ok);
    let mut text = String::new();
    let mut fault = None;
    for character in characters.chain(odd_byte.iter().map(|_| None)) {
        if character.is_none() && fault.is_none() {
            let message = "the file is UTF-16, but broken here".to_owned();
            fault = Some(Fault { offset: text.len(), message });
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Decoded { text, fault }
}
