//! Reads a whole file.

use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::place::File;
use clr1_grammar::syntax::Grammar;

use super::code::Manner;
use super::dialects;
use super::lexer::{Kind, Lexed, lex};
use super::reader::Reader;

/// Reads the code in the file as Bison would, and only if that fails, more leniently.
pub fn read(file: File, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let mut found = Vec::new();
    let mut grammar = read_lexemes(file, &lex(file, Manner::Strict), &mut found);
    if has_errors(&found) {
        found.clear();
        let lexed = lex(file, Manner::Lenient);
        grammar = read_lexemes(file, &lexed, &mut found);
        if has_errors(&found)
            && let Some(error) = dialects::recognise(file, &lexed)
        {
            found = vec![error];
        }
    }
    diagnostics.append(&mut found);
    grammar
}

fn read_lexemes(file: File, lexed: &Lexed, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    if let Some(fault) = &lexed.fault {
        diagnostics.push(fault.clone());
        return None;
    }
    if !lexed.has_divider {
        let place = lexed.lexemes.first().map_or(file.id.start(), |first| first.place);
        let help = "in yacc, `%%` comes before the rules; `--notation` chooses another notation";
        diagnostics.push(Diagnostic::error(Code::Syntax, place, "the file has no `%%`").help(help));
        return None;
    }
    let mut reader = Reader::new(file.id, &lexed.lexemes, diagnostics);
    reader.statements();
    reader.draft.finish(diagnostics)
}

impl Reader<'_> {
    /// Declarations may stand among the rules too.
    fn statements(&mut self) {
        let mut is_in_rules = false;
        while let Some(kind) = self.peek(0) {
            if is_in_rules && self.sees_rule() {
                self.rule();
                continue;
            }
            let place = self.place();
            self.advance();
            match kind {
                Kind::Divider => {
                    is_in_rules = true;
                    self.draft.grammar.start_of_rules = Some(place);
                }
                Kind::Sign(';') => {}
                Kind::Directive(directive, word) => self.declaration(*directive, word, place),
                _ => {
                    let message = if is_in_rules {
                        "expected a rule, such as `name: a b;`"
                    } else {
                        "expected a declaration, or `%%` before the rules"
                    };
                    self.fail(Code::Syntax, place, message);
                    self.rest_of_declaration();
                }
            }
        }
    }
}
