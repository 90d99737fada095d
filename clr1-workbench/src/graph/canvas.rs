//! Draws what layout-rs has placed. The SVG is ours, so that a page can colour and link it.

use clr1_core::State;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use unicode_width::UnicodeWidthStr;

use super::content::{Line, Role};
use crate::text::escape;

/// Sizes are in pixels.
const FONT_SIZE: f64 = 12.0;
const CHARACTER_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 16.0;
/// From the middle of a line down to its baseline.
const BASELINE: f64 = 4.0;
/// Inside a box.
const PADDING: f64 = 9.0;
/// To the right of the picture, and under it.
const MARGIN: f64 = 20.0;

/// Colours are plain attributes, which every program that draws SVG knows. The report's own styles
/// overrule them.
const INK: &str = "#1c2128";
const SOFT: &str = "#667085";
const CARD: &str = "#fff";
const ACCENT: &str = "#3452c7";
const BAD: &str = "#c92a2a";

/// A state's box.
pub(super) struct Card {
    pub(super) state: State,
    pub(super) has_conflict: bool,
    pub(super) lines: Vec<Line>,
}

impl Card {
    pub(super) fn size(&self) -> Point {
        let widths = self.lines.iter().map(|line| escape::terminal(&line.text).width());
        let width = widths.max().unwrap_or(0) as f64 * CHARACTER_WIDTH;
        let height = self.lines.len() as f64 * LINE_HEIGHT;
        Point::new(width + 2.0 * PADDING, height + 2.0 * PADDING)
    }
}

pub(super) struct Canvas {
    /// Those that are still to be drawn.
    cards: std::vec::IntoIter<Card>,
    arrows: String,
    /// The boxes and the symbols, which lie over the arrows.
    labels: String,
    /// The lower right one of all that is drawn.
    corner: Point,
}

impl Canvas {
    /// The cards are in the order in which the layout has their boxes.
    pub(super) fn new(cards: Vec<Card>) -> Self {
        Canvas {
            cards: cards.into_iter(),
            arrows: String::new(),
            labels: String::new(),
            corner: Point::zero(),
        }
    }

    pub(super) fn into_svg(self) -> String {
        let Canvas { arrows, labels, corner, .. } = self;
        let width = corner.x + MARGIN;
        let height = corner.y + MARGIN;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"goto\" width=\"{width:.0}\" \
             height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
             font-family=\"monospace\" font-size=\"{FONT_SIZE}\" fill=\"{INK}\" \
             xml:space=\"preserve\">\
             <marker id=\"tip\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"8\" \
             markerHeight=\"8\" orient=\"auto\">\
             <path d=\"M0 0L8 4L0 8z\" fill=\"{SOFT}\"/></marker>\n\
             {arrows}{labels}</svg>"
        )
    }

    /// The point as text. The picture grows to hold it.
    fn reach(&mut self, point: Point) -> String {
        self.corner = Point::new(self.corner.x.max(point.x), self.corner.y.max(point.y));
        format!("{:.0} {:.0}", point.x, point.y)
    }

    fn draw_line_of_card(&mut self, index: usize, line: &Line) {
        let (class, fill, weight) = match line.role {
            Role::Title => ("title", ACCENT, "bold"),
            Role::Kernel => ("kernel", INK, "normal"),
            Role::Minor => ("closure", SOFT, "normal"),
        };
        let y = PADDING + FONT_SIZE + index as f64 * LINE_HEIGHT;
        let text = escape::markup(&line.text);
        self.labels += &format!(
            "<text class=\"{class}\" fill=\"{fill}\" font-weight=\"{weight}\" x=\"{PADDING}\" \
             y=\"{y}\">{text}</text>"
        );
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
        let Some(card) = self.cards.next() else { return };
        self.reach(place.add(size));
        let place = self.reach(place);
        let state = card.state.index();
        let Point { x: width, y: height } = size;
        let (class, stroke, thickness) =
            if card.has_conflict { (" class=\"conflict\"", BAD, 2.5) } else { ("", SOFT, 1.0) };
        self.labels += &format!(
            "<g data-state=\"{state}\"{class} transform=\"translate({place})\">\
             <rect width=\"{width:.0}\" height=\"{height:.0}\" rx=\"7\" fill=\"{CARD}\" \
             stroke=\"{stroke}\" stroke-width=\"{thickness}\"/>"
        );
        for (index, line) in card.lines.iter().enumerate() {
            self.draw_line_of_card(index, line);
        }
        self.labels += "</g>\n";
    }

    fn draw_text(&mut self, place: Point, text: &str, _: &StyleAttr) {
        if text.is_empty() {
            return;
        }
        let half_width = text.width() as f64 * CHARACTER_WIDTH / 2.0;
        self.reach(place.add(Point::new(half_width, LINE_HEIGHT)));
        let x = place.x;
        let y = place.y + BASELINE;
        let text = escape::markup(text);
        // Under the text lies a thick copy of it, which keeps arrows out of its way.
        let halo =
            format!("class=\"halo\" aria-hidden=\"true\" stroke=\"{CARD}\" stroke-width=\"4\"");
        for paint in [halo.as_str(), "class=\"symbol\""] {
            self.labels += &format!(
                "<text {paint} text-anchor=\"middle\" font-weight=\"bold\" x=\"{x:.0}\" \
                 y=\"{y:.0}\">{text}</text>\n"
            );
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
            let curves = curves.join(" ");
            self.arrows += &format!(
                "<path d=\"M{start}C{curves}\" fill=\"none\" stroke=\"{SOFT}\" \
                 marker-end=\"url(#tip)\"/>\n"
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
