//! Fills the symbol table, starting with what is declared.

use super::rules::{NamedRule, RuleId};
use super::table::{Symbols, TokenId, TokenSource};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::quoted;
use crate::syntax::{self, Atom, AtomKind, ExternToken, Role, Rule, TokenDeclaration};

impl<'a> Symbols<'a> {
    pub fn new(syntax: &'a syntax::Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut symbols = Symbols::empty(syntax);
        for statement in &syntax.rules {
            check_parameters(statement, diagnostics);
            symbols.declare_rule(statement, diagnostics);
        }
        for declaration in &syntax.tokens {
            let token = symbols.declare_token(declaration, diagnostics);
            symbols.declared.push(token);
        }
        for token in syntax.external.iter().flat_map(|external| &external.tokens) {
            symbols.declare_extern(token, diagnostics);
        }
        for statement in &syntax.rules {
            symbols.number_uses(statement, diagnostics);
        }
        for unused in TokenId::range(symbols.tokens.len()) {
            symbols.number(unused);
        }
        symbols.declare_levels(diagnostics);
        symbols.warn_of_misspellings(diagnostics);
        symbols
    }

    fn declare_rule(&mut self, statement: &'a Rule, diagnostics: &mut Vec<Diagnostic>) {
        let id = *self.rule_names.entry(&statement.name.text).or_insert_with(|| {
            self.rules.push(NamedRule::new(statement));
            RuleId::new(self.rules.len() - 1)
        });
        let rule = &mut self.rules[id];
        let first = rule.alternatives.len();
        match rule.add(statement) {
            Ok(()) => self.statements.push((id, first..rule.alternatives.len())),
            Err(error) => diagnostics.push(*error),
        }
    }

    /// `None` if the name is taken.
    fn declare(
        &mut self,
        name: &Atom,
        source: TokenSource<'a>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<TokenId> {
        if let Some(rule) = name.name().and_then(|text| self.rule(text)) {
            let message = format!("duplicate name: `{}` is both a token and a rule", name.kind);
            let error = Diagnostic::error(Code::Duplicate, self.rules[rule].name.place, message);
            diagnostics.push(error.related(name.place, "the token is declared here"));
            return None;
        }
        if let Some(first) = self.token(&name.kind) {
            diagnostics.push(self.duplicate_token(name, first));
            return None;
        }
        Some(self.add_token(name, source))
    }

    fn duplicate_token(&self, atom: &Atom, first: TokenId) -> Diagnostic {
        let what = format!("token `{}`", atom.kind);
        Diagnostic::duplicate(&what, atom.place, self.tokens[first].place)
    }

    fn declare_token(
        &mut self,
        declaration: &'a TokenDeclaration,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<TokenId> {
        let name = declaration.name.as_ref().filter(|_| declaration.is_terminal())?;
        let is_unspelled = declaration.role == Role::Token && declaration.spellings.is_empty();
        let is_error = name.text == "error" && is_unspelled;
        let source = if is_error { TokenSource::Error } else { TokenSource::Declared(declaration) };
        let token = self.declare(&name.atom(), source, diagnostics)?;
        for spelling in &declaration.spellings {
            let first = *self.token_keys.entry(self.key(&spelling.kind)).or_insert(token);
            // Equal patterns may differ in context. If they don't, the scanner says so.
            if first != token && !matches!(spelling.kind, AtomKind::Pattern(_)) {
                diagnostics.push(self.duplicate_token(spelling, first));
            }
        }
        if let Some(display) = display(declaration) {
            self.tokens[token].display = display;
        }
        Some(token)
    }

    fn declare_extern(&mut self, entry: &'a ExternToken, diagnostics: &mut Vec<Diagnostic>) {
        if let Some(token) = self.declare(&entry.name, TokenSource::Extern(entry), diagnostics)
            && let Some(display) = &entry.display
        {
            self.tokens[token].display.clone_from(display);
        }
    }
}

/// What a parser's messages call a token, if not by its name. A plain literal is shown as it is.
fn display(declaration: &TokenDeclaration) -> Option<String> {
    if declaration.display.is_some() {
        return declaration.display.clone();
    }
    match &declaration.spellings.first()?.kind {
        AtomKind::Literal(text) if declaration.function.is_none() => Some(quoted(text)),
        _ => None,
    }
}

fn check_parameters(statement: &Rule, diagnostics: &mut Vec<Diagnostic>) {
    let Rule { name, parameters, .. } = statement;
    for (index, parameter) in parameters.iter().enumerate() {
        if let Some(first) = parameters[..index].iter().find(|first| first.text == parameter.text) {
            let what = format!("parameter `{}`", parameter.text);
            diagnostics.push(Diagnostic::duplicate(&what, parameter.place, first.place));
        }
    }
    if statement.is_public && !parameters.is_empty() {
        let message = "a rule with parameters cannot be an entry point";
        let error = Diagnostic::error(Code::Misuse, name.place, message);
        diagnostics.push(error.help(format!("add a `pub` rule that uses `{}<…>`", name.text)));
    }
}
