//! What all commands share: exit status, JSON, files and pipes.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::{PAIRS, clr1, command, file, folder, read, run};

const SUM: &str = r#"%token Int = r"[0-9]+" as "integer"; Sum -> Sum "+" Sum | Int;"#;
const CALLS: &str = r#"
    %token Name = r"[a-z]+"; %contextual "let";
    Program -> Statement*;
    Statement -> "let" Name "=" Value ";" | "print" Bracketed<Value>? ";";
    Value -> Name | "[" Value ** "," "]";
    Bracketed<T> -> "(" T ")";"#;

#[test]
fn check_sums_a_grammar_up() {
    let out = clr1(&["check", file("pairs.txt", PAIRS)]).fine();
    assert_eq!(
        out,
        "pairs.txt: 2 tokens, 2 rules, 3 productions\ncanonical LR(1): 10 states, no conflicts\n"
    );
}

#[test]
fn json_is_printed_for_a_faulty_grammar_too() {
    let report = clr1(&["check", file("sum.clr1", SUM), "--format", "json"])
        .says(1, &["shift/reduce"])
        .json();
    assert_eq!([&report["states"], &report["shift_reduce"], &report["reduce_reduce"]], [5, 1, 0]);
    let first = &report["diagnostics"][0];
    assert_eq!(
        [&first["severity"], &first["code"], &first["line"]],
        [&json!("error"), &json!("shift_reduce"), &json!(1)]
    );
    for name in ["check", "table", "states", "parse", "sample"] {
        let report = clr1(&[name, file("bad.clr1", "S -> Missing;"), "--format", "json"])
            .says(1, &[])
            .json();
        assert_eq!(report["diagnostics"][0]["column"], 6, "{name}");
    }
}

#[test]
fn tables_and_states_are_printed_despite_conflicts() {
    let name = file("sum.clr1", SUM);
    assert!(clr1(&["table", name]).says(1, &[]).out.contains("r1/s3"));
    assert!(clr1(&["states", name]).says(1, &[]).out.contains("conflict on \"+\""));
}

#[test]
fn wrong_usage_and_unreadable_files_give_status_2() {
    clr1(&["check", "absent.txt"]).says(2, &["cannot read absent.txt"]);
    clr1(&["check", "."]).says(2, &["cannot read ."]);
    clr1(&["check", file("pairs.txt", PAIRS), "--format", "dot"]).says(2, &["text, json"]);
    clr1(&["check", "pairs.txt", "--algorithm", "glr"]).says(2, &["canonical"]);
    clr1(&["table", "pairs.txt", "-o", "absent/table"]).says(2, &["absent/table"]);
}

#[test]
fn a_blow_up_ends_at_the_limit() {
    clr1(&["check", file("pairs.txt", PAIRS), "--max-states", "8"])
        .says(1, &["more than 8 states", "ielr"]);
}

