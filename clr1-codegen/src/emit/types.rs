//! Types as Rust tokens.

use clr1_grammar::program::{Program, Type, Written, WrittenId};
use clr1_grammar::rust;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) struct Types<'a> {
    program: &'a Program,
    /// `<'input, 'a>`, with every lifetime.
    pub(super) generics: TokenStream,
    /// What the types imply, such as `where 'input: 'a`.
    pub(super) bounds: TokenStream,
    /// A token as the engine keeps it.
    pub(super) token: TokenStream,
    /// The error of an action.
    pub(super) error: TokenStream,
    /// The struct of the `%param`s.
    pub(super) parameters: TokenStream,
    /// The struct of the value stacks.
    pub(super) values: TokenStream,
}

/// How the types of the standard library and of `clr1` are named.
#[derive(Clone, Copy)]
enum Naming {
    Direct,
    ByAlias,
}

impl<'a> Types<'a> {
    /// `stacks` are the types on the value stacks.
    pub(super) fn new(program: &'a Program, stacks: &[&Type]) -> Self {
        let all_lifetimes: Vec<usize> = (0..program.lifetimes.len()).collect();
        let stored = program.parameters.iter().map(|parameter| &parameter.stored);
        let of_parameters = generics(program, &program.lifetimes_in(&quote!(#(#stored)*)));
        let all_values = Type::Tuple(stacks.iter().map(|&value| value.clone()).collect());
        let of_values = generics(program, &program.lifetimes_of(&all_values));
        let token = match &program.external {
            Some(external) => external.token_type.clone(),
            None => spell(program, &Type::Text, Naming::Direct),
        };
        Types {
            program,
            generics: generics(program, &all_lifetimes),
            bounds: implied_bounds(program),
            token,
            error: program.error.clone().unwrap_or(quote!(__clr1::ActionError)),
            parameters: quote!(__Parameters #of_parameters),
            values: quote!(__Values #of_values),
        }
    }

    pub(super) fn show(&self, value: &Type) -> TokenStream {
        spell(self.program, value, Naming::Direct)
    }

    /// For where the user's lints see it.
    pub(super) fn show_by_alias(&self, value: &Type) -> TokenStream {
        spell(self.program, value, Naming::ByAlias)
    }

    /// The lifetimes with these indices.
    pub(super) fn lifetimes(&self, indices: &[usize]) -> Vec<TokenStream> {
        lifetimes(self.program, indices)
    }

    pub(super) fn all_lifetimes(&self) -> Vec<TokenStream> {
        self.program.lifetimes.iter().map(|name| rust::lifetime(name)).collect()
    }

    /// `<'input, 'a>`, or nothing.
    pub(super) fn generics_of(&self, indices: &[usize]) -> TokenStream {
        generics(self.program, indices)
    }

    /// `bounds`, with one for each lifetime, so that none counts as unused.
    pub(super) fn bounds_on_all(&self) -> TokenStream {
        let lifetimes = self.all_lifetimes();
        let bounds = &self.bounds;
        if lifetimes.is_empty() {
            quote!()
        } else if bounds.is_empty() {
            quote!(where #(#lifetimes:),*)
        } else {
            quote!(#bounds, #(#lifetimes:),*)
        }
    }
}

fn lifetimes(program: &Program, indices: &[usize]) -> Vec<TokenStream> {
    indices.iter().map(|&index| rust::lifetime(&program.lifetimes[index])).collect()
}

fn generics(program: &Program, indices: &[usize]) -> TokenStream {
    let lifetimes = lifetimes(program, indices);
    if lifetimes.is_empty() { quote!() } else { quote!(<#(#lifetimes),*>) }
}

/// A `where` clause for each `&'short T<'long>` in the user's types, or nothing.
fn implied_bounds(program: &Program) -> TokenStream {
    let mut pairs = Vec::new();
    for id in WrittenId::range(program.written.len()) {
        rust::outlives(spell(program, &Type::Written(id), Naming::Direct), &mut pairs);
    }
    let mut bounds = Vec::new();
    for (long, short) in &pairs {
        if program.lifetimes.contains(long) && program.lifetimes.contains(short) {
            let long = rust::lifetime(long);
            let short = rust::lifetime(short);
            bounds.push(quote!(#long: #short));
        }
    }
    if bounds.is_empty() { quote!() } else { quote!(where #(#bounds),*) }
}

fn spell(program: &Program, value: &Type, naming: Naming) -> TokenStream {
    let parts = value.parts().iter().map(|part| spell(program, part, naming));
    let path = |direct, alias| match naming {
        Naming::Direct => direct,
        Naming::ByAlias => quote!(__clr1::alias::#alias),
    };
    match value {
        Type::Unit | Type::Unknown => quote!(()),
        Type::Text => program.text_type(),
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
        Type::Spanned(_) => quote!(__clr1::Spanned<#(#parts)*>),
        Type::Tuple(_) => quote!((#(#parts,)*)),
        Type::Derived(id) => {
            let derived = &program.derived[*id];
            let name = &derived.name;
            let generics = generics(program, &derived.lifetimes);
            quote!(#name #generics)
        }
        Type::Written(id) => spell_written(program, &program.written[*id], naming),
    }
}

/// The user's tokens, with each parameter of their rule replaced by the type that it stands for.
fn spell_written(program: &Program, written: &Written, naming: Naming) -> TokenStream {
    if written.arguments.is_empty() {
        return written.tokens.clone();
    }
    rust::rewrite(written.tokens.clone(), &mut |window| {
        let argument = spell(program, written.argument(window)?, naming);
        let starts_path = window.is_sign(1, ':') && window.is_sign(2, ':');
        Some(if starts_path { quote!(<#argument>) } else { argument })
    })
}
