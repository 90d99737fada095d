//! Reads the types that users write, as far as boxes and lifetimes need it.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use crate::diagnostic::{Code, Diagnostic};
use crate::program::{DerivedId, Program, Type, Written, WrittenId};
use crate::rust;
use crate::syntax::RustType;

/// A type may have this many parts once its parameters are filled in.
const MAX_TYPE_SIZE: usize = 2_000;

/// A parameter of a rule, with the type of its argument.
type Bound = (Ident, Type);

#[derive(Default)]
pub(super) struct WrittenTypes {
    /// The derived types that a written one may name.
    pub(super) derived_by_name: HashMap<String, DerivedId>,
    /// By their tokens and the types of the arguments that they mention.
    known: HashMap<(String, Vec<Type>), WrittenId>,
    /// How many parts each comes to.
    sizes: Vec<usize>,
}

impl WrittenTypes {
    pub(super) fn read(
        &mut self,
        value: &RustType,
        bound: &[Bound],
        program: &mut Program,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Type {
        let elided = program.lifetimes.first().map_or("static", String::as_str);
        let tokens = rust::name_lifetimes(value.tokens.clone(), &mut || elided.to_owned());
        let mut lifetimes = rust::lifetimes(tokens.clone()).into_iter();
        if let Some(unknown) = lifetimes.find(|own| !program.lifetimes.contains(&own.to_string())) {
            diagnostics.push(undefined_lifetime(value, &unknown));
            return Type::Unknown;
        }
        let Ok(parsed) = syn::parse2(tokens) else { return Type::Unknown };
        let result = self.convert(&parsed, bound, program);
        if self.size(&result) > MAX_TYPE_SIZE {
            let message = format!(
                "with its parameters filled in, this type has more than {MAX_TYPE_SIZE} parts"
            );
            diagnostics.push(Diagnostic::error(Code::Limit, value.place, message));
            return Type::Unknown;
        }
        result
    }

    fn size(&self, value: &Type) -> usize {
        let mut size = 0;
        value.visit(&mut |part| match part {
            Type::Written(id) => size += self.sizes[*id],
            _ => size += 1,
        });
        size
    }

    fn convert(&mut self, parsed: &syn::Type, bound: &[Bound], program: &mut Program) -> Type {
        match self.see_through(parsed, bound, program) {
            Some(value) => value,
            None => self.opaque(parsed, bound, program),
        }
    }

    /// Sees through `Option`, `Vec` and tuples around derived types, which may need boxes there.
    fn see_through(
        &mut self,
        parsed: &syn::Type,
        bound: &[Bound],
        program: &mut Program,
    ) -> Option<Type> {
        if let syn::Type::Tuple(tuple) = parsed {
            if tuple.elems.is_empty() {
                return Some(Type::Unit);
            }
            let parts = tuple.elems.iter().map(|part| self.convert(part, bound, program));
            return Some(Type::Tuple(parts.collect())).filter(holds_derived);
        }
        let segment = only_segment(parsed)?;
        if let Some(named) = self.named(&segment.ident, bound) {
            return Some(named);
        }
        let wrap = match segment.ident.to_string().as_str() {
            "Vec" => Type::List,
            "Option" => Type::Option,
            _ => return None,
        };
        let inner = self.convert(only_argument(segment)?, bound, program);
        Some(wrap(Box::new(inner))).filter(holds_derived)
    }

    /// Sees through all wrappers that a visitor knows, under any path. A bare `Spanned` may be the
    /// user's own.
    fn shape(&self, parsed: &syn::Type, bound: &[Bound]) -> Type {
        let path = match parsed {
            syn::Type::Tuple(tuple) => {
                return Type::Tuple(tuple.elems.iter().map(|own| self.shape(own, bound)).collect());
            }
            syn::Type::Path(syn::TypePath { qself: None, path, .. }) => path,
            _ => return Type::Unknown,
        };
        if let Some(named) = only_segment(parsed).and_then(|own| self.named(&own.ident, bound)) {
            return named;
        }
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else {
            return Type::Unknown;
        };
        let is_standard = path.segments.len() == 1
            || ["std", "alloc", "core"].iter().any(|own| first.ident == own);
        let wrap = match last.ident.to_string().as_str() {
            "Vec" if is_standard => Type::List,
            "Option" if is_standard => Type::Option,
            "Box" if is_standard => Type::Boxed,
            "Boxed" if first.ident == "clr1" => Type::Boxed,
            "Spanned" if first.ident == "clr1" => Type::Spanned,
            _ => return Type::Unknown,
        };
        only_argument(last).map_or(Type::Unknown, |own| wrap(Box::new(self.shape(own, bound))))
    }

    /// The type of a parameter, or a derived one.
    fn named(&self, name: &Ident, bound: &[Bound]) -> Option<Type> {
        let parameter = bound.iter().find(|(own, _)| own == name).map(|(_, value)| value.clone());
        parameter
            .or_else(|| self.derived_by_name.get(&name.to_string()).copied().map(Type::Derived))
    }

    /// Its arguments stay apart from its tokens: the lifetimes of derived types are not known yet.
    fn opaque(&mut self, parsed: &syn::Type, bound: &[Bound], program: &mut Program) -> Type {
        let tokens = parsed.to_token_stream();
        let mut arguments = Vec::new();
        rust::walk(tokens.clone(), &mut |window| {
            arguments.extend(bound.iter().filter(|(name, _)| window.is_variable(name)).cloned());
        });
        let types: Vec<Type> = arguments.iter().map(|(_, value)| value.clone()).collect();
        let key = (tokens.to_string(), types);
        if let Some(&known) = self.known.get(&key) {
            return Type::Written(known);
        }
        let id = WrittenId::new(program.written.len());
        self.sizes.push(1 + key.1.iter().map(|value| self.size(value)).sum::<usize>());
        self.known.insert(key, id);
        program.written.push(Written { tokens, arguments, shape: self.shape(parsed, bound) });
        Type::Written(id)
    }
}

fn undefined_lifetime(value: &RustType, lifetime: &Ident) -> Diagnostic {
    let place = value.place.file().token(lifetime.span());
    let message = format!("the lifetime `'{lifetime}` is not defined");
    Diagnostic::error(Code::Undefined, place, message).note(
        "there is `'input` for the text, and any lifetime in a `%param` or in the type of \
         `%extern`",
    )
}

fn holds_derived(value: &Type) -> bool {
    value.has(&|part| matches!(part, Type::Derived(_)))
}

/// `Vec<T>` of `Vec<T>`, and nothing of `std::vec::Vec<T>`.
fn only_segment(parsed: &syn::Type) -> Option<&syn::PathSegment> {
    let syn::Type::Path(syn::TypePath { qself: None, path, .. }) = parsed else { return None };
    if path.leading_colon.is_some() || path.segments.len() > 1 {
        return None;
    }
    path.segments.first()
}

/// `T` of `Vec<T>`.
fn only_argument(segment: &syn::PathSegment) -> Option<&syn::Type> {
    let syn::PathArguments::AngleBracketed(angles) = &segment.arguments else { return None };
    match angles.args.first()? {
        syn::GenericArgument::Type(inner) if angles.args.len() == 1 => Some(inner),
        _ => None,
    }
}

/// A type as a user would write it, so that the `Vec` of an `X*` and a written one compare equal.
pub(super) fn spelling(value: &Type, program: &Program) -> String {
    tokens_of(value, program).to_string().replace(' ', "")
}

fn tokens_of(value: &Type, program: &Program) -> TokenStream {
    let parts = value.parts().iter().map(|part| tokens_of(part, program));
    match value {
        Type::Unit | Type::Unknown => quote!(()),
        Type::Text => program.text_type(),
        Type::Error => quote!(clr1::ParseError),
        Type::Span => quote!(Range<usize>),
        Type::Option(_) => quote!(Option<#(#parts)*>),
        Type::List(_) => quote!(Vec<#(#parts)*>),
        Type::Boxed(_) => quote!(Boxed<#(#parts)*>),
        Type::Spanned(_) => quote!(Spanned<#(#parts)*>),
        Type::Tuple(_) => quote!((#(#parts),*)),
        Type::Derived(id) => program.derived[*id].name.to_token_stream(),
        Type::Written(id) => {
            let written = &program.written[*id];
            rust::rewrite(written.tokens.clone(), &mut |window| {
                Some(tokens_of(written.argument(window)?, program))
            })
        }
    }
}
