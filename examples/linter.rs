//! A linter for a small language, on derived types with spans and a visitor.
//!
//! `cargo run --example linter FILE` prints its warnings. It exits with 0 if there are none.

use std::ops::Range;

use clr1::Spanned;
use visit::Visit;

#[path = "common/source.rs"]
mod source;

clr1::grammar! {
    %spanned;
    %visit;
    %skip r"\s+", Comment = r"//[^\n]*";
    %token Name = r"[a-z_]\w*" as "name", Number = r"[0-9]+" as "number";
    // A visitor goes through the tree by recursion, so the depth of brackets needs a limit.
    %max_depth 500;

    pub Block -> statements:Statement*;
    Statement
        -> "let" name:Name "=" value:Expression ";" => Let
         | "print" Expression ++ "," _:","? ";" => Print
         | "if" condition:Expression "{" body:Block "}" => If
         | "return" ";" => Return;
    Expression -> left:Sum Comparison right:Sum => Compare | Sum;
    Comparison -> "==" => Equal | "<" => Less;
    // It is a list, since a long chain of operators would be a deep tree too.
    Sum -> first:Operand rest:(("+" | "-") Operand)*;
    Operand -> Name => Variable | Number | "(" Expression ")" => Group;
}

#[derive(Debug, PartialEq)]
struct Warning {
    span: Range<usize>,
    message: String,
}

struct Variable<'ast> {
    name: &'ast Spanned<&'ast str>,
    is_used: bool,
}

#[derive(Default)]
struct Linter<'ast> {
    /// Those in scope, with the innermost last.
    variables: Vec<Variable<'ast>>,
    warnings: Vec<Warning>,
}

impl Linter<'_> {
    fn warn(&mut self, span: &Range<usize>, message: String) {
        self.warnings.push(Warning { span: span.clone(), message });
    }
}

// Each method looks at its node, and then calls the function of its own name to go on.
impl<'ast> Visit<'ast> for Linter<'ast> {
    fn visit_block(&mut self, block: &'ast Block<'ast>) {
        let mut from_return =
            block.statements.iter().skip_while(|own| own.value != Statement::Return);
        if let Some(statement) = from_return.nth(1) {
            self.warn(&statement.span, "this is never reached".to_owned());
        }
        let outer = self.variables.len();
        visit::visit_block(self, block);
        for Variable { name, is_used } in self.variables.split_off(outer) {
            if !is_used && !name.starts_with('_') {
                self.warn(&name.span, format!("`{name}` is never used"));
            }
        }
    }

    fn visit_statement(&mut self, statement: &'ast Statement<'ast>) {
        visit::visit_statement(self, statement);
        if let Statement::Let { name, .. } = statement {
            self.variables.push(Variable { name, is_used: false });
        }
    }

    fn visit_operand(&mut self, operand: &'ast Operand<'ast>) {
        if let Operand::Variable(name) = operand {
            match self.variables.iter_mut().rfind(|own| own.name.value == name.value) {
                Some(variable) => variable.is_used = true,
                None => self.warn(&name.span, format!("`{name}` is not defined")),
            }
        }
        visit::visit_operand(self, operand);
    }
}

/// The warnings in order, with the syntax errors among them. `// allow` silences those of its line.
fn lint(text: &str) -> Vec<Warning> {
    let mut comments = Vec::new();
    let recovered = parser().recover_with_skips(text, &mut comments);
    let mut linter = Linter::default();
    if let Some(block) = &recovered.value {
        linter.visit_block(block);
    }
    comments.retain(|comment| text[comment.span.clone()].trim_end() == "// allow");
    linter.warnings.retain(|warning| {
        let next = comments.iter().find(|comment| comment.span.start > warning.span.start);
        next.is_none_or(|comment| text[warning.span.start..comment.span.start].contains('\n'))
    });
    for error in &recovered.errors {
        linter.warn(&error.span(), error.message().to_string());
    }
    linter.warnings.sort_by_key(|warning| warning.span.start);
    linter.warnings
}

fn main() -> std::process::ExitCode {
    source::check_file(|name, bytes| {
        let text = String::from_utf8_lossy(bytes);
        let warnings = lint(&text);
        for Warning { span, message } in &warnings {
            let line = 1 + text[..span.start].matches('\n').count();
            println!("{name}:{line}: {message}");
        }
        warnings.is_empty()
    })
}

#[test]
fn each_warning_has_its_place() {
    let text =
        "let a = 1;\nlet b = 2; // allow\nif a < c { let d = a; return; print 1, 2,; }\nprint 3";
    let warnings = lint(text);
    let found = warnings.iter().map(|own| (&text[own.span.clone()], own.message.as_str()));
    let expected = [
        ("c", "`c` is not defined"),
        ("d", "`d` is never used"),
        ("print 1, 2,;", "this is never reached"),
        ("", r#"missing ";" at end of input"#),
    ];
    assert_eq!(found.collect::<Vec<_>>(), expected);
}
