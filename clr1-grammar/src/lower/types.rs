//! Gives each node its type.

use std::collections::HashMap;

use proc_macro2::{Group, Ident, TokenStream};
use quote::{ToTokens, quote};

use super::nodes::{NodeId, Nodes, Shape};
use super::symbols::{Source, Symbols, duplicate};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::program::{Derived, DerivedId, Program, Type, WrittenId};
use crate::rust;
use crate::spelling::Unique;
use crate::syntax::{AtomKind, Rule, RustType};

/// A type may have this many tokens once its parameters are filled in.
const MAX_TYPE_SIZE: usize = 2_000;

pub(super) struct Types {
    pub(super) of_node: Vec<Type>,
    /// The node that each derived type was made for.
    pub(super) derived_from: Vec<NodeId>,
    names: Unique,
    by_name: HashMap<String, DerivedId>,
    written: HashMap<String, WrittenId>,
    /// For each type that mentions arguments of its rule: how many tokens it comes to.
    sizes: HashMap<WrittenId, usize>,
}

impl Types {
    pub(super) fn new(
        symbols: &Symbols,
        nodes: &Nodes,
        program: &mut Program,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let (of_node, derived_from, names, by_name, written, sizes) = Default::default();
        let mut types = Types { of_node, derived_from, names, by_name, written, sizes };
        // Written types may name derived ones, so those of plain rules come first.
        let mut early = HashMap::new();
        for (id, node) in NodeId::range(nodes.list.len()).zip(&nodes.list) {
            if matches!(&node.shape, Shape::Rule(rule, arguments) if arguments.is_empty() && symbols.rules[*rule].iter().all(|rule| rule.value.is_none()) && first_action(&symbols.rules[*rule]).is_none())
            {
                if let Some(&first) = types.by_name.get(&node.rust_name) {
                    let error = duplicate(
                        &format!("type name `{}`", node.rust_name),
                        node.place,
                        nodes.list[types.derived_from[first]].place,
                    );
                    diagnostics.push(error.help("rename one of the rules, or give it a type"));
                }
                let derived = types.derive(id, nodes, program);
                types.by_name.insert(node.rust_name.clone(), derived);
                early.insert(id, derived);
            }
        }
        let mut tokens = symbols.terminals().map(|(_, token)| token.source);
        for (id, node) in NodeId::range(nodes.list.len()).zip(&nodes.list) {
            let of = |node: &NodeId| Box::new(types.of_node[*node].clone());
            let value = match &node.shape {
                Shape::Terminal(_) => tokens.next().map_or(Type::Unit, |source| {
                    types.of_token(source, symbols.has_lexer(), program, diagnostics)
                }),
                Shape::Rule(rule, arguments) => {
                    match symbols.rules[*rule].iter().find_map(|rule| rule.value.as_ref()) {
                        Some(value) => {
                            let names = symbols.rules[*rule][0]
                                .parameters
                                .iter()
                                .map(|name| name.token.clone());
                            let bound: Vec<_> =
                                names.zip(arguments.iter().map(|argument| *of(argument))).collect();
                            types.of_written(value, &bound, program, diagnostics)
                        }
                        None => match first_action(&symbols.rules[*rule]) {
                            Some(action) => {
                                diagnostics.push(needs_type(&node.text, action));
                                Type::Unknown
                            }
                            None => Type::Derived(
                                early
                                    .get(&id)
                                    .copied()
                                    .unwrap_or_else(|| types.derive(id, nodes, program)),
                            ),
                        },
                    }
                }
                Shape::Optional(inner) => Type::Option(of(inner)),
                Shape::List { element, .. } => Type::List(of(element)),
                Shape::MaybeList(list) => *of(list),
                Shape::Group(choices) => {
                    let first = types.of_row(&choices[0]);
                    let spelling = |value| spelled(&value, program).to_string().replace(' ', "");
                    let alike =
                        choices[1..].iter().map(|choice| types.of_row(choice)).all(|other| {
                            first != Type::Unit
                                && (other == first || spelling(other) == spelling(first.clone()))
                        });
                    if alike { first } else { Type::Derived(types.derive(id, nodes, program)) }
                }
            };
            types.of_node.push(value);
        }
        types
    }

