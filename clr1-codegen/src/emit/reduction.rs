//! What one production does to the value stacks.
//!
//! It pops the values of its symbols, last first. It then runs its actions in order, which are
//! several where rules were inlined, and pushes the value of its left side.

use std::ops::Range;
use std::rc::Rc;

use clr1_core::{Production, Symbol};
use clr1_encoding::symbols::Storage;
use clr1_grammar::program::{Action, ActionId, Build, Finish};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::actions::{self, MAX_ARGUMENTS};
use super::context::Context;
use super::derived;
use super::tokens::{number, option, or_return, stack_field};

/// The body of a production's method.
pub(super) struct Reduction {
    pub(super) statements: TokenStream,
    pub(super) may_fail: bool,
}

pub(super) fn write(context: &Context, production: Production) -> Reduction {
    let alternative = context.grammar.alternative(production);
    let build = context.program.build(production);
    let stack = match context.layout.storage(alternative.rule.into()) {
        Storage::Stack(stack) => Some(stack_field(stack)),
        Storage::Nowhere | Storage::Tokens => None,
    };
    let mut writer = Writer {
        context,
        symbols: &alternative.symbols,
        position: 0,
        calls: Vec::new(),
        may_fail: false,
        grows_list: false,
    };
    let store = match (build, stack) {
        (Build::Row { parts, finish: Finish::Append, .. }, Some(stack)) => {
            writer.grows_list = true;
            let element = writer.row(parts).pop().map(|item| item.code);
            quote!(__clr1::append(&mut self.#stack, #element);)
        }
        (_, Some(stack)) => {
            let value = writer.items(build).into_iter().next().map(|item| item.code);
            quote!(__clr1::push(&mut self.#stack, #value);)
        }
        (_, None) => {
            // There is no value to keep, but the actions run.
            writer.items(build);
            quote!()
        }
    };
    let first_popped = if writer.grows_list { 1 } else { 0 };
    let pops = (first_popped..writer.symbols.len()).rev().map(|position| writer.pop(position));
    let calls = &writer.calls;
    let statements = quote! {
        #(#pops)*
        #(#calls)*
        #store
    };
    Reduction { statements, may_fail: writer.may_fail }
}

/// The variable that a symbol's value is popped into.
fn variable(position: usize) -> Ident {
    format_ident!("value{position}")
}

/// The value of an item of an alternative as it was written.
struct Item {
    code: TokenStream,
    /// The stretch of the production that it covers.
    symbols: Range<usize>,
    /// Its span, if a tail has brought that along.
    span: Option<TokenStream>,
}

struct Writer<'a> {
    context: &'a Context<'a>,
    symbols: &'a [Symbol],
    /// The number of symbols that builds have taken.
    position: usize,
    /// A statement for each action so far.
    calls: Vec<TokenStream>,
    may_fail: bool,
    /// Whether the first symbol is a list that stays on its stack and grows there. The rule then
    /// has its value even if an action fails.
    grows_list: bool,
}

impl Writer<'_> {
    /// The statement that pops a symbol's value, if it has one.
    fn pop(&self, position: usize) -> TokenStream {
        let name = variable(position);
        match self.context.layout.storage(self.symbols[position]) {
            Storage::Nowhere => quote!(),
            Storage::Stack(stack) => {
                let stack = stack_field(stack);
                quote!(let #name = __clr1::pop(&mut self.#stack);)
            }
            Storage::Tokens => self.pop_token(position),
        }
    }

    /// Text is a value as it is. The value of a user's token is what its pattern binds.
    fn pop_token(&self, position: usize) -> TokenStream {
        let program = self.context.program;
        let name = variable(position);
        let is_last = position + 1 == self.symbols.len();
        let token =
            if is_last { quote!(reduction.last_token()) } else { quote!(reduction.token()) };
        let mut patterns = program.external.iter().flat_map(|external| &external.patterns);
        let symbol = self.symbols[position];
        let Some(pattern) = patterns.find(|pattern| symbol == pattern.terminal.into()) else {
            return quote!(let #name = #token;);
        };
        let binder = &pattern.binder;
        let names = &pattern.names;
        let value = self.context.types.show(&program.terminal_types[pattern.terminal]);
        quote! {
            let #name: #value = match #token {
                #binder => (#(#names),*),
                _ => __clr1::impossible()
            };
        }
    }

    fn row(&mut self, parts: &[Rc<Build>]) -> Vec<Item> {
        parts.iter().flat_map(|part| self.items(part)).collect()
    }

    /// The items that a build stands for. Only a tail has more than one.
    fn items(&mut self, build: &Build) -> Vec<Item> {
        match build {
            Build::Symbol => vec![self.take_symbol()],
            Build::Tail { items, with_spans } => self.take_tail(*items, *with_spans),
            Build::Row { parts, finish, .. } => {
                let start = self.position;
                let items = self.row(parts);
                let symbols = start..self.position;
                let code = self.finish(finish, &items, &symbols);
                vec![Item { code, symbols, span: None }]
            }
        }
    }

    fn take_symbol(&mut self) -> Item {
        let position = self.position;
        self.position += 1;
        let name = variable(position);
        let code = match self.context.layout.storage(self.symbols[position]) {
            Storage::Nowhere => quote!(()),
            Storage::Tokens | Storage::Stack(_) => quote!(#name),
        };
        Item { code, symbols: position..self.position, span: None }
    }

    /// A tail's value is a tuple of its items. If it has their spans, each follows its item.
    fn take_tail(&mut self, count: usize, with_spans: bool) -> Vec<Item> {
        let position = self.position;
        self.position += 1;
        let tuple = variable(position);
        let mut fields = 0;
        let mut next_field = || {
            let field = number(fields);
            fields += 1;
            quote!(#tuple.#field)
        };
        let mut items = Vec::new();
        for _ in 0..count {
            let code = next_field();
            let span = if with_spans { Some(next_field()) } else { None };
            items.push(Item { code, symbols: position..self.position, span });
        }
        items
    }

    /// The value of a row of items, which covers `symbols`.
    fn finish(&mut self, finish: &Finish, items: &[Item], symbols: &Range<usize>) -> TokenStream {
        let first = items.first().map(|item| &item.code);
        let last = items.last().map(|item| &item.code);
        match finish {
            Finish::Select(chosen) => {
                let parts = chosen.iter().map(|&item| &items[item].code);
                if chosen.len() == 1 { quote!(#(#parts)*) } else { quote!((#(#parts),*)) }
            }
            Finish::Some => option(Some(quote!(#first))),
            Finish::None => option(None),
            Finish::EmptyList => quote!(__clr1::Vec::new()),
            Finish::List => quote!(__clr1::list(#first)),
            Finish::Append => quote!({
                let mut list = #first;
                list.push(#last);
                list
            }),
            Finish::AddSpan => {
                let span = self.span(symbols);
                quote!(__clr1::Spanned { value: #first, span: #span })
            }
            Finish::DropSpans(value) => derived::drop_spans(self.context, quote!(#first), value),
            Finish::Carry { with_spans } => self.carry(items, *with_spans),
            Finish::Construct { derived, variant, items: chosen } => {
                let derived = &self.context.program.derived[*derived];
                let values = chosen.iter().map(|&item| items[item].code.clone());
                derived::construct(self.context, derived, &derived.variants[*variant], values)
            }
            Finish::Action(action) => self.call(*action, items, symbols),
        }
    }

    /// The tuple that [`Writer::take_tail`] takes apart.
    fn carry(&self, items: &[Item], with_spans: bool) -> TokenStream {
        let mut parts = Vec::new();
        for item in items {
            parts.push(item.code.clone());
            if with_spans {
                parts.push(self.span_of(item));
            }
        }
        quote!((#(#parts,)*))
    }

    /// Runs an action now, so that actions run in order even where their values are not used.
    fn call(&mut self, id: ActionId, items: &[Item], symbols: &Range<usize>) -> TokenStream {
        let action = &self.context.program.actions[id];
        let function = actions::function_name(id);
        let arguments = self.arguments(action, items, symbols);
        let mut call = if arguments.len() > MAX_ARGUMENTS {
            quote!(#function((#(#arguments),*)))
        } else {
            quote!(#function(#(#arguments),*))
        };
        if action.may_fail {
            self.may_fail = true;
            call = or_return(&call, &self.failure(symbols));
        }
        let result = format_ident!("result{}", self.calls.len());
        self.calls.push(quote!(let #result = #call;));
        quote!(#result)
    }

    /// In the order in which the action's function takes them.
    fn arguments(
        &self,
        action: &Action,
        items: &[Item],
        symbols: &Range<usize>,
    ) -> Vec<TokenStream> {
        let mut arguments = Vec::new();
        for &index in &action.parameters {
            arguments.push(self.lend_parameter(index));
        }
        for argument in &action.arguments {
            arguments.push(items[argument.item].code.clone());
        }
        for stretch in &action.stretches {
            arguments.push(self.span_over(&items[stretch.items.clone()]));
        }
        for argument in action.arguments.iter().filter(|argument| argument.wants_span) {
            arguments.push(self.span_of(&items[argument.item]));
        }
        if action.wants_span {
            arguments.push(self.span(symbols));
        }
        arguments
    }

    fn lend_parameter(&self, index: usize) -> TokenStream {
        let parameter = &self.context.program.parameters[index];
        let field = number(index);
        if actions::is_reference(parameter) {
            return quote!(parameters.#field);
        }
        // If the type cannot be lent, the error points at it.
        let lend = Ident::new("lend", parameter.place);
        quote!(__clr1::Lender(&mut parameters.#field).#lend())
    }

    /// What the method returns when the action over `symbols` gives an `error`.
    fn failure(&self, symbols: &Range<usize>) -> TokenStream {
        let distances = self.distances(symbols);
        let mut failure = quote!(reduction.fail(error, #distances));
        if self.grows_list {
            failure.extend(quote!(.leaving_value()));
        }
        if self.context.program.error.is_some() {
            failure.extend(quote!(.with_source(__find_source)));
        }
        failure
    }

    fn span_of(&self, item: &Item) -> TokenStream {
        item.span.clone().unwrap_or_else(|| self.span(&item.symbols))
    }

    /// That of several items in a row.
    fn span_over(&self, items: &[Item]) -> TokenStream {
        if let [first, .., last] = items
            && last.span.is_none()
        {
            return self.span(&(first.symbols.start..last.symbols.end));
        }
        let spans = items.iter().map(|item| self.span_of(item));
        quote!(__clr1::span_over(&[#(&#spans),*]))
    }

    fn span(&self, symbols: &Range<usize>) -> TokenStream {
        let distances = self.distances(symbols);
        quote!(reduction.span(#distances))
    }

    /// How far the symbols' start and end are from the end of the production.
    fn distances(&self, symbols: &Range<usize>) -> TokenStream {
        let from = number(self.symbols.len() - symbols.start);
        let to = number(self.symbols.len() - symbols.end);
        quote!(#from, #to)
    }
}
