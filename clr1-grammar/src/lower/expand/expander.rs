//! Writes out `?`, groups, repetitions and inlined rules as plain productions.
//!
//! A helper rule for `X?` would make the parser decide early, and so add conflicts. So each
//! combination becomes a production of its own. Where those would be too many, the rest of the
//! alternative becomes a *tail* rule. A tail is reduced just when the alternative would be, so it
//! adds no conflict either.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use clr1_core::{Alternative, Definition, Nonterminal, Precedence, Reason, Symbol};

use super::nodes::{NodeId, Nodes, Shape};
use super::symbols::Symbols;
use super::types::Types;
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::model::{Mark, ProductionOrigin, RuleKind, RuleOrigin, Written};
use crate::program::{Build, Finish, Program, Type};
use crate::spelling::shortened;
use crate::syntax::{self, MAX_NESTING};

/// An alternative with up to this many combinations is written out whole.
const WHOLE: usize = 64;
/// Each piece of a longer one has about this many.
const PIECE: usize = 8;
/// A group or inlined rule with more combinations than this gets a rule after all.
const MAX_FORMS: usize = 1024;
/// A tail carries at most this many items.
const MAX_TAIL: usize = 256;
/// The symbols of all forms together.
const MAX_SYMBOLS: usize = 2_000_000;

/// One way to write a node out.
#[derive(Clone, Debug)]
struct Form {
    symbols: Vec<Symbol>,
    build: Rc<Build>,
    /// The level of its last terminal or `%prec`, which may be none, if it has either.
    level: Option<Option<Precedence>>,
    marks: Vec<usize>,
}

/// The level that a `%prec` gives, which may be none, if there is a `%prec`.
type OwnLevel = Option<Option<Precedence>>;

type Forms = Rc<Vec<Form>>;

/// What an alternative says besides its symbols.
#[derive(Clone, Debug)]
struct Context {
    written: Rc<Written>,
    level: OwnLevel,
    marks: Vec<usize>,
}

#[derive(Clone, Debug)]
enum Progress {
    Open,
    Done(Forms),
}

pub(super) struct Expander<'a, 'b> {
    symbols: &'b Symbols<'a>,
    nodes: &'b Nodes<'a>,
    types: &'b Types,
    finishes: &'b Vec<Vec<Finish>>,
    program: &'b mut Program,
    diagnostics: &'b mut Vec<Diagnostic>,
    pub(super) definition: Definition,
    pub(super) rules: Vec<RuleOrigin>,
    pub(super) productions: Vec<ProductionOrigin>,
    pub(super) marks: Vec<Mark>,
    numbers: HashMap<NodeId, Nonterminal>,
    /// Helper rules that have a number and no productions yet.
    waiting: VecDeque<NodeId>,
    forms: Vec<Option<Progress>>,
    /// By the address of the alternative, which all instances of a rule share.
    directives: HashMap<*const syntax::Alternative, (OwnLevel, Vec<usize>)>,
    depth: usize,
    size: usize,
}

