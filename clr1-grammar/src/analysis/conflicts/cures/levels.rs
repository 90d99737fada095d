//! The cures that declare precedence.

use clr1_core::sorting::sorted_set;
use clr1_core::{Associativity, Nonterminal, Production, Symbol, Terminal};

use super::cure::{Choosing, help};
use super::directives::{Directives, Users};
use super::lines::{Lines, Written, line};
use super::operators::conventional_levels;
use super::rewrites::Inlining;
use super::usual::{is_application, starts_argument};
use crate::analysis::conflicts::case::{Case, Reading};
use crate::analysis::conflicts::trial::{Fixed, Trials};
use crate::analysis::structure::rules_in;
use crate::diagnostic::Help;

/// Lines of precedence to add, and `%prec`s for some alternatives.
struct Plan<'a> {
    case: Case<'a>,
    lines: Lines<'a>,
    directives: Directives<'a>,
}

const CHECK_THE_ORDER: &str = "Later lines bind tighter, so check the order";

/// Ranks the operators of one rule as most languages do.
pub(super) fn operators(case: Case, trials: &mut Trials) -> Option<Help> {
    let grammar = case.grammar();
    let mut plan = Plan::new(case);
    let mut tokens = Vec::new();
    let mut argument_starts = Vec::new();
    for &conflict in &case.cause.conflicts {
        let own = if starts_argument(case, conflict) { &mut argument_starts } else { &mut tokens };
        own.push(conflict.terminal);
    }
    let mut without_operator = Vec::new();
    for production in reductions_without_level(case) {
        // In `E "?" E ":" E`, the level that the user has given to `"?"` is the operator's.
        let with_level =
            terminals(case, production).find(|&own| grammar.token(own).precedence.is_some());
        match (with_level, grammar.alternative(production).last_terminal()) {
            (Some(token), _) => {
                plan.directives.other(production, &format!("%prec {}", grammar.name(token)))
            }
            (None, Some(last)) => tokens.push(last),
            (None, None) => without_operator.push(production),
        }
    }
    let hiding: Option<Vec<_>> =
        without_operator.iter().map(|&own| operator_rule(case, own)).collect();
    let hiding = hiding.filter(|_| case.model().notation.has_directives()).unwrap_or_default();
    if !hiding.is_empty() {
        without_operator.clear();
    }
    // Marks say that more plainly, where there are any.
    let needs_names = !without_operator.is_empty() || !argument_starts.is_empty();
    if needs_names && case.model().notation.has_directives() {
        return None;
    }

    let mut tokens = without_level(case, tokens);
    tokens.retain(|&own| !second_word(case, own).is_some_and(|other| plan.lines.join(own, other)));
    let leader =
        |token| second_word(case, token).filter(|own| tokens.contains(own)).unwrap_or(token);
    for level in conventional_levels(grammar, &tokens, &leader) {
        plan.lines.add(level);
    }
    argument_starts.retain(|own| !tokens.contains(own));
    plan.add_tighter(&without_level(case, argument_starts));
    // An application binds tighter than any other such production.
    for applies in [false, true] {
        let own =
            without_operator.iter().copied().filter(|&own| is_application(grammar, own) == applies);
        let name = plan.name_level(&own.collect::<Vec<_>>());
        plan.lines.tighter.extend(name);
    }
    if !hiding.is_empty() {
        return plan.attempt_inlined(&hiding, trials);
    }
    let cure = plan.attempt(trials, |reading, place| {
        format!(
            "declare precedence{place}. {CHECK_THE_ORDER}; as written it chooses reading {reading}"
        )
    });
    cure.map(|cure| cure.help)
}

/// Lets the shift win each of the cause's conflicts, or the reduction, for a notation without
/// marks.
pub(super) fn one_way(case: Case, reading: Reading, trials: &mut Trials) -> Option<Choosing> {
    if !case.cause.example.shift {
        return None;
    }
    let mut plan = Plan::new(case);
    let tokens = without_level(case, case.cause.terminals());
    let mut productions = reductions(case);
    productions.retain(|&own| !case.model().written(own).has_own_level);
    let named = plan.name_level(&productions);
    let of_tokens =
        (!tokens.is_empty()).then(|| line(Associativity::Unspecified, &case.names(&tokens)));
    if reading == Reading::First {
        plan.lines.looser.extend(of_tokens);
        plan.lines.tighter.extend(named);
    } else {
        plan.lines.looser.extend(named);
        plan.lines.tighter.extend(of_tokens);
    }
    plan.attempt(trials, |reading, place| {
        format!("to always choose reading {reading}, declare precedence{place}")
    })
}

impl<'a> Plan<'a> {
    fn new(case: Case<'a>) -> Self {
        Plan { case, lines: Lines::new(case), directives: Directives::new(case, Users::All) }
    }

    fn add_tighter(&mut self, tokens: &[Terminal]) {
        if !tokens.is_empty() {
            self.lines.tighter.push(line(Associativity::Unspecified, &self.case.names(tokens)));
        }
    }

