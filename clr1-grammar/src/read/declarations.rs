//! Reads `use` and the `%` declarations.

use clr1_core::{Algorithm, Associativity};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::cursor::{Cursor, check_size, flatten, syntax_error};
use super::{Atom, AtomKind, Extern, ExternToken, Name, Reader, Reading, TokenDeclaration};
use crate::diagnostic::{Code, Diagnostic, Place};

const DECLARATIONS: [&str; 16] = [
    "token",
    "skip",
    "ignore_case",
    "contextual",
    "extern",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "algorithm",
    "param",
    "error",
    "sync",
    "max_depth",
    "allow",
    "derive",
];

impl Reader<'_> {
    pub(super) fn use_item(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<TokenStream>,
    ) -> Reading<()> {
        let keyword = cursor.advance(1);
        let tree = cursor.rest();
        use_tree(cursor)?;
        cursor.finish()?;
        self.grammar.uses.push(quote!(#(#attributes)* #(#keyword)* #(#tree)*;));
        Ok(())
    }

    pub(super) fn declaration(&mut self, cursor: &mut Cursor) -> Reading<()> {
        let word = cursor.name("a declaration, such as `%token`")?;
        if ["algorithm", "error", "max_depth", "derive", "extern"].contains(&word.text.as_str()) {
            if let Some(&(_, first)) = self.seen.iter().find(|(seen, _)| *seen == word.text) {
                let error = Diagnostic::error(
                    Code::Duplicate,
                    word.place(),
                    format!("duplicate `%{}`", word.text),
                );
                return Err(error.related(first, "the first is here").into());
            }
            self.seen.push((word.text.clone(), word.place()));
        }
        let grammar = &mut self.grammar;
        let mut level = |associativity, cursor: &mut Cursor| {
            cursor.atoms("a token").map(|atoms| grammar.levels.push((associativity, atoms)))
        };
        match word.text.as_str() {
            "left" => level(Associativity::Left, cursor)?,
            "right" => level(Associativity::Right, cursor)?,
            "nonassoc" => level(Associativity::Forbidden, cursor)?,
            "precedence" => level(Associativity::Unspecified, cursor)?,
            "token" => self.tokens(cursor)?,
            "skip" => self.skips(cursor, word.place())?,
            "extern" => {
                grammar.external = Some(external(cursor, &mut grammar.declaration_attributes)?)
            }
            "ignore_case" => grammar.ignore_case = Some(word.place()),
            "contextual" => grammar.contextual.extend(cursor.atoms("a token")?),
            "sync" => grammar.sync.extend(cursor.atoms("a token")?),
            "algorithm" => grammar.algorithm = Some(algorithm(cursor)?),
            "error" => grammar.error = Some(cursor.rust::<syn::Type>("a type", |_| false)?),
            "max_depth" => grammar.max_depth = Some(max_depth(cursor)?),
            "derive" => {
                let traits = grammar.derive.insert(Vec::new());
                while !cursor.is_done() {
                    traits.push(
                        cursor
                            .rust::<syn::Path>("a trait", |cursor| cursor.sees_sign(',', 0))?
                            .tokens,
                    );
                    cursor.eat_sign(',');
                }
            }
            "param" => loop {
                let name = cursor.name("the parameter's name")?;
                cursor.sign(':')?;
                grammar.parameters.push((
                    name,
                    cursor.rust::<syn::Type>("a type", |cursor| cursor.sees_sign(',', 0))?,
                ));
                if !cursor.eat_sign(',') || cursor.is_done() {
                    break;
                }
            },
            "allow" => {
                for atom in cursor.atoms("a warning's code")? {
                    grammar.allowed.push(warning(&atom)?);
                }
            }
            _ => return Err(unknown(&word).into()),
        }
        cursor.finish()
    }

    fn tokens(&mut self, cursor: &mut Cursor) -> Reading<()> {
        loop {
            let name = cursor.name("the token's name")?;
            let own = Atom { kind: AtomKind::Literal(name.text.clone()), place: name.place() };
            let spelling = if cursor.eat_sign('=') { spelling(cursor)? } else { own };
            self.grammar.tokens.push(options(cursor, Some(name), spelling)?);
            cursor.eat_sign(',');
            // Another declaration or a rule means that the `;` is missing.
            if !cursor.sees_name(0)
                || cursor.sees_word("pub", 0)
                || cursor.sees_arrow(1)
                || cursor.sees_sign(':', 1)
            {
                return Ok(());
            }
        }
    }

    fn skips(&mut self, cursor: &mut Cursor, place: Place) -> Reading<()> {
        self.grammar.skip.get_or_insert(place);
        while !cursor.is_done() {
            let spelling = spelling(cursor)?;
            self.grammar.tokens.push(options(cursor, None, spelling)?);
            if !cursor.eat_sign(',') && !matches!(cursor.peek(0), Some(TokenTree::Literal(_))) {
                break;
            }
        }
        Ok(())
    }
}

fn use_tree(cursor: &mut Cursor) -> Reading<()> {
    cursor.advance(if cursor.sees_pair(':', ':', 0) { 2 } else { 0 });
    for _ in 0..super::MAX_NESTING {
        if let Some(group) = cursor.eat_group(Delimiter::Brace) {
            let tokens = flatten(group.stream());
            let mut inside = Cursor::inside(group, &tokens);
            while !inside.is_done() {
                use_tree(&mut inside)?;
                if !inside.is_done() {
                    inside.sign(',')?;
                }
            }
            return Ok(());
        }
        if cursor.eat_sign('*') {
            return Ok(());
        }
        cursor.name("a path")?;
        if !cursor.sees_pair(':', ':', 0) {
            return if cursor.eat_word("as") { cursor.name("a name").map(drop) } else { Ok(()) };
        }
        cursor.advance(2);
    }
    Err(super::nesting_error(cursor.place()).into())
}

fn unknown(word: &Name) -> Diagnostic {
    let error = syntax_error(word.place(), format!("there is no declaration `%{}`", word.text));
    match word.text.as_str() {
        "start" => error.help("write `pub` before a rule to make it an entry point"),
        "type" => error.help("write a rule's type after its name: `Sum: i64 -> …;`"),
        "expect" => error.help(
            "settle each conflict where it arises, with `%shift` or `%reduce` in the alternative",
        ),
        "prec" | "shift" | "reduce" | "empty" => {
            error.help("it belongs in an alternative, before the `;`")
        }
        other => error.suggest(other, DECLARATIONS),
    }
}

fn spelling(cursor: &mut Cursor) -> Reading<Atom> {
    const WHAT: &str = "a literal such as `\"if\"` or a pattern such as `r\"[0-9]+\"`";
    if matches!(cursor.peek(0), Some(TokenTree::Literal(_))) {
        cursor.atom(WHAT)
    } else {
        Err(cursor.expected(WHAT).into())
    }
}

fn display(cursor: &mut Cursor) -> Reading<String> {
    let atom = cursor.atom("the token's name in messages, in quotes")?;
    match atom.kind {
        AtomKind::Literal(text) | AtomKind::Pattern(text) if !text.is_empty() => Ok(text),
        _ => Err(syntax_error(
            atom.place,
            "expected the token's name in messages, in quotes, such as `\"integer\"`",
        )
        .into()),
    }
}

/// `as "name"` and `with function`, in either order.
fn options(cursor: &mut Cursor, name: Option<Name>, spelling: Atom) -> Reading<TokenDeclaration> {
    let mut token = TokenDeclaration { name, spelling, display: None, function: None };
    loop {
        if token.display.is_none() && token.name.is_some() && cursor.eat_word("as") {
            token.display = Some(display(cursor)?);
        } else if token.function.is_none() && cursor.eat_word("with") {
            let stops = |cursor: &Cursor| cursor.sees_sign(',', 0) || cursor.sees_word("as", 0);
            token.function =
                Some(cursor.rust::<syn::ExprPath>("the path of a function", stops)?.tokens);
        } else {
            return Ok(token);
        }
    }
}

fn algorithm(cursor: &mut Cursor) -> Reading<Algorithm> {
    let name = cursor.name("an algorithm")?;
    let known = Algorithm::ALL.iter().copied().find(|algorithm| algorithm.keyword() == name.text);
    known.ok_or_else(|| {
        let error = syntax_error(name.place(), format!("there is no algorithm `{}`", name.text));
        error.help("write `canonical`, `ielr`, `lalr`, `slr` or `lr0`").into()
    })
}

fn max_depth(cursor: &mut Cursor) -> Reading<usize> {
    let depth = match cursor.peek(0) {
        Some(TokenTree::Literal(literal)) => match syn::Lit::new(literal.clone()) {
            syn::Lit::Int(number) => number.base10_parse::<u32>().ok().filter(|&depth| depth > 0),
            _ => None,
        },
        _ => None,
    };
    let depth =
        depth.ok_or_else(|| cursor.expected(&format!("a number from 1 to {}", u32::MAX)))?;
    cursor.advance(1);
    Ok(depth as usize)
}

fn warning(atom: &Atom) -> Reading<Code> {
    let name = atom.kind.to_string();
    Code::WARNINGS.iter().copied().find(|code| code.name() == name).ok_or_else(|| {
        let names: Vec<_> = Code::WARNINGS.iter().map(|code| code.name()).collect();
        let error =
            Diagnostic::error(Code::Undefined, atom.place, format!("there is no warning `{name}`"));
        error.note(format!("the warnings are {}", names.join(", "))).suggest(&name, names).into()
    })
}

fn external(cursor: &mut Cursor, attributes: &mut Vec<TokenStream>) -> Reading<Extern> {
    let token_type = cursor.rust::<syn::Type>("the type of the lexer's tokens", |cursor| {
        cursor.peek(0).is_some_and(super::cursor::is_braces)
    })?;
    let group =
        cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`, and the tokens"))?;
    let inside = flatten(group.stream());
    let mut cursor = Cursor::inside(group, &inside);
    let mut tokens = Vec::new();
    while !cursor.is_done() {
        attributes.extend(cursor.attributes()?);
        let name = cursor.atom("a token's name, or a literal")?;
        if matches!(name.kind, AtomKind::Pattern(_) | AtomKind::End) {
            return Err(syntax_error(name.place, "expected a token's name, or a literal").into());
        }
        let value = if cursor.eat_sign(':') {
            Some(cursor.rust::<syn::Type>("a type", |cursor| cursor.sees_sign('=', 0))?)
        } else {
            None
        };
        cursor.sign('=')?;
        let ends = |ahead| {
            cursor.sees_sign(',', ahead)
                || cursor.sees_word("as", ahead)
                || cursor.peek(ahead).is_none()
        };
        let length = (0..).find(|&ahead| ends(ahead)).unwrap_or(0);
        if length == 0 {
            return Err(cursor.expected("a pattern such as `Token::Plus`").into());
        }
        // A lone `=` can only be that of the next entry.
        if let Some(ahead) = (1..length)
            .find(|&ahead| cursor.sees_sign('=', ahead) && !cursor.sees_sign('.', ahead - 1))
        {
            cursor.advance(ahead - 1);
            return Err(cursor.expected("`,`").into());
        }
        let pattern = cursor.advance(length).iter().cloned().collect();
        check_size(&pattern, "a pattern", name.place)?;
        let display = if cursor.eat_word("as") { Some(display(&mut cursor)?) } else { None };
        tokens.push(ExternToken { name, value, pattern, display });
        if !cursor.is_done() {
            cursor.sign(',')?;
        }
    }
    Ok(Extern { token_type, tokens })
}
