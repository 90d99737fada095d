//! The inside of Lua's tokens: long brackets, numerals and escapes.

use std::borrow::Cow;

use super::tree::{Attribute, Number};

/// How much of `rest` belongs to the long bracket that `opener`, such as `[==[`, starts.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let closes = |&(at, _): &(usize, &str)| {
        let after = &rest.as_bytes()[at + 1..];
        let level = after.iter().take_while(|&&byte| byte == b'=').count();
        level == opener.len() - 2 && after.get(level) == Some(&b']')
    };
    rest.match_indices(']').find(closes).map(|(at, _)| at + opener.len())
}

/// How much of `rest` belongs to the comment after a `--`.
pub fn comment(_dashes: &str, rest: &str) -> Option<usize> {
    match rest.strip_prefix('[').and_then(|after| after.trim_start_matches('=').strip_prefix('[')) {
        Some(inside) => {
            let opener = &rest[..rest.len() - inside.len()];
            Some(opener.len() + long_bracket(opener, inside)?)
        }
        None => {
            let line = rest.split('\n').next().unwrap_or(rest);
            Some(line.find('\r').unwrap_or(line.len()))
        }
    }
}

pub fn attribute(word: &str) -> Result<Attribute, String> {
    match word {
        "const" => Ok(Attribute::Const),
        "close" => Ok(Attribute::Close),
        _ => Err(format!("unknown attribute `{word}`")),
    }
}

pub fn number(text: &str) -> Result<Number, String> {
    let number = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits),
        None => {
            text.parse().map(Number::Integer).ok().or_else(|| text.parse().map(Number::Float).ok())
        }
    };
    number.ok_or_else(|| format!("malformed number `{text}`"))
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Vec<u32> = whole
        .chars()
        .chain(fraction.chars())
        .map(|digit| digit.to_digit(16))
        .collect::<Option<_>>()?;
    if digits.is_empty() || !exponent.bytes().all(|byte| b"+-0123456789".contains(&byte)) {
        return None;
    }
    if whole.len() == text.len() {
        return Some(Number::Integer(
            digits
                .iter()
                .fold(0i64, |value, &digit| value.wrapping_mul(16).wrapping_add(digit.into())),
        ));
    }
    let value = digits.iter().fold(0.0, |value, &digit| value * 16.0 + f64::from(digit));
    Some(Number::Float(
        value * (exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64).exp2(),
    ))
}

/// The rest after a line end, which in Lua is also LF CR.
fn after_line_end(bytes: &[u8]) -> Option<&[u8]> {
    match bytes {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

/// The value of a long string.
pub fn long(text: &str) -> Cow<'_, [u8]> {
    let width = text[1..].find('[').unwrap_or(0) + 2;
    let inside = &text.as_bytes()[width..text.len() - width];
    let mut rest = after_line_end(inside).unwrap_or(inside);
    if !rest.contains(&b'\r') {
        return Cow::Borrowed(rest);
    }
    let mut value = Vec::new();
    while let [byte, others @ ..] = rest {
        let line = after_line_end(rest);
        value.push(if line.is_some() { b'\n' } else { *byte });
        rest = line.unwrap_or(others);
    }
    Cow::Owned(value)
}

/// The value of a string in quotes.
pub fn quoted(text: &str) -> Result<Cow<'_, [u8]>, &'static str> {
    let mut rest = &text.as_bytes()[1..text.len() - 1];
    if !rest.contains(&b'\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(backslash) = rest.iter().position(|&byte| byte == b'\\') {
        value.extend(&rest[..backslash]);
        rest = escape(&rest[backslash + 1..], &mut value).ok_or("invalid escape sequence")?;
    }
    value.extend(rest);
    Ok(Cow::Owned(value))
}

/// Up to `most` digits as a number, with their count.
fn digits(bytes: &[u8], radix: u32, most: usize) -> Option<(u32, usize)> {
    let mut digits = bytes.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    let read = digits.try_fold((0u32, 0), |(value, count), digit| {
        Some((value.checked_mul(radix)?.checked_add(digit)?, count + 1))
    });
    read.filter(|&(_, count)| count > 0)
}

/// Adds what follows a backslash to `value`, and gives the rest.
fn escape<'a>(bytes: &'a [u8], value: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (byte, rest) = match bytes {
        [b'\r' | b'\n', ..] => (b'\n', after_line_end(bytes)?),
        [b'z', rest @ ..] => {
            return Some(
                &rest[rest.iter().take_while(|byte| b" \t\n\r\x0b\x0c".contains(byte)).count()..],
            );
        }
        [b'x', rest @ ..] => {
            (digits(rest, 16, 2).filter(|&(_, count)| count == 2)?.0 as u8, &rest[2..])
        }
        [b'0'..=b'9', ..] => {
            let (code, count) = digits(bytes, 10, 3)?;
            (code.try_into().ok()?, &bytes[count..])
        }
        [b'u', b'{', rest @ ..] => {
            let (code, count) = digits(rest, 16, usize::MAX).filter(|&(code, _)| code < 1 << 31)?;
            push_utf8(code, value);
            return rest[count..].strip_prefix(b"}");
        }
        [letter, rest @ ..] => (
            b"\x07\x08\x0c\n\r\t\x0b\\\"'"
                [b"abfnrtv\\\"'".iter().position(|known| known == letter)?],
            rest,
        ),
        [] => return None,
    };
    value.push(byte);
    Some(rest)
}

/// The original UTF-8, which reaches 31 bits.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let following = (code.ilog2() - 1) / 5;
    value.push((0xff80u32 >> following) as u8 | (code >> (6 * following)) as u8);
    value.extend((0..following).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3f));
}
