//! Writes EBNF out as plain productions, in the form that suits each kind of parser.
//!
//! A top-down parser needs `E -> T E'; E' -> + T E' | ε`. For a bottom-up one, such empty rules would
//! add conflicts, so it gets each combination as a production: `E -> T | T (+ T)+`.

use std::collections::{HashMap, HashSet};

use clr1_grammar::diagnostic::Place;
use clr1_grammar::model::RuleKind;
use clr1_grammar::spelling::shortened;

use super::tree::{Count, Extended, Group, Item, Sequence, show};
use crate::notation::draft::Word;
use crate::notation::textbook::{Line, Piece};

/// Where a sequence would have more combinations than this, its rest becomes a rule.
const MAX_COMBINATIONS: usize = 64;
/// A helper's name has at most this many primes. Later ones get a number.
const MAX_PRIMES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    TopDown,
    BottomUp,
}

/// One way to write something out.
type Form = Vec<Piece>;

#[derive(Default)]
pub struct Expansion {
    pub lines: Vec<Line>,
    /// The rules that we added.
    pub helpers: HashMap<String, RuleKind>,
    /// Their productions, until it is their turn.
    waiting: Vec<Line>,
    taken: HashSet<String>,
    /// Each list by what it repeats, since equal lists must be one rule.
    lists: HashMap<String, Piece>,
    /// The number of helpers of each rule.
    counts: HashMap<String, usize>,
}

pub fn expand(grammar: &Extended, direction: Direction) -> Expansion {
    let mut expansion = Expansion::default();
    expansion.taken.extend(grammar.rules.iter().map(|rule| rule.name.name.clone()));
    grammar.visit(&mut |piece| expansion.taken.extend([piece.word.name.clone()]));
    for rule in &grammar.rules {
        for choice in &rule.choices {
            let forms = match direction {
                Direction::TopDown => vec![expansion.row(&rule.name.name, choice)],
                Direction::BottomUp => expansion.combinations(choice),
            };
            expansion
                .lines
                .extend(forms.into_iter().map(|form| (rule.name.clone(), form, choice.place)));
        }
        if direction == Direction::TopDown {
            expansion.lines.append(&mut expansion.waiting);
        }
    }
    expansion.lines.append(&mut expansion.waiting);
    expansion
}

fn text_of(items: &[Item]) -> String {
    show(items, "ε", &|piece| piece.word.name.clone())
}

impl Expansion {
    fn helper(&mut self, mut name: String, kind: RuleKind, place: Place) -> Piece {
        let wish = name.clone();
        for number in 2.. {
            if self.taken.insert(name.clone()) {
                break;
            }
            name = format!("{wish}{}", number + self.helpers.len());
        }
        self.helpers.insert(name.clone(), kind);
        Piece { word: Word { name, place }, is_quoted: false }
    }

    /// The next free name of `E'`, `E''` and so on.
    fn primed(&mut self, host: &str, kind: RuleKind, place: Place) -> Piece {
        let (stem, closer) = host.strip_suffix('>').map_or((host, ""), |stem| (stem, ">"));
        loop {
            let count = self.counts.entry(host.to_owned()).or_default();
            *count += 1;
            let suffix =
                if *count <= MAX_PRIMES { "'".repeat(*count) } else { format!("'{count}") };
            let name = format!("{stem}{suffix}{closer}");
            if !self.taken.contains(&name) {
                return self.helper(name, kind, place);
            }
        }
    }

    fn define(&mut self, helper: &Piece, form: Form, place: Place) {
        self.waiting.push((helper.word.clone(), form, place));
    }

    /// A sequence for a top-down parser.
    fn row(&mut self, host: &str, sequence: &Sequence) -> Form {
        let mut form = Vec::new();
        for item in &sequence.items {
            let group = match item {
                Item::Symbol(piece) => {
                    form.push(piece.clone());
                    continue;
                }
                Item::Group(group) => group,
            };
            let first = match group.only_symbol() {
                Some(only) if group.count == Count::AtLeastOnce => only.clone(),
                _ => self.predicted(host, group),
            };
            form.push(first.clone());
            if group.count == Count::AtLeastOnce {
                let choices =
                    vec![Sequence { items: vec![Item::Symbol(first)], place: group.place }];
                form.push(
                    self.predicted(host, &Group { choices, count: Count::Any, place: group.place }),
                );
            }
        }
        form
    }

