//! Draws a graph. layout-rs places it; the SVG is ours, so that a page can colour and link it.

use std::collections::{BTreeMap, BTreeSet};

use clr1_grammar::spelling::shortened;
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use unicode_width::UnicodeWidthStr;

use super::content::{Edge, Graph, MAX_DRAWN};
use crate::text::escape;

/// The size of a character, and the margin inside a box.
const WIDTH: f64 = 7.3;
const HEIGHT: f64 = 16.0;
const MARGIN: f64 = 9.0;

/// If the edges together pass more columns than this, nobody could follow them, and layout
/// could take minutes.
const TANGLED: usize = 160;

/// Plain attributes, which every program that draws SVG knows. The report's own styles overrule them.
const INK: &str = "#1c2128";
const SOFT: &str = "#667085";
const CARD: &str = "#fff";
const ACCENT: &str = "#3452c7";
const BAD: &str = "#c92a2a";

/// A state's box.
struct Card {
    number: usize,
    has_conflict: bool,
    lines: Vec<(String, bool)>,
}

#[derive(Default)]
struct Canvas {
    /// In the order in which they are drawn.
    cards: std::vec::IntoIter<Card>,
    arrows: String,
    labels: String,
    corner: (f64, f64),
}

impl Graph<'_> {
    /// Whether an edge runs from right to left.
    fn runs_back(&self, (from, _, to): Edge) -> bool {
        match self.centre {
            Some(centre) => {
                to == centre
                    && self.edges_from(centre).any(|(.., next)| next == from && next != centre)
            }
            None => from > to,
        }
    }

    /// The edges that get an arrow, and those that are only named in their state's box, as books
    /// do it. Where arrows would be too tangled, only the first to each state gets one.
    fn split_edges(&self) -> (Vec<Edge>, Vec<Edge>) {
        let mut spans: Vec<_> = self
            .edges()
            .map(|(from, _, to)| (from.min(to), from.max(to)))
            .filter(|(low, high)| low != high)
            .collect();
        spans.sort_unstable();
        let mut columns = BTreeMap::<_, usize>::new();
        for &(low, high) in &spans {
            let next = *columns.entry(low).or_default() + 1;
            columns.insert(high, columns.get(&high).map_or(next, |&column| column.max(next)));
        }
        let length: usize = spans.iter().map(|(low, high)| columns[high] - columns[low]).sum();
        let mut reached = BTreeSet::new();
        self.edges()
            .partition(|&(.., to)| self.centre.is_some() || length <= TANGLED || reached.insert(to))
    }

    /// `None` if it is too large.
    pub fn svg(&self) -> Option<String> {
        let states = self.states();
        if states.len() + self.edges().take(MAX_DRAWN).count() > MAX_DRAWN {
            return None;
        }
        let (mut layout, mut handles, mut cards) =
            (VisualGraph::new(Orientation::LeftToRight), BTreeMap::new(), Vec::new());
        let (drawn, named) = self.split_edges();
        for state in states {
            let mut lines = self.lines(state);
            let own = named.iter().filter(|&&(from, ..)| from == state);
            lines.extend(own.map(|&(_, symbol, to)| {
                (format!("on {} go to {}", self.grammar.name(symbol), to.index()), false)
            }));
            let width =
                lines.iter().map(|(line, _)| escape::terminal(line).width()).max().unwrap_or(0);
            let size = Point::new(
                width as f64 * WIDTH + 2.0 * MARGIN,
                lines.len() as f64 * HEIGHT + 2.0 * MARGIN,
            );
            let element = Element::create(
                ShapeKind::new_box(""),
                StyleAttr::simple(),
                Orientation::LeftToRight,
                size,
            );
            handles.insert(state, layout.add_node(element));
            cards.push(Card {
                number: state.index(),
                has_conflict: self.has_conflict(state),
                lines,
            });
        }
        for edge @ (from, symbol, to) in drawn {
            let arrow = Arrow::simple(&shortened(escape::terminal(self.grammar.name(symbol))));
            match self.runs_back(edge) {
                true => layout.add_edge(arrow.reverse(), handles[&to], handles[&from]),
                false => layout.add_edge(arrow, handles[&from], handles[&to]),
            }
        }
        let mut canvas = Canvas { cards: cards.into_iter(), ..Canvas::default() };
        layout.do_it(false, false, false, &mut canvas);
        let Canvas { arrows, labels, corner, .. } = canvas;
        let (width, height) = (corner.0 + 20.0, corner.1 + 20.0);
        Some(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"goto\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
             font-family=\"monospace\" font-size=\"12\" fill=\"{INK}\" xml:space=\"preserve\">\
             <marker id=\"tip\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"8\" markerHeight=\"8\" \
             orient=\"auto\"><path d=\"M0 0L8 4L0 8z\" fill=\"{SOFT}\"/></marker>\n{arrows}{labels}</svg>"
        ))
    }
}

