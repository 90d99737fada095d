//! What each production does to the value stacks.

use std::collections::HashMap;
use std::ops::Range;

use clr1_core::sorting::sort_by_key;
use clr1_core::{Production, Symbol};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::actions::{MOST_ARGUMENTS, action_name, is_reference};
use super::derived::{fields, label, path};
use super::{Emitter, number};
use crate::arrays::Shelf;
use clr1_grammar::program::{ActionId, Build, Finish, Type};

/// Up to this many productions, all reductions become part of the engine's loop.
const SMALL: usize = 64;
/// Beyond this many, their shapes are read from a table, so that equal reductions share an arm.
const LARGE: usize = 256;

pub(super) fn stack(number: usize) -> Ident {
    format_ident!("stack{number}")
}

fn variable(position: usize) -> Ident {
    format_ident!("value{position}")
}

/// As `?`, which a lint can forbid even in a macro's output. `failure` is made from `error`.
fn or_return(result: &TokenStream, failure: &TokenStream) -> TokenStream {
    quote! {
        match #result {
            ::core::result::Result::Ok(value) => value,
            ::core::result::Result::Err(error) => return ::core::result::Result::Err(#failure),
        }
    }
}

/// The value of a stretch of a production.
#[derive(Clone)]
struct Value {
    code: TokenStream,
    symbols: Range<usize>,
    /// Where a tail has brought its span along.
    span: Option<TokenStream>,
}

/// Writes the statements of one reduction.
struct Writer<'a> {
    emitter: &'a Emitter<'a>,
    symbols: &'a [Symbol],
    /// The number of symbols that builds have taken.
    position: usize,
    statements: Vec<TokenStream>,
    may_fail: bool,
    /// Whether the rule has its value even if an action fails.
    in_place: bool,
}

