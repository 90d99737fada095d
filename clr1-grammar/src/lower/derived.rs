//! Completes the derived types once all their fields are known: boxes, lifetimes and visibility.

use clr1_core::graph::Graph;
use proc_macro2::{Ident, Span};

use crate::program::{DerivedId, Program, Type};
use crate::rust;

pub(super) fn complete(program: &mut Program) {
    box_recursive_fields(program);
    find_lifetimes(program);
    find_visible(program);
    program.has_deprecated = program.derived.iter().any(|derived| {
        let of_variants = derived.variants.iter().map(|variant| &variant.attributes);
        let mut all = of_variants.chain([&derived.attributes]);
        all.any(|attributes| rust::has_word(attributes.clone(), "deprecated"))
    });
}

/// How one derived type holds another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holding {
    Directly,
    InList,
}

/// Types that hold each other form a strongly connected component, and need boxes to have a size.
///
/// A list needs no box for that. It gets one only where a type holds itself through lists alone,
/// because dropping that would recurse.
fn box_recursive_fields(program: &mut Program) {
    let mut edges = Vec::new();
    let mut list_edges = Vec::new();
    for (owner, derived) in (0u32..).zip(&program.derived) {
        for field in derived.fields() {
            visit_held(&field.value, Holding::Directly, &mut |held, holding| {
                edges.push((owner, held.0));
                if holding == Holding::InList {
                    list_edges.push((owner, held.0));
                }
            });
        }
    }
    let components = Graph::new(program.derived.len(), &edges).components();
    let list_components = Graph::new(program.derived.len(), &list_edges).components();
    for (owner, held) in edges {
        let is_recursive = components[DerivedId(owner)] == components[DerivedId(held)];
        program.derived[DerivedId(owner)].is_recursive |= is_recursive;
    }
    for (owner, derived) in program.derived.iter_mut().enumerate() {
        derived.component = components[owner];
        let needs_box = |held: DerivedId, holding| match holding {
            Holding::Directly => components[held] == components[owner],
            Holding::InList => list_components[held] == list_components[owner],
        };
        for field in derived.variants.iter_mut().flat_map(|variant| &mut variant.fields) {
            add_boxes(&mut field.value, Holding::Directly, &needs_box);
        }
    }
}

fn visit_held(value: &Type, holding: Holding, visit: &mut dyn FnMut(DerivedId, Holding)) {
    match value {
        Type::Derived(held) => visit(*held, holding),
        Type::List(element) => visit_held(element, Holding::InList, visit),
        _ => value.parts().iter().for_each(|part| visit_held(part, holding, visit)),
    }
}

fn add_boxes(value: &mut Type, holding: Holding, needs_box: &dyn Fn(DerivedId, Holding) -> bool) {
    // A list of a derived type is boxed as a whole, which takes one allocation and not one each.
    let is_boxed = match (bare_derived(value), &*value) {
        (Some(held), _) => needs_box(held, holding),
        (None, Type::List(element)) => {
            bare_derived(element).is_some_and(|held| needs_box(held, Holding::InList))
        }
        _ => false,
    };
    match value {
        _ if is_boxed => *value = Type::Boxed(Box::new(value.clone())),
        Type::List(element) => add_boxes(element, Holding::InList, needs_box),
        Type::Option(inner) | Type::Spanned(inner) => add_boxes(inner, holding, needs_box),
        Type::Tuple(parts) => parts.iter_mut().for_each(|part| add_boxes(part, holding, needs_box)),
        _ => {}
    }
}

/// The derived type that this is, with or without its span. The span goes into the box with it.
fn bare_derived(value: &Type) -> Option<DerivedId> {
    match value {
        Type::Derived(id) => Some(*id),
        Type::Spanned(inner) => bare_derived(inner),
        _ => None,
    }
}

/// The derived types that a type mentions, in the arguments of a written type too.
fn mentioned(value: &Type, program: &Program) -> Vec<DerivedId> {
    let mut found = Vec::new();
    program.visit_deep(value, &mut |part| {
        if let Type::Derived(id) = part {
            found.push(*id);
        }
    });
    found
}

/// A type has the lifetimes of its fields. When it gains one, its users are looked at again.
fn find_lifetimes(program: &mut Program) {
    let count = program.derived.len();
    let mut users = vec![Vec::new(); count];
    for user in DerivedId::range(count) {
        for field in program.derived[user].fields() {
            for used in mentioned(&field.value, program) {
                users[used].push(user);
            }
        }
    }
    let mut pending: Vec<_> = DerivedId::range(count).collect();
    let mut is_pending = vec![true; count];
    while let Some(id) = pending.pop() {
        is_pending[id] = false;
        let fields = program.derived[id].fields().map(|field| field.value.clone());
        let lifetimes = program.lifetimes_of(&Type::Tuple(fields.collect()));
        if lifetimes == program.derived[id].lifetimes {
            continue;
        }
        program.derived[id].lifetimes = lifetimes;
        for &user in &users[id] {
            if !std::mem::replace(&mut is_pending[user], true) {
                pending.push(user);
            }
        }
    }
}

/// A rule's type is visible. The enum of a group is if a visible type or an action has it.
fn find_visible(program: &mut Program) {
    let count = program.derived.len();
    let mut pending: Vec<_> =
        DerivedId::range(count).filter(|&id| program.derived[id].is_visible).collect();
    for action in &program.actions {
        let arguments = action.arguments.iter().map(|argument| &argument.value);
        pending.extend(arguments.chain([&action.result]).flat_map(|own| mentioned(own, program)));
    }
    let mut is_visible = vec![false; count];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_visible[id], true) {
            let fields = program.derived[id].fields();
            pending.extend(fields.flat_map(|field| mentioned(&field.value, program)));
        }
    }
    for (number, derived) in program.derived.iter_mut().enumerate() {
        derived.is_visible = is_visible[number];
        if !derived.is_visible {
            derived.name = Ident::new(&format!("__Choice{number}"), Span::call_site());
        }
    }
}
