//! The README repeats some figures of the page on performance. They must be the same.

use super::page::Page;
use crate::root;

/// The start of each row of the README's table, and that parser's name on the other page.
const PARSERS: [(&str, &str); 6] = [
    ("**clr1**, with actions", "**clr1**"),
    ("**clr1**, with derived types", "clr1, derived types"),
    ("winnow", "winnow"),
    ("LALRPOP at its fastest", "lalrpop-ascent + logos"),
    ("LALRPOP with its default tables, and logos", "lalrpop + logos"),
    ("LALRPOP with its default tables, and its own lexer", "lalrpop"),
];

fn performance() -> Page {
    Page::read(root().join("docs/performance.md"))
}

fn cells(line: &str) -> Vec<&str> {
    line.trim_matches('|').split('|').map(str::trim).collect()
}

struct Table<'a> {
    header: Vec<&'a str>,
    rows: Vec<Vec<&'a str>>,
}

impl<'a> Table<'a> {
    /// The table whose first column has this title.
    fn find(page: &'a Page, title: &str) -> Self {
        let start = format!("| {title} |");
        let mut lines = page.text.lines().skip_while(|line| !line.starts_with(&start));
        let header = lines.next().unwrap_or_else(|| panic!("no table {title:?}"));
        let rows = lines.skip(1).take_while(|line| line.starts_with('|'));
        Table { header: cells(header), rows: rows.map(cells).collect() }
    }

    fn cell(&self, row: &str, column: &str) -> Option<&'a str> {
        let index = self.header.iter().position(|title| *title == column).unwrap();
        let found = self.rows.iter().find(|cells| cells[0] == row)?;
        Some(found[index])
    }

    fn number(&self, row: &str, column: &str) -> f64 {
        self.cell(row, column).unwrap_or_else(|| panic!("no row {row:?}")).parse().unwrap()
    }
}

#[test]
fn the_readmes_table_has_the_measured_times() {
    let readme = Page::readme();
    let performance = performance();
    let shown = Table::find(&readme, "Parser");
    assert_eq!(shown.rows.len(), PARSERS.len());
    for (row, (start, parser)) in shown.rows.iter().zip(PARSERS) {
        assert!(row[0].starts_with(start), "{row:?} is not {start:?}");
        let json = Table::find(&performance, "json").cell(parser, "8 MB");
        let expressions = Table::find(&performance, "expr").cell(parser, "8 MB");
        assert_eq!(row[1..], [json.unwrap(), expressions.unwrap_or("not measured")], "{parser}");
    }
}

#[test]
fn the_readmes_prose_has_the_measured_times() {
    let readme = Page::readme().text.replace('\n', " ");
    let performance = performance();
    let builds = Table::find(&performance, "Cold debug build");
    let generators = Table::find(&performance, "CPU seconds to write a parser");
    let sentences = [
        format!(
            "takes {:.0} CPU seconds where LALRPOP's takes {:.0}.",
            builds.number("**clr1**", "CPU seconds"),
            builds.number("lalrpop", "CPU seconds"),
        ),
        format!(
            "PHP take {:.1} seconds where Bison takes {:.0},",
            generators.number("php, canonical", "clr1"),
            generators.number("php, canonical", "Bison"),
        ),
    ];
    for sentence in sentences {
        assert!(readme.contains(&sentence), "the README should say: {sentence}");
    }
}
