//! Writes a yacc or textbook grammar as `.clr1`.

use std::collections::{BTreeSet, HashSet};

use clr1_codegen::model::{Model, Notation};
use clr1_codegen::spelling::{Unique, is_identifier, quoted, snake_case, type_name};
use clr1_core::{Algorithm, Associativity, Production, Reason, Symbol, Table, Terminal};

/// For each production, the tokens of its `%shift` and of its `%reduce`.
type Marks = Vec<[BTreeSet<Terminal>; 2]>;

/// Makes yacc's choices explicit: the shift, or else the earliest production.
fn marks(model: &Model, table: &Table) -> Marks {
    let grammar = &model.grammar;
    let mut marks: Marks = vec![Default::default(); grammar.production_count()];
    for conflict in table.conflicts() {
        for &production in
            &conflict.reductions[..if conflict.shift { conflict.reductions.len() } else { 1 }]
        {
            marks[production][usize::from(!conflict.shift)].insert(conflict.terminal);
        }
    }
    // `%reduce` overrules levels, so where those chose the shift, that has to be said too.
    for (production, terminal, reason) in table.decisions() {
        let levels =
            grammar.alternative(production).precedence.zip(grammar.token(terminal).precedence);
        let shifts = levels.is_some_and(|(own, token)| {
            own.level < token.level
                || own.level == token.level && token.associativity == Associativity::Right
        });
        if reason == Reason::Levels && shifts && marks[production][1].contains(&terminal) {
            marks[production][0].insert(terminal);
        }
    }
    marks
}

struct Names {
    terminals: Vec<String>,
    rules: Vec<String>,
    declarations: String,
}

impl Names {
    fn new(model: &Model, used: &HashSet<Symbol>) -> Self {
        let grammar = &model.grammar;
        let (mut taken, mut functions) = (Unique::default(), Unique::default());
        for reserved in ["error", "ε", "ϵ", "_"] {
            taken.reserve(reserved);
        }
        let mut names =
            Names { terminals: Vec::new(), rules: Vec::new(), declarations: String::new() };
        for terminal in grammar.terminals() {
            let name = grammar.name(terminal);
            let is_named =
                model.notation == Notation::Yacc && is_identifier(name) && taken.reserve(name);
            if is_named && used.contains(&terminal.into()) {
                let display =
                    Some(&model.terminals[terminal].display).filter(|&display| display != name);
                names.declarations += &format!(
                    "%token {name}{};\n",
                    display.map_or(String::new(), |display| format!(" as {}", quoted(display)))
                );
            }
            names.terminals.push(
                model.literal(terminal).filter(|_| !is_named).map_or(name.to_owned(), quoted),
            );
        }
        for rule in grammar.rules() {
            let name = grammar.name(rule);
            let plain = name
                .replace("$@", "midrule_")
                .replace(['.', '-', ' '], "_")
                .replace('\'', "_prime")
                .replace(['<', '>'], "");
            let mut wish = if model.notation == Notation::Yacc && is_identifier(&plain) {
                plain
            } else {
                type_name(&plain)
            };
            // Each entry point gives its name, in snake case, to a function.
            while grammar.starts().contains(&rule) && !functions.reserve(&snake_case(&wish)) {
                wish.push('2');
            }
            names.rules.push(taken.take(&if model.notation == Notation::Yacc {
                wish
            } else {
                type_name(&wish)
            }));
        }
        names
    }

    fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Nonterminal(rule) => &self.rules[rule],
        }
    }
}

/// A grammar that compiles as it stands and parses what `table` does. Rules that can take no part
/// in a sentence, and duplicates, are left out.
pub fn to_clr1(model: &Model, table: &Table) -> String {
    let grammar = &model.grammar;
    let mut seen = HashSet::new();
    let is_kept = |&production: &Production| {
        let alternative = grammar.alternative(production);
        table.usefulness().is_useful(production)
            && seen.insert((alternative.rule, &alternative.symbols))
    };
    let mut kept: Vec<_> = grammar.written().filter(is_kept).collect();
    let used: HashSet<Symbol> = kept
        .iter()
        .flat_map(|&production| grammar.alternative(production).symbols.clone())
        .collect();
    let (names, marks) = (Names::new(model, &used), marks(model, table));
    // Order decides between reductions. Without such conflicts, a rule's alternatives can be together.
    if table.reduce_reduce_count() == 0 {
        kept.sort_by_key(|&production| grammar.alternative(production).rule);
    }

    let mut text = String::new();
    if table.algorithm() != Algorithm::Canonical {
        text += &format!("%algorithm {};\n", table.algorithm().keyword());
    }
    if !model.levels.is_empty() || !table.conflicts().is_empty() {
        text += "%allow unused_precedence, never_reduced;\n";
    }
    text += &format!("\n{}\n", names.declarations);
    for line in model.levels.chunk_by(|left, right| left.precedence == right.precedence) {
        text += match line[0].precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Forbidden => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        text.extend(
            line.iter()
                .filter_map(|level| level.terminal)
                .map(|terminal| format!(" {}", names.of(terminal.into()))),
        );
        text += ";\n";
    }
    for group in kept
        .chunk_by(|&left, &right| grammar.alternative(left).rule == grammar.alternative(right).rule)
    {
        let rule = grammar.alternative(group[0]).rule;
        let public = if grammar.starts().contains(&rule) { "pub " } else { "" };
        text += &format!(
            "\n{public}{}{}",
            names.rules[rule],
            if model.notation == Notation::Yacc { ": ()" } else { "" }
        );
        for (index, &production) in group.iter().enumerate() {
            text += &format!(
                "\n    {} {}",
                if index == 0 { "->" } else { " |" },
                alternative(model, &names, production, &marks[production])
            );
        }
        text += ";\n";
    }
    text.trim_start().replace("\n\n\n\n", "\n\n").replace("\n\n\n", "\n\n")
}

fn alternative(
    model: &Model,
    names: &Names,
    production: Production,
    marks: &[BTreeSet<Terminal>; 2],
) -> String {
    let alternative = model.grammar.alternative(production);
    let mut words: Vec<&str> = alternative.symbols.iter().map(|&symbol| names.of(symbol)).collect();
    if words.is_empty() {
        words.push("%empty");
    }
    if alternative.precedence
        != alternative.last_terminal().and_then(|last| model.grammar.token(last).precedence)
    {
        let level =
            model.levels.iter().find(|level| Some(level.precedence) == alternative.precedence);
        words.extend(
            level
                .and_then(|level| level.terminal)
                .into_iter()
                .flat_map(|terminal| ["%prec", names.of(terminal.into())]),
        );
    }
    for (word, terminals) in
        ["%shift", "%reduce"].into_iter().zip(marks).filter(|(_, terminals)| !terminals.is_empty())
    {
        words.push(word);
        words.extend(terminals.iter().map(|&terminal| names.of(terminal.into())));
    }
    words.join(" ")
}
