//! The code for the first bytes of patterns that have a condition, and for line ends.

use clr1_grammar::scanner::{Condition, Fork, LINE_ENDS, StateId};
use proc_macro2::TokenStream;
use quote::quote;

use super::automaton::Automaton;
use super::bytes::{Bytes, add_to_group};
use super::endings::guard;
use super::states::Budget;
use crate::emit::tokens::number;

/// The bytes that have a fork, and a `match` on the first byte. That falls through where no
/// condition holds.
pub(super) fn forks(automaton: &Automaton, budget: &mut Budget) -> (Bytes, TokenStream) {
    let mut groups = forks_by_byte(automaton);
    let mut arms = Vec::new();
    let mut all = Bytes::EMPTY;
    if let Some(indentation) =
        automaton.lexicon.indentation.as_ref().filter(|_| !automaton.is_verbatim)
    {
        let newline = number(indentation.newline.index());
        for byte in LINE_ENDS.map(|character| character as u8) {
            let conditions =
                &automaton.mode().forks[automaton.classes[usize::from(byte)]].conditions;
            let give_up = give_up_if_any(automaton, conditions);
            let pattern = Bytes::single(byte).pattern();
            all = all.union(Bytes::single(byte));
            arms.push(quote! {
                #pattern => {
                    #give_up
                    if !situation.is_in_brackets() {
                        return __clr1::Lexeme::new(#newline, start, start);
                    }
                }
            });
        }
    }
    groups
        .retain(|(bytes, fork)| !fork.conditions.is_empty() && bytes.without(all) != Bytes::EMPTY);
    let line_ends = all;
    for (bytes, fork) in groups {
        let pattern = bytes.without(line_ends).pattern();
        let code = decide(automaton, &fork, budget);
        arms.push(quote!(#pattern => { #code }));
        all = all.union(bytes);
    }
    (all, quote!(match byte { #(#arms)* _ => {} }))
}

fn forks_by_byte(automaton: &Automaton) -> Vec<(Bytes, Fork)> {
    let mut groups = Vec::new();
    for (byte, &class) in (0..=u8::MAX).zip(automaton.classes) {
        add_to_group(&mut groups, Bytes::single(byte), automaton.mode().forks[class].clone());
    }
    if !automaton.lexicon.reads_bytes {
        add_to_group(&mut groups, Bytes::WIDE, fork_of_wide(automaton));
    }
    groups
}

/// One fork for all characters beyond ASCII.
fn fork_of_wide(automaton: &Automaton) -> Fork {
    let mut forks = automaton.scanner.classes.of_wide().map(|class| &automaton.mode().forks[class]);
    let mut joint = forks.next().cloned().unwrap_or_default();
    for fork in forks {
        if *fork == joint {
            continue;
        }
        joint.next.clear();
        for condition in &fork.conditions {
            if !joint.conditions.contains(condition) {
                joint.conditions.push(*condition);
            }
        }
    }
    for next in &mut joint.next {
        *next = next.filter(|&next| automaton.passes_wide(next));
    }
    joint
}

fn test(automaton: &Automaton, condition: Condition) -> TokenStream {
    let line_start = condition.at_line_start.then(|| quote!(situation.is_line_start(start)));
    let tests = line_start.into_iter().chain(condition.guard.map(|own| guard(automaton, own)));
    quote!(#(#tests)&&*)
}

fn give_up_if_any(automaton: &Automaton, conditions: &[Condition]) -> Option<TokenStream> {
    let tests = conditions.iter().map(|&condition| test(automaton, condition));
    (!conditions.is_empty()).then(|| quote!(if #(#tests)||* { break 'token; }))
}

fn decide(automaton: &Automaton, fork: &Fork, budget: &mut Budget) -> TokenStream {
    let tests = fork.conditions.iter().map(|&condition| test(automaton, condition));
    let answers = |set: usize| (0..fork.conditions.len()).map(move |bit| set >> bit & 1 != 0);
    let mut arms = Vec::new();
    for (set, next) in fork.next.iter().enumerate() {
        let Some(next) = next.filter(|&next| next != StateId::DEAD) else { continue };
        let answers = answers(set);
        let code = budget.write_after_test(automaton, next).code;
        arms.push(quote!((#(#answers,)*) => { #code }));
    }
    if arms.is_empty() {
        return give_up_if_any(automaton, &fork.conditions).unwrap_or_default();
    }
    let none = answers(0);
    quote! {
        match (#(#tests,)*) {
            (#(#none,)*) => {}
            #(#arms)*
            _ => break 'token,
        }
    }
}
