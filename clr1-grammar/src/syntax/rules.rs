//! Rules and their alternatives.

use clr1_core::MarkKind;
use proc_macro2::{Group, Ident, TokenStream};

use super::terms::{Atom, Name, Term};
use crate::place::Place;

/// A type, or a path, that the user wrote.
#[derive(Clone, Debug)]
pub struct RustType {
    pub tokens: TokenStream,
    pub place: Place,
}

impl RustType {
    /// `()`: the type of a rule without a value.
    pub fn unit(place: Place) -> Self {
        RustType { tokens: quote::quote!(()), place }
    }
}

/// A `#[…]` or a doc comment.
#[derive(Clone, Debug)]
pub struct Attribute {
    pub tokens: TokenStream,
    /// The first word in its brackets, such as `doc`, if there is any.
    pub word: Option<String>,
    /// That of its brackets.
    pub place: Place,
}

impl Attribute {
    /// Whether it is this word and no more, as `#[inline]` is.
    pub(crate) fn is_only(&self, word: &str) -> bool {
        self.tokens.to_string().replace(' ', "") == format!("#[{word}]")
    }

    /// Takes out all that are only this word, and gives the place of the first.
    pub(crate) fn take(attributes: &mut Vec<Attribute>, word: &str) -> Option<Place> {
        let place = attributes.iter().find(|own| own.is_only(word))?.place;
        attributes.retain(|own| !own.is_only(word));
        Some(place)
    }
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Name,
    /// The word `mut`, if it has that.
    pub mutable: Option<Ident>,
}

#[derive(Clone, Debug)]
pub struct Item {
    /// In a box, since a large yacc file has very many items and no binding.
    pub binding: Option<Box<Binding>>,
    pub term: Term,
}

impl From<Term> for Item {
    fn from(term: Term) -> Self {
        Item { binding: None, term }
    }
}

/// What `%prec` gives an alternative, in place of the level of its last token.
#[derive(Clone, Debug)]
pub enum OwnLevel {
    Of(Atom),
    None,
}

/// A `%shift`, `%reduce`, `%lookahead` or `%prefer`.
#[derive(Clone, Debug)]
pub struct Mark {
    pub kind: MarkKind,
    /// That of its directive.
    pub place: Place,
    /// Without any, it is for all the conflicts of its alternative.
    pub tokens: Vec<Atom>,
}

impl Mark {
    /// Each kind that can be written, with its word.
    pub const KINDS: [(MarkKind, &str); 4] = [
        (MarkKind::Shift, "shift"),
        (MarkKind::Reduce, "reduce"),
        (MarkKind::Lookahead, "lookahead"),
        (MarkKind::Prefer, "prefer"),
    ];

    /// Such as `%shift "+" "-"`.
    pub fn show(kind: MarkKind, tokens: impl IntoIterator<Item: AsRef<str>>) -> String {
        let word =
            Mark::KINDS.iter().find(|(own, _)| *own == kind).map_or("prec", |(_, word)| word);
        tokens.into_iter().fold(format!("%{word}"), |text, token| text + " " + token.as_ref())
    }
}

/// yacc's `%expect` and `%expect-rr`.
#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    pub place: Place,
    pub shift_reduce: Option<usize>,
    pub reduce_reduce: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// That of its symbols, or for the empty one that of what stands there.
    pub place: Place,
    /// What a new directive must go before, if it cannot go right after the alternative's place:
    /// in an empty alternative, attributes may stand there.
    pub directives_before: Option<Place>,
    pub attributes: Vec<Attribute>,
    pub items: Vec<Item>,
    pub action: Option<Group>,
    pub label: Option<Name>,
    pub level: Option<OwnLevel>,
    pub marks: Vec<Mark>,
    /// yacc's `%dprec`, or 0.
    pub rank: u32,
    pub expectation: Option<Expectation>,
}

impl Alternative {
    /// One with nothing but terms.
    pub fn new(terms: Vec<Term>, place: Place) -> Self {
        Alternative {
            place,
            directives_before: None,
            attributes: Vec::new(),
            items: terms.into_iter().map(Item::from).collect(),
            action: None,
            label: None,
            level: None,
            marks: Vec::new(),
            rank: 0,
            expectation: None,
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.items.iter().map(|item| &item.term)
    }
}

/// One statement. Rules of one name add up.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Without `#[inline]`.
    pub attributes: Vec<Attribute>,
    pub is_inline: bool,
    pub is_public: bool,
    pub name: Name,
    pub parameters: Vec<Name>,
    /// Without one, its type is derived.
    pub value: Option<RustType>,
    pub alternatives: Vec<Alternative>,
}

impl Rule {
    /// One with nothing but alternatives.
    pub fn new(name: Name, alternatives: Vec<Alternative>) -> Self {
        Rule {
            attributes: Vec::new(),
            is_inline: false,
            is_public: false,
            name,
            parameters: Vec::new(),
            value: None,
            alternatives,
        }
    }

    /// One of the type `()`, for notations that say nothing of values.
    pub fn without_value(name: Name, alternatives: Vec<Alternative>) -> Self {
        Rule { value: Some(RustType::unit(name.place)), ..Rule::new(name, alternatives) }
    }

    /// Visits each atom with its number of arguments, in written order.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Atom, usize)) {
        for term in self.alternatives.iter().flat_map(Alternative::terms) {
            term.visit(visit);
        }
    }
}
