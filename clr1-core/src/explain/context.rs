//! Finds a derivation from an entry point in which one action of a conflict is right.
//!
//! A breadth-first search walks back from the action's item to an entry point: to the left within a
//! production, and from its start up into one that uses it. The productions on the way are the
//! spine of the tree. What comes after the point is then expanded until the conflict's terminal is
//! first.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, VecDeque};

use super::derivation::{Derivation, DerivationBuilder};
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::lr::{Item, State, Table};

/// A walk through all states gives up once it has seen this many positions.
const MAX_POSITIONS: usize = 50_000;
/// The tree of an empty text may be exponentially large, so such trees get this many nodes.
const MAX_EMPTY_EXPANSIONS: usize = 1000;

/// It has the symbols of `path` before its point if it can. Where states were merged, the action
/// may be right only after others.
pub(super) fn example(
    grammar: &Grammar,
    table: &Table,
    path: &[State],
    items: &[Item],
    terminal: Terminal,
) -> Option<Derivation> {
    let state = *path.last()?;
    let spine_by = |route| Walk::new(grammar, table, terminal, route).spine(state, items);
    let spine =
        spine_by(Route::Along(path)).or_else(|| spine_by(Route::Anywhere(table.predecessors())))?;

    let (&innermost, around) = spine.split_first()?;
    let mut tree = DerivationBuilder::new(grammar, innermost);
    for &item in around {
        // The added start production is not the user's.
        if !grammar.is_start(item.production) {
            tree.climb(item);
        }
    }
    Expander { grammar, table, terminal, tree, empty_expansions: 0 }.bring_terminal_forward()
}

/// The states that a walk may go back through.
enum Route<'a> {
    /// Those of one stack.
    Along(&'a [State]),
    /// Any. It holds the predecessors of each state.
    Anywhere(Vec<Vec<State>>),
}

/// An item in a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    state: State,
    /// Along a stack, which may hold a state twice: where the state is in it. Otherwise 0.
    depth: usize,
    item: Item,
    /// Whether the productions so far let the conflict's terminal follow the point.
    has_terminal: bool,
}

struct Walk<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    terminal: Terminal,
    route: Route<'a>,
    /// The items of the states that have been looked into.
    items: HashMap<State, Vec<Item>>,
}

impl<'a> Walk<'a> {
    fn new(grammar: &'a Grammar, table: &'a Table, terminal: Terminal, route: Route<'a>) -> Self {
        Walk { grammar, table, terminal, route, items: HashMap::new() }
    }

    /// One of the state's `items`, then the items of the productions around it, from the inside.
    fn spine(mut self, state: State, items: &[Item]) -> Option<Vec<Item>> {
        let depth = match self.route {
            Route::Along(path) => path.len() - 1,
            Route::Anywhere(_) => 0,
        };
        let mut queue = VecDeque::new();
        let mut came_from = HashMap::new();
        for &item in items {
            // An item that shifts has the terminal after its own dot.
            let has_terminal = item.next(self.grammar).is_some();
            let position = Position { state, depth, item, has_terminal };
            queue.push_back(position);
            came_from.insert(position, None);
        }
        while let Some(position) = queue.pop_front() {
            if matches!(self.route, Route::Anywhere(_)) && came_from.len() >= MAX_POSITIONS {
                return None;
            }
            if self.is_goal(position) {
                return Some(spine_to(position, &came_from));
            }
            let steps = if position.item.dot > 0 {
                self.steps_left(position)
            } else {
                self.steps_up(position)
            };
            for next in steps {
                if let Entry::Vacant(unseen) = came_from.entry(next) {
                    unseen.insert(Some(position));
                    queue.push_back(next);
                }
            }
        }
        None
    }

    fn is_goal(&self, Position { item, has_terminal, .. }: Position) -> bool {
        let is_entry = item.dot == 0 && self.grammar.is_start(item.production);
        is_entry && (has_terminal || self.terminal == self.grammar.end())
    }

