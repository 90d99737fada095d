//! The cures that declare precedence.

use clr1_core::sorting::sorted_set;
use clr1_core::{Associativity, Nonterminal, Production, Symbol, Terminal};

use super::cure::{Choosing, help};
use super::directives::{Directives, Users};
use super::operators::conventional_levels;
use super::rewrites::Inlining;
use super::usual::{is_application, starts_argument};
use crate::analysis::conflicts::case::{Case, Reading};
use crate::analysis::conflicts::trial::{Fixed, Trials};
use crate::analysis::structure::rules_in;
use crate::diagnostic::Help;
use crate::edit::{Anchor, Edit};
use crate::syntax::Keyword;

/// Lines of precedence to add, and `%prec`s for some alternatives.
struct Plan<'a> {
    case: Case<'a>,
    /// Those that go before the levels that the grammar has, and those that go after.
    looser: Vec<String>,
    tighter: Vec<String>,
    /// Tokens that go on the line of another token, with that one.
    joining: Vec<(Terminal, Terminal)>,
    directives: Directives<'a>,
}

/// The lines of a plan, as edits and as they are shown.
struct Lines {
    edits: Vec<Edit>,
    shown: Vec<String>,
    /// Words that say where they go.
    place: &'static str,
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
    let has_level = |own: &Terminal| grammar.token(*own).precedence.is_some();
    let joins = |&token: &Terminal| Some((token, second_word(case, token).filter(has_level)?));
    plan.joining = tokens.iter().filter_map(joins).collect();
    tokens.retain(|token| joins(token).is_none());
    let leader =
        |token| second_word(case, token).filter(|own| tokens.contains(own)).unwrap_or(token);
    for level in conventional_levels(grammar, &tokens, &leader) {
        plan.tighter.push(line(level.associativity, &case.names(&level.tokens)));
    }
    argument_starts.retain(|own| !tokens.contains(own));
    plan.add_tighter(&without_level(case, argument_starts));
    // An application binds tighter than any other such production.
    for applies in [false, true] {
        let own =
            without_operator.iter().copied().filter(|&own| is_application(grammar, own) == applies);
        let name = plan.name_level(&own.collect::<Vec<_>>());
        plan.tighter.extend(name);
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
        plan.looser.extend(of_tokens);
        plan.tighter.extend(named);
    } else {
        plan.looser.extend(named);
        plan.tighter.extend(of_tokens);
    }
    plan.attempt(trials, |reading, place| {
        format!("to always choose reading {reading}, declare precedence{place}")
    })
}

impl<'a> Plan<'a> {
    fn new(case: Case<'a>) -> Self {
        Plan {
            case,
            looser: Vec::new(),
            tighter: Vec::new(),
            joining: Vec::new(),
            directives: Directives::new(case, Users::All),
        }
    }

    fn add_tighter(&mut self, tokens: &[Terminal]) {
        if !tokens.is_empty() {
            self.tighter.push(line(Associativity::Unspecified, &self.case.names(tokens)));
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

    fn lines(&self) -> Option<Lines> {
        let Plan { case, looser, tighter, joining, .. } = self;
        let syntax = &case.loaded.syntax;
        let mut edits = Vec::new();
        let levels =
            || syntax.declarations.iter().filter(|own| matches!(own.keyword, Keyword::Level(_)));
        let end = if syntax.notation.follows_yacc() { "" } else { ";" };
        let ended = |lines: &[String]| -> Vec<_> {
            lines.iter().map(|own| format!("{own}{end}")).collect()
        };
        let before = |place, lines: &[String]| {
            Edit::new(Anchor::Before, place, ended(lines).join("\n") + "\n")
        };
        let all = [&looser[..], tighter].concat();
        let mut shown = ended(&all);
        let mut place = "";
        if let (Some(first), Some(last)) = (levels().next(), levels().next_back()) {
            if !looser.is_empty() {
                edits.push(before(first.place, looser));
                shown.insert(looser.len(), "… the levels that you have …".to_owned());
            } else if joining.is_empty() {
                place = ", after the levels that you have";
            }
            if !tighter.is_empty() {
                // The `;` of that declaration ends the last new one.
                let text: String = tighter.iter().map(|own| format!("{end}\n{own}")).collect();
                edits.push(Edit::new(Anchor::After, last.place, text));
            }
        } else if !all.is_empty() {
            edits.push(before(syntax.start_of_rules?, &all));
        }
        for &(token, leader) in joining {
            let level = case.model().levels.iter().find(|own| own.terminal == Some(leader))?;
            let name = case.grammar().name(token);
            edits.push(Edit::new(Anchor::Before, level.place, format!("{name} ")));
            shown.insert(0, line(level.precedence.associativity, &["…", name, &level.name, "…"]));
        }
        Some(Lines { edits, shown, place })
    }

    /// For `E Op E`, where the levels count only once `Op` is inlined.
    fn attempt_inlined(self, rules: &[Nonterminal], trials: &mut Trials) -> Option<Help> {
        let Lines { edits, shown, place } = self.lines().filter(|own| !own.edits.is_empty())?;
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
        let Lines { mut edits, shown: mut lines, place } = self.lines()?;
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

/// Such as `%left "+" "-"`.
fn line(associativity: Associativity, names: &[&str]) -> String {
    format!("%{} {}", Keyword::Level(associativity).word(), names.join(" "))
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
