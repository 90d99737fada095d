//! Completes the derived types once all their fields are known: visibility, boxes and lifetimes.

use clr1_core::graph::Graph;
use proc_macro2::{Ident, Span};

use crate::program::{DerivedId, Program, Type};
use crate::rust;

pub(super) fn complete(program: &mut Program) {
    // Who contains whom, and who does so inside a list.
    let (mut edges, mut list_edges, mut users) =
        (Vec::new(), Vec::new(), vec![Vec::new(); program.derived.len()]);
    for (owner, derived) in program.derived.iter().enumerate() {
        for field in derived.variants.iter().flat_map(|variant| &variant.fields) {
            contained(&field.value, false, &mut |other, in_list| {
                edges.push((owner as u32, other.index() as u32));
                list_edges.extend(in_list.then_some((owner as u32, other.index() as u32)));
            });
            program.visit_deep(&field.value, &mut |part| {
                if let Type::Derived(other) = part {
                    users[*other].push(DerivedId::new(owner));
                }
            });
        }
    }
    let knots = Graph::new(users.len(), &edges).components();
    let list_knots = Graph::new(users.len(), &list_edges).components();
    for &(owner, other) in &edges {
        program.derived[owner as usize].is_recursive |=
            knots[owner as usize] == knots[other as usize];
    }
    for (owner, derived) in program.derived.iter_mut().enumerate() {
        derived.knot = knots[owner];
        for field in derived.variants.iter_mut().flat_map(|variant| &mut variant.fields) {
            let needs_box = |other: DerivedId, in_list| {
                if in_list {
                    list_knots[other] == list_knots[owner]
                } else {
                    knots[other] == knots[owner]
                }
            };
            add_boxes(&mut field.value, false, &needs_box);
        }
    }
    find_lifetimes(program, &users);
    find_visible(program);
    for derived in &program.derived {
        let variants = derived.variants.iter().map(|variant| &variant.attributes);
        for attributes in variants.chain([&derived.attributes]) {
            rust::walk(attributes.clone(), &mut |window| {
                program.has_deprecated |= window.word(0).is_some_and(|word| word == "deprecated");
            });
        }
    }
}

fn contained(value: &Type, in_list: bool, visit: &mut dyn FnMut(DerivedId, bool)) {
    match value {
        Type::Derived(id) => visit(*id, in_list),
        _ => value
            .parts()
            .iter()
            .for_each(|part| contained(part, in_list || matches!(value, Type::List(_)), visit)),
    }
}

/// A list needs no box to have a size. It gets one only where a type holds itself through lists
/// alone, because dropping that would recurse.
fn add_boxes(value: &mut Type, in_list: bool, needs_box: &dyn Fn(DerivedId, bool) -> bool) {
    let is_boxed = match value {
        Type::Derived(id) => needs_box(*id, in_list),
        Type::List(element) => matches!(**element, Type::Derived(id) if needs_box(id, true)),
        _ => false,
    };
    match value {
        _ if is_boxed => *value = Type::Boxed(Box::new(value.clone())),
        Type::List(inner) => add_boxes(inner, true, needs_box),
        Type::Option(inner) => add_boxes(inner, in_list, needs_box),
        Type::Tuple(parts) => parts.iter_mut().for_each(|part| add_boxes(part, in_list, needs_box)),
        _ => {}
    }
}

fn find_lifetimes(program: &mut Program, users: &[Vec<DerivedId>]) {
    let mut pending: Vec<_> = DerivedId::range(users.len()).collect();
    let mut waits = vec![true; users.len()];
    while let Some(id) = pending.pop() {
        waits[id] = false;
        let fields = program.derived[id].variants.iter().flat_map(|variant| &variant.fields);
        let lifetimes =
            program.lifetimes_of(&Type::Tuple(fields.map(|field| field.value.clone()).collect()));
        if lifetimes != program.derived[id].lifetimes {
            program.derived[id].lifetimes = lifetimes;
            pending.extend(
                users[id.index()]
                    .iter()
                    .filter(|&&user| !std::mem::replace(&mut waits[user], true)),
            );
        }
    }
}

/// The enum of a group is visible if a rule's type, a field or an action has it.
fn find_visible(program: &mut Program) {
    let mut pending: Vec<Type> = program
        .actions
        .iter()
        .flat_map(|action| &action.arguments)
        .map(|argument| argument.value.clone())
        .collect();
    for (id, derived) in DerivedId::range(program.derived.len()).zip(&mut program.derived) {
        pending.extend(std::mem::take(&mut derived.is_visible).then_some(Type::Derived(id)));
    }
    pending.extend(program.actions.iter().map(|action| action.result.clone()));
    while let Some(value) = pending.pop() {
        let mut found = Vec::new();
        program.visit_deep(&value, &mut |part| {
            found.extend(if let Type::Derived(id) = part { Some(*id) } else { None })
        });
        for id in found {
            let derived = &mut program.derived[id];
            if !std::mem::replace(&mut derived.is_visible, true) {
                pending.extend(
                    derived
                        .variants
                        .iter()
                        .flat_map(|variant| &variant.fields)
                        .map(|field| field.value.clone()),
                );
            }
        }
    }
    for (number, derived) in
        program.derived.iter_mut().enumerate().filter(|(_, derived)| !derived.is_visible)
    {
        derived.name = Ident::new(&format!("__Choice{number}"), Span::call_site());
    }
}
