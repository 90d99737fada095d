//! The grammar from the compiler course: prints its canonical LR(1) table, and parses with it.
//!
//! `cargo run --example textbook -- "c c d d"`

use clr1::Action;
use tables::{ACTION, GOTO, Nonterminal, Terminal};

clr1::grammar! { S -> C C; C -> c C | d; }

fn print_row(first: &str, cells: impl Iterator<Item = String>) {
    let cells: String = cells.map(|cell| format!("{cell:>5}")).collect();
    println!("{first:>5}{}", cells.trim_end());
}

fn main() -> Result<(), clr1::ParseError> {
    let terminals = Terminal::all().iter().map(|terminal| terminal.name());
    let rules = Nonterminal::all().iter().map(|rule| rule.name());
    print_row("state", terminals.chain(rules).map(String::from));
    for state in 0..ACTION.states() {
        let actions = Terminal::all().iter().map(|&terminal| match ACTION.get(state, terminal) {
            Action::Shift(next) => format!("s{next}"),
            Action::Reduce(production) => format!("r{production}"),
            Action::Accept => "acc".to_owned(),
            Action::Error => String::new(),
        });
        let gotos = Nonterminal::all()
            .iter()
            .map(|&rule| GOTO.get(state, rule).map_or(String::new(), |next| next.to_string()));
        print_row(&state.to_string(), actions.chain(gotos));
    }

    let input = std::env::args().nth(1).unwrap_or("c d d".to_owned());
    let S(first, second) = parse(&input)?;
    println!("\n{input} is S({}, {})", show(&first), show(&second));
    Ok(())
}

/// As `Debug` would, but in a loop: the tree is as deep as the input is long.
fn show(mut tree: &C) -> String {
    let mut depth = 0;
    while let C::CC(rest) = tree {
        (tree, depth) = (rest, depth + 1);
    }
    format!("{}D{}", "CC(".repeat(depth), ")".repeat(depth))
}
