//! From a lexicon to a scanner.

use clr1_core::Terminal;
use clr1_core::sorting::sort_by_key;
use regex_syntax::hir::{Hir, HirKind};

use super::automaton::{GuardedPattern, Mode, Scanner, Starts};
use super::branch::{Branch, BranchId, LookAheadId};
use super::classes::Classes;
use super::conditions::{self, LookAhead, Piece};
use super::dfa::{Dfa, Recipe, StateId, TooLarge};
use super::lexicon::{Lexicon, RuleId, TokenRule};
use super::limits::MAX_CLASSES;
use super::look_aheads::{self, LookAheads};
use super::nfa::Nfa;
use super::refusal::Refusal;
use super::skips::Interruptions;
use super::{doubts, lazy, patterns, shadows};
use crate::diagnostic::{Diagnostic, has_errors};

impl Scanner {
    /// `None` if the scanner would be too large. A rule with any other fault matches nothing.
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let mut draft = Draft::new(lexicon);
        let pieces = read(lexicon, diagnostics);
        let built = draft.add_all(pieces, diagnostics).and_then(|()| draft.automata());
        let Automata { classes, dfa, normal, verbatim, look_aheads } = match built {
            Ok(automata) => automata,
            Err(TooLarge { culprit }) => {
                let rule = draft.rule_of(culprit).or(lexicon.rules.first())?;
                diagnostics.extend(Refusal::TooLarge.diagnostic(&rule.name, rule.place));
                return None;
            }
        };
        let Draft { nfa, branches, .. } = draft;
        let scanner = Scanner { classes, branches, dfa, normal, verbatim, look_aheads, nfa };
        shadows::report_shadowed(&scanner, lexicon, diagnostics);
        shadows::report_line_ends(&scanner, lexicon, diagnostics);
        doubts::report_skipped(&scanner, lexicon, diagnostics);
        if !has_errors(diagnostics) {
            doubts::report_overrun(&scanner, lexicon, diagnostics);
            doubts::report_swallowed_line_ends(&scanner, lexicon, diagnostics);
        }
        doubts::report_literal_patterns(lexicon, diagnostics);
        Some(scanner)
    }
}

/// The pieces of each rule. One that is refused has none.
fn read(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Vec<Vec<Piece>> {
    let mut reader = patterns::Reader::new(lexicon);
    let mut pieces = Vec::new();
    for rule in &lexicon.rules {
        pieces.push(reader.read(rule).and_then(conditions::split).unwrap_or_else(|refusal| {
            diagnostics.extend(refusal.diagnostic(&rule.name, rule.place));
            Vec::new()
        }));
    }
    reader.report_parts(diagnostics);
    pieces
}

/// Of equally long matches, that of the earlier kind wins, and then the earlier branch.
#[derive(Clone, Copy)]
enum Kind {
    /// A pattern such as `^#`, which could else never win where the literal is a token too.
    LiteralWithCondition,
    Literal,
    Pattern,
}

/// A scanner as a nondeterministic automaton.
struct Draft<'a> {
    lexicon: &'a Lexicon,
    nfa: Nfa,
    branches: Vec<Branch>,
    kinds: Vec<Kind>,
    look_aheads: Vec<LookAhead>,
}

struct Automata {
    classes: Classes,
    dfa: Dfa,
    normal: Mode,
    verbatim: Mode,
    look_aheads: LookAheads,
}

impl<'a> Draft<'a> {
    fn new(lexicon: &'a Lexicon) -> Self {
        let nfa = Nfa::default();
        Draft { lexicon, nfa, branches: Vec::new(), kinds: Vec::new(), look_aheads: Vec::new() }
    }

