//! Reads the `%` declarations.

use clr1_core::Algorithm;
use proc_macro2::{TokenStream, TokenTree};

use super::cursor::{Cursor, Parsed, syntax_error};
use super::external::external;
use super::reader::Reader;
use super::scanner;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{Atom, Declaration, Keyword, Level, Name, Parameter};

impl Reader<'_> {
    /// From its `%` on.
    pub(super) fn declaration(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let start = cursor.place();
        cursor.sign('%')?;
        let word = cursor.name("a declaration, such as `%token`")?;
        let keyword = Keyword::from_word(&word.text).ok_or_else(|| unknown(&word))?;
        if keyword.is_unique()
            && let Some(first) = self.grammar.declaration(keyword)
        {
            let what = format!("`%{}`", word.text);
            return Err(Diagnostic::duplicate(&what, word.place, first.keyword_place).into());
        }
        let outcome = self.arguments(keyword, cursor);
        let place = cursor.since(start);
        self.grammar.declarations.push(Declaration { keyword, keyword_place: word.place, place });
        outcome?;
        cursor.finish()
    }

    fn arguments(&mut self, keyword: Keyword, cursor: &mut Cursor) -> Parsed<()> {
        let grammar = &mut self.grammar;
        match keyword {
            Keyword::Token => scanner::tokens(cursor, self.after, &mut grammar.tokens)?,
            Keyword::Skip => scanner::skips(cursor, &mut grammar.tokens)?,
            Keyword::Pattern => scanner::parts(cursor, &mut grammar.tokens)?,
            Keyword::Indentation => {
                grammar.indentation = Some(scanner::indentation(cursor, &mut grammar.tokens)?);
            }
            Keyword::Implied => {
                grammar.implied = Some(scanner::implied(cursor, &mut grammar.tokens)?);
            }
            Keyword::IgnoreCase | Keyword::Bytes | Keyword::Visit | Keyword::Tree => {}
            Keyword::Spanned if cursor.sees_atom() => {
                let help = "for one rule or `%token`, write `#[spanned]` before it";
                return Err(cursor.expected("`;`").help(help).into());
            }
            Keyword::Spanned => {}
            Keyword::Verbatim => grammar.verbatim.extend(cursor.atoms("a token")?),
            Keyword::State => typed_names(cursor, "the state's name", &mut grammar.states)?,
            Keyword::Contextual => grammar.contextual.extend(cursor.atoms("a token")?),
            Keyword::Extern => grammar.external = Some(external(cursor, grammar)?),
            Keyword::Level(associativity) => {
                grammar.levels.push(Level { associativity, names: cursor.atoms("a token")? });
            }
            Keyword::Lookahead => {
                grammar.lookahead = Some(cursor.previous_place());
                if cursor.sees_atom() {
                    let help = "to name tokens, put the `%lookahead` in an alternative";
                    return Err(cursor.expected("`;`").help(help).into());
                }
            }
            Keyword::Algorithm => grammar.algorithm = Some(algorithm(cursor)?),
            Keyword::Param => {
                typed_names(cursor, "the parameter's name", &mut grammar.parameters)?;
            }
            Keyword::Error => grammar.error = Some(cursor.rust::<syn::Type>("a type", |_| false)?),
            Keyword::Sync => grammar.sync.extend(cursor.atoms("a token")?),
            Keyword::MaxDepth => grammar.max_depth = Some(max_depth(cursor)?),
            Keyword::Allow => {
                for atom in cursor.atoms("a warning's code")? {
                    grammar.allowed.push(warning(&atom)?);
                }
            }
            Keyword::Derive => traits(cursor, grammar.derive.insert(Vec::new()))?,
        }
        Ok(())
    }
}

fn unknown(word: &Name) -> Diagnostic {
    let error = syntax_error(word.place, format!("there is no declaration `%{}`", word.text));
    match word.text.as_str() {
        "start" => error.help("write `pub` before a rule to make it an entry point"),
        "type" => error.help("write a rule's type after its name: `Sum: i64 -> …;`"),
        "expect" => error.help(
            "settle each conflict where it arises, with `%shift` or `%reduce` in the alternative",
        ),
        "prec" | "shift" | "reduce" | "prefer" | "empty" => {
            error.help("it belongs in an alternative, before the `;`")
        }
        other => error.suggest(other, Keyword::ALL.map(|(_, word)| word)),
    }
}

fn sees_comma(cursor: &Cursor) -> bool {
    cursor.sees_sign(',', 0)
}

fn typed_names(cursor: &mut Cursor, what: &str, declared: &mut Vec<Parameter>) -> Parsed<()> {
    loop {
        let name = cursor.name(what)?;
        cursor.sign(':')?;
        let value = cursor.rust::<syn::Type>("a type", sees_comma)?;
        declared.push(Parameter { name, value });
        if !cursor.eat_sign(',') || cursor.is_done() {
            return Ok(());
        }
    }
}

fn traits(cursor: &mut Cursor, paths: &mut Vec<TokenStream>) -> Parsed<()> {
    while !cursor.is_done() {
        paths.push(cursor.rust::<syn::Path>("a trait", sees_comma)?.tokens);
        cursor.eat_sign(',');
    }
    Ok(())
}

fn algorithm(cursor: &mut Cursor) -> Parsed<Algorithm> {
    let name = cursor.name("an algorithm")?;
    let known = Algorithm::ALL.iter().copied().find(|algorithm| algorithm.keyword() == name.text);
    known.ok_or_else(|| {
        let error = syntax_error(name.place, format!("there is no algorithm `{}`", name.text));
        error.help("write `canonical`, `ielr`, `lalr`, `slr` or `lr0`").into()
    })
}

fn max_depth(cursor: &mut Cursor) -> Parsed<usize> {
    if let Some(TokenTree::Literal(literal)) = cursor.peek(0)
        && let syn::Lit::Int(number) = syn::Lit::new(literal.clone())
        && let Ok(depth @ 1..) = number.base10_parse::<u32>()
    {
        cursor.advance(1);
        return Ok(depth as usize);
    }
    Err(cursor.expected(&format!("a number from 1 to {}", u32::MAX)).into())
}

fn warning(atom: &Atom) -> Parsed<Code> {
    let name = atom.kind.to_string();
    if let Some(&code) = Code::WARNINGS.iter().find(|code| code.name() == name) {
        return Ok(code);
    }
    let names: Vec<_> = Code::WARNINGS.iter().map(|code| code.name()).collect();
    let message = format!("there is no warning `{name}`");
    let error = Diagnostic::error(Code::Undefined, atom.place, message)
        .note(format!("the warnings are {}", names.join(", ")));
    Err(error.suggest(&name, names).into())
}