#[test]
fn a_failed_command_leaves_its_output_file_alone() {
    let grammar = file("sum.clr1", SUM);
    let output = file("parser.rs", "old");
    clr1(&["generate", grammar, "-o", output]).says(1, &["shift/reduce"]);
    assert_eq!((read(output).as_str(), std::fs::read_dir(folder()).unwrap().count()), ("old", 2));
    clr1(&["generate", file(grammar, format!(r#"%left "+"; {SUM}"#)), "-o", output]).fine();
    assert!(read(output).contains("pub fn parse"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut sample = command();
    sample.args(["sample", file("pairs.txt", PAIRS), "--count", "100000000"]);
    let mut child = sample.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn input_comes_from_a_flag_a_file_or_a_pipe() {
    let name = file("pairs.txt", PAIRS);
    let tree = "S\n  C\n    c\n    C\n      d\n  C\n    d\n";
    assert_eq!(clr1(&["parse", name, "--text", "cdd"]).fine(), tree);
    assert_eq!(clr1(&["parse", name, file("my input", "c d\r\nd")]).fine(), tree);
    assert_eq!(run(command().args(["parse", name]), b"c d d\n").fine(), tree);
}

#[test]
fn a_tree_shows_no_helper_rules() {
    let tree =
        clr1(&["parse", file("calls.clr1", CALLS), "--text", "let let = [a, b];", "--format=json"])
            .json();
    let list = &tree["tree"]["children"][0]["children"][3]["children"];
    let symbols: Vec<_> = list.as_array().unwrap().iter().map(|node| &node["symbol"]).collect();
    assert_eq!(symbols, ["\"[\"", "Value", "\",\"", "Value", "\"]\""]);
}

#[test]
fn recovery_reports_every_error() {
    let arguments =
        ["parse", file("calls.clr1", CALLS), "--recover", "--text", "print (a;\nlet b = [c,, d];"];
    assert!(clr1(&arguments).says(1, &["missing \")\"", ":2:12"]).out.starts_with("Program\n"));
}

#[test]
fn samples_are_seeded_sentences() {
    let name = file("calls.clr1", CALLS);
    let sample = |seed| {
        clr1(&["sample", name, "--seed", seed, "--count", "12", "--max-length", "15"]).fine()
    };
    assert!(sample("1") == sample("1") && sample("1") != sample("2"));
    assert_eq!(sample("1").lines().count(), 12);
    for sentence in sample("1").lines() {
        assert!(sentence.split(' ').count() <= 15, "{sentence}");
        clr1(&["parse", name, "--text", sentence]).fine();
    }
}

#[test]
fn a_grammar_that_needs_rust_to_scan_takes_token_names() {
    for text in [
        r#"%extern Token { "+" = Token::Plus, Int: i64 = Token::Int(_) } Sum -> Int ++ "+";"#,
        r#"%token Int = r"[0-9]" with digits; Sum -> Int ++ "+";"#,
    ] {
        clr1(&["parse", file("own.clr1", text), "--text", "Int + Int"]).says(0, &["token names"]);
        clr1(&["parse", "own.clr1", "--text", "Int Int"]).says(1, &["expected"]);
        assert!(clr1(&["sample", "own.clr1"]).fine().starts_with("Int"));
    }
}

#[test]
fn five_processes_generate_the_same_bytes() {
    let name = file("calls.clr1", CALLS);
    let first = clr1(&["generate", name]).fine();
    assert!((0..4).all(|_| clr1(&["generate", name]).fine() == first));
}

#[test]
fn files_are_read_however_they_were_saved() {
    let grammars = [
        ("größe 1.txt", "Größe -> 東 Größe\n\n\t| ä\n"),
        ("größe 2.clr1", "Größe -> \"東\" Größe\n\n\t| \"ä\";\n"),
        ("größe 3.y", "%%\nsize: \"東\" size // Größe\n\n\t| \"ä\";\n"),
    ];
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let forms = |text: &str| -> [Vec<u8>; 7] {
        let marked = format!("\u{feff}{text}");
        [
            marked.clone().into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(text, u16::to_le_bytes),
        ]
    };
    let input = "東   東\n\n\tä\n";
    for (name, text) in grammars {
        let expected = clr1(&["parse", file(name, text), file("input", input)]).fine();
        for (grammar, input) in forms(text).into_iter().zip(forms(input)) {
            assert_eq!(
                clr1(&["parse", file(name, grammar), file("input", input)]).fine(),
                expected
            );
        }
    }
    clr1(&["check", file("legacy.txt", b"S -> a\nS -> \xe4")])
        .says(1, &["legacy.txt:2:6", "code page"]);
}

#[test]
fn stored_grammar_files_still_open() {
    for format in ["format1", "format2", "format3"] {
        for (name, counts) in [("script", "6 rules"), ("tokens", "4 rules"), ("words", "3 rules")] {
            let path = crate::root().join(format!("tests/stored/{format}/{name}.clr1"));
            let checked = clr1(&["check", path.to_str().unwrap()]);
            assert_eq!((checked.status, checked.errors.as_str()), (0, ""));
            assert!(checked.out.contains(counts), "{}", checked.out);
        }
    }
    for name in ["forms", "bytes", "forks", "trees"] {
        let path = crate::root().join(format!("tests/stored/format3/{name}.clr1"));
        assert!(clr1(&["check", path.to_str().unwrap()]).says(0, &[]).errors.is_empty());
    }
}

#[test]
fn habits_of_other_notations_get_a_warning() {
    for (grammar, warning) in [
        ("A -> a A | eps", "`eps` is read as a terminal"),
        ("sum ::= term { '+' term }\nterm ::= n", "no repetitions"),
        ("list -> item*\nitem -> n", "no repetitions"),
        ("S -> a S b;\nS -> ;", "needs no `;`"),
        ("S -> a T ;\nT -> b | c ;", "needs no `;`"),
        ("S' -> S\nS -> a", "augmented already"),
    ] {
        clr1(&["check", file("g.txt", grammar)]).says(0, &["warning[notation]", warning]);
    }
    for grammar in ["S -> id ; | { S }", "S -> [ S ] | a ;", "S' -> S\nS -> a S' | b", "S -> 'eps'"]
    {
        assert_eq!(clr1(&["check", file("g.txt", grammar)]).errors, "");
    }
}

#[test]
fn inputs_and_algorithms_as_books_write_them() {
    let pairs = file("pairs.txt", PAIRS);
    assert_eq!(
        clr1(&["parse", pairs, "--algorithm=lr1", "--text=d d $"]),
        clr1(&["parse", pairs, "--text=d d"])
    );
    clr1(&["parse", file("price.txt", "S -> n '$'"), "--text=n $"]).fine();
    clr1(&["parse", pairs, "d d"]).says(2, &["cannot read d d", "`--text`"]);
}

#[test]
fn no_failure_empties_a_file_and_no_output_replaces_a_source() {
    let grammar = file("g.clr1", r#"S -> "a";"#);
    let output = file("out.txt", "precious");
    clr1(&["parse", grammar, "--text", "b", "-o", output]).says(1, &[]);
    clr1(&["parse", grammar, "--text", "b", "--algorithm=ll1", "-o", output]).says(1, &[]);
    clr1(&["check", file("bad.clr1", "S -> Missing"), "-o", output]).says(1, &[]);
    clr1(&["parse", grammar, output, "-o", "./out.txt"]).says(2, &["would replace"]);
    clr1(&["generate", grammar, "-o", grammar]).says(2, &["would replace"]);
    assert_eq!([read(output), read(grammar)], ["precious", r#"S -> "a";"#]);
    clr1(&["table", file("sum.clr1", SUM), "-o", output]).says(1, &["shift/reduce"]);
    assert!(read(output).contains("r1/s3"));
}

#[test]
fn it_never_succeeds_on_a_grammar_that_it_did_not_load() {
    let name = file("g.txt", "S -> a\n$ -> b");
    for command in ["check", "sets", "table", "sample", "convert"] {
        clr1(&[command, name]).says(1, &["g.txt:2:1", "cannot name a rule"]);
    }
    clr1(&["check", file("g.clr1", r#"S -> r"(";"#), "--algorithm=ll1"]).says(1, &["pattern"]);
    for arguments in [["check", name], ["parse", file("pairs.txt", PAIRS)]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut closed = command();
        closed.args(arguments).arg("--format=json").stdin(Stdio::null()).stdout(writer);
        assert_eq!(closed.output().unwrap().status.code(), Some(1));
    }
}

#[test]
fn the_command_gives_the_verdict_of_a_generated_parser() {
    let lines = file("lines.clr1", r#"%skip r"[ \t]+"; S -> (r"[a-z]+" "\n")*;"#);
    for algorithm in ["--algorithm=canonical", "--algorithm=ll1"] {
        let name = file("g.clr1", r#"%skip " "; S -> a "\n" b "\r" c;"#);
        clr1(&["parse", name, algorithm, file("input", "\u{feff}a\nb\rc")]).fine();
        clr1(&["parse", name, algorithm, file("input", "\u{feff}a\nb\ra")]).says(1, &["input:3:1"]);
    }
    clr1(&["parse", lines, file("input", "a\r\n")]).says(1, &[r#"invalid text "\r""#]);

    let nested = file("nested.clr1", r#"%max_depth 3; S -> "(" S ")" | "x";"#);
    clr1(&["parse", nested, "--text", "((((((x))))))"]).says(1, &["nested too deeply"]);
    assert!(clr1(&["sample", nested]).fine().lines().all(|line| ["x", "( x )"].contains(&line)));
}

#[test]
fn samples_and_conversion_need_no_parser() {
    for grammar in ["E -> E + E | id", "E -> E E | E | id | id"] {
        let samples = clr1(&["sample", file("g.txt", grammar)]).says(0, &["warning["]).out;
        assert!(samples.lines().count() == 10 && samples.lines().all(|line| line.ends_with("id")));
        clr1(&["generate", "g.txt"]).says(1, &["error["]);
    }
    let converted = clr1(&["convert", file("g.txt", "E -> E + E | id")]).fine();
    assert_eq!(converted, "pub E\n    -> E \"+\" E\n     | \"id\";\n");
}

#[test]
fn a_sample_is_seldom_empty() {
    let empty = |grammar| {
        let samples = clr1(&["sample", file("g.clr1", grammar), "--count=200"]).fine();
        samples.lines().filter(|line| line.is_empty()).count()
    };
    assert!((1..15).contains(&empty("S -> item*;")));
    assert_eq!(empty("S -> ;"), 200);
}

#[cfg(target_os = "linux")]
#[test]
fn no_output_replaces_a_file_on_standard_input() {
    for (arguments, name, text) in
        [("convert -", "g.txt", "S -> a"), ("parse g.txt", "in.txt", "a")]
    {
        let line = format!("\"$0\" {arguments} -o {0} < {0}", file(name, text));
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &line, env!("CARGO_BIN_EXE_clr1")]).current_dir(crate::folder());
        crate::run(&mut shell, b"").says(2, &["would replace"]);
        assert_eq!(read(crate::folder().join(name)), text);
    }
    clr1(&["parse", "-"]).says(2, &["both be standard input"]);
}