    /// The same production one symbol earlier, in each state that can come before.
    fn steps_left(&self, from: Position) -> Vec<Position> {
        let item = Item { dot: from.item.dot - 1, ..from.item };
        match &self.route {
            Route::Along(path) => {
                let depth = from.depth - 1;
                vec![Position { state: path[depth], depth, item, ..from }]
            }
            Route::Anywhere(predecessors) => {
                let states = predecessors[from.state].iter();
                states.map(|&state| Position { state, item, ..from }).collect()
            }
        }
    }

    /// The items of the same state that predict the production, and do not rule the terminal out.
    fn steps_up(&mut self, from: Position) -> Vec<Position> {
        let sets = self.table.sets();
        let rule = Symbol::from(self.grammar.alternative(from.item.production).rule);
        let items =
            self.items.entry(from.state).or_insert_with(|| self.table.lr0_items(from.state));
        let mut steps = Vec::new();
        for &item in items.iter() {
            if item.next(self.grammar) != Some(rule) {
                continue;
            }
            let rest = item.rest(self.grammar);
            let has_terminal = from.has_terminal || sets.first_of(rest).contains(self.terminal);
            if has_terminal || sets.are_nullable(rest) {
                steps.push(Position { item, has_terminal, ..from });
            }
        }
        steps
    }
}

/// The item that the walk to `goal` started from, and each that it went up into.
fn spine_to(goal: Position, came_from: &HashMap<Position, Option<Position>>) -> Vec<Item> {
    let mut spine = Vec::new();
    let mut position = goal;
    while let Some(previous) = came_from[&position] {
        if previous.item.dot == 0 {
            spine.push(position.item);
        }
        position = previous;
    }
    spine.push(position.item);
    spine.reverse();
    spine
}

/// Expands the leaves after the point.
struct Expander<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    terminal: Terminal,
    tree: DerivationBuilder<'a>,
    empty_expansions: usize,
}

impl Expander<'_> {
    /// Expands until the terminal is first, or nothing is left if it is the end marker.
    fn bring_terminal_forward(mut self) -> Option<Derivation> {
        while let Some(Symbol::Nonterminal(rule)) = self.tree.first_open() {
            let Some(descent) = self.descent(rule) else {
                self.erase(1)?;
                continue;
            };
            for item in descent {
                self.tree.expand(item.production);
                self.erase(item.dot)?;
            }
        }
        Some(self.tree.finish())
    }

    /// Expands the first `count` open leaves to nothing. `None` if that takes too many nodes.
    fn erase(&mut self, count: usize) -> Option<()> {
        let shortest = self.table.usefulness().shortest();
        let kept = self.tree.open_count() - count;
        while self.tree.open_count() > kept {
            let Some(Symbol::Nonterminal(rule)) = self.tree.first_open() else { return None };
            self.tree.expand(shortest.production(rule)?);
            self.empty_expansions += 1;
            if self.empty_expansions >= MAX_EMPTY_EXPANSIONS {
                return None;
            }
        }
        Some(())
    }

    /// The fewest productions by which `start` begins with the terminal, from the outside. Each dot
    /// stands before the symbol that leads on, and all before it is nullable.
    fn descent(&self, start: Nonterminal) -> Option<Vec<Item>> {
        let mut queue = VecDeque::from([start]);
        let mut found_in = HashMap::from([(Symbol::from(start), None)]);
        while let Some(rule) = queue.pop_front() {
            for &production in self.table.useful_productions(rule) {
                let symbols = &self.grammar.alternative(production).symbols;
                for (dot, &symbol) in symbols.iter().enumerate() {
                    if let Entry::Vacant(unseen) = found_in.entry(symbol) {
                        unseen.insert(Some(Item { production, dot }));
                        if let Symbol::Nonterminal(next) = symbol {
                            queue.push_back(next);
                        }
                    }
                    if !self.table.sets().is_nullable(symbol) {
                        break;
                    }
                }
            }
        }

        let mut items = Vec::new();
        let mut symbol = Symbol::from(self.terminal);
        while let Some(item) = *found_in.get(&symbol)? {
            items.push(item);
            symbol = self.grammar.alternative(item.production).rule.into();
        }
        items.reverse();
        Some(items)
    }
}
