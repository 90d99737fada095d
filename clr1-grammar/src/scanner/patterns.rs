//! Reads the spelling of a token.

use std::fmt::Display;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::lexicon::Matcher;
use super::refusal::Refusal;

/// Patterns are walked by recursion.
const MAX_NESTING: u32 = 128;

pub(super) fn parse(matcher: &Matcher, ignore_case: bool) -> Result<Hir, Refusal> {
    let hir = match matcher {
        Matcher::Literal(text) if ignore_case => Hir::concat(text.chars().map(any_case).collect()),
        Matcher::Literal(text) => Hir::literal(text.as_bytes()),
        Matcher::Pattern(text) => pattern(text)?,
    };
    if hir.properties().look_set().is_empty() { Ok(hir) } else { Err(Refusal::Anchor) }
}

pub(super) fn has_lazy_part(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) if !repetition.greedy => true,
        kind => kind.subs().iter().any(has_lazy_part),
    }
}

fn pattern(text: &str) -> Result<Hir, Refusal> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let mut tree = parser.parse(text).map_err(|error| invalid(text, error.kind(), error.span()))?;
    let hir = translate(text, &tree)?;
    if !has_lazy_part(&hir) {
        return Ok(hir);
    }
    keep_choices_apart(&mut tree);
    translate(text, &tree)
}

fn translate(text: &str, tree: &Ast) -> Result<Hir, Refusal> {
    let translated = hir::translate::Translator::new().translate(text, tree);
    translated.map_err(|error| invalid(text, error.kind(), error.span()))
}

fn invalid(text: &str, problem: &dyn Display, span: &ast::Span) -> Refusal {
    let ast::Position { line, column, .. } = span.start;
    Refusal::Syntax(if text.contains('\n') {
        format!("{problem}, at line {line} of the pattern, character {column}")
    } else {
        format!("{problem}, at character {column}")
    })
}

/// regex-syntax turns `.*?a|.*?b` into `.*?(a|b)`, which stops sooner. An empty group before the
/// first choice keeps it from that.
fn keep_choices_apart(tree: &mut Ast) {
    match tree {
        Ast::Repetition(repetition) => keep_choices_apart(&mut repetition.ast),
        Ast::Group(group) => keep_choices_apart(&mut group.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(keep_choices_apart),
        Ast::Alternation(alternation) => {
            alternation.asts.iter_mut().for_each(keep_choices_apart);
            let span = alternation.span;
            let kind = ast::GroupKind::CaptureIndex(0);
            let marker = Ast::group(ast::Group { span, kind, ast: Box::new(Ast::empty(span)) });
            let first = std::mem::replace(&mut alternation.asts[0], Ast::empty(span));
            alternation.asts[0] = Ast::concat(ast::Concat { span, asts: vec![marker, first] });
        }
        _ => {}
    }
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
