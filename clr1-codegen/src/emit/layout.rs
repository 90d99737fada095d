//! Types as Rust tokens, and the stack that each symbol's value lives on.

use std::collections::HashMap;

use clr1_core::pack::Values;
use clr1_core::{Production, Symbol, Terminal};
use proc_macro2::TokenStream;
use quote::quote;

use super::unread::read_symbols;
use crate::arrays::Shelf;
use clr1_grammar::model::Model;
use clr1_grammar::program::{Build, Finish, Program, Type};
use clr1_grammar::rust;

pub(super) struct Layout<'a> {
    model: &'a Model,
    program: &'a Program,
    /// One for each type, so that no value is wrapped in an enum of all of them.
    pub(super) stacks: Vec<&'a Type>,
    terminals: Vec<Shelf>,
    rules: Vec<Shelf>,
    /// `<'input, 'a>`, with every lifetime.
    pub(super) generics: TokenStream,
    /// What the types imply, such as `where 'input: 'a`.
    pub(super) bounds: TokenStream,
}

/// How the types of the standard library and of `clr1` are named.
#[derive(Clone, Copy)]
enum Naming {
    Direct,
    ByAlias,
}

impl<'a> Layout<'a> {
    pub(super) fn new(model: &'a Model, program: &'a Program) -> Self {
        let (mut stacks, mut numbers) = (Vec::new(), HashMap::new());
        let mut shelf = |value: &'a Type| match value {
            Type::Unit => Shelf::Nowhere,
            _ => Shelf::Stack(*numbers.entry(value).or_insert_with(|| {
                stacks.push(value);
                stacks.len() - 1
            })),
        };
        let (grammar, read) = (&model.grammar, read_symbols(model, program));
        let rules = (grammar.rules().zip(&program.rule_types))
            .map(
                |(rule, value)| {
                    if read.contains(&rule.into()) { shelf(value) } else { Shelf::Nowhere }
                },
            )
            .collect();
        let terminals = (grammar.terminals().zip(&program.terminal_types))
            .map(|(terminal, value)| match value {
                Type::Unit | Type::Error => shelf(value),
                _ if read.contains(&terminal.into()) => Shelf::Tokens,
                _ => Shelf::Nowhere,
            })
            .collect();
        let mut layout = Layout {
            model,
            program,
            stacks,
            terminals,
            rules,
            generics: quote!(),
            bounds: quote!(),
        };
        layout.generics = layout.lifetimes(&(0..program.lifetimes.len()).collect::<Vec<_>>());

        let mut pairs = Vec::new();
        (0..program.written.len()).for_each(|id| {
            rust::outlives(
                layout.show(&Type::Written(clr1_grammar::program::WrittenId::new(id))),
                &mut pairs,
            )
        });
        pairs.retain(|(long, short)| {
            program.lifetimes.contains(long) && program.lifetimes.contains(short)
        });
        let bounds: Vec<_> = pairs
            .iter()
            .map(|(long, short)| (rust::lifetime(long), rust::lifetime(short)))
            .map(|(long, short)| quote!(#long: #short))
            .collect();
        if !bounds.is_empty() {
            layout.bounds = quote!(where #(#bounds),*);
        }
        layout
    }

    pub(super) fn shelf(&self, symbol: Symbol) -> Shelf {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal],
            Symbol::Nonterminal(rule) => self.rules[rule],
        }
    }