impl Canvas {
    /// The point as text. The picture grows to hold it.
    fn reach(&mut self, point: Point) -> String {
        self.corner = (self.corner.0.max(point.x), self.corner.1.max(point.y));
        format!("{:.0} {:.0}", point.x, point.y)
    }
}

impl RenderBackend for Canvas {
    fn draw_rect(
        &mut self,
        place: Point,
        size: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
        let Some(Card { number, has_conflict, lines }) = self.cards.next() else { return };
        self.reach(place.add(size));
        let (class, place) =
            (if has_conflict { " class=\"conflict\"" } else { "" }, self.reach(place));
        let (stroke, thickness) = if has_conflict { (BAD, 2.5) } else { (SOFT, 1.0) };
        self.labels += &format!(
            "<g data-state=\"{number}\"{class} transform=\"translate({place})\"><rect width=\"{:.0}\" height=\"{:.0}\" rx=\"7\" \
             fill=\"{CARD}\" stroke=\"{stroke}\" stroke-width=\"{thickness}\"/>",
            size.x, size.y
        );
        for (index, (line, in_kernel)) in lines.iter().enumerate() {
            let (class, fill, weight) = match (index, in_kernel) {
                (0, _) => ("title", ACCENT, "bold"),
                (_, true) => ("kernel", INK, "normal"),
                (_, false) => ("closure", SOFT, "normal"),
            };
            self.labels += &format!(
                "<text class=\"{class}\" fill=\"{fill}\" font-weight=\"{weight}\" x=\"{MARGIN}\" y=\"{}\">{}</text>",
                MARGIN + 12.0 + index as f64 * HEIGHT,
                escape::markup(line)
            );
        }
        self.labels += "</g>\n";
    }

    fn draw_text(&mut self, place: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            self.reach(place.add(Point::new(text.width() as f64 * WIDTH / 2.0, HEIGHT)));
            // Under the text lies a thick copy of it, which keeps arrows out of its way.
            let halo =
                format!("class=\"halo\" aria-hidden=\"true\" stroke=\"{CARD}\" stroke-width=\"4\"");
            for paint in [halo.as_str(), "class=\"symbol\""] {
                self.labels += &format!(
                    "<text {paint} text-anchor=\"middle\" font-weight=\"bold\" x=\"{:.0}\" y=\"{:.0}\">{}</text>\n",
                    place.x,
                    place.y + 4.0,
                    escape::markup(text)
                );
            }
        }
    }

    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        (is_reversed, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        // The start, and then two controls and an end for each curve. All but the first curve
        // mirror the control before them.
        let mut points: Vec<Point> = Vec::new();
        for (index, &(first, second)) in path.iter().enumerate() {
            if let [.., control, end] = points[..]
                && index >= 2
            {
                points.push(end.add(end).sub(control));
            }
            points.extend([first, second]);
        }
        // Not every program can turn an arrowhead at the start of a path.
        if is_reversed {
            points.reverse();
        }
        let words: Vec<_> = points.into_iter().map(|point| self.reach(point)).collect();
        if let Some((start, curves)) = words.split_first() {
            self.arrows += &format!(
                "<path d=\"M{start}C{}\" fill=\"none\" stroke=\"{SOFT}\" marker-end=\"url(#tip)\"/>\n",
                curves.join(" ")
            );
        }
    }

    // Boxes and arrows need none of these.
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