impl<'a, 'b> Expander<'a, 'b> {
    pub(super) fn new(
        (symbols, nodes, types): (&'b Symbols<'a>, &'b Nodes<'a>, &'b Types),
        finishes: &'b Vec<Vec<Finish>>,
        definition: Definition,
        program: &'b mut Program,
        diagnostics: &'b mut Vec<Diagnostic>,
    ) -> Self {
        let (rules, productions, marks, numbers, waiting, directives, depth, size) =
            Default::default();
        let forms = vec![None; nodes.list.len()];
        Expander {
            symbols,
            nodes,
            types,
            finishes,
            program,
            diagnostics,
            definition,
            rules,
            productions,
            marks,
            numbers,
            waiting,
            forms,
            directives,
            depth,
            size,
        }
    }

    /// Numbers rules and productions in written order, with helpers after them.
    pub(super) fn expand(&mut self, syntax: &syntax::Grammar, entries: &[NodeId]) {
        let plain: Vec<_> = NodeId::range(self.nodes.list.len())
            .filter(|node| matches!(&self.nodes.list[*node].shape, Shape::Rule(_, arguments) if arguments.is_empty()))
            .filter(|node| entries.contains(node) || !self.is_inline(*node))
            .collect();
        for &node in &plain {
            self.number(node);
        }
        self.waiting.clear();
        self.definition.starts = entries.iter().map(|entry| self.numbers[entry]).collect();
        let mut done = HashMap::new();
        for rule in &syntax.rules {
            let id = self
                .symbols
                .rule(&rule.name.text)
                .filter(|&id| self.symbols.rules[id].iter().any(|&kept| std::ptr::eq(kept, rule)));
            if let Some(node) = id
                .and_then(|id| self.nodes.plain(id))
                .filter(|node| plain.binary_search(node).is_ok())
            {
                let first = done.entry(node).or_insert(0);
                *first += rule.alternatives.len();
                (*first - rule.alternatives.len()..*first)
                    .for_each(|index| self.define_alternative(node, index));
            }
        }
        while let Some(node) = self.waiting.pop_front() {
            self.define_helper(node);
        }
        if self.size > MAX_SYMBOLS {
            let message = format!("written out, this grammar has more than {MAX_SYMBOLS} symbols");
            let place = self.nodes.list[entries[0]].place;
            self.diagnostics.push(
                Diagnostic::error(Code::Limit, place, message)
                    .help("take `#[inline]` off the largest rules"),
            );
        }
    }

    fn is_inline(&self, node: NodeId) -> bool {
        let Shape::Rule(rule, _) = self.nodes.list[node].shape else { return false };
        self.symbols.rules[rule].iter().any(|rule| rule.inline)
    }

    fn add_rule(
        &mut self,
        name: String,
        rust_name: &str,
        value: Type,
        origin: RuleOrigin,
    ) -> Nonterminal {
        self.definition.rules.push(name);
        self.program.rule_names.push(rust_name.to_owned());
        self.program.rule_types.push(value);
        self.rules.push(origin);
        Nonterminal::new(self.rules.len() - 1)
    }

    fn number(&mut self, id: NodeId) -> Nonterminal {
        if let Some(&rule) = self.numbers.get(&id) {
            return rule;
        }
        let node = &self.nodes.list[id];
        let kind = match &node.shape {
            Shape::Rule(_, arguments) if arguments.is_empty() => RuleKind::Plain,
            Shape::Rule(..) => RuleKind::Instance,
            Shape::List { .. } => RuleKind::List,
            _ => RuleKind::Part,
        };
        let rule = self.add_rule(
            node.text.clone(),
            &node.rust_name,
            self.types.of_node[id].clone(),
            RuleOrigin { kind, place: node.place },
        );
        self.numbers.insert(id, rule);
        self.waiting.push_back(id);
        rule
    }

    fn directives(&mut self, alternative: &syntax::Alternative) -> (OwnLevel, Vec<usize>) {
        let found = self.directives.entry(alternative).or_insert_with(|| {
            let first = self.marks.len();
            for (atoms, reason) in [
                (&alternative.shift_on, Reason::ShiftMark),
                (&alternative.reduce_on, Reason::ReduceMark),
            ] {
                for atom in atoms {
                    self.marks.extend(
                        self.symbols.terminal(atom, self.diagnostics).map(|terminal| Mark {
                            place: atom.place,
                            terminal,
                            reason,
                        }),
                    );
                }
            }
            let level = alternative
                .precedence
                .as_ref()
                .and_then(|atom| self.symbols.level(atom, self.diagnostics));
            (level, (first..self.marks.len()).collect())
        });
        found.clone()
    }

    fn define_alternative(&mut self, node: NodeId, index: usize) {
        let (alternative, row) = &self.nodes.list[node].alternatives[index];
        let (level, marks) = self.directives(alternative);
        let text = format!("{} -> {}", self.nodes.list[node].text, self.nodes.show(row));
        let written = Rc::new(Written {
            place: alternative.place,
            text,
            has_own_level: level.is_some(),
            takes_marks: true,
        });
        self.define(
            self.numbers[&node],
            row,
            self.finishes[node][index].clone(),
            &Context { written, level, marks },
        );
    }

    fn define_helper(&mut self, id: NodeId) {
        let (node, rule) = (&self.nodes.list[id], self.numbers[&id]);
        let rows = match &node.shape {
            Shape::List { element, separator } => {
                vec![
                    (vec![*element], Finish::List),
                    (
                        [id].into_iter().chain(*separator).chain([*element]).collect(),
                        Finish::Append,
                    ),
                ]
            }
            Shape::Group(choices) => {
                choices.iter().cloned().zip(self.finishes[id].iter().cloned()).collect()
            }
            _ => {
                return (0..node.alternatives.len())
                    .for_each(|index| self.define_alternative(id, index));
            }
        };
        for (row, finish) in rows {
            let written = Rc::new(Written {
                place: node.place,
                text: node.text.clone(),
                has_own_level: false,
                takes_marks: false,
            });
            self.define(rule, &row, finish, &Context { written, level: None, marks: Vec::new() });
        }
    }

    /// Adds the productions of one alternative, and the tails that it needs.
    fn define(&mut self, rule: Nonterminal, row: &[NodeId], finish: Finish, context: &Context) {
        let items: Vec<Forms> = row.iter().map(|&node| self.forms(node)).collect();
        let with_spans = match finish {
            Finish::Action(action) => {
                self.program.actions[action].arguments.iter().any(|argument| argument.wants_span)
            }
            _ => false,
        };
        let whole = combinations(&items) <= WHOLE;
        // A tail that has no terminal takes the level of what came before it.
        let mut tails: HashMap<(usize, Option<Precedence>, Vec<usize>), Nonterminal> =
            HashMap::new();
        let mut pieces = VecDeque::from([(rule, 0, None, context.marks.clone(), finish)]);
        while let Some((rule, start, inherited, marks, finish)) = pieces.pop_front() {
            let end = if whole { row.len() } else { piece_end(&items, start) };
            if row.len() - end > MAX_TAIL {
                let message = format!(
                    "this alternative has very many combinations, and more than {MAX_TAIL} items after them"
                );
                return self.diagnostics.push(
                    Diagnostic::error(Code::Limit, context.written.place, message)
                        .help("split it into several rules"),
                );
            }
            for (mut form, mut parts) in self.product(&items[start..end]) {
                let level = context.level.or(form.level).unwrap_or(inherited);
                form.marks.extend(&marks);
                if end < row.len() {
                    let tail =
                        *tails.entry((end, level, form.marks.clone())).or_insert_with(|| {
                            let tail =
                                self.add_tail(&row[end..], with_spans, context.written.place);
                            pieces.push_back((
                                tail,
                                end,
                                level,
                                form.marks.clone(),
                                Finish::Carry { with_spans },
                            ));
                            tail
                        });
                    form.symbols.push(tail.into());
                    parts.push(Rc::new(Build::Tail { items: row.len() - end, with_spans }));
                }
                let marked = |reason| {
                    form.marks
                        .iter()
                        .map(|&mark| self.marks[mark])
                        .filter(|mark| mark.reason == reason)
                        .map(|mark| mark.terminal)
                        .collect()
                };
                let (shift_on, reduce_on) = (marked(Reason::ShiftMark), marked(Reason::ReduceMark));
                let mut alternative = Alternative::new(rule, form.symbols);
                (alternative.precedence, alternative.shift_on, alternative.reduce_on) =
                    (level, shift_on, reduce_on);
                self.definition.alternatives.push(alternative);
                self.productions.push(ProductionOrigin {
                    written: Rc::clone(&context.written),
                    marks: form.marks,
                });
                self.program.builds.push(Rc::new(Build::Row { parts, finish: finish.clone() }));
            }
        }
    }

    fn add_tail(&mut self, row: &[NodeId], with_spans: bool, place: Place) -> Nonterminal {
        let carried = row.iter().flat_map(|&node| {
            [Some(self.types.of_node[node].clone()), with_spans.then_some(Type::Span)]
        });
        let value = Type::Tuple(carried.flatten().collect());
        self.add_rule(
            format!("({})", shortened(self.nodes.show(row))),
            "Tail",
            value,
            RuleOrigin { kind: RuleKind::Part, place },
        )
    }

    /// Each combination of the items' forms, with the build of each item.
    fn product(&mut self, items: &[Forms]) -> Vec<(Form, Vec<Rc<Build>>)> {
        let mut products = Vec::new();
        let placeholder = Rc::new(Build::Symbol);
        for mut number in 0..combinations(items) {
            if self.size > MAX_SYMBOLS {
                break;
            }
            let mut chosen = Vec::with_capacity(items.len());
            for forms in items.iter().rev() {
                chosen.push(&forms[number % forms.len()]);
                number /= forms.len();
            }
            let mut form = Form {
                symbols: Vec::new(),
                build: Rc::clone(&placeholder),
                level: None,
                marks: Vec::new(),
            };
            let mut parts = Vec::with_capacity(items.len());
            for part in chosen.into_iter().rev() {
                form.symbols.extend_from_slice(&part.symbols);
                form.marks.extend_from_slice(&part.marks);
                form.level = part.level.or(form.level);
                self.size += part.build.size();
                parts.push(Rc::clone(&part.build));
            }
            self.size += 1;
            products.push((form, parts));
        }
        products
    }

    fn symbol(&self, symbol: Symbol) -> Forms {
        let level = match symbol {
            Symbol::Terminal(terminal) => Some(
                self.definition
                    .tokens
                    .get(terminal.index())
                    .map_or(self.definition.end_precedence, |token| token.precedence),
            ),
            Symbol::Nonterminal(_) => None,
        };
        Rc::new(vec![Form {
            symbols: vec![symbol],
            build: Rc::new(Build::Symbol),
            level,
            marks: Vec::new(),
        }])
    }

    fn as_rule(&mut self, node: NodeId) -> Forms {
        let rule = self.number(node);
        self.symbol(rule.into())
    }

    fn forms(&mut self, id: NodeId) -> Forms {
        let node = &self.nodes.list[id];
        let refusal = match &self.forms[id] {
            Some(Progress::Done(forms)) => return Rc::clone(forms),
            Some(Progress::Open) => Some(Diagnostic::error(
                Code::Misuse,
                node.place,
                format!("`{}` cannot be inlined: it uses itself", node.text),
            )),
            None if self.depth > 2 * MAX_NESTING => Some(Diagnostic::error(
                Code::Limit,
                node.place,
                format!("`{}` cannot be inlined: inlining nests too deep", node.text),
            )),
            None => None,
        };
        if self.is_inline(id)
            && let Some(error) = refusal
        {
            self.diagnostics.push(error.help("take `#[inline]` off it"));
            return self.as_rule(id);
        }
        self.forms[id] = Some(Progress::Open);
        self.depth += 1;
        let forms = self.write_out(id).map_or_else(|| self.as_rule(id), Rc::new);
        self.depth -= 1;
        self.forms[id] = Some(Progress::Done(Rc::clone(&forms)));
        forms
    }

    /// `None` for a node that is a rule of its own.
    fn write_out(&mut self, id: NodeId) -> Option<Vec<Form>> {
        let node = &self.nodes.list[id];
        let rows: Vec<(Vec<NodeId>, Finish)> = match &node.shape {
            Shape::Terminal(terminal) => return Some(self.symbol((*terminal).into()).to_vec()),
            Shape::Optional(inner) => {
                vec![(Vec::new(), Finish::None), (vec![*inner], Finish::Some)]
            }
            Shape::MaybeList(list) => {
                vec![(Vec::new(), Finish::EmptyList), (vec![*list], Finish::Select(vec![0]))]
            }
            Shape::Group(choices) => {
                choices.iter().cloned().zip(self.finishes[id].iter().cloned()).collect()
            }
            Shape::Rule(..) if self.is_inline(id) => node
                .alternatives
                .iter()
                .map(|(_, row)| row.clone())
                .zip(self.finishes[id].iter().cloned())
                .collect(),
            Shape::Rule(..) | Shape::List { .. } => return None,
        };
        let items: Vec<Vec<Forms>> = rows
            .iter()
            .map(|(row, _)| row.iter().map(|&part| self.forms(part)).collect())
            .collect();
        let count =
            items.iter().fold(0usize, |count, items| count.saturating_add(combinations(items)));
        if count > MAX_FORMS.max(rows.len()) && !matches!(node.shape, Shape::Optional(_)) {
            if self.is_inline(id) {
                let message = format!(
                    "`{}` cannot be inlined: it has more than {MAX_FORMS} combinations",
                    node.text
                );
                self.diagnostics.push(
                    Diagnostic::error(Code::Limit, node.place, message)
                        .help("take `#[inline]` off it"),
                );
            }
            return None;
        }
        let mut forms = Vec::new();
        for (index, ((_, finish), items)) in rows.into_iter().zip(&items).enumerate() {
            let (level, marks) = node
                .alternatives
                .get(index)
                .map(|(alternative, _)| self.directives(alternative))
                .unwrap_or_default();
            for (mut form, parts) in self.product(items) {
                form.level = level.or(form.level);
                form.marks.extend(&marks);
                forms.push(Form {
                    build: Rc::new(Build::Row { parts, finish: finish.clone() }),
                    ..form
                });
            }
        }
        Some(forms)
    }
}

fn combinations(items: &[Forms]) -> usize {
    items.iter().fold(1, |count, forms| count.saturating_mul(forms.len()))
}

/// Where the piece that starts at `start` ends: before the item that would give it too many forms.
fn piece_end(items: &[Forms], start: usize) -> usize {
    let mut count = 1;
    for (index, forms) in items.iter().enumerate().skip(start) {
        if count > 1 && forms.len() > 1 && count * forms.len() > PIECE {
            return index;
        }
        count *= forms.len();
    }
    items.len()
}
