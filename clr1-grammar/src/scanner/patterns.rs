//! Reads the spelling of a token, with the named patterns that it uses filled in.

use std::collections::{HashMap, HashSet};

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::bytes;
use super::lexicon::{Lexicon, Matcher, NamedPattern, TokenRule};
use super::limits::{MAX_FILLED_IN, MAX_NESTING};
use super::markers::{self, children, invalid, visit};
use super::refusal::Refusal;
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::nearest;

/// A syntax tree without names.
#[derive(Clone)]
struct Tree {
    ast: Ast,
    /// The length that its text would have.
    length: usize,
}

pub(super) struct Reader<'a> {
    lexicon: &'a Lexicon,
    named: HashMap<&'a str, &'a NamedPattern>,
    trees: HashMap<&'a str, Result<Tree, Refusal>>,
    /// The names that are being read, outermost first.
    open: Vec<&'a str>,
    used: HashSet<&'a str>,
    /// The length of all that has been filled in.
    filled_in: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(lexicon: &'a Lexicon) -> Self {
        Reader {
            lexicon,
            named: lexicon.named.iter().map(|named| (named.name.as_str(), named)).collect(),
            trees: HashMap::new(),
            open: Vec::new(),
            used: HashSet::new(),
            filled_in: 0,
        }
    }

    /// It still has its markers.
    pub(super) fn read(&mut self, rule: &'a TokenRule) -> Result<Hir, Refusal> {
        let hir = match &rule.matcher {
            Matcher::Pattern(text) => {
                let tree = match self.named.get(rule.name.as_str()) {
                    Some(named) => self.named_tree(named)?,
                    None => self.tree(text)?,
                };
                self.translate_apart(text, tree.ast)?
            }
            literal => self.literal(literal)?,
        };
        if !hir.properties().look_set().is_empty() {
            return Err(Refusal::Anchor);
        }
        Ok(if self.lexicon.reads_bytes { bytes::as_characters(&hir) } else { hir })
    }

    /// Reports the faults of `%pattern`s, and those that nothing uses. The rules have been read.
    pub(super) fn report_parts(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        let parts = || self.lexicon.named.iter().filter(|named| named.is_part);
        let mut are_sound = true;
        for part in parts() {
            if let Err(refusal) = self.named_tree(part) {
                diagnostics.extend(refusal.diagnostic(&part.name, part.place));
                are_sound = false;
            }
        }
        for part in parts().filter(|part| are_sound && !self.used.contains(part.name.as_str())) {
            let message = format!("the pattern `{}` is unused: no other has it", part.name);
            let help = format!("write `(?&{})` in a pattern", part.name);
            diagnostics
                .push(Diagnostic::warning(Code::UnusedToken, part.place, message).help(help));
        }
    }

    fn literal(&self, literal: &Matcher) -> Result<Hir, Refusal> {
        let Lexicon { ignore_case, reads_bytes, .. } = *self.lexicon;
        match literal {
            Matcher::Bytes(_) if !reads_bytes => Err(Refusal::NotText),
            Matcher::Bytes(bytes) => Ok(Hir::literal(&bytes[..])),
            Matcher::Literal(text) if ignore_case => {
                Ok(Hir::concat(text.chars().map(any_case).collect()))
            }
            Matcher::Literal(text) | Matcher::Pattern(text) => Ok(Hir::literal(text.as_bytes())),
        }
    }

    /// Each name is read once, so each fault belongs to one name.
    fn named_tree(&mut self, named: &'a NamedPattern) -> Result<Tree, Refusal> {
        if let Some(known) = self.trees.get(named.name.as_str()) {
            return known.clone();
        }
        self.open.push(&named.name);
        let tree = match &named.matcher {
            Matcher::Pattern(text) => self.tree(text),
            literal => self.literal(literal).and_then(|hir| tree_of_literal(&hir)),
        };
        self.open.pop();
        self.trees.insert(&named.name, tree.clone());
        tree
    }

    fn tree(&mut self, text: &'a str) -> Result<Tree, Refusal> {
        let mut ast = markers::parse(text)?;
        let mut names = Vec::new();
        visit(&mut ast, &mut |node| names.extend(markers::reference(node, text)));
        if !self.open.is_empty() {
            // Its own faults are found here, where their places are still in its own text.
            self.translate(text, &ast)?;
        }
        if names.is_empty() {
            return Ok(Tree { ast, length: text.len() });
        }

        let mut length = text.len();
        let mut parts = Vec::new();
        self.used.extend(&names);
        for name in names {
            let part = self.part(name)?;
            length += part.length;
            parts.push(part.ast);
        }
        let mut parts = parts.into_iter();
        visit(&mut ast, &mut |node| {
            if markers::reference(node, text).is_some()
                && let Some(part) = parts.next()
            {
                children(node)[0] = part;
            }
        });
        if depth(&mut ast) > MAX_NESTING { Err(Refusal::TooDeep) } else { Ok(Tree { ast, length }) }
    }

    /// What a `(?&name)` stands for.
    fn part(&mut self, name: &'a str) -> Result<Tree, Refusal> {
        let Some(named) = self.named.get(name).copied() else {
            let known = self.lexicon.named.iter().map(|named| named.name.as_str());
            let near = nearest(name, known).map(str::to_owned);
            return Err(Refusal::Undefined { name: name.to_owned(), near });
        };
        if let Some(first) = self.open.iter().position(|&open| open == name) {
            let cycle = self.open.last().into_iter().chain(&self.open[first..]);
            return Err(Refusal::Cycle(cycle.map(|&name| name.to_owned()).collect()));
        }
        if self.open.len() > MAX_NESTING {
            return Err(Refusal::TooDeep);
        }
        if self.filled_in > MAX_FILLED_IN {
            return Err(Refusal::Inherited);
        }
        let tree = self.named_tree(named).map_err(|_| Refusal::Inherited)?;
        self.filled_in += tree.length;
        if self.filled_in > MAX_FILLED_IN { Err(Refusal::TooLong) } else { Ok(tree) }
    }

    fn translate(&self, text: &str, ast: &Ast) -> Result<Hir, Refusal> {
        let is_text = !self.lexicon.reads_bytes;
        let mut builder = hir::translate::TranslatorBuilder::new();
        let translated = builder.unicode(is_text).utf8(is_text).build().translate(text, ast);
        translated.map_err(|error| invalid(text, error.kind(), error.span()))
    }

    /// regex-syntax turns `.*?a|.*?b` into `.*?(a|b)`, which stops sooner. An empty group before
    /// the first choice keeps it from that.
    fn translate_apart(&self, text: &str, mut ast: Ast) -> Result<Hir, Refusal> {
        let hir = self.translate(text, &ast)?;
        if !has_lazy_part(&hir) {
            return Ok(hir);
        }
        visit(&mut ast, &mut |node| {
            if let Ast::Alternation(alternation) = node {
                let span = alternation.span;
                let first = std::mem::replace(&mut alternation.asts[0], Ast::empty(span));
                let asts = vec![markers::empty_group(0, span), first];
                alternation.asts[0] = Ast::concat(ast::Concat { span, asts });
            }
        });
        self.translate(text, &ast)
    }
}

pub(super) fn has_lazy_part(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        kind => kind.subs().iter().any(has_lazy_part),
    }
}

/// It is printed as a pattern that means the same in text and in bytes.
fn tree_of_literal(literal: &Hir) -> Result<Tree, Refusal> {
    let text = format!("(?u){literal}");
    Ok(Tree { ast: markers::parse(&text)?, length: text.len() })
}

fn depth(node: &mut Ast) -> usize {
    children(node).iter_mut().map(|child| 1 + depth(child)).max().unwrap_or(0)
}

/// ASCII letters fold to ASCII alone, so that the Kelvin sign is no `k` in a keyword.
fn any_case(character: char) -> Hir {
    let single = |character| ClassUnicodeRange::new(character, character);
    let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
    let mut class = ClassUnicode::new(cases.map(single));
    if !character.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}
