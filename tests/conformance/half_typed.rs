//! Lua as an editor sees it while someone types. The benchmark uses this too.

use std::collections::HashSet;
use std::ops::Range;

use crate::lua::grammar::syntax::Kind;
use crate::lua::grammar::syntax_tree;

/// A text in which the rest of one line is missing.
pub struct Cut<'a> {
    text: &'a str,
    line: Range<usize>,
    /// Where the line now ends.
    at: usize,
}

impl<'a> Cut<'a> {
    /// It cuts a line of code, anywhere after its first character and before its last token ends.
    pub fn new(text: &'a str, mut seed: u64) -> Self {
        let mut below = |bound: usize| {
            seed = (seed + 1).wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        let tree = syntax_tree(text);
        let line_of = |at: usize| {
            let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
            start..text[at..].find('\n').map_or(text.len(), |length| at + length)
        };
        // For each line, from the start of its first token to the end of its last.
        let mut code: Vec<Range<usize>> = Vec::new();
        for token in tree.root().leaves().filter(|leaf| leaf.is_token()).map(|leaf| leaf.range()) {
            let line = line_of(token.start);
            let end = token.end.min(line.end);
            match code.last_mut().filter(|last| last.start >= line.start) {
                Some(last) => last.end = end,
                None => code.push(token.start..end),
            }
        }
        code.retain(|line| line.len() > 1);
        let code = &code[below(code.len())];
        let at = code.start + 1 + below(code.len() - 1);
        let at = (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap();
        Cut { text, line: line_of(at), at }
    }

    /// How many of the functions that have no part of the line keep their node, and how many there
    /// are. `find` gives the spans of a text's functions.
    pub fn count(&self, mut find: impl FnMut(&str) -> HashSet<Range<usize>>) -> (usize, usize) {
        let Cut { text, line, at } = self;
        let after = find(&[&text[..*at], &text[line.end..]].concat());
        let moved = |place: usize| if place < line.end { place } else { place - (line.end - at) };
        let mut untouched = find(text);
        untouched.retain(|own| own.end <= line.start || own.start >= line.end);
        let kept =
            untouched.iter().filter(|own| after.contains(&(moved(own.start)..moved(own.end))));
        (kept.count(), untouched.len())
    }
}

/// The span of each function in the lossless tree, from its `local` or `function` to its `end`.
pub fn functions(text: &str) -> HashSet<Range<usize>> {
    let tree = syntax_tree(text);
    let bodies = tree.root().descendants().filter(|node| node.kind() == Kind::Body);
    bodies.filter_map(|body| body.parent()).map(|function| function.range()).collect()
}
