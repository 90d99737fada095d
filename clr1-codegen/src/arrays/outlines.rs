//! The kinds of a lossless tree, and the outline of each production.

use clr1_core::{Symbol, Terminal};
use clr1_encoding::outlines::{self as encoding, Stroke, UNNAMED_SKIP};
use clr1_grammar::model::Model;
use clr1_grammar::outline::{Label, MAX_FIELDS};
use clr1_grammar::program::{Build, Program};
use clr1_grammar::scanner::{Branch, Lexicon, Scanner};

const _: () = assert!(MAX_FIELDS <= encoding::Label::MAX_FIELDS);

/// What a node or a leaf can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    Skipped,
    /// With its name.
    Skip(&'a str),
    Error,
    Token(Terminal),
    /// With its name.
    Rule(&'a str),
}

impl<'a> Kind<'a> {
    /// All of a grammar's, in the order of their numbers.
    pub fn all(model: &Model, program: &'a Program, lexicon: Option<&'a Lexicon>) -> Vec<Self> {
        let grammar = &model.grammar;
        let mut kinds = vec![Kind::Skipped];
        if let Some(lexicon) = lexicon {
            let skips = lexicon.named_skips().into_iter();
            kinds.extend(skips.map(|rule| Kind::Skip(&lexicon.rules[rule].name)));
        }
        kinds.push(Kind::Error);
        let end = Symbol::Terminal(grammar.end());
        let has_end = grammar.written().any(|own| grammar.alternative(own).symbols.contains(&end));
        let is_shown =
            |&own: &Terminal| Some(own) != model.error && (has_end || own != grammar.end());
        kinds.extend(grammar.terminals().filter(is_shown).map(Kind::Token));
        kinds.extend(program.outline_names.nodes.iter().map(|name| Kind::Rule(name)));
        kinds
    }

    /// Its name in a tree that is shown.
    pub fn name<'name>(self, model: &'name Model) -> &'name str
    where
        'a: 'name,
    {
        match self {
            Kind::Skipped => "skipped",
            Kind::Error => "error",
            Kind::Token(terminal) => model.grammar.name(terminal),
            Kind::Skip(name) | Kind::Rule(name) => name,
        }
    }
}

/// What tells the named skips from the others.
#[derive(Debug, Default)]
pub struct SkipArrays {
    /// For each rank of the scanner, its kind if it is a named skip. Empty if none is.
    pub of_ranks: Vec<u32>,
    /// Whether one can start with a space or a control character.
    pub can_start_blank: bool,
}

impl SkipArrays {
    pub(super) fn new(scanner: &Scanner, lexicon: &Lexicon) -> Self {
        let Scanner { branches, classes, dfa, normal, .. } = scanner;
        let named = lexicon.named_skips();
        if named.is_empty() {
            return SkipArrays::default();
        }
        let index = |branch: &Branch| named.iter().position(|&own| Some(own) == branch.rule);
        let mut of_ranks = vec![UNNAMED_SKIP.into(); branches.len()];
        for branch in branches {
            if let Some(index) = index(branch) {
                of_ranks[branch.rank as usize] = index as u32 + 1;
            }
        }
        let mut after_blank = Vec::new();
        for start in [normal.within_line.ordinary, normal.at_line_start.ordinary] {
            after_blank.extend(('\0'..=' ').map(|blank| dfa.row(start)[classes.of(blank)]));
        }
        let mut matches = dfa.reachable(&after_blank).into_iter().flat_map(|own| &dfa.matches[own]);
        SkipArrays { of_ranks, can_start_blank: matches.any(|&id| index(&branches[id]).is_some()) }
    }
}

/// The arrays that [`clr1_encoding::outlines`] explains.
#[derive(Debug)]
pub struct OutlineArrays {
    pub starts: Vec<u32>,
    pub strokes: Vec<u32>,
    pub terminals: Vec<u32>,
    pub roots: Vec<u32>,
    pub error: u16,
    pub first_rule: u16,
}

impl OutlineArrays {
    pub fn new(model: &Model, program: &Program, kinds: &[Kind]) -> Self {
        let grammar = &model.grammar;
        let error = kinds.iter().take_while(|&&kind| kind != Kind::Error).count() as u16;
        let first_rule = (kinds.len() - program.outline_names.nodes.len()) as u16;
        let mut terminals = vec![error.into(); grammar.terminal_count()];
        for (number, kind) in (0..).zip(kinds) {
            if let Kind::Token(terminal) = *kind {
                terminals[terminal] = number;
            }
        }
        let roots =
            program.entries.iter().map(|entry| u32::from(first_rule) + entry.node.index() as u32);
        let mut arrays = OutlineArrays {
            starts: Vec::new(),
            strokes: Vec::new(),
            terminals,
            roots: roots.collect(),
            error,
            first_rule,
        };
        for production in grammar.productions() {
            arrays.starts.push(arrays.strokes.len() as u32);
            if !grammar.is_start(production) {
                arrays.add(program.build(production), encoding::Label::INHERITED);
            }
        }
        arrays.starts.push(arrays.strokes.len() as u32);
        arrays
    }

    /// Adds the strokes of a build that has this label.
    fn add(&mut self, build: &Build, label: encoding::Label) {
        let Build::Row { parts, outline, .. } = build else {
            return self.strokes.push(Stroke::Symbol(label).encode());
        };
        if let Some(node) = outline.node {
            self.strokes.push(Stroke::Open(self.first_rule + node.index() as u16, label).encode());
        }
        for (part, own) in parts.iter().zip(outline.labels.iter()) {
            let label = match own {
                Label::Own(field) => encoding::Label::of_field(field.index()),
                Label::Inherited if outline.node.is_none() => label,
                Label::Inherited | Label::None => encoding::Label::NONE,
            };
            self.add(part, label);
        }
        if outline.node.is_some() {
            self.strokes.push(Stroke::Close.encode());
        }
    }
}
