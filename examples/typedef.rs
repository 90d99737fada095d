//! C's typedef names. `a * b;` declares `b` if `a` is a type, and multiplies if it is not. So the
//! actions keep the scopes, and the scanner asks them about each name.
//!
//! `cargo run --example typedef -- 'typedef int T; { int T; T * a; } T * b;'`

use std::collections::HashMap;

use clr1::{Candidate, Verdict};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Type,
    Variable,
}

/// What each name stands for, in the innermost scope last.
struct Scopes(Vec<HashMap<String, Kind>>);

impl Scopes {
    fn new() -> Self {
        Scopes(vec![HashMap::new()])
    }

    fn declare(&mut self, name: &str, kind: Kind) {
        if let Some(innermost) = self.0.last_mut() {
            innermost.insert(name.to_owned(), kind);
        }
    }
}

fn is_type(name: Candidate, scopes: &Scopes) -> Verdict {
    match scopes.0.iter().rev().find_map(|scope| scope.get(name.text)) {
        Some(Kind::Type) => Verdict::Take(0),
        Some(Kind::Variable) | None => Verdict::Decline,
    }
}

clr1::grammar! {
    %param scopes: &mut Scopes;
    %token TypeName = r"(?&Name)" with is_type(scopes) as "type name";
    %token Name = r"[A-Za-z_][A-Za-z0-9_]*" as "name";

    pub Statements: Vec<String> -> all:Statement* { all.concat() };
    Statement: Vec<String>
        -> "typedef" Type name:Declarator ";" {
            scopes.declare(name, Kind::Type);
            vec![format!("{name} is a type")]
        }
         | Type name:Declarator ";" {
            scopes.declare(name, Kind::Variable);
            vec![format!("{name} is a variable")]
        }
         | factors:Name ++ "*" ";" { vec![factors.join(" times ")] }
         | Open Statements Close;

    Type: () -> "int" | TypeName;
    // A declaration may hide a type of an outer scope.
    Declarator: &'input str -> "*"* name:(Name | TypeName) { name };
    Open: () -> "{" { scopes.0.push(HashMap::new()) };
    Close: () -> "}" { scopes.0.pop(); };
}

fn main() -> Result<(), clr1::ParseError> {
    let sample = "typedef int T; { int T; T * a; } T * b;";
    let source = std::env::args().nth(1).unwrap_or(sample.into());
    println!("{}", parse(&source, &mut Scopes::new())?.join("\n"));
    Ok(())
}

#[test]
fn a_variable_hides_a_type_to_the_end_of_its_block() {
    assert_eq!(
        parse("typedef int T; T * a; { T T; T * b; } T * c;", &mut Scopes::new()).unwrap(),
        ["T is a type", "a is a variable", "T is a variable", "T times b", "c is a variable"]
    );
}
