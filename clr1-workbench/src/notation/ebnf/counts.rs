//! A grammar in EBNF, as it was written.

use clr1_grammar::diagnostic::Place;

use crate::notation::draft::Word;
use crate::notation::textbook::Piece;

/// The rules in written order. Several may have one name.
#[derive(Debug)]
pub struct Extended {
    pub rules: Vec<Rule>,
}

#[derive(Debug)]
pub struct Rule {
    pub name: Word,
    pub choices: Vec<Sequence>,
}

#[derive(Clone, Debug)]
pub struct Sequence {
    pub items: Vec<Item>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum Item {
    Symbol(Piece),
    Group(Group),
}

#[derive(Clone, Debug)]
pub struct Group {
    pub choices: Vec<Sequence>,
    pub count: Count,
    pub place: Place,
}

/// How often a group comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Once,
    Optional,
    Any,
    AtLeastOnce,
}

impl Count {
    pub fn sign(self) -> &'static str {
        match self {
            Count::Once => "",
            Count::Optional => "?",
            Count::Any => "*",
            Count::AtLeastOnce => "+",
        }
    }

    pub fn may_be_absent(self) -> bool {
        matches!(self, Count::Optional | Count::Any)
    }

    pub fn repeats(self) -> bool {
        matches!(self, Count::Any | Count::AtLeastOnce)
    }
}

impl Group {
    pub fn only_symbol(&self) -> Option<&Piece> {
        let [only] = &self.choices[..] else { return None };
        if let [Item::Symbol(piece)] = &only.items[..] { Some(piece) } else { None }
    }
}

impl Sequence {
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Piece)) {
        for item in &self.items {
            match item {
                Item::Symbol(piece) => visit(piece),
                Item::Group(group) => group.choices.iter().for_each(|choice| choice.visit(visit)),
            }
        }
    }
}

impl Extended {
    /// Visits each symbol on a right side.
    pub fn visit<'a>(&'a self, visit: &mut dyn FnMut(&'a Piece)) {
        self.rules.iter().flat_map(|rule| &rule.choices).for_each(|choice| choice.visit(visit));
    }
}

/// Items with parentheses and suffixes, which EBNF and `.clr1` share. `empty` stands for none.
pub fn show(items: &[Item], empty: &str, name: &dyn Fn(&Piece) -> String) -> String {
    let show_item = |item: &Item| match item {
        Item::Symbol(piece) => name(piece),
        Item::Group(group) => {
            let choices = group.choices.iter().map(|choice| show(&choice.items, empty, name));
            let inside = choices.collect::<Vec<_>>().join(" | ");
            let operand =
                if group.only_symbol().is_some() { inside } else { format!("({inside})") };
            operand + group.count.sign()
        }
    };
    if items.is_empty() {
        empty.to_owned()
    } else {
        items.iter().map(show_item).collect::<Vec<_>>().join(" ")
    }
}
