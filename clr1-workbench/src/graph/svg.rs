//! Lays a graph out, with layout-rs.

use std::collections::{BTreeMap, BTreeSet};

use clr1_core::State;
use clr1_grammar::spelling::shortened;
use layout::core::base::Orientation::LeftToRight;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::canvas::{Canvas, Card};
use super::content::{Edge, Graph, Line, Role};
use crate::text::escape;

/// The most states and transitions in an SVG. Layout takes more than quadratic time.
pub(crate) const MAX_DRAWN: usize = 600;
/// If the edges together pass more columns than this, nobody could follow them, and layout
/// could take minutes.
const MAX_COLUMNS_PASSED: usize = 160;

impl Graph<'_> {
    /// `None` if it is too large.
    pub(crate) fn svg(&self) -> Option<String> {
        let states = self.states();
        if states.len() + self.edges().take(MAX_DRAWN).count() > MAX_DRAWN {
            return None;
        }
        let (drawn, named) = self.split_edges();
        let cards: Vec<Card> = states.into_iter().map(|state| self.card(state, &named)).collect();

        let mut layout = VisualGraph::new(LeftToRight);
        let mut boxes = BTreeMap::new();
        for card in &cards {
            let shape = ShapeKind::new_box("");
            let element = Element::create(shape, StyleAttr::simple(), LeftToRight, card.size());
            boxes.insert(card.state, layout.add_node(element));
        }
        for edge in drawn {
            let arrow = Arrow::simple(&shortened(escape::terminal(self.grammar.name(edge.symbol))));
            if self.runs_back(edge) {
                layout.add_edge(arrow.reverse(), boxes[&edge.to], boxes[&edge.from]);
            } else {
                layout.add_edge(arrow, boxes[&edge.from], boxes[&edge.to]);
            }
        }
        let mut canvas = Canvas::new(cards);
        layout.do_it(false, false, false, &mut canvas);
        Some(canvas.into_svg())
    }

    fn card(&self, state: State, named: &[Edge]) -> Card {
        let mut lines = self.lines(state);
        for edge in named.iter().filter(|edge| edge.from == state) {
            let text = format!("on {} go to {}", self.grammar.name(edge.symbol), edge.to.index());
            lines.push(Line { text, role: Role::Minor });
        }
        Card { state, has_conflict: self.has_conflict(state), lines }
    }

    /// Whether an edge runs from right to left.
    fn runs_back(&self, Edge { from, to, .. }: Edge) -> bool {
        let Some(centre) = self.centre else { return from > to };
        to == centre && from != centre && self.edges_from(centre).any(|edge| edge.to == from)
    }

    /// The edges that get an arrow, and those that are only named in their state's box, as books
    /// do it. Where arrows would be too tangled, only the first to each state gets one.
    fn split_edges(&self) -> (Vec<Edge>, Vec<Edge>) {
        if self.centre.is_some() || self.columns_passed() <= MAX_COLUMNS_PASSED {
            return (self.edges().collect(), Vec::new());
        }
        let mut reached = BTreeSet::new();
        self.edges().partition(|edge| reached.insert(edge.to))
    }

    /// The sum of the edges' lengths, if each state lies to the right of its earlier neighbours.
    fn columns_passed(&self) -> usize {
        let mut pairs = Vec::new();
        for Edge { from, to, .. } in self.edges().filter(|edge| edge.from != edge.to) {
            pairs.push((from.min(to), from.max(to)));
        }
        pairs.sort_unstable();
        let mut columns: BTreeMap<State, usize> = BTreeMap::new();
        for &(left, right) in &pairs {
            let next = *columns.entry(left).or_default() + 1;
            let column = columns.entry(right).or_default();
            *column = next.max(*column);
        }
        pairs.iter().map(|(left, right)| columns[right] - columns[left]).sum()
    }
}
