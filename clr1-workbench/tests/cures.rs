//! The cures that conflicts are offered, on the real grammars with their precedence taken out.

use std::path::{Path, PathBuf};

use clr1_grammar::analysis::analyse;
use clr1_grammar::diagnostic::{Code, Diagnostic, Help};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_grammar::{Options, edit};
use clr1_workbench::load::Reading;
use clr1_workbench::print::convert::to_clr1;

const REAL: [&str; 13] = [
    "awk",
    "c11_ansi",
    "glsl",
    "java_cmake",
    "jq",
    "libpcap",
    "mruby",
    "php",
    "plpgsql",
    "postgres",
    "thrift",
    "yara",
    "yosys",
];

fn shared(path: &str) -> String {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
    let path = std::env::var_os("CLR1_SHARED").map_or_else(beside, PathBuf::from).join(path);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// Its levels only declare their tokens, and `%prec` and `%expect` are gone.
fn without_precedence(name: &str) -> String {
    let mut text = String::new();
    for line in shared(&format!("grammars/{name}.y")).lines() {
        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            match word {
                "%left" | "%right" | "%nonassoc" | "%precedence" => text += "%token",
                "%prec" | "%expect" | "%expect-rr" => drop(words.next()),
                _ => text += word,
            }
            text += " ";
        }
        text += "\n";
    }
    text
}

/// The same in the grammar language, without the marks that the conversion adds.
fn converted(yacc: &str) -> String {
    let reading = Reading { notation: Notation::Yacc, compact: false };
    let loaded = reading.load(File::only(yacc), &Options::default(), &mut Vec::new()).unwrap();
    let model = &loaded.model;
    let table = clr1_core::Table::new(&model.grammar, model.algorithm, 100_000).unwrap();
    let mut text = String::new();
    for line in to_clr1(&loaded, &table).lines() {
        let mark = [" %shift ", " %reduce "].into_iter().filter_map(|word| line.find(word)).min();
        text += &line[..mark.unwrap_or(line.len())];
        text += if mark.is_some() && line.ends_with(';') { ";\n" } else { "\n" };
    }
    text
}

fn in_both_notations(name: &str) -> [(Notation, String); 2] {
    let yacc = without_precedence(name);
    [(Notation::Clr1, converted(&yacc)), (Notation::Yacc, yacc)]
}

/// The first ten. There is no other error.
fn reports(notation: Notation, text: &str) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let reading = Reading { notation, compact: false };
    let loaded = reading.load(File::only(text), &Options::default(), &mut diagnostics);
    analyse(&mut loaded.expect(text), &Options::default(), &mut diagnostics);
    diagnostics.retain(|own| own.is_error() && own.code != Code::MoreConflicts);
    for error in &diagnostics {
        assert!(error.code.is_conflict(), "{}", error.message);
    }
    diagnostics
}

fn first_cure(report: &Diagnostic) -> Option<&Help> {
    report.helps.first().filter(|help| !help.edits.is_empty())
}

#[test]
#[ignore = "needs ../shared"]
fn nearly_every_conflict_of_a_real_grammar_has_a_cure() {
    let mut counts = [[0; 2]; 2];
    for name in REAL {
        for ((notation, text), [cured, all]) in in_both_notations(name).iter().zip(&mut counts) {
            let reports = reports(*notation, text);
            let own = reports.iter().filter_map(first_cure).count();
            println!("{name} as {notation:?}: {own} of {}", reports.len());
            *cured += own;
            *all += reports.len();
        }
    }
    for [cured, all] in counts {
        assert!(all > 50 && cured * 100 > all * 95, "{counts:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_first_cures_lead_to_a_grammar_without_conflicts() {
    for name in ["jq", "thrift", "yara", "libpcap", "java_cmake"] {
        for (notation, mut text) in in_both_notations(name) {
            for round in 0.. {
                let reports = reports(notation, &text);
                let Some(report) = reports.first() else { break };
                assert!(round < 100, "{name} as {notation:?}");
                let cure = first_cure(report);
                let cure = cure.unwrap_or_else(|| panic!("{name} as {notation:?}: {report:#?}"));
                println!("{name} as {notation:?}: {}", cure.text);
                text = edit::apply(File::only(&text), &cure.edits);
            }
        }
    }
}