    /// The rule of a group. For one or more, it is that of one turn.
    fn predicted(&mut self, host: &str, group: &Group) -> Piece {
        let kind = if group.count == Count::Any { RuleKind::List } else { RuleKind::Part };
        let own = self.primed(host, kind, group.place);
        // Its own productions come before those of the groups in it.
        let outer = std::mem::take(&mut self.waiting);
        let forms: Vec<_> =
            group.choices.iter().map(|choice| (self.row(host, choice), choice.place)).collect();
        let mut inner = std::mem::replace(&mut self.waiting, outer);
        for (mut form, place) in forms {
            form.extend((group.count == Count::Any).then(|| own.clone()));
            self.define(&own, form, place);
        }
        if group.count.may_be_absent() {
            self.define(&own, Vec::new(), group.place);
        }
        self.waiting.append(&mut inner);
        own
    }

    /// A sequence for a bottom-up parser. It goes from the right, since a rule for the rest of a
    /// sequence is reduced just when the sequence would be, and so adds no conflict.
    fn combinations(&mut self, sequence: &Sequence) -> Vec<Form> {
        let mut reversed: Vec<Form> = vec![Vec::new()];
        let forwards = |form: Form| form.into_iter().rev().collect();
        for (index, item) in sequence.items.iter().enumerate().rev() {
            let forms = self.forms(item);
            if reversed.len() > 1
                && forms.len() > 1
                && forms.len() * reversed.len() > MAX_COMBINATIONS
            {
                let rest = &sequence.items[index + 1..];
                let name =
                    format!("({})", shortened(text_of(&rest[..rest.len().min(MAX_COMBINATIONS)])));
                let tail = self.helper(name, RuleKind::Part, sequence.place);
                reversed
                    .into_iter()
                    .for_each(|form| self.define(&tail, forwards(form), sequence.place));
                reversed = vec![vec![tail]];
            }
            if let [only] = &forms[..] {
                reversed.iter_mut().for_each(|rest| rest.extend(only.iter().rev().cloned()));
                continue;
            }
            let joined = |form: &Form| {
                let join = |rest: &Form| rest.iter().chain(form.iter().rev()).cloned().collect();
                reversed.iter().map(join).collect::<Vec<Form>>()
            };
            reversed = forms.iter().flat_map(joined).collect();
        }
        reversed.into_iter().map(forwards).collect()
    }

    fn forms(&mut self, item: &Item) -> Vec<Form> {
        let group = match item {
            Item::Symbol(piece) => return vec![vec![piece.clone()]],
            Item::Group(group) => group,
        };
        let mut forms = Vec::from_iter(group.count.may_be_absent().then(Vec::new));
        if group.count.repeats() {
            forms.push(vec![self.list(group)]);
        } else {
            forms.extend(group.choices.iter().flat_map(|choice| self.combinations(choice)));
        }
        forms
    }

    /// The rule for one or more of the group's choices.
    fn list(&mut self, group: &Group) -> Piece {
        let item = [Item::Group(Group { count: Count::AtLeastOnce, ..group.clone() })];
        let key = show(&item, "", &|piece| format!("{:?}{}", piece.word.name, piece.is_quoted));
        if let Some(known) = self.lists.get(&key) {
            return known.clone();
        }
        let own = self.helper(shortened(text_of(&item)), RuleKind::List, group.place);
        self.lists.insert(key, own.clone());
        let forms: Vec<_> =
            group.choices.iter().flat_map(|choice| self.combinations(choice)).collect();
        for start in [Vec::new(), vec![own.clone()]] {
            for form in &forms {
                self.define(&own, [&start[..], form].concat(), group.place);
            }
        }
        own
    }
}