    /// `<'input, 'a>`, or nothing.
    pub(super) fn lifetimes(&self, indices: &[usize]) -> TokenStream {
        let names = indices.iter().map(|&index| rust::lifetime(&self.program.lifetimes[index]));
        if indices.is_empty() { quote!() } else { quote!(<#(#names),*>) }
    }

    /// `bounds`, with one for each lifetime, so that none counts as unused.
    pub(super) fn bounds_on_all(&self) -> TokenStream {
        let names = self.program.lifetimes.iter().map(|name| rust::lifetime(name));
        match &self.bounds {
            _ if self.program.lifetimes.is_empty() => quote!(),
            bounds if bounds.is_empty() => quote!(where #(#names:),*),
            bounds => quote!(#bounds, #(#names:),*),
        }
    }

    pub(super) fn show(&self, value: &Type) -> TokenStream {
        self.spell(value, Naming::Direct)
    }

    /// For where the user's lints see it.
    pub(super) fn show_by_alias(&self, value: &Type) -> TokenStream {
        self.spell(value, Naming::ByAlias)
    }

    fn spell(&self, value: &Type, naming: Naming) -> TokenStream {
        let parts = value.parts().iter().map(|part| self.spell(part, naming));
        let path = |direct, alias| match naming {
            Naming::Direct => direct,
            Naming::ByAlias => quote!(__clr1::alias::#alias),
        };
        match value {
            Type::Unit | Type::Unknown => quote!(()),
            Type::Text => quote!(&'input str),
            Type::Error => path(quote!(__clr1::ParseError), quote!(ParseError)),
            Type::Span => path(quote!(::core::ops::Range<usize>), quote!(Span)),
            Type::Option(_) => {
                let option = path(quote!(::core::option::Option), quote!(Option));
                quote!(#option<#(#parts)*>)
            }
            Type::List(_) => {
                let list = path(quote!(__clr1::Vec), quote!(Vec));
                quote!(#list<#(#parts)*>)
            }
            Type::Boxed(_) => quote!(__clr1::Boxed<#(#parts)*>),
            Type::Tuple(_) => quote!((#(#parts,)*)),
            Type::Derived(id) => {
                let (name, lifetimes) = (
                    &self.program.derived[*id].name,
                    self.lifetimes(&self.program.derived[*id].lifetimes),
                );
                quote!(#name #lifetimes)
            }
            Type::Written(id) => {
                let written = &self.program.written[*id];
                if written.arguments.is_empty() {
                    return written.tokens.clone();
                }
                rust::rewrite(written.tokens.clone(), &mut |window| {
                    let (_, argument) = written
                        .arguments
                        .iter()
                        .find(|(name, _)| window.word(0) == Some(name) && !window.follows_path())?;
                    let argument = self.spell(argument, naming);
                    Some(if window.is_sign(1, ':') && window.is_sign(2, ':') {
                        quote!(<#argument>)
                    } else {
                        argument
                    })
                })
            }
        }
    }

    /// The type of a token as the engine keeps it.
    pub(super) fn token_type(&self) -> TokenStream {
        self.program
            .external
            .as_ref()
            .map_or_else(|| self.show(&Type::Text), |external| external.token_type.clone())
    }

    pub(super) fn error_type(&self) -> TokenStream {
        self.program.error.clone().unwrap_or(quote!(__clr1::ActionError))
    }

    pub(super) fn parameters_type(&self) -> TokenStream {
        let stored = self.program.parameters.iter().map(|parameter| &parameter.stored);
        let lifetimes = self.lifetimes(&self.program.lifetimes_in(&quote!(#(#stored)*)));
        quote!(__Parameters #lifetimes)
    }

    pub(super) fn values_type(&self) -> TokenStream {
        let all = Type::Tuple(self.stacks.iter().map(|&value| value.clone()).collect());
        let lifetimes = self.lifetimes(&self.program.lifetimes_of(&all));
        quote!(__Values #lifetimes)
    }

    /// Whether the production's value, if it has one, is already where it belongs, and no other.
    pub(super) fn is_idle(&self, production: Production) -> bool {
        let alternative = self.model.grammar.alternative(production);
        let result = self.rules[alternative.rule];
        let mut shelves = alternative
            .symbols
            .iter()
            .map(|&symbol| self.shelf(symbol))
            .filter(|&shelf| shelf != Shelf::Nowhere);
        shelves.next().unwrap_or(Shelf::Nowhere) == result
            && shelves.next().is_none()
            && only_selects(&self.program.builds[production.index() - 1], result == Shelf::Nowhere)
    }
}

/// Whether it runs no code, and either has no value or picks one symbol's.
fn only_selects(build: &Build, is_unit: bool) -> bool {
    match build {
        Build::Symbol => true,
        Build::Tail { .. } => false,
        Build::Row { parts, finish: Finish::Select(items) } => {
            (is_unit || items.len() == 1)
                && (0..parts.len())
                    .all(|index| only_selects(&parts[index], is_unit || items[0] != index))
        }
        Build::Row { parts, finish } => {
            is_unit
                && !matches!(finish, Finish::Action(_))
                && parts.iter().all(|part| only_selects(part, true))
        }
    }
}

impl Values for Layout<'_> {
    fn has_value(&self, terminal: Terminal) -> bool {
        self.terminals[terminal] == Shelf::Tokens
    }

    fn passes_on(&self, production: Production) -> bool {
        let grammar = &self.model.grammar;
        matches!(grammar.alternative(production).symbols[..], [Symbol::Nonterminal(_)])
            && !grammar.is_start(production)
            && self.is_idle(production)
    }
}
