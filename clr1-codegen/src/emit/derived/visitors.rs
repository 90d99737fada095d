//! The module `visit`: two traits with a method for each derived type, and the functions that walk.
//!
//! A module cannot name the types of a function body around it, and a grammar may stand in one. So
//! the module names them through a trait, which the code beside the types implements.

use clr1_grammar::program::{Derived, DerivedId, Program, Type, Variant};
use clr1_grammar::spelling::{Unique, snake_case};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::context::Context;
use crate::emit::tokens::{documentation, number};

/// The module, and what tells it the types. `import` brings `__clr1` into scope.
pub(in crate::emit) fn visitors(context: &Context, import: &TokenStream) -> TokenStream {
    let program = context.program;
    if !program.has_visitors {
        return quote!();
    }
    let methods = Methods::new(program);
    let [shared, mutable] = [Access::Shared, Access::Mutable]
        .map(|access| Writer { methods: &methods, access }.items());
    let visible = || program.derived.iter().filter(|derived| derived.is_visible);
    let names: Vec<&Ident> = visible().map(|derived| &derived.name).collect();
    let generics: Vec<_> = visible().map(|own| context.types.generics_of(&own.lifetimes)).collect();
    let aliases = visible().map(alias);
    let allow_deprecated = context.allow_deprecated();
    quote! {
        /// Walks over the derived types. Each method of a trait calls the function of its name,
        /// which visits the node's fields in order.
        #allow_deprecated
        pub mod visit {
            #import

            #[doc(hidden)]
            pub trait __Types {
                #(type #names #generics;)*
            }
            #(type #aliases #generics = <() as __Types>::#names #generics;)*

            #shared
            #mutable
        }

        #allow_deprecated
        impl visit::__Types for () {
            #(type #names #generics = #names #generics;)*
        }
    }
}

/// The type's name in the module, where its own could clash with that of a trait.
fn alias(derived: &Derived) -> Ident {
    format_ident!("__The{}", derived.name)
}

/// The names of the methods, without `visit_`.
struct Methods<'a> {
    program: &'a Program,
    /// For each derived type, if it is visible.
    plain: Vec<Option<String>>,
    /// For each derived type, if a field holds it with a span.
    spanned: Vec<Option<String>>,
    /// Only if there are spans.
    span: Option<String>,
}

impl<'a> Methods<'a> {
    fn new(program: &'a Program) -> Self {
        let mut has_span = false;
        let mut is_spanned = vec![false; program.derived.len()];
        for field in program.derived.iter().filter(|own| own.is_visible).flat_map(Derived::fields) {
            let value = program.shape_of(&field.value);
            has_span |= value.has_span();
            value.visit(&mut |part| {
                if let Some(id) = spanned_type(part) {
                    is_spanned[id] = true;
                }
            });
        }
        // The functions of both traits share the module.
        let mut names = Unique::default();
        let mut take = |wish: String| loop {
            let name = names.take(&wish);
            if names.reserve(&format!("{name}_mut")) {
                return name;
            }
        };
        let wish = |derived: &Derived| snake_case(&derived.name.to_string());
        let plain = program.derived.iter().map(|own| own.is_visible.then(|| take(wish(own))));
        let plain = plain.collect();
        let spanned = program.derived.iter().zip(is_spanned);
        let spanned = spanned.map(|(own, is)| is.then(|| take(format!("spanned_{}", wish(own)))));
        let spanned = spanned.collect();
        Methods { program, plain, spanned, span: has_span.then(|| take("span".to_owned())) }
    }
}

/// The `E` of a `Spanned<E>`, if that is a derived type.
fn spanned_type(value: &Type) -> Option<DerivedId> {
    match (value, value.parts()) {
        (Type::Spanned(_), [Type::Derived(id)]) => Some(*id),
        _ => None,
    }
}

/// Which of the two traits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Shared,
    Mutable,
}

/// A method, and the function that it calls.
struct Walk {
    name: Ident,
    /// What it visits, for a comment.
    subject: String,
    node: TokenStream,
    body: TokenStream,
}

struct Writer<'a> {
    methods: &'a Methods<'a>,
    access: Access,
}