    fn add_all(
        &mut self,
        pieces: Vec<Vec<Piece>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<(), TooLarge> {
        let interruptions = Interruptions::new(self.lexicon, &pieces);
        for ((id, rule), pieces) in self.lexicon.written().zip(pieces) {
            for mut piece in pieces {
                if rule.is_skip() && rule.function.is_none() && piece.is_plain() {
                    piece.body = interruptions.interrupt(piece.body);
                }
                match self.add_piece(id, rule, piece) {
                    Ok(()) => {}
                    Err(Refusal::TooLarge) => return Err(self.blame_latest()),
                    Err(refusal) => diagnostics.extend(refusal.diagnostic(&rule.name, rule.place)),
                }
            }
        }
        let is_in_normal_mode =
            |&id: &BranchId| !self.rule_of(id).is_some_and(|own| own.is_verbatim);
        let first = self.nfa.first_characters(self.ids().filter(is_in_normal_mode));
        for skip in interruptions.unwritten_skips(self.lexicon, &first) {
            // It is refused if tokens leave it no character, and then matches nothing.
            drop(self.add_branch(Branch::SKIP, Kind::Pattern, &skip));
        }
        self.assign_ranks();
        for look_ahead in &self.look_aheads {
            look_aheads::add_parts(&mut self.nfa, look_ahead).map_err(|_| self.blame_latest())?;
        }
        Ok(())
    }

    fn add_piece(&mut self, id: RuleId, rule: &TokenRule, piece: Piece) -> Result<(), Refusal> {
        let has_condition = !piece.is_plain() || rule.has_after();
        let kind = match piece.body.kind() {
            _ if rule.is_literal() => Kind::Literal,
            HirKind::Literal(_) if has_condition => Kind::LiteralWithCondition,
            _ => Kind::Pattern,
        };
        let branch = Branch {
            rule: Some(id),
            terminal: rule.terminal,
            rank: 0,
            at_line_start: piece.at_line_start,
            look_ahead: piece.look_ahead.map(|look_ahead| self.number(look_ahead)),
            function: rule.function,
            may_decline: rule.may_decline,
            is_literal: rule.is_literal(),
            is_guarded: rule.is_guarded(),
        };
        self.add_branch(branch, kind, &piece.body)
    }

    fn add_branch(&mut self, branch: Branch, kind: Kind, body: &Hir) -> Result<(), Refusal> {
        self.branches.push(branch);
        self.kinds.push(kind);
        if patterns::has_lazy_part(body) {
            self.nfa.add_automaton(lazy::automaton(body))
        } else {
            self.nfa.add_pattern(body)
        }
    }

    fn number(&mut self, look_ahead: LookAhead) -> LookAheadId {
        let known = self.look_aheads.iter().position(|known| *known == look_ahead);
        LookAheadId::new(known.unwrap_or_else(|| {
            self.look_aheads.push(look_ahead);
            self.look_aheads.len() - 1
        }))
    }

    fn assign_ranks(&mut self) {
        let mut order: Vec<BranchId> = self.ids().collect();
        sort_by_key(&mut order, |&id| self.kinds[id] as u64);
        for (rank, id) in (0..).zip(order) {
            self.branches[id].rank = rank;
        }
    }

    fn ids(&self) -> impl Iterator<Item = BranchId> + use<> {
        BranchId::range(self.branches.len())
    }

    fn blame_latest(&self) -> TooLarge {
        TooLarge { culprit: BranchId::new(self.nfa.branch_count() - 1) }
    }

    /// For a part of a look-ahead, the first rule that has that.
    fn rule_of(&self, id: BranchId) -> Option<&'a TokenRule> {
        let branch = match id.index().checked_sub(self.branches.len()) {
            None => &self.branches[id],
            Some(part) => {
                let look_ahead = Some(LookAheadId::new(part / 2));
                self.branches.iter().find(|branch| branch.look_ahead == look_ahead)?
            }
        };
        Some(&self.lexicon.rules[branch.rule?])
    }

    fn automata(&self) -> Result<Automata, TooLarge> {
        let classes = match Classes::new(&self.nfa.sets) {
            Some(classes) if classes.count <= MAX_CLASSES => classes,
            _ => return Err(TooLarge { culprit: BranchId::new(0) }),
        };
        let Draft { nfa, branches, .. } = self;
        let recipe = Recipe { nfa, classes: &classes, branches, guarded_ends_skips: false };
        let sets = [(false, false), (false, true), (true, false), (true, true)]
            .map(|(is_verbatim, at_line_start)| self.groups(is_verbatim, at_line_start));
        let groups: Vec<_> = sets.iter().flat_map(Groups::all).cloned().collect();
        let (dfa, starts) = Dfa::new(recipe, &groups)?;
        let look_aheads = LookAheads::new(recipe, &self.look_aheads)?;

        let mut starts = starts.into_iter();
        let [within_line, at_line_start, verbatim_within, verbatim_at_start] =
            sets.map(|groups| groups.starts(&mut starts));
        let normal = Mode { within_line, at_line_start };
        let verbatim = Mode { within_line: verbatim_within, at_line_start: verbatim_at_start };
        Ok(Automata { classes, dfa, normal, verbatim, look_aheads })
    }

    fn groups(&self, is_verbatim: bool, at_line_start: bool) -> Groups {
        let mut groups = Groups::default();
        if is_verbatim && self.lexicon.verbatim().is_empty() {
            return groups;
        }
        let needs_tokens_alone = self.lexicon.has_guarded() || self.lexicon.indentation.is_some();
        for (id, branch) in self.ids().zip(&self.branches) {
            if branch.at_line_start && !at_line_start {
                continue;
            }
            match branch.terminal {
                None if is_verbatim => {}
                None => groups.ordinary.push(id),
                Some(_) if !branch.is_guarded && !is_verbatim => {
                    groups.ordinary.push(id);
                    if needs_tokens_alone {
                        groups.without_skips.push(id);
                    }
                }
                Some(_) if branch.is_literal => groups.guarded_literals.push(id),
                Some(terminal) => match groups.guarded_patterns.last_mut() {
                    Some((latest, branches)) if *latest == terminal => branches.push(id),
                    _ => groups.guarded_patterns.push((terminal, vec![id])),
                },
            }
        }
        groups
    }
}

/// The branches of each of the `Starts`.
#[derive(Default)]
struct Groups {
    ordinary: Vec<BranchId>,
    without_skips: Vec<BranchId>,
    guarded_literals: Vec<BranchId>,
    guarded_patterns: Vec<(Terminal, Vec<BranchId>)>,
}

impl Groups {
    fn all(&self) -> impl Iterator<Item = &Vec<BranchId>> {
        let patterns = self.guarded_patterns.iter().map(|(_, branches)| branches);
        [&self.ordinary, &self.without_skips, &self.guarded_literals].into_iter().chain(patterns)
    }

    /// Takes a state for each of `all`.
    fn starts(&self, states: &mut impl Iterator<Item = StateId>) -> Starts {
        let mut next = || states.next().unwrap_or(StateId::DEAD);
        Starts {
            ordinary: next(),
            without_skips: next(),
            guarded_literals: next(),
            guarded_patterns: (self.guarded_patterns.iter())
                .map(|&(terminal, _)| GuardedPattern { terminal, start: next() })
                .collect(),
        }
    }
}
