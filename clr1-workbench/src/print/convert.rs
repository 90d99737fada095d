//! Writes a yacc, textbook or EBNF grammar as `.clr1`.

use std::collections::{BTreeSet, HashSet};

use clr1_core::{
    Algorithm, Associativity, Nonterminal, Production, Reason, Symbol, Table, Terminal,
};
use clr1_grammar::model::{Model, Notation};
use clr1_grammar::spelling::{Unique, is_identifier, quoted, snake_case, type_name};

use crate::notation::ebnf::{self, Count, Extended, Group, Item, Sequence};
use crate::notation::textbook::Piece;

/// For each production, the tokens of its `%shift` and of its `%reduce`.
type Marks = Vec<[BTreeSet<Terminal>; 2]>;

/// Makes yacc's choices explicit: the shift, or else the earliest production.
fn marks(model: &Model, table: &Table) -> Marks {
    let grammar = &model.grammar;
    let mut marks: Marks = vec![Default::default(); grammar.production_count()];
    for conflict in table.conflicts().iter().filter(|_| model.notation == Notation::Yacc) {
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
    if table.reduce_reduce_count() == 0 || model.notation != Notation::Yacc {
        kept.sort_by_key(|&production| grammar.alternative(production).rule);
    }

    let mut text = algorithm_line(table);
    if !model.levels.is_empty() || model.notation == Notation::Yacc && !table.conflicts().is_empty()
    {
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
        let sides = group
            .iter()
            .map(|&production| alternative(model, &names, production, &marks[production]));
        text += &rule_lines(model, &names, rule, sides.collect());
    }
    text.trim_start().replace("\n\n\n\n", "\n\n").replace("\n\n\n", "\n\n")
}

/// The same for EBNF, whose repetitions, options and groups stay as they are.
pub fn extended_to_clr1(extended: &Extended, model: &Model, table: &Table) -> String {
    let (grammar, usefulness) = (&model.grammar, table.usefulness());
    let (names, symbol) = (Names::new(model, &HashSet::new()), extended.symbols(grammar));
    let is_productive = |piece: &_| match symbol(piece) {
        Symbol::Nonterminal(rule) => usefulness.is_productive(rule),
        Symbol::Terminal(_) => true,
    };
    let (choices, mut text) = (extended.choices_by_name(), algorithm_line(table));
    for rule in grammar.rules() {
        let is_useful = grammar.productions_of(rule).iter().any(|&own| usefulness.is_useful(own));
        let Some(choices) = choices.get(grammar.name(rule)).filter(|_| is_useful) else { continue };
        let kept = choices.iter().filter_map(|choice| productive_part(choice, &is_productive));
        let side = |choice: Sequence| {
            ebnf::show(&choice.items, "%empty", &|piece| names.of(symbol(piece)).to_owned())
        };
        text += &rule_lines(model, &names, rule, kept.map(side).collect());
    }
    text.trim_start().to_owned()
}

/// Without the choices that derive nothing. `None` if it derives nothing itself.
fn productive_part(
    sequence: &Sequence,
    is_productive: &dyn Fn(&Piece) -> bool,
) -> Option<Sequence> {
    let mut items = Vec::new();
    for item in &sequence.items {
        let group = match item {
            Item::Symbol(piece) if is_productive(piece) => {
                items.push(item.clone());
                continue;
            }
            Item::Symbol(_) => return None,
            Item::Group(group) => group,
        };
        let mut choices: Vec<_> = group
            .choices
            .iter()
            .filter_map(|choice| productive_part(choice, is_productive))
            .collect();
        match choices.len() {
            0 if group.count.may_be_absent() => {}
            0 => return None,
            1 if group.count == Count::Once => items.append(&mut choices[0].items),
            _ => items.push(Item::Group(Group { choices, count: group.count, place: group.place })),
        }
    }
    Some(Sequence { items, place: sequence.place })
}

fn algorithm_line(table: &Table) -> String {
    match table.algorithm() {
        Algorithm::Canonical => String::new(),
        other => format!("%algorithm {};\n", other.keyword()),
    }
}

fn rule_lines(model: &Model, names: &Names, rule: Nonterminal, sides: Vec<String>) -> String {
    let public = if model.grammar.starts().contains(&rule) { "pub " } else { "" };
    let value = if model.notation == Notation::Yacc { ": ()" } else { "" };
    format!("\n{public}{}{value}\n    -> {};\n", names.rules[rule], sides.join("\n     | "))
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
        let terminal = level.and_then(|level| level.terminal);
        words.extend(["%prec", terminal.map_or("_", |terminal| names.of(terminal.into()))]);
    }
    for (word, terminals) in
        ["%shift", "%reduce"].into_iter().zip(marks).filter(|(_, terminals)| !terminals.is_empty())
    {
        words.push(word);
        words.extend(terminals.iter().map(|&terminal| names.of(terminal.into())));
    }
    words.join(" ")
}