impl Writer<'_> {
    /// The trait and its functions.
    fn items(&self) -> TokenStream {
        let (summary, bound, lifetime, reference) = match self.access {
            Access::Shared => (" Reads a tree.", quote!(Visit<'ast>), quote!('ast,), quote!(&'ast)),
            Access::Mutable => (" Changes a tree.", quote!(VisitMut), quote!(), quote!(&mut)),
        };
        let mut methods = Vec::new();
        let mut functions = Vec::new();
        for Walk { name, subject, node, body } in self.walks() {
            let comment = documentation("Visits a", &subject);
            methods.push(quote! {
                #comment
                fn #name(&mut self, node: #reference #node) {
                    #name(self, node);
                }
            });
            let comment = documentation("Visits the parts of a", &subject);
            functions.push(quote! {
                #comment
                pub fn #name<#lifetime __V: #bound + ?::core::marker::Sized>(
                    visitor: &mut __V,
                    node: #reference #node
                ) {
                    let _ = (&visitor, &node);
                    #body
                }
            });
        }
        quote! {
            #[doc = #summary]
            pub trait #bound {
                #(#methods)*
            }

            #(#functions)*
        }
    }

    fn walks(&self) -> Vec<Walk> {
        let Methods { program, plain, spanned, span } = self.methods;
        let mut walks = Vec::new();
        for (id, derived) in DerivedId::range(program.derived.len()).zip(&program.derived) {
            let Some(name) = &plain[id] else { continue };
            let node = self.node_type(derived);
            let arms = derived.variants.iter().map(|variant| self.arm(derived, variant));
            let body = quote!(match *node { #(#arms)* });
            let subject = derived.name.to_string();
            walks.push(Walk { name: self.name(name), subject, node: node.clone(), body });
            if let Some(name) = &spanned[id] {
                walks.push(Walk {
                    name: self.name(name),
                    subject: format!("Spanned<{}>", derived.name),
                    node: quote!(__clr1::Spanned<#node>),
                    body: self.span_and_value(&quote!(node), &Type::Derived(id)),
                });
            }
        }
        walks.extend(span.iter().map(|name| Walk {
            name: self.name(name),
            subject: "span".to_owned(),
            node: quote!(::core::ops::Range<usize>),
            body: quote!(),
        }));
        walks
    }

    fn name(&self, stem: &str) -> Ident {
        match self.access {
            Access::Shared => format_ident!("visit_{stem}"),
            Access::Mutable => format_ident!("visit_{stem}_mut"),
        }
    }

    /// A visitor that reads needs no lifetime but `'ast` to keep the input's text.
    fn node_type(&self, derived: &Derived) -> TokenStream {
        let name = alias(derived);
        let is_ast = |index: usize| {
            self.access == Access::Shared && self.methods.program.lifetimes[index] == "input"
        };
        let lifetimes = derived
            .lifetimes
            .iter()
            .map(|&own| if is_ast(own) { quote!('ast) } else { quote!('_) });
        quote!(#name<#(#lifetimes),*>)
    }

    /// The word that makes a reference mutable, or nothing.
    fn mutable(&self) -> Option<TokenStream> {
        (self.access == Access::Mutable).then(|| quote!(mut))
    }

    fn arm(&self, owner: &Derived, variant: &Variant) -> TokenStream {
        let mutable = self.mutable();
        let mut patterns = Vec::new();
        let mut statements = Vec::new();
        for (index, field) in variant.fields.iter().enumerate() {
            let value = self.methods.program.shape_of(&field.value);
            if has_anything_to_visit(&value) {
                let position = number(index);
                let label = field.name.as_ref().map_or(quote!(#position), |name| quote!(#name));
                let name = format_ident!("field{index}");
                patterns.push(quote!(#label: ref #mutable #name));
                statements.push(self.visit(&quote!(#name), &value));
            }
        }
        let (owner, name) = (alias(owner), owner.is_enum.then_some(&variant.name).into_iter());
        quote!(#owner #(::#name)* { #(#patterns,)* .. } => { #(#statements)* })
    }

    /// The statements that visit what a reference points to.
    fn visit(&self, reference: &TokenStream, value: &Type) -> TokenStream {
        let mutable = self.mutable();
        if let Some(id) = spanned_type(value) {
            return self.call(&self.methods.spanned[id], reference);
        }
        match value {
            _ if !has_anything_to_visit(value) => quote!(),
            Type::Derived(id) => self.call(&self.methods.plain[*id], reference),
            Type::Spanned(inner) => self.span_and_value(reference, inner),
            Type::Boxed(inner) => self.visit(&quote!((& #mutable **#reference)), inner),
            Type::Tuple(parts) => {
                let each = parts.iter().enumerate().map(|(index, part)| {
                    let index = number(index);
                    self.visit(&quote!((& #mutable #reference.#index)), part)
                });
                each.collect()
            }
            _ => {
                let iterate = if mutable.is_some() { quote!(iter_mut) } else { quote!(iter) };
                let visit_part = self.visit(&quote!(part), &value.parts()[0]);
                quote!(for part in #reference.#iterate() { #visit_part })
            }
        }
    }

    fn span_and_value(&self, reference: &TokenStream, inner: &Type) -> TokenStream {
        let mutable = self.mutable();
        let mut statements = self.call(&self.methods.span, &quote!(& #mutable #reference.span));
        statements.extend(self.visit(&quote!((& #mutable #reference.value)), inner));
        statements
    }

    fn call(&self, method: &Option<String>, reference: &TokenStream) -> TokenStream {
        let name = method.iter().map(|stem| self.name(stem));
        quote!(#(visitor.#name(#reference);)*)
    }
}

fn has_anything_to_visit(value: &Type) -> bool {
    value.has(&|part| matches!(part, Type::Derived(_) | Type::Spanned(_)))
}
