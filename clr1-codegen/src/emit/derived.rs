//! The types of rules that have none of their own.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::{Emitter, documentation};
use clr1_grammar::program::{Derived, Field, Type, Variant};
use clr1_grammar::rust;

fn has_comment(attributes: &TokenStream) -> bool {
    rust::attributes(attributes).any(|(word, _)| word == "doc")
}

/// For a type that could be `Eq` too, as far as we can see. This lint sees into any macro.
fn allow_partial_equality(derived: &Derived, traits: &[TokenStream]) -> Option<TokenStream> {
    let derives = |name: &str| {
        traits.iter().any(|path| {
            path.clone().into_iter().last().is_some_and(|last| last.to_string() == name)
        })
    };
    let mut fields = derived.variants.iter().flat_map(|variant| &variant.fields);
    let is_leaf = !fields.any(|field| field.value.has(&|part| matches!(part, Type::Derived(_))));
    (is_leaf && derives("PartialEq") && !derives("Eq"))
        .then(|| quote!(#[allow(clippy::derive_partial_eq_without_eq)]))
}

fn has_box(value: &Type) -> bool {
    value.has(&|part| matches!(part, Type::Boxed(_)))
}

fn without_boxes(value: &Type) -> Type {
    match value {
        Type::Boxed(inner) => without_boxes(inner),
        Type::Option(inner) => Type::Option(Box::new(without_boxes(inner))),
        Type::List(inner) => Type::List(Box::new(without_boxes(inner))),
        Type::Tuple(parts) => Type::Tuple(parts.iter().map(without_boxes).collect()),
        _ => value.clone(),
    }
}

/// Turns a value without boxes into one of the field's type.
fn add_boxes(value: TokenStream, field: &Type) -> TokenStream {
    let inner = |inner| add_boxes(quote!(part), inner);
    match field {
        _ if !has_box(field) => value,
        Type::Option(part) => {
            let part = inner(part);
            quote!(::core::option::Option::map(#value, |part| #part))
        }
        Type::List(part) => {
            let part = inner(part);
            quote!(#value.into_iter().map(|part| #part).collect::<__clr1::Vec<_>>())
        }
        Type::Tuple(parts) => {
            let parts = (0..)
                .map(Literal::usize_unsuffixed)
                .zip(parts)
                .map(|(index, part)| add_boxes(quote!(tuple.#index), part));
            quote!({ let tuple = #value; (#(#parts,)*) })
        }
        _ => quote!(__clr1::Boxed::new(#value)),
    }
}

/// Turns a reference to a field into something of the same shape without boxes.
fn see_through(reference: TokenStream, field: &Type) -> TokenStream {
    let inner = |inner| see_through(quote!(part), inner);
    match field {
        _ if !has_box(field) => reference,
        Type::Option(part) => {
            let part = inner(part);
            quote!(#reference.as_ref().map(|part| #part))
        }
        Type::List(part) => {
            let part = inner(part);
            quote!(#reference.iter().map(|part| #part).collect::<__clr1::Vec<_>>())
        }
        Type::Tuple(parts) => {
            let parts = (0..)
                .map(Literal::usize_unsuffixed)
                .zip(parts)
                .map(|(index, part)| see_through(quote!((&#reference.#index)), part));
            quote!((#(#parts,)*))
        }
        _ => quote!((&**#reference)),
    }
}

/// The fields in their brackets, with what `each` makes of them.
pub(super) fn fields(
    variant: &Variant,
    mut each: impl FnMut(usize, &Field) -> TokenStream,
) -> TokenStream {
    let parts: Vec<_> =
        variant.fields.iter().enumerate().map(|(index, field)| each(index, field)).collect();
    match variant.fields.first() {
        None => quote!(),
        Some(Field { name: Some(_), .. }) => quote!({ #(#parts),* }),
        Some(_) => quote!((#(#parts),*)),
    }
}

/// `name: `, if it has one.
pub(super) fn label(field: &Field) -> Option<TokenStream> {
    field.name.as_ref().map(|name| quote!(#name:))
}

pub(super) fn path(derived: &Derived, variant: &Variant) -> TokenStream {
    let (name, variant) = (&derived.name, &variant.name);
    if derived.is_enum { quote!(#name::#variant) } else { quote!(#name) }
}

impl Emitter<'_> {
    /// A symbol's value as that of a field.
    pub(super) fn field_value(&self, value: TokenStream, field: &Type) -> TokenStream {
        if matches!(field, Type::Boxed(_)) || !has_box(field) {
            return add_boxes(value, field);
        }
        // The value may be a bare `None`, which says too little of its type.
        let (plain, boxed) =
            (self.layout.show(&without_boxes(field)), add_boxes(quote!(plain), field));
        quote!({ let plain: #plain = #value; #boxed })
    }

    pub(super) fn derived_types(&self) -> TokenStream {
        let mut helpers = Vec::new();
        let types: Vec<_> = self
            .program
            .derived
            .iter()
            .map(|derived| self.derived_type(derived, &mut helpers))
            .collect();
        quote!(#(#types)* #(#helpers)*)
    }

    fn derived_type(&self, derived: &Derived, helpers: &mut Vec<TokenStream>) -> TokenStream {
        let (name, attributes, lifetimes) =
            (&derived.name, &derived.attributes, self.layout.lifetimes(&derived.lifetimes));
        let traits = if derived.is_visible { &self.program.derive[..] } else { &[] };
        let (allow, hidden) =
            (self.allow_deprecated(), (!derived.is_visible).then(|| quote!(#[doc(hidden)])));
        let is_documented = has_comment(attributes)
            || !derived.is_enum
                && derived.variants.iter().any(|only| has_comment(&only.attributes));
        let comment = (!is_documented).then(|| documentation("The value of", &derived.text));
        let allow_partial = allow_partial_equality(derived, traits);
        let head =
            quote!(#comment #hidden #allow #allow_partial #[derive(#(#traits),*)] #attributes);
        let public = (!derived.is_enum).then(|| quote!(pub));
        let serde = ["Serialize", "Deserialize"].map(|name| serde_path(&head, name));
        let mut body = |variant| {
            fields(variant, |_, field| {
                let (serde, label, value) = (
                    self.serde(&field.value, &serde, helpers),
                    label(field),
                    self.layout.show(&field.value),
                );
                // Only the fields of a tuple need no comment.
                let comment = label.is_some().then(|| documentation("The value of", &field.text));
                quote!(#comment #serde #public #label #value)
            })
        };
        if derived.is_enum {
            let variants = derived.variants.iter().map(|variant| {
                let (attributes, name, body) = (&variant.attributes, &variant.name, body(variant));
                let comment =
                    (!has_comment(attributes)).then(|| documentation("From", &variant.text));
                quote!(#comment #attributes #name #body)
            });
            return quote!(#head pub enum #name #lifetimes { #(#variants),* });
        }
        let only = &derived.variants[0];
        let (more, body, end) = (
            &only.attributes,
            body(only),
            only.fields.first().is_none_or(|field| field.name.is_none()).then(|| quote!(;)),
        );
        quote!(#head #more pub struct #name #lifetimes #body #end)
    }

    /// `Boxed` knows nothing of serde, so a field that has one is given functions that see through it.
    fn serde(
        &self,
        field: &Type,
        [serialize, deserialize]: &[Option<TokenStream>; 2],
        helpers: &mut Vec<TokenStream>,
    ) -> TokenStream {
        if serialize.is_none() && deserialize.is_none() {
            return quote!();
        }
        let lifetimes: Vec<_> = self
            .program
            .lifetimes_of(field)
            .iter()
            .map(|&index| rust::lifetime(&self.program.lifetimes[index]))
            .collect();
        let (value, plain, allow) = (
            self.layout.show(field),
            self.layout.show(&without_boxes(field)),
            self.allow_deprecated(),
        );
        let mut options = Vec::new();
        if let Some(serde) = serialize.as_ref().filter(|_| has_box(field)) {
            let (name, view) =
                (format_ident!("__serialize_{}", helpers.len()), see_through(quote!(field), field));
            helpers.push(quote! {
                #allow
                fn #name<#(#lifetimes,)* __S: #serde::Serializer>(
                    field: &#value,
                    to: __S
                ) -> ::core::result::Result<__S::Ok, __S::Error> {
                    #serde::Serialize::serialize(&#view, to)
                }
            });
            let name = name.to_string();
            options.push(quote!(serialize_with = #name));
        }
        if let Some(serde) = deserialize.as_ref().filter(|_| has_box(field)) {
            let (name, boxed) =
                (format_ident!("__deserialize_{}", helpers.len()), add_boxes(quote!(plain), field));
            helpers.push(quote! {
                #allow
                fn #name<'__de: #(#lifetimes)+*, #(#lifetimes,)* __D: #serde::Deserializer<'__de>>(
                    from: __D
                ) -> ::core::result::Result<#value, __D::Error> {
                    <#plain as #serde::Deserialize>::deserialize(from).map(|plain| #boxed)
                }
            });
            let name = name.to_string();
            options.push(quote!(deserialize_with = #name));
        }
        if deserialize.is_some() && !lifetimes.is_empty() {
            options.push(quote!(borrow));
        }
        if options.is_empty() { quote!() } else { quote!(#[serde(#(#options),*)]) }
    }

    /// Reads the fields that are nothing but a type of the user's. Lints take those for the user's
    /// own, and would call them dead.
    pub(super) fn field_reads(&self) -> TokenStream {
        let mut reads = TokenStream::new();
        for derived in &self.program.derived {
            let is_bare =
                |field: &Field| field.name.is_none() && matches!(field.value, Type::Written(_));
            for variant in derived.variants.iter().filter(|own| own.fields.iter().any(is_bare)) {
                let names = (0..variant.fields.len()).map(|index| format_ident!("field{index}"));
                let path = path(derived, variant);
                reads.extend(quote!(let _ = |value| if let #path(#(#names),*) = value {};));
            }
        }
        reads
    }

    /// Lets each recursive type hand over its boxes.
    pub(super) fn trees(&self) -> TokenStream {
        let trees = self.program.derived.iter().filter(|derived| derived.is_recursive).map(|derived| {
            let arms = derived.variants.iter().map(|variant| {
                let mut statements = Vec::new();
                let pattern = fields(variant, |index, field| {
                    let (label, name) = (label(field), format_ident!("field{index}"));
                    let statement = self.detach(&name, &field.value, derived.component);
                    let pattern = if statement.is_some() { quote!(#label #name) } else { quote!(#label _) };
                    statements.extend(statement);
                    pattern
                });
                let path = path(derived, variant);
                quote!(#path #pattern => { #(#statements)* })
            });
            let (name, lifetimes) = (&derived.name, self.layout.lifetimes(&derived.lifetimes));
            quote! {
                impl #lifetimes __clr1::Tree for #name #lifetimes {
                    fn detach<'__tree>(&mut self, pending: &mut __clr1::Pending<'__tree>) where Self: '__tree {
                        match self { #(#arms)* }
                    }
                }
            }
        });
        trees.collect()
    }

    fn detach(&self, name: &Ident, value: &Type, component: u32) -> Option<TokenStream> {
        if !value.has(
            &|part| matches!(part, Type::Derived(id) if self.program.derived[*id].component == component),
        ) {
            return None;
        }
        let part = format_ident!("part");
        Some(match value {
            Type::Option(inner) | Type::List(inner) => {
                let inner = self.detach(&part, inner, component);
                quote!(for #part in #name.iter_mut() { #inner })
            }
            Type::Tuple(parts) => {
                let each = |(index, value)| {
                    self.detach(&part, value, component)
                        .map(|inner| quote!({ let #part = &mut #name.#index; #inner }))
                };
                (0..).map(Literal::usize_unsuffixed).zip(parts).filter_map(each).collect()
            }
            _ => quote!(__clr1::Tree::detach(#name, pending);),
        })
    }
}

/// The crate that the attributes derive this serde trait from, if they do.
fn serde_path(attributes: &TokenStream, name: &str) -> Option<TokenStream> {
    let mut found = None;
    rust::walk(attributes.clone(), &mut |window| {
        if window.word(0).is_some_and(|word| word == name) {
            match window.get(-3).filter(|_| window.follows_path()) {
                None => found = Some(quote!(::serde)),
                Some(TokenTree::Ident(owner)) if owner.to_string().starts_with("serde") => {
                    found = Some(quote!(::serde))
                }
                Some(_) => {}
            }
        }
    });
    found
}
