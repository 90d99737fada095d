//! A formatter for JSON with comments, on the lossless tree.
//!
//! It keeps each comment on its line, and one of each run of blank lines. A list or an object that
//! was on one line stays so. `cargo run --example formatter FILE` prints the result.

use syntax::{Kind, Node};

#[path = "common/source.rs"]
mod source;

clr1::grammar! {
    %tree;
    %skip r"\s+", LineComment = r"//[^\r\n]*", BlockComment = r"/\*([^*]|\*+[^*/])*\*+/";
    %token Text = r#""([^"\\\n]|\\.)*""# as "string";
    %token Number = r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?" as "number";
    // Each level indents all the lines in it.
    %max_depth 1000;

    // The tree needs no values, so the rules have the type `()`.
    pub Value: () -> Object | List | Text | Number | "true" | "false" | "null";
    Object: () -> "{" (Member ++ "," ","?)? "}";
    Member: () -> Text ":" Value;
    List: () -> "[" (Value ++ "," ","?)? "]";
}

/// What goes before the next piece of text. Of two wishes, the greater wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    None,
    Space,
    NewLine,
    BlankLine,
}

#[derive(Default)]
struct Formatter {
    output: String,
    /// For each open list or object, whether it has a line for each element.
    is_tall: Vec<bool>,
    /// What the latest token wants after it.
    wanted: Gap,
    /// What the input has since the latest token or comment.
    found: Gap,
    /// Whether that is a comment which ends its line.
    must_break: bool,
}

impl Formatter {
    fn leaf(&mut self, leaf: Node<'_>) {
        match leaf.kind() {
            Kind::Skipped => {
                self.found = match leaf.text().matches('\n').count() {
                    0 => Gap::Space,
                    1 => Gap::NewLine,
                    _ => Gap::BlankLine,
                };
            }
            Kind::LineComment | Kind::BlockComment => {
                self.write(self.found.max(Gap::Space), leaf.text());
                self.must_break = leaf.kind() == Kind::LineComment;
                self.wanted = self.wanted.max(Gap::Space);
            }
            Kind::OpenBrace | Kind::OpenBracket => {
                self.write(self.before_value(), leaf.text());
                self.is_tall.push(leaf.parent().is_some_and(|own| own.text().contains('\n')));
                self.wanted = self.inside_brackets();
            }
            Kind::CloseBrace | Kind::CloseBracket => {
                let gap = self.inside_brackets();
                self.is_tall.pop();
                self.token(gap, leaf.text(), Gap::None);
            }
            Kind::Comma => self.token(Gap::None, ",", self.inside_brackets().max(Gap::Space)),
            Kind::Colon => self.token(Gap::None, ":", Gap::Space),
            _ => self.token(self.before_value(), leaf.text(), Gap::None),
        }
    }

    fn inside_brackets(&self) -> Gap {
        if self.is_tall.last() == Some(&true) { Gap::NewLine } else { Gap::None }
    }

    /// A value that starts a line keeps a blank line before it.
    fn before_value(&self) -> Gap {
        let starts_line = self.wanted == Gap::NewLine || self.must_break;
        if starts_line { self.wanted.max(self.found) } else { self.wanted }
    }

    fn token(&mut self, before: Gap, text: &str, after: Gap) {
        self.write(before, text);
        self.wanted = after;
    }

    fn write(&mut self, gap: Gap, text: &str) {
        let least = if std::mem::take(&mut self.must_break) { Gap::NewLine } else { Gap::None };
        let indent = "  ".repeat(self.is_tall.len());
        match gap.max(least) {
            _ if self.output.is_empty() => {}
            Gap::None => {}
            Gap::Space => self.output.push(' '),
            Gap::NewLine => self.output += &format!("\n{indent}"),
            Gap::BlankLine => self.output += &format!("\n\n{indent}"),
        }
        self.output += text;
        self.found = Gap::None;
    }
}

/// The tree must have no errors.
fn format(tree: &syntax::Tree) -> String {
    let mut formatter = Formatter::default();
    tree.root().leaves().for_each(|leaf| formatter.leaf(leaf));
    formatter.output + "\n"
}

fn main() -> std::process::ExitCode {
    source::check_file(|name, bytes| {
        let tree = syntax_tree(&String::from_utf8_lossy(bytes));
        for error in tree.errors() {
            eprintln!("{}", error.render(name, tree.text()));
        }
        if tree.errors().is_empty() {
            print!("{}", format(&tree));
        }
        tree.errors().is_empty()
    })
}

#[test]
fn comments_stay_where_they_are_and_a_second_run_changes_nothing() {
    let text = "// head\n{\"a\" :[ 1,2 ],   // one\n\n\n/* two */ \"b\":{\n\"c\":null // three\n}}";
    let expected = r#"// head
{
  "a": [1, 2], // one

  /* two */
  "b": {
    "c": null // three
  }
}
"#;
    assert_eq!(format(&syntax_tree(text)), expected);
    assert_eq!(format(&syntax_tree(expected)), expected);
}