    /// Gives the productions a `%prec` with a new name, and gives the line for that.
    fn name_level(&mut self, productions: &[Production]) -> Option<String> {
        let model = self.case.model();
        let rule = model.grammar.name(model.grammar.alternative(*productions.first()?).rule);
        let stem: String =
            rule.chars().filter(|&own| own.is_ascii_alphanumeric() || own == '_').collect();
        let is_taken = |name: &String| {
            model.grammar.terminals().any(|own| model.grammar.name(own) == name)
                || model.grammar.rules().any(|own| model.grammar.name(own) == name)
                || model.levels.iter().any(|level| level.name == *name)
        };
        // With the production's number, the cures of two reports never share a name.
        let mut names = (productions[0].index()..)
            .map(|number| format!("END_{}_{number}", stem.to_uppercase()));
        let name = names.find(|name| !is_taken(name))?;
        for &production in productions {
            self.directives.other(production, &format!("%prec {name}"));
        }
        Some(line(Associativity::Unspecified, &[&name]))
    }

    /// For `E Op E`, where the levels count only once `Op` is inlined.
    fn attempt_inlined(self, rules: &[Nonterminal], trials: &mut Trials) -> Option<Help> {
        let Written { edits, shown, place } =
            self.lines.write().filter(|own| !own.edits.is_empty())?;
        let inlining = Inlining::new(self.case.model(), rules);
        let advice = format!(
            "declare precedence{place}, and {} so that each of its tokens brings its level. \
             {CHECK_THE_ORDER}",
            inlining.advice()
        );
        let shown = [shown, inlining.lines()].concat();
        let edits = [edits, inlining.edits].concat();
        trials.attempt_rewrite(self.case.cause, &edits)?;
        Some(help(&advice, &shown, edits))
    }

    /// `advice` gets the number of the reading, and words that say where the lines go.
    fn attempt(self, trials: &mut Trials, advice: impl Fn(u8, &str) -> String) -> Option<Choosing> {
        let case = self.case;
        let Written { mut edits, shown: mut lines, place } = self.lines.write()?;
        let added = self.directives.write();
        edits.extend(added.edits);
        let fixed = trials.attempt(case.cause, &edits)?;
        let reading = reading_by_levels(case, &fixed)? as u8;
        let advice = match (lines.is_empty(), added.lines.is_empty()) {
            (false, true) => advice(reading, place),
            (false, false) => format!("{}; and {}", advice(reading, place), added.advice),
            (true, _) => format!(
                "to use the level that the operator has, which chooses reading {reading}, {}",
                added.advice
            ),
        };
        lines.extend(added.lines);
        Some(Choosing::new(case, &fixed, &advice, &lines, edits))
    }
}

fn reductions(case: Case) -> Vec<Production> {
    let all = case.cause.conflicts.iter().flat_map(|conflict| &conflict.reductions);
    sorted_set(all.copied().collect(), |own| own.index() as u64)
}

fn reductions_without_level(case: Case) -> impl Iterator<Item = Production> {
    reductions(case).into_iter().filter(move |&own| {
        case.grammar().alternative(own).precedence.is_none()
            && !case.model().written(own).has_own_level
    })
}

fn terminals(case: Case, production: Production) -> impl Iterator<Item = Terminal> {
    case.grammar().alternative(production).symbols.iter().filter_map(|&symbol| match symbol {
        Symbol::Terminal(terminal) => Some(terminal),
        Symbol::Nonterminal(_) => None,
    })
}

fn without_level(case: Case, mut tokens: Vec<Terminal>) -> Vec<Terminal> {
    let grammar = case.grammar();
    tokens.retain(|&token| grammar.token(token).precedence.is_none() && token != grammar.end());
    sorted_set(tokens, |token| token.index() as u64)
}

/// In `E "not" "in" E`, the `"not"` ranks as the `"in"` after it does.
fn second_word(case: Case, token: Terminal) -> Option<Terminal> {
    let grammar = case.grammar();
    reductions(case).into_iter().find_map(|own| match grammar.alternative(own).symbols[..] {
        [_, Symbol::Terminal(first), Symbol::Terminal(second), _] if first == token => Some(second),
        _ => None,
    })
}

/// The `Op` of `E Op E`: a rule whose alternatives are single tokens.
fn operator_rule(case: Case, production: Production) -> Option<Nonterminal> {
    let grammar = case.grammar();
    let is_token =
        |&own: &Production| matches!(grammar.alternative(own).symbols[..], [Symbol::Terminal(_)]);
    rules_in(grammar, production).find(|&rule| grammar.productions_of(rule).iter().all(is_token))
}

fn reading_by_levels(case: Case, fixed: &Fixed) -> Option<Reading> {
    let example = case.cause.example;
    let grammar = &fixed.model.grammar;
    let owner = case.owner(example.reductions[0])?;
    let reduction = grammar.alternative(owner).precedence?;
    let token = grammar.token(example.terminal).precedence?;
    let reduces = reduction.level > token.level
        || reduction.level == token.level && token.associativity == Associativity::Left;
    Some(if reduces { Reading::First } else { Reading::Second })
}