impl Emitter<'_> {
    pub(super) fn reductions(&self) -> TokenStream {
        let (grammar, layout) = (&self.model.grammar, &self.layout);
        let (generics, bounds, token, error) =
            (&layout.generics, &layout.bounds, layout.token_type(), layout.error_type());
        let (parameters, values) = (layout.parameters_type(), layout.values_type());
        let count = grammar.production_count();
        // Never inlined in a debug build, where each would add to one stack frame.
        let inline = if count <= SMALL {
            quote!(#[cfg_attr(not(debug_assertions), inline(always))])
        } else {
            quote!(#[inline])
        };
        let (mut methods, mut numbers) = (Vec::new(), HashMap::new());
        // Each call with the productions that make it.
        let mut calls: Vec<(TokenStream, Vec<Production>)> = vec![(quote!(), Vec::new())];
        for production in grammar.written().filter(|_| !self.is_stub) {
            let call = if layout.is_idle(production) {
                0
            } else {
                let (body, may_fail) = self.reduction(production);
                *numbers.entry(body.to_string()).or_insert_with(|| {
                    let name = format_ident!("reduce{}", production.index());
                    let mut call = quote!(values.#name(self, reduction));
                    let (mut result, mut done) = (quote!(), quote!());
                    if may_fail {
                        call = or_return(&call, &quote!(error));
                        result = quote!(-> ::core::result::Result<(), __clr1::Failed<#error>>);
                        done = quote!(::core::result::Result::Ok(()));
                    }
                    methods.push(quote! {
                        #inline
                        fn #name(
                            &mut self,
                            parameters: &mut #parameters,
                            reduction: &mut __clr1::Reduction<'_, #token>
                        ) #result {
                            #body
                            #done
                        }
                    });
                    calls.push((quote!(#call;), Vec::new()));
                    calls.len() - 1
                })
            };
            calls[call].1.push(production);
        }
        let dispatch = if self.is_stub {
            quote!(__clr1::impossible())
        } else if count <= LARGE {
            self.arm_for_each(&calls)
        } else {
            shared_arms(&calls)
        };
        let (numbers, stacks) =
            ((0..layout.stacks.len()).map(number), (0..layout.stacks.len()).map(stack));
        let errors = layout.stacks.iter().position(|&value| *value == Type::Error).map(stack);
        let push_error = errors.map(|stack| quote!(values.#stack.push(error);));
        // Each is read once, so that one which no action names is not dead code.
        let parameter_fields = (0..self.program.parameters.len()).map(number);
        let find_source = self.program.error.is_some().then(|| {
            quote! {
                fn __find_source(error: &dyn ::core::any::Any) -> __clr1::Source<'_> {
                    use __clr1::{InnerSource as _, NoSource as _, OwnSource as _};
                    (&&&__clr1::Probe::<#error>::new(error)).source()
                }
            }
        });
        quote! {
            use __clr1::Lend as _;
            #find_source

            impl #generics #values #bounds {
                #(#methods)*
            }

            impl #generics __clr1::Actions<#token, #error> for #parameters #bounds {
                type Language = __Language;
                type Values = #values;

                #[inline(always)]
                fn language(&self) -> __Language {
                    #(let _ = &self.#parameter_fields;)*
                    __Language
                }

                #inline
                fn reduce<const WAYS: u8>(
                    &mut self,
                    values: &mut Self::Values,
                    production: __clr1::Production,
                    reduction: &mut __clr1::Reduction<'_, #token>,
                ) -> ::core::result::Result<__clr1::Shape, __clr1::Failed<#error>> {
                    #dispatch
                }

                #[inline]
                fn discard(values: &mut Self::Values, stack: u32, above: usize) {
                    match stack {
                        #(#numbers => __clr1::discard(&mut values.#stacks, above),)*
                        _ => __clr1::impossible(),
                    }
                }

                fn push_error(values: &mut Self::Values, error: __clr1::ParseError) {
                    #push_error
                }
            }
        }
    }

    /// The two fused shifts of a token with a value that most cells hold. They only gain where
    /// their reductions are part of the loop.
    pub(super) fn leaves(&self) -> Option<TokenStream> {
        let grammar = &self.model.grammar;
        let leaf = |production: Production| match grammar.alternative(production).symbols.last() {
            Some(&last @ Symbol::Terminal(terminal))
                if self.layout.shelf(last) == Shelf::Tokens =>
            {
                Some((self.packed.uses.get(production.index())?.fused, terminal, production))
            }
            _ => None,
        };
        let mut leaves: Vec<_> =
            grammar.written().filter_map(leaf).filter(|&(cells, ..)| cells > 0).collect();
        sort_by_key(&mut leaves, |&(cells, ..)| u64::MAX - cells as u64);
        let slots = (0..2).map(|index| match leaves.get(index) {
            Some((_, terminal, production)) => {
                let (terminal, production) = (number(terminal.index()), number(production.index()));
                quote!(::core::option::Option::Some((__clr1::Column(#terminal), __clr1::Production(#production))))
            }
            None => quote!(::core::option::Option::None),
        });
        (grammar.production_count() <= SMALL && !leaves.is_empty()).then(|| {
            quote!(const LEAVES: [::core::option::Option<(__clr1::Column, __clr1::Production)>; 2] = [#(#slots),*];)
        })
    }

    /// A constant shape lets the processor go on to the goto without waiting for a load.
    fn arm_for_each(&self, calls: &[(TokenStream, Vec<Production>)]) -> TokenStream {
        let mut arms = Vec::new();
        for (call, productions) in calls {
            arms.extend(productions.iter().map(|production| (production.index(), call)));
        }
        sort_by_key(&mut arms, |&(production, _)| production as u64);
        let arms = arms.into_iter().map(|(production, call)| {
            let [length, rule] = [0, 1]
                .map(|word| Literal::u32_unsuffixed(self.packed.shapes[production * 2 + word]));
            let guard = match [
                self.packed.uses[production].unfused,
                self.packed.uses[production].fused > 0,
            ] {
                [true, true] => quote!(),
                [true, false] => quote!(if WAYS != 2),
                [false, true] => quote!(if WAYS != 1),
                [false, false] => quote!(if WAYS == 3),
            };
            let production = number(production);
            quote!(#production #guard => { #call __clr1::Shape::new(#length, #rule) })
        });
        quote!(::core::result::Result::Ok(match production.0 { #(#arms)* _ => __clr1::impossible() }))
    }

    /// The body of a production's method, and whether it can fail.
    fn reduction(&self, production: Production) -> (TokenStream, bool) {
        let alternative = self.model.grammar.alternative(production);
        let (symbols, build) =
            (&alternative.symbols[..], &*self.program.builds[production.index() - 1]);
        let result = match self.layout.shelf(alternative.rule.into()) {
            Shelf::Stack(number) => Some(stack(number)),
            _ => None,
        };
        // A list that grows stays where it is.
        let in_place =
            matches!(build, Build::Row { finish: Finish::Append, .. }) && result.is_some();
        let mut writer = Writer {
            emitter: self,
            symbols,
            position: 0,
            statements: Vec::new(),
            may_fail: false,
            in_place,
        };
        let (items, finish) = writer.row(build);
        let last = if in_place {
            let element = &items[items.len() - 1].code;
            quote!(__clr1::append(&mut self.#result, #element);)
        } else {
            let value = writer.finish(items, finish, 0).code;
            result.map_or(quote!(), |stack| quote!(__clr1::push(&mut self.#stack, #value);))
        };
        let pops = (usize::from(in_place)..symbols.len())
            .rev()
            .map(|position| self.pop(symbols[position], position, position + 1 == symbols.len()));
        let statements = &writer.statements;
        (quote!(#(#pops)* #(#statements)* #last), writer.may_fail)
    }

    fn pop(&self, symbol: Symbol, position: usize, is_last: bool) -> TokenStream {
        let name = variable(position);
        let token =
            if is_last { quote!(reduction.last_token()) } else { quote!(reduction.token()) };
        let mut patterns = self.program.external.iter().flat_map(|external| &external.patterns);
        match self.layout.shelf(symbol) {
            Shelf::Nowhere => quote!(),
            Shelf::Stack(number) => {
                let stack = stack(number);
                quote!(let #name = __clr1::pop(&mut self.#stack);)
            }
            Shelf::Tokens => {
                match (patterns.find(|pattern| symbol == pattern.terminal.into()), symbol) {
                    (Some(pattern), Symbol::Terminal(terminal)) => {
                        let (binder, names, value) = (
                            &pattern.binder,
                            &pattern.names,
                            self.layout.show(&self.program.terminal_types[terminal]),
                        );
                        quote! {
                            let #name: #value = match #token {
                                #binder => (#(#names),*),
                                _ => __clr1::impossible()
                            };
                        }
                    }
                    _ => quote!(let #name = #token;),
                }
            }
        }
    }
}

fn shared_arms(calls: &[(TokenStream, Vec<Production>)]) -> TokenStream {
    let arms = calls[1..].iter().map(|(call, productions)| {
        let productions = productions.iter().map(|production| number(production.index()));
        quote!(#(#productions)|* => { #call })
    });
    quote! {
        match production.0 { #(#arms)* _ => {} }
        ::core::result::Result::Ok(tables::MACHINE.shape(production))
    }
}

impl Writer<'_> {
    /// The values of a build's items, and what is to be made of them.
    fn row<'b>(&mut self, build: &'b Build) -> (Vec<Value>, Option<&'b Finish>) {
        let (position, name) = (self.position, variable(self.position));
        let value = |code, span| Value { code, symbols: position..position + 1, span };
        match build {
            Build::Symbol => {
                self.position += 1;
                let has_value = self.emitter.layout.shelf(self.symbols[position]) != Shelf::Nowhere;
                (vec![value(if has_value { quote!(#name) } else { quote!(()) }, None)], None)
            }
            Build::Tail { items, with_spans } => {
                self.position += 1;
                let part = |index| {
                    let index = number(index);
                    quote!(#name.#index)
                };
                let step = 1 + usize::from(*with_spans);
                (
                    (0..*items)
                        .map(|item| {
                            value(part(item * step), with_spans.then(|| part(item * step + 1)))
                        })
                        .collect(),
                    None,
                )
            }
            Build::Row { parts, finish } => {
                let mut items = Vec::new();
                for part in parts {
                    let start = self.position;
                    match self.row(part) {
                        (values, None) => items.extend(values),
                        (values, finish) => items.push(self.finish(values, finish, start)),
                    }
                }
                (items, Some(finish))
            }
        }
    }

    /// How far the symbols' start and end are from the end of the production.
    fn distances(&self, symbols: &Range<usize>) -> TokenStream {
        let (from, to) =
            (number(self.symbols.len() - symbols.start), number(self.symbols.len() - symbols.end));
        quote!(#from, #to)
    }

    fn span(&self, value: &Value) -> TokenStream {
        let distances = self.distances(&value.symbols);
        value.span.clone().unwrap_or(quote!(reduction.span(#distances)))
    }

    fn finish(&mut self, items: Vec<Value>, finish: Option<&Finish>, start: usize) -> Value {
        let symbols = start..self.position;
        let (first, last) =
            (items.first().map(|item| &item.code), items.last().map(|item| &item.code));
        let code = match finish {
            None => quote!(#first),
            Some(Finish::Select(chosen)) => match chosen[..] {
                [only] => items[only].code.clone(),
                _ => {
                    let parts = chosen.iter().map(|&item| &items[item].code);
                    quote!((#(#parts),*))
                }
            },
            Some(Finish::Some) => quote!(::core::option::Option::Some(#first)),
            Some(Finish::None) => quote!(::core::option::Option::None),
            Some(Finish::EmptyList) => quote!(__clr1::Vec::new()),
            Some(Finish::List) => quote!(__clr1::list(#first)),
            Some(Finish::Append) => quote!({ let mut list = #first; list.push(#last); list }),
            Some(Finish::Carry { with_spans }) => {
                let parts = items
                    .iter()
                    .flat_map(|item| [Some(item.code.clone()), with_spans.then(|| self.span(item))])
                    .flatten();
                quote!((#(#parts,)*))
            }
            Some(Finish::Construct { derived, variant, items: chosen }) => {
                let derived = &self.emitter.program.derived[*derived];
                let variant = &derived.variants[*variant];
                let fields = fields(variant, |index, field| {
                    let (label, value) = (
                        label(field),
                        self.emitter.field_value(items[chosen[index]].code.clone(), &field.value),
                    );
                    quote!(#label #value)
                });
                let path = path(derived, variant);
                quote!(#path #fields)
            }
            Some(Finish::Action(action)) => self.call(*action, &items, &symbols),
        };
        Value { code, symbols, span: None }
    }

    /// Runs an action now, so that actions run in order even where their values are not used.
    fn call(&mut self, id: ActionId, items: &[Value], symbols: &Range<usize>) -> TokenStream {
        let program = self.emitter.program;
        let action = &program.actions[id];
        let mut arguments = Vec::new();
        for &index in &action.parameters {
            let field = number(index);
            let shared = is_reference(&program.parameters[index]);
            arguments.push(if shared {
                quote!(parameters.#field)
            } else {
                let lend = Ident::new("lend", program.parameters[index].place);
                quote!(__clr1::Lender(&mut parameters.#field).#lend())
            });
        }
        arguments.extend(action.arguments.iter().map(|argument| items[argument.item].code.clone()));
        arguments.extend(
            action
                .arguments
                .iter()
                .filter(|argument| argument.wants_span)
                .map(|argument| self.span(&items[argument.item])),
        );
        let distances = self.distances(symbols);
        arguments.extend(action.wants_span.then(|| quote!(reduction.span(#distances))));
        let leaves = self.in_place.then(|| quote!(.leaving_value()));
        let source = program.error.is_some().then(|| quote!(.with_source(__find_source)));
        self.may_fail |= action.may_fail;
        let (name, result) = (action_name(id), format_ident!("result{}", self.statements.len()));
        let mut call = if arguments.len() > MOST_ARGUMENTS {
            quote!(#name((#(#arguments),*)))
        } else {
            quote!(#name(#(#arguments),*))
        };
        if action.may_fail {
            call = or_return(&call, &quote!(reduction.fail(error, #distances) #leaves #source));
        }
        self.statements.push(quote!(let #result = #call;));
        quote!(#result)
    }
}
