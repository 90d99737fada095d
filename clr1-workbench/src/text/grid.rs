//! Tables of text, as plain columns, Markdown or CSV.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::text::escape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Markdown,
    Csv,
}

/// `rows` gives the heading and then the body. It is run twice, so no table is kept in memory.
/// In plain text a line comes before each column in `dividers`.
pub fn write<R: Iterator<Item = Vec<String>>>(
    out: &mut dyn Write,
    format: Format,
    dividers: &[usize],
    rows: impl Fn() -> R,
) -> io::Result<()> {
    let escaped = |row: Vec<String>, escape: fn(&str) -> String| {
        row.iter().map(|cell| escape(cell)).collect::<Vec<_>>()
    };
    if format == Format::Csv {
        return rows()
            .try_for_each(|row| write!(out, "{}\r\n", escaped(row, escape::csv).join(",")));
    }
    if format == Format::Markdown {
        return rows().enumerate().try_for_each(|(index, row)| {
            let rule =
                if index == 0 { format!("\n|{}", "---|".repeat(row.len())) } else { String::new() };
            writeln!(out, "| {} |{rule}", escaped(row, escape::markdown).join(" | "))
        });
    }
    let mut widths = Vec::new();
    for row in rows() {
        widths.resize(row.len(), 0);
        widths
            .iter_mut()
            .zip(escaped(row, escape::terminal))
            .for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    let line = |cells: Vec<String>, fill: &str, divider: &str| {
        let mut line = String::new();
        for (column, (cell, width)) in cells.iter().zip(&widths).enumerate() {
            line += &if dividers.contains(&column) {
                format!("{fill}{divider}{fill}")
            } else {
                fill.repeat(if column == 0 { 0 } else { 2 })
            };
            line += &format!("{cell}{}", fill.repeat(width - cell.width()));
        }
        line.trim_end().to_owned()
    };
    rows().enumerate().try_for_each(|(index, row)| {
        writeln!(out, "{}", line(escaped(row, escape::terminal), " ", "│"))?;
        if index == 0 {
            writeln!(out, "{}", line(vec![String::new(); widths.len()], "─", "┼"))
        } else {
            Ok(())
        }
    })
}