    /// The positions of the nodes that have a value.
    pub(super) fn valued(&self, row: &[NodeId]) -> Vec<usize> {
        (0..row.len()).filter(|&index| self.of_node[row[index]] != Type::Unit).collect()
    }

    fn of_row(&self, row: &[NodeId]) -> Type {
        let mut parts: Vec<_> =
            self.valued(row).into_iter().map(|index| self.of_node[row[index]].clone()).collect();
        if parts.len() > 1 { Type::Tuple(parts) } else { parts.pop().unwrap_or(Type::Unit) }
    }

    fn derive(&mut self, id: NodeId, nodes: &Nodes, program: &mut Program) -> DerivedId {
        let node = &nodes.list[id];
        let is_rule = matches!(node.shape, Shape::Rule(..));
        self.derived_from.push(id);
        program.derived.push(Derived {
            text: node.text.clone(),
            name: Ident::new(&self.names.take(&node.rust_name), rust::ours(node.place.spans().0)),
            attributes: TokenStream::new(),
            is_enum: true,
            is_visible: is_rule,
            variants: Vec::new(),
            lifetimes: Vec::new(),
            knot: 0,
            is_recursive: false,
        });
        DerivedId::new(program.derived.len() - 1)
    }

    fn of_token(
        &mut self,
        source: Source,
        has_lexer: bool,
        program: &mut Program,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Type {
        match source {
            // Beside `%extern` it is an error, and there is no text for it to borrow.
            Source::Declared(_) if has_lexer => Type::Unknown,
            Source::Declared(token)
                if token.function.is_some()
                    || matches!(token.spelling.kind, AtomKind::Pattern(_)) =>
            {
                Type::Text
            }
            Source::Inline(atom) if matches!(atom.kind, AtomKind::Pattern(_)) => Type::Text,
            Source::Extern(token) => token
                .value
                .as_ref()
                .map_or(Type::Unit, |value| self.of_written(value, &[], program, diagnostics)),
            Source::Declared(_) | Source::Inline(_) => Type::Unit,
            Source::Error => Type::Error,
            Source::Undefined => Type::Unknown,
        }
    }

    fn of_written(
        &mut self,
        value: &RustType,
        bound: &[(Ident, Type)],
        program: &mut Program,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Type {
        let tokens = rust::name_lifetimes(value.tokens.clone(), &mut || {
            program.lifetimes.first().cloned().unwrap_or("static".to_owned())
        });
        if let Some(unknown) = rust::lifetimes(tokens.clone())
            .into_iter()
            .find(|name| !program.lifetimes.contains(&name.to_string()))
        {
            let error = Diagnostic::error(
                Code::Undefined,
                Place::of(unknown.span()),
                format!("the lifetime `'{unknown}` is not defined"),
            );
            diagnostics.push(error.note("there is `'input` for the text, and any lifetime in a `%param` or in the type of `%extern`"));
            return Type::Unknown;
        }
        let Ok(parsed) = syn::parse2(tokens) else { return Type::Unknown };
        let result = self.convert(&parsed, bound, program);
        if self.size(&result) <= MAX_TYPE_SIZE {
            return result;
        }
        let message =
            format!("with its parameters filled in, this type has more than {MAX_TYPE_SIZE} parts");
        diagnostics.push(Diagnostic::error(Code::Limit, value.place, message));
        Type::Unknown
    }

    fn size(&self, value: &Type) -> usize {
        let mut size = 0;
        value.visit(&mut |part| {
            size += if let Type::Written(id) = part {
                self.sizes.get(id).copied().unwrap_or(1)
            } else {
                1
            }
        });
        size
    }

    /// Sees through `Option`, `Vec` and tuples around derived types, which may need boxes there.
    fn convert(
        &mut self,
        parsed: &syn::Type,
        bound: &[(Ident, Type)],
        program: &mut Program,
    ) -> Type {
        let holds_derived = |value: &Type| value.has(&|part| matches!(part, Type::Derived(_)));
        match parsed {
            syn::Type::Tuple(tuple) => {
                let parts: Vec<_> =
                    tuple.elems.iter().map(|part| self.convert(part, bound, program)).collect();
                if parts.is_empty() {
                    return Type::Unit;
                } else if parts.iter().any(holds_derived) {
                    return Type::Tuple(parts);
                }
            }
            syn::Type::Path(path)
                if path.qself.is_none()
                    && path.path.leading_colon.is_none()
                    && path.path.segments.len() == 1 =>
            {
                let segment = &path.path.segments[0];
                if let Some((_, value)) = bound.iter().find(|(name, _)| *name == segment.ident) {
                    return value.clone();
                }
                if let Some(&derived) = self.by_name.get(&segment.ident.to_string()) {
                    return Type::Derived(derived);
                }
                if let syn::PathArguments::AngleBracketed(angle) = &segment.arguments
                    && let [syn::GenericArgument::Type(inner)] =
                        angle.args.iter().collect::<Vec<_>>()[..]
                    && (segment.ident == "Vec" || segment.ident == "Option")
                {
                    let inner = Box::new(self.convert(inner, bound, program));
                    if holds_derived(&inner) {
                        return if segment.ident == "Vec" {
                            Type::List(inner)
                        } else {
                            Type::Option(inner)
                        };
                    }
                }
            }
            _ => {}
        }
        // Arguments stay apart: the lifetimes of derived types are not known yet.
        let tokens = parsed.to_token_stream();
        let mut arguments = Vec::new();
        rust::walk(tokens.clone(), &mut |window| {
            arguments.extend(
                bound
                    .iter()
                    .filter(|(name, _)| window.word(0) == Some(name) && !window.follows_path())
                    .cloned(),
            );
        });
        let size = arguments.iter().map(|(_, value)| self.size(value)).sum::<usize>() + 1;
        let key =
            format!("{tokens} {:?}", arguments.iter().map(|(_, value)| value).collect::<Vec<_>>());
        let id = *self.written.entry(key).or_insert_with(|| {
            program.written.push(crate::program::Written { tokens, arguments });
            WrittenId::new(program.written.len() - 1)
        });
        self.sizes.insert(id, size);
        Type::Written(id)
    }
}

/// A type as a user would write it, so that the `Vec` of an `X*` and a written one compare equal.
fn spelled(value: &Type, program: &Program) -> TokenStream {
    let parts = value.parts().iter().map(|part| spelled(part, program));
    match value {
        Type::Unit | Type::Unknown => quote!(()),
        Type::Text => quote!(&'input str),
        Type::Error => quote!(clr1::ParseError),
        Type::Span => quote!(Range<usize>),
        Type::Option(_) => quote!(Option<#(#parts)*>),
        Type::List(_) => quote!(Vec<#(#parts)*>),
        Type::Boxed(_) => quote!(Boxed<#(#parts)*>),
        Type::Tuple(_) => quote!((#(#parts),*)),
        Type::Derived(id) => program.derived[*id].name.to_token_stream(),
        Type::Written(id) => {
            let written = &program.written[*id];
            rust::rewrite(written.tokens.clone(), &mut |window| {
                let mut arguments = written.arguments.iter().filter(|_| !window.follows_path());
                Some(spelled(&arguments.find(|(name, _)| window.word(0) == Some(name))?.1, program))
            })
        }
    }
}

fn first_action<'a>(rules: &[&'a Rule]) -> Option<&'a Group> {
    let mut alternatives = rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.find_map(|alternative| alternative.action.as_ref())
}

fn needs_type(rule: &str, action: &Group) -> Diagnostic {
    let message = format!("`{rule}` has an action, so it needs a type");
    Diagnostic::error(Code::Misuse, Place::of(action.span()), message).help(format!(
        "write `{rule}: Type -> …`; as tokens, braces need quotes: `\"{{\" … \"}}\"`"
    ))
}
