//! Random grammars with random precedence, against Bison and the parsers that it writes.

use std::path::Path;
use std::process::Command;

use clr1_core::pack::Tuning;
use clr1_core::{Algorithm, Table};
use clr1_grammar::analysis::analyse;
use clr1_grammar::diagnostic::Code;

use super::{Built, Random, load, rounds, texts};
use clr1_grammar::notation::Notation;
use clr1_workbench::run::Scanning;

pub const HEAD: &str = "%code { int yylex(void); void yyerror(const char *); }\n%token a b c d\n";

/// Prints 1 or 0 for each argument.
const MAIN: &str = r"
%%
#include <stdio.h>
static const char *next;
int yylex(void) { return *next ? (int[]){a, b, c, d}[*next++ - 'a'] : 0; }
void yyerror(const char *message) {}
int main(int count, char **texts) {
    while ((next = *++texts)) putchar('0' + (yyparse() == 0));
}
";

pub fn tool(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> String {
    let output =
        Command::new(program.as_ref()).current_dir(folder).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The states, shift/reduce conflicts and reduce/reduce conflicts in Bison's report.
fn counts(report: &str) -> [usize; 3] {
    let headings = report.lines().filter(|line| line.starts_with("State "));
    let (conflicts, states): (Vec<_>, Vec<_>) = headings.partition(|line| line.contains(':'));
    let words: Vec<_> = conflicts.iter().flat_map(|line| line.split([' ', ','])).collect();
    let total = |kind| {
        words
            .windows(2)
            .filter(|pair| pair[1] == kind)
            .map(|pair| pair[0].parse::<usize>().unwrap())
            .sum()
    };
    // Bison has a state after the end marker.
    [states.len() - 1, total("shift/reduce"), total("reduce/reduce")]
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn counts_and_verdicts_are_bisons() {
    let folder = std::env::temp_dir().join(format!("clr1-bison-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let mut random = Random(17);
    let texts = texts(5);
    let mut compared = 0;
    let mut accepted = 0;
    while compared < rounds(240) {
        let (levels, rules) = random.parts(&[]);
        let rules: String =
            rules.iter().map(|(rule, sides)| format!("{rule}: {};\n", sides.join(" | "))).collect();
        let text = format!("{HEAD}{}\n%%\n{rules}{MAIN}", levels.join("\n"));
        let (algorithm, name) = [
            (Algorithm::Canonical, "canonical-lr"),
            (Algorithm::Lalr, "lalr"),
            (Algorithm::Ielr, "ielr"),
        ][compared % 3];
        let mut diagnostics = Vec::new();
        let mut loaded = load(Notation::Yacc, &text, &mut diagnostics).unwrap();
        loaded.model.algorithm = algorithm;
        let analysis = analyse(&mut loaded, &Default::default(), &mut diagnostics);
        let model = loaded.model;
        // Where a cycle is an error, Bison's parser may never end.
        let has_cycle =
            diagnostics.iter().any(|fault| fault.code == Code::Cycle && fault.is_error());
        if has_cycle {
            continue;
        }
        let Some(table): Option<Table> = analysis.table else { continue };
        // Where a rule is useless, Bison 3.8 loses lookaheads in splitting states.
        let is_useful = |production| table.usefulness().is_useful(production);
        if algorithm != Algorithm::Lalr && !model.grammar.written().all(is_useful) {
            continue;
        }

        std::fs::write(folder.join("g.y"), &text).unwrap();
        tool(
            &folder,
            "bison",
            &[
                "-Wnone",
                "-v",
                &format!("-Dlr.type={name}"),
                "-Dlr.default-reduction=accepting",
                "g.y",
            ],
        );
        // How far IELR splits states is not laid down, so only its verdicts count.
        if algorithm != Algorithm::Ielr {
            let own =
                [table.state_count(), table.shift_reduce_count(), table.reduce_reduce_count()];
            assert_eq!(
                own,
                counts(&std::fs::read_to_string(folder.join("g.output")).unwrap()),
                "{name} of\n{text}"
            );
        }
        compared += 1;
        if compared % 2 == 0 {
            tool(&folder, "cc", &["-o", "g", "g.tab.c"]);
            let verdicts = tool(
                &folder,
                folder.join("g"),
                &texts.iter().map(String::as_str).collect::<Vec<_>>(),
            );
            let scanning = Scanning::new(&model, analysis.scanner).unwrap();
            let program = loaded.program;
            let engine =
                Built { model, program, table, scanning, diagnostics }.engine(Tuning::default());
            assert_eq!(verdicts.len(), texts.len());
            for (input, verdict) in texts.iter().zip(verdicts.chars()) {
                let is_accepted = engine.parser().max_depth(300).parse(input).is_ok();
                assert_eq!(is_accepted, verdict == '1', "{input:?} under {name} in\n{text}");
                accepted += usize::from(is_accepted);
            }
        }
    }
    std::fs::remove_dir_all(folder).unwrap();
    assert!(accepted > 500, "{accepted}");
}

/// What may stand in C code, after Bison's own scanner.
const CODE: [&str; 22] = [
    "{",
    "}",
    "<%",
    "%>",
    "<<%",
    "<\\\n%",
    "%\\ \n>",
    "\"}\"",
    "'}'",
    "'\\''",
    "\"\\\\\"",
    "\"a\\\n}\"",
    "/* } */",
    "/\\\n* } *\\\n/",
    "// }\n",
    "// \\\n}\n",
    "R\"(\"",
    "COLOR\"(a)\"",
    "\")\"",
    "'ab}cdefghijklmnop'",
    "%}",
    "%%",
];
const SYMBOLS: [&str; 20] = [
    "A",
    "B",
    "\"x\"",
    "\"y\"",
    "\"\\x78\"",
    "\"\\170\"",
    "'x'",
    "'\\x78'",
    "'\\x000000078'",
    "'\\u0078'",
    "t",
    "t[ n ]",
    "t[/* ] */n\n]",
    "later",
    "a.b-c",
    ",",
    "/* | */",
    "// ;\n",
    "<t>{}[m] A",
    "error",
];
const DECLARATIONS: [&str; 16] = [
    "%token A \"x\"",
    "%token A \"y\"",
    "%token B \"x\"",
    "%token B 0X12c _(\"y\")",
    "%term <a<b->c>> B",
    "%left \"x\"",
    "%right B",
    "%binary 'x'",
    "%left B 0",
    "%token error \"y\"",
    "%define lr.type {lalr}",
    "%define lr.type \"canonical-lr\"",
    "%no_default_prec",
    "%name_prefix = \"p\"",
    "%{ \"%}\" /* %} */ %}",
    "%expect-rr 0",
];

#[test]
#[ignore = "needs Bison"]
fn what_bison_accepts_is_read_as_bison_reads_it() {
    let folder = std::env::temp_dir().join(format!("clr1-lexical-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let mut random = Random(19);
    let mut compared = 0;
    for _ in 0..rounds(500) {
        let mut some = |choices: &[&str], most: usize, gap: &str| {
            (0..random.below(most + 1)).map(|_| random.pick(choices)).collect::<Vec<_>>().join(gap)
        };
        let declarations = some(&DECLARATIONS, 4, "\n");
        let sides =
            [0; 3].map(|_| format!("{} {{ {} }}", some(&SYMBOLS, 3, " "), some(&CODE, 3, " ")));
        let text = format!(
            "%nterm later\n{declarations}\n%token A B a.b-c\n%%\n\
             s: t | 'y' t | {};\nt: 'z' | 'z' 'x' t\n",
            sides.join("\n| ")
        );
        std::fs::write(folder.join("g.y"), &text).unwrap();
        let bison =
            Command::new("bison").args(["-Wnone", "-v", "g.y"]).current_dir(&folder).output();
        if !bison.unwrap().status.success() {
            continue;
        }
        let report = std::fs::read_to_string(folder.join("g.output")).unwrap();
        let mut diagnostics = Vec::new();
        let model = load(Notation::Yacc, &text, &mut diagnostics)
            .unwrap_or_else(|| panic!("{text}\n{diagnostics:?}"))
            .model;
        let table = Table::new(&model.grammar, model.algorithm, 10_000).unwrap();
        // Where a rule is useless, Bison 3.8 loses lookaheads in splitting states.
        if model.algorithm == Algorithm::Lalr || !text.contains(" later ") {
            let own =
                [table.state_count(), table.shift_reduce_count(), table.reduce_reduce_count()];
            assert_eq!(own, counts(&report), "{text}");
            compared += 1;
        }
    }
    std::fs::remove_dir_all(folder).unwrap();
    assert!(compared > 100, "{compared}");
}
