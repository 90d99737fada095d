//! Random yacc files with `%glr-parser` and `%dprec`, against the parsers that Bison writes for
//! them.

use clr1::{ErrorKind, ParseError};
use clr1_core::pack::Tuning;
use clr1_grammar::analysis::analyse;
use clr1_grammar::notation::Notation;
use clr1_workbench::run::{Scanning, Tree};

use super::bison::{HEAD, tool};
use super::parsing::reductions;
use super::{Built, Random, load, lookahead, rounds};

/// Prints a line for each argument, as `verdict` does.
const MAIN: &str = r#"
%%
#include <stdio.h>
#include <string.h>
static const char *text;
static int taken, length;
static char line[100000];
void reduced(int production) { length += sprintf(line + length, "%d ", production); }
int yylex(void) { char next = text[taken++]; return next ? (int[]){a, b, c, d}[next - 'a'] : 0; }
void yyerror(const char *message) {
    if (strstr(message, "ambiguous")) length = sprintf(line, "ambiguous");
    else length = sprintf(line, "%s at %d", message, taken - 1);
}
int main(int count, char **texts) {
    while ((text = *++texts)) { taken = length = 0; yyparse(); puts(line); }
}
"#;

fn verdict(result: Result<Tree, ParseError>) -> String {
    match result {
        Ok(tree) => reductions(&tree).iter().map(|own| format!("{} ", own.index())).collect(),
        Err(error) if error.kind() == ErrorKind::Ambiguous => "ambiguous".to_owned(),
        Err(error) => format!("syntax error at {}", error.span().start),
    }
}

/// With ranks, each alternative has one of its own.
fn grammar(random: &mut Random, has_ranks: bool) -> String {
    let (_, rules) = random.parts(&["a", "b"]);
    let mut text = format!("%glr-parser\n%code {{ void reduced(int); }}\n{HEAD}%%\n");
    let mut production = 0;
    for (rule, sides) in rules {
        let first_rank = random.below(3);
        for (index, side) in sides.iter().enumerate() {
            production += 1;
            let rank = format!("%dprec {}", 1 + (first_rank + index) % 3);
            let rank = if has_ranks { &rank } else { "" };
            text += &format!("{rule}: {side} {rank} {{ reduced({production}); }};\n");
        }
    }
    text + MAIN
}

/// One that has forks, no useless or repeated alternative, and no cycle.
fn built(text: &str) -> Option<Built> {
    let mut diagnostics = Vec::new();
    let mut loaded = load(Notation::Yacc, text, &mut diagnostics)?;
    let analysis = analyse(&mut loaded, &Default::default(), &mut diagnostics);
    let (model, table) = (loaded.model, analysis.table?);
    let is_sound = diagnostics.iter().all(|own| !own.is_error() || own.code.is_conflict())
        && model.grammar.written().all(|own| table.usefulness().is_useful(own));
    let scanning = Scanning::new(&model, analysis.scanner)?;
    let built = Built { model, program: loaded.program, table, scanning, diagnostics };
    (is_sound && !built.table.forks().is_empty()).then_some(built)
}

#[test]
#[ignore = "needs Bison and a C compiler"]
fn trees_ambiguities_and_errors_are_those_of_bisons_glr_parser() {
    let folder = std::env::temp_dir().join(format!("clr1-glr-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let mut random = Random(43);
    let mut grammars = 0;
    let mut counts = [0; 3];
    while grammars < rounds(40) {
        let has_ranks = grammars % 2 == 1;
        let source = grammar(&mut random, has_ranks);
        let Some(built) = built(&source) else { continue };
        grammars += 1;
        std::fs::write(folder.join("g.y"), &source).unwrap();
        tool(&folder, "bison", &["-Wnone", "g.y"]);
        tool(&folder, "cc", &["-o", "g", "g.tab.c"]);
        let texts = [0; 60].map(|_| lookahead::text(&mut random, &built.model.grammar));
        let answers = tool(&folder, folder.join("g"), &texts.each_ref().map(String::as_str));
        assert_eq!(answers.lines().count(), texts.len());

        let engine = built.engine(Tuning { skip_units: false, ..Tuning::default() });
        for (text, answer) in texts.iter().zip(answers.lines()) {
            let own = verdict(engine.parser().parse(text));
            // Bison stops at the first tie that it meets, even where a higher rank beats both
            // readings, or the text is no sentence.
            if answer == "ambiguous" && own != answer && (has_ranks || own.contains("error")) {
                continue;
            }
            if answer.starts_with("memory exhausted") {
                continue;
            }
            assert_eq!(own, answer, "{text:?} in\n{source}");
            counts[usize::from(own == "ambiguous") + 2 * usize::from(own.contains("error"))] += 1;
        }
    }
    std::fs::remove_dir_all(folder).unwrap();
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}
