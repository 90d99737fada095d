//! What a Redis server reads: commands as arrays of counted strings, which may hold any bytes. The
//! input comes in pieces that are cut anywhere, and each command is run as soon as it is whole.
//!
//! `printf '*2\r\n$3\r\nGET\r\n$1\r\nk\r\n' | cargo run --example redis`

use std::error::Error;
use std::io::Read;

use clr1::{Candidate, Verdict};

const MAX_COUNT: usize = 512 << 20;
const LINE_END: &[u8] = b"\r\n";

type Command = Vec<Vec<u8>>;

/// The number in a header such as `$5⏎`.
fn count(header: &[u8]) -> Option<usize> {
    let digits = str::from_utf8(header[1..].trim_ascii_end()).ok()?;
    digits.parse().ok().filter(|&count| count <= MAX_COUNT)
}

fn array(header: Candidate<[u8]>, awaited: &mut usize) -> Verdict {
    let Some(count) = count(header.text) else { return Verdict::Refuse("too many strings".into()) };
    *awaited = count;
    Verdict::Take(0)
}

fn string(header: Candidate<[u8]>, awaited: &mut usize) -> Verdict {
    let Some(count) = count(header.text) else { return Verdict::Refuse("too many bytes".into()) };
    if header.rest.get(count..count + LINE_END.len()).is_some_and(|end| end != LINE_END) {
        return Verdict::Refuse(format!("this string does not end after {count} bytes"));
    }
    *awaited = awaited.saturating_sub(1);
    Verdict::Take(count + LINE_END.len())
}

/// The last string is a token of its own, so the parser need not wait for the next command.
fn last_string(header: Candidate<[u8]>, awaited: &mut usize) -> Verdict {
    if *awaited == 1 { string(header, awaited) } else { Verdict::Decline }
}

fn payload(string: &[u8]) -> Vec<u8> {
    let header = string.iter().take_while(|&&byte| byte != b'\n').count() + 1;
    string[header..string.len() - LINE_END.len()].to_vec()
}

clr1::grammar! {
    %bytes;
    %skip;
    %param run: &mut dyn FnMut(Command);
    %state awaited: usize;
    %pattern Positive = r"[1-9][0-9]{0,9}", Header = r"\$(0|(?&Positive))\r\n";
    %token Array = r"\*(?&Positive)\r\n" with array(awaited) as "array";
    %token Last = r"(?&Header)" with last_string(awaited) as "last string";
    %token Other = r"(?&Header)" with string(awaited) as "string";

    pub Session: () -> Request*;
    Request: () -> Array others:Payload* last:Last {
        run(others.into_iter().chain([payload(last)]).collect());
    };
    Payload: Vec<u8> -> string:Other { payload(string) };
}

fn serve(mut socket: impl Read, run: &mut dyn FnMut(Command)) -> Result<(), Box<dyn Error>> {
    let mut stream = parser(run).copying_stream();
    let mut buffer = [0; 4096];
    loop {
        match socket.read(&mut buffer)? {
            0 => return Ok(stream.finish()?),
            length => stream.feed(&buffer[..length])?,
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    serve(std::io::stdin(), &mut |command| {
        let words: Vec<_> = command.iter().map(|word| word.escape_ascii().to_string()).collect();
        println!("{}", words.join(" "));
    })
}

#[test]
fn a_command_is_run_with_its_last_byte_wherever_the_input_is_cut() {
    let input = b"*2\r\n$3\r\nGET\r\n$6\r\n\xff\r\n$1\0\r\n*1\r\n$";
    for cut in 0..input.len() {
        let mut commands = Vec::new();
        let result = serve(input[..cut].chain(&input[cut..]), &mut |own| commands.push(own));
        assert_eq!(commands, [[&b"GET"[..], b"\xff\r\n$1\0"]]);
        assert!(result.is_err());
    }

    let has_run = std::cell::Cell::new(false);
    let mut run = |_| has_run.set(true);
    let mut stream = parser(&mut run).copying_stream();
    stream.feed(b"*1\r\n$4\r\nPING\r").unwrap();
    assert!(!has_run.get());
    stream.feed(b"\n").unwrap();
    assert!(has_run.get());
}

#[test]
fn a_wrong_count_is_refused() {
    let error = parse(b"*1\r\n$2\r\nPING\r\n", &mut drop).unwrap_err();
    assert_eq!(error.to_string(), "line 2, column 1: this string does not end after 2 bytes");
}
