//! Tables of text, as plain columns, Markdown or CSV.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::escape;

/// How a table is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Markdown,
    Csv,
}

/// A table whose rows are made as they are needed, so that it is never whole in memory.
pub(crate) struct Grid<'a> {
    pub(crate) heading: Vec<&'a str>,
    /// The columns that have a line before them in plain text.
    pub(crate) dividers: &'a [usize],
    pub(crate) row_count: usize,
    pub(crate) row: &'a dyn Fn(usize) -> Vec<String>,
}

impl Grid<'_> {
    pub(crate) fn write(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        match style {
            Style::Plain => self.write_plain(out),
            Style::Markdown => self.write_markdown(out),
            Style::Csv => self.write_csv(out),
        }
    }

    /// The heading, and then the other rows.
    fn escaped_rows(&self, escape: fn(&str) -> String) -> impl Iterator<Item = Vec<String>> {
        let heading = self.heading.iter().map(|cell| escape(cell)).collect();
        let body = (0..self.row_count)
            .map(move |index| (self.row)(index).iter().map(|cell| escape(cell)).collect());
        std::iter::once(heading).chain(body)
    }

    fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        for row in self.escaped_rows(escape::csv) {
            write!(out, "{}\r\n", row.join(","))?;
        }
        Ok(())
    }

    fn write_markdown(&self, out: &mut dyn Write) -> io::Result<()> {
        for (index, row) in self.escaped_rows(escape::markdown).enumerate() {
            writeln!(out, "| {} |", row.join(" | "))?;
            if index == 0 {
                writeln!(out, "|{}", "---|".repeat(row.len()))?;
            }
        }
        Ok(())
    }

    fn write_plain(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut widths = vec![0; self.heading.len()];
        for row in self.escaped_rows(escape::terminal) {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().max(*width);
            }
        }
        for (index, row) in self.escaped_rows(escape::terminal).enumerate() {
            writeln!(out, "{}", self.line(&row, &widths, " ", "│"))?;
            if index == 0 {
                let blanks = vec![String::new(); widths.len()];
                writeln!(out, "{}", self.line(&blanks, &widths, "─", "┼"))?;
            }
        }
        Ok(())
    }

    fn line(&self, cells: &[String], widths: &[usize], fill: &str, divider: &str) -> String {
        let mut line = String::new();
        for (column, (cell, width)) in cells.iter().zip(widths).enumerate() {
            if self.dividers.contains(&column) {
                line.extend([fill, divider, fill]);
            } else if column > 0 {
                line.extend([fill, fill]);
            }
            line += cell;
            line += &fill.repeat(width - cell.width());
        }
        line.trim_end().to_owned()
    }
}
