//! Lossless trees, from the engine that makes those of compiled parsers.

use std::ops::Range;

use clr1::{__v3 as format, ParseError, WalkEvent};
use clr1_codegen::arrays::{Arrays, Kind, OutlineArrays};
use clr1_core::pack::Tuning;

use super::interpreter::Parts;
use super::language::{FromBytes, Language, Statics, words};

/// Stands for the `lossless_parser()` of a compiled grammar.
pub struct LosslessParser {
    statics: &'static Statics,
    outlines: &'static format::Outlines,
    reads_bytes: bool,
    max_depth: usize,
    kinds: Vec<String>,
    fields: Vec<String>,
}

/// A node or a leaf. In a list of them, each node comes before its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LosslessNode<'a> {
    pub depth: usize,
    pub name: &'a str,
    pub field: Option<&'a str>,
    pub span: Range<usize>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// That of a rule, or of what recovery has given up.
    Node,
    Token,
    MissingToken,
    Skipped,
    /// A leaf of what recovery has passed over.
    Error,
}

impl LosslessParser {
    /// The grammar must be within the limits of lossless trees.
    pub fn new(Parts { model, program, table, scanning }: Parts) -> Self {
        let tuning = Tuning { skip_units: false, ..Tuning::default() };
        let scanner = (&scanning.scanner, &scanning.lexicon);
        let arrays = Arrays::new(model, program, Some(table), Some(scanner), tuning);
        let statics = Statics::new(&arrays);
        let kinds = Kind::all(model, program, Some(&scanning.lexicon));
        let outlines = OutlineArrays::new(model, program, &kinds);
        let outlines = format::Outlines {
            starts: words(&outlines.starts),
            strokes: words(&outlines.strokes),
            terminals: words(&outlines.terminals),
            roots: words(&outlines.roots),
            skips: statics.skips,
            error: outlines.error,
            first_rule: outlines.first_rule,
        };
        LosslessParser {
            statics,
            outlines: Box::leak(Box::new(outlines)),
            reads_bytes: scanning.lexicon.reads_bytes,
            max_depth: program.max_depth,
            kinds: kinds.iter().map(|kind| kind.name(model).to_owned()).collect(),
            fields: program.outline_names.fields.clone(),
        }
    }

    /// Unless the grammar has `%bytes`, the input is UTF-8.
    pub fn parse(&self, input: &[u8]) -> (Vec<LosslessNode<'_>>, Vec<ParseError>) {
        if self.reads_bytes { self.parse_as::<[u8]>(input) } else { self.parse_as::<str>(input) }
    }

    fn parse_as<I: FromBytes + ?Sized>(
        &self,
        input: &[u8],
    ) -> (Vec<LosslessNode<'_>>, Vec<ParseError>) {
        let grammar = Grammar { language: self.statics.language::<I>(), outlines: self.outlines };
        let tree =
            format::tree_parser(grammar, 0, self.max_depth).syntax_tree(I::from_bytes(input));
        let mut nodes = Vec::new();
        let mut depth = 0;
        for event in tree.root().walk() {
            let WalkEvent::Enter(node) = event else {
                depth -= 1;
                continue;
            };
            nodes.push(LosslessNode {
                depth,
                name: &self.kinds[usize::from(node.kind().0)],
                field: node.binding().map(|field| self.fields[field].as_str()),
                span: node.range(),
                role: role(node),
            });
            depth += 1;
        }
        (nodes, tree.errors().to_vec())
    }
}

fn role<I: FromBytes + ?Sized>(node: clr1::Node<KindNumber, I>) -> Role {
    if node.is_rule() || node.children().next().is_some() {
        Role::Node
    } else if node.is_missing() {
        Role::MissingToken
    } else if node.is_token() {
        Role::Token
    } else if node.is_skipped() {
        Role::Skipped
    } else {
        Role::Error
    }
}

/// The parser has the names, so its own are never asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct KindNumber(u16);

impl format::Kinds for KindNumber {
    type Field = usize;

    fn from_number(number: u16) -> Self {
        KindNumber(number)
    }

    fn number(self) -> u16 {
        self.0
    }

    fn kind_name(self) -> &'static str {
        format::impossible()
    }

    fn field(number: usize) -> usize {
        number
    }

    fn field_name(_: usize) -> &'static str {
        format::impossible()
    }
}

struct Grammar<I: ?Sized> {
    language: Language<I>,
    outlines: &'static format::Outlines,
}

impl<I: ?Sized> format::Outlined for Grammar<I> {
    type Kind = KindNumber;
    type Language = Language<I>;
    type Tokens = Language<I>;

    fn language(&self) -> Language<I> {
        self.language
    }

    fn tokens(&self) -> Language<I> {
        self.language
    }

    fn outlines(&self) -> &'static format::Outlines {
        self.outlines
    }
}
