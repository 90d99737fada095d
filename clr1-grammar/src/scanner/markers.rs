//! The syntax that clr1 adds to that of the regex crate.
//!
//! regex-syntax refuses `(?&Name)`, `(?=…)` and `(?!…)`. So each is parsed as a plain group of the
//! same length, and found again by its place. A look-ahead, a `^` and a `$` then become groups with
//! numbers that no pattern can have, the *markers*, which come through translation as they are.

use std::fmt::Display;

use regex_syntax::ast::{self, AssertionKind, Ast, ErrorKind, GroupKind};
use regex_syntax::hir::{Hir, HirKind};

use super::limits::MAX_NESTING;
use super::refusal::Refusal;

/// What starts a group that is no capture.
const OPENER: &str = "(?";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marker {
    Followed,
    NotFollowed,
    LineStart,
    LineEnd,
    TextEnd,
}

impl Marker {
    const ALL: [Marker; 5] =
        [Self::Followed, Self::NotFollowed, Self::LineStart, Self::LineEnd, Self::TextEnd];

    fn index(self) -> u32 {
        u32::MAX - self as u32
    }

    /// The marker that this very node is.
    pub(super) fn of(hir: &Hir) -> Option<Marker> {
        let HirKind::Capture(capture) = hir.kind() else { return None };
        Marker::ALL.into_iter().find(|marker| marker.index() == capture.index)
    }

    /// The first marker in the node, or under it.
    pub(super) fn within(hir: &Hir) -> Option<Marker> {
        Marker::of(hir).or_else(|| hir.kind().subs().iter().find_map(Marker::within))
    }
}

/// The syntax tree of a pattern, with its markers. Each `(?&Name)` is still a plain group.
pub(super) fn parse(text: &str) -> Result<Ast, Refusal> {
    let mut tree = match parse_plain(text) {
        Ok(tree) => tree,
        Err(_) => parse_extended(text).map_err(|error| refusal(text, &error))?,
    };
    mark(&mut tree, text);
    Ok(tree)
}

fn parse_plain(text: &str) -> Result<Ast, Box<ast::Error>> {
    Ok(ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).build().parse(text)?)
}

/// What looks like one of our groups may be in a class or a comment. The first parse tells.
fn parse_extended(text: &str) -> Result<Ast, Box<ast::Error>> {
    let mut starts: Vec<usize> = text.match_indices(OPENER).map(|(start, _)| start).collect();
    let mut guess = parse_plain(&with_plain_groups(text, &starts))?;
    starts.clear();
    visit(&mut guess, &mut |node| {
        if let Ast::Group(group) = node {
            starts.push(group.span.start.offset);
        }
    });
    parse_plain(&with_plain_groups(text, &starts))
}

/// The text with `(?:` in place of each of our groups that starts at one of these places.
fn with_plain_groups(text: &str, starts: &[usize]) -> String {
    let mut plain = text.to_owned();
    for &start in starts {
        if sign_of_group(text, start).is_some() {
            let sign = start + OPENER.len();
            plain.replace_range(sign..=sign, ":");
        }
    }
    plain
}

/// The `=`, `!` or `&` of one of our groups.
fn sign_of_group(text: &str, start: usize) -> Option<char> {
    text[start..].strip_prefix(OPENER)?.chars().next().filter(|sign| "=!&".contains(*sign))
}

/// The name of a `(?&Name)`, if the node is that.
pub(super) fn reference<'a>(node: &Ast, text: &'a str) -> Option<&'a str> {
    let Ast::Group(group) = node else { return None };
    let written = &text[group.span.start.offset..group.span.end.offset];
    written.strip_prefix("(?&")?.strip_suffix(')')
}

fn mark(tree: &mut Ast, text: &str) {
    visit(tree, &mut |node| match node {
        Ast::Group(group) => match sign_of_group(text, group.span.start.offset) {
            Some('=') => group.kind = GroupKind::CaptureIndex(Marker::Followed.index()),
            Some('!') => group.kind = GroupKind::CaptureIndex(Marker::NotFollowed.index()),
            _ => {}
        },
        Ast::Assertion(assertion) => {
            let marker = match assertion.kind {
                AssertionKind::StartLine => Marker::LineStart,
                AssertionKind::EndLine => Marker::LineEnd,
                AssertionKind::EndText => Marker::TextEnd,
                _ => return,
            };
            *node = empty_group(marker.index(), assertion.span);
        }
        _ => {}
    });
}

pub(super) fn empty_group(index: u32, span: ast::Span) -> Ast {
    let kind = GroupKind::CaptureIndex(index);
    Ast::group(ast::Group { span, kind, ast: Box::new(Ast::empty(span)) })
}

/// The nodes directly in this one.
pub(super) fn children(node: &mut Ast) -> &mut [Ast] {
    match node {
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Concat(concat) => &mut concat.asts,
        Ast::Alternation(alternation) => &mut alternation.asts,
        _ => &mut [],
    }
}

/// Visits each node after those in it.
pub(super) fn visit(node: &mut Ast, visitor: &mut dyn FnMut(&mut Ast)) {
    for child in children(node) {
        visit(child, visitor);
    }
    visitor(node);
}

fn refusal(text: &str, error: &ast::Error) -> Refusal {
    match error.kind() {
        ErrorKind::UnsupportedLookAround => Refusal::LookBehind,
        problem => invalid(text, problem, error.span()),
    }
}

/// What regex-syntax says of a place in the text.
pub(super) fn invalid(text: &str, problem: &dyn Display, span: &ast::Span) -> Refusal {
    let ast::Position { line, column, .. } = span.start;
    Refusal::Syntax(if text.contains('\n') {
        format!("{problem}, at line {line} of the pattern, character {column}")
    } else {
        format!("{problem}, at character {column}")
    })
}
