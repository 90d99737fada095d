//! Reads the spelling of a token.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir};

use super::Matcher;
use super::lazy::has_lazy_part;
use super::nfa::Refusal;

const MAX_NESTING: u32 = 128;

pub(super) fn parse(matcher: &Matcher, ignore_case: bool) -> Result<Hir, Refusal> {
    let hir = match matcher {
        Matcher::Literal(text) if ignore_case => Hir::concat(text.chars().map(any_case).collect()),
        Matcher::Literal(text) => Hir::literal(text.as_bytes()),
        Matcher::Pattern(text) => pattern(text)?,
    };
    if hir.properties().look_set().is_empty() { Ok(hir) } else { Err(Refusal::Anchor) }
}

fn pattern(text: &str) -> Result<Hir, Refusal> {
    let refusal = |problem: String, span: &ast::Span| {
        let ast::Position { line, column, .. } = span.start;
        let line = text.contains('\n').then(|| format!("line {line} of the pattern, "));
        Refusal::Syntax(format!("{problem}, at {}character {column}", line.unwrap_or_default()))
    };
    let translate = |tree: &Ast| {
        let translated = hir::translate::Translator::new().translate(text, tree);
        translated.map_err(|error| refusal(error.kind().to_string(), error.span()))
    };
    let parsed = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(text);
    let mut tree = parsed.map_err(|error| refusal(error.kind().to_string(), error.span()))?;
    let hir = translate(&tree)?;
    if !has_lazy_part(&hir) {
        return Ok(hir);
    }
    keep_choices_apart(&mut tree);
    translate(&tree)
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
            let (span, kind) = (alternation.span, ast::GroupKind::CaptureIndex(0));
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
    let mut class = ClassUnicode::new(
        [character.to_ascii_lowercase(), character.to_ascii_uppercase()].map(single),
    );
    if !character.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}
