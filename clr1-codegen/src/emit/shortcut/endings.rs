//! The code for where the automaton stops. It tries what has matched there, best first, and chooses
//! as the full scanner does.

use clr1_core::Terminal;
use clr1_grammar::scanner::{BranchId, StateId};
use proc_macro2::TokenStream;
use quote::quote;

use super::automaton::Automaton;
use crate::arrays::FormArrays;
use crate::emit::tokens::{number, word};

/// It never falls through. `otherwise` gives the code for when every match fails its tests.
pub(super) fn ending(
    automaton: &Automaton,
    state: StateId,
    otherwise: impl FnOnce() -> TokenStream,
) -> TokenStream {
    let matches = automaton.matches(state);
    let mut keywords =
        if automaton.may_be_keyword(state) { &automaton.shortcut.keywords[..] } else { &[] };
    let mut code = TokenStream::new();
    for (index, &id) in matches.iter().enumerate() {
        let branch = automaton.branch(id);
        let is_rival =
            |&other: &BranchId| !automaton.is_verbatim && automaton.branch(other).is_guarded;
        let rival = matches[index..].iter().copied().find(is_rival);
        let has_soft = keywords.iter().any(|keyword| keyword.is_soft);

        if keywords.first().is_some_and(|first| !branch.is_literal && branch.rank > first.rank) {
            let is_only_name =
                automaton.shortcut.names.contains(&id) && rival.is_none() && !has_soft;
            if let Some(token) = branch.terminal.filter(|_| is_only_name).map(name_or_keyword) {
                return quote!({ #code return #token });
            }
            code.extend(keyword_test(automaton, rival.is_some()));
            keywords = &[];
        } else if has_soft && !branch.is_guarded {
            return quote!({ #code break 'token });
        }

        let taking = match (rival, branch.terminal) {
            (Some(rival), Some(terminal)) if rival != id => {
                unless_refused(automaton, id, terminal, rival)
            }
            _ => take(automaton, id),
        };
        match tests(automaton, id) {
            Some(tests) => code.extend(quote!(if #tests { #taking })),
            None if branch.may_decline => code.extend(taking),
            None => return quote!({ #code #taking }),
        }
    }
    let otherwise = otherwise();
    quote!({ #code #otherwise })
}

/// The test of a terminal's guard: its `after`, and the parser's word.
pub(super) fn guard(automaton: &Automaton, terminal: Terminal) -> TokenStream {
    let mut tests = Vec::new();
    for rule in automaton.lexicon.rules.iter().filter(|rule| rule.terminal == Some(terminal)) {
        if rule.has_after() {
            tests.push(is_one_of(&quote!(situation.previous()), rule.after.iter().copied()));
        }
        if rule.is_contextual || automaton.is_verbatim {
            tests.push(accepts(terminal));
        }
    }
    quote!(#(#tests)&&*)
}

fn accepts(terminal: Terminal) -> TokenStream {
    let terminal = number(terminal.index());
    quote!(situation.accepts(#terminal))
}

fn is_one_of(value: &TokenStream, terminals: impl Iterator<Item = Terminal>) -> TokenStream {
    let patterns = terminals.map(|terminal| number(terminal.index()));
    quote!(::core::matches!(#value, #(#patterns)|*))
}

/// What is left to test of a branch that has matched, if anything is.
fn tests(automaton: &Automaton, id: BranchId) -> Option<TokenStream> {
    let branch = automaton.branch(id);
    let mut tests = Vec::new();
    if let Some(look_ahead) = FormArrays::look_ahead(automaton.scanner, branch) {
        let not = look_ahead.is_negated.then(|| quote!(!));
        let start = word(look_ahead.start);
        tests.push(quote!(#not situation.sees(#start, at)));
    }
    if let Some(terminal) = branch.terminal.filter(|_| automaton.mode().tested_late.contains(&id)) {
        tests.push(guard(automaton, terminal));
    }
    (!tests.is_empty()).then(|| quote!(#(#tests)&&*))
}

/// It falls through only if the branch's function declines.
fn take(automaton: &Automaton, id: BranchId) -> TokenStream {
    let branch = automaton.branch(id);
    let taken_up_to = |end: TokenStream| match branch.terminal {
        Some(terminal) => {
            let terminal = number(terminal.index());
            quote!(return __clr1::Lexeme::new(#terminal, start, #end);)
        }
        None => quote! {
            start = #end;
            continue 'token;
        },
    };
    let Some(function) = branch.function.map(word) else { return taken_up_to(quote!(at)) };
    let taken = taken_up_to(quote!(end));
    let invalid = word(automaton.columns.invalid());
    let declined = (!branch.may_decline).then(|| quote!(break 'token));
    quote! {
        match situation.call(#function, start, at) {
            __clr1::Called::Taken(end) => { #taken }
            __clr1::Called::Failed(end) => return __clr1::Lexeme::new(#invalid, start, end),
            __clr1::Called::Declined => { #declined }
        }
    }
}

/// An ordinary token wins a tie with a guarded one only if the parser can take it.
fn unless_refused(
    automaton: &Automaton,
    id: BranchId,
    terminal: Terminal,
    rival: BranchId,
) -> TokenStream {
    let accepts = accepts(terminal);
    let own = take(automaton, id);
    let other =
        if automaton.is_sure(rival) { take(automaton, rival) } else { quote!(break 'token;) };
    quote!(if #accepts { #own } else { #other })
}

fn name_or_keyword(name: Terminal) -> TokenStream {
    let name = number(name.index());
    quote!(__clr1::Lexeme::new(KEYWORDS.find(bytes, start, at, #name), start, at))
}

/// It falls through if the text is no keyword here. `has_rival` says whether a guarded pattern has
/// matched it too.
fn keyword_test(automaton: &Automaton, has_rival: bool) -> TokenStream {
    let keywords = &automaton.shortcut.keywords;
    let none = word(automaton.columns.invalid());
    let mut is_hard = quote!(true);
    if keywords.iter().any(|keyword| keyword.is_soft) {
        let soft =
            keywords.iter().filter(|keyword| keyword.is_soft).map(|keyword| keyword.terminal);
        let is_soft = is_one_of(&quote!(keyword), soft);
        is_hard = quote!(!#is_soft);
    }
    let take = quote!(return __clr1::Lexeme::new(keyword, start, at););
    let decision = if has_rival {
        quote! {
            if situation.accepts(keyword) { #take }
            if #is_hard { break 'token; }
        }
    } else {
        quote!(if #is_hard || situation.accepts(keyword) { #take })
    };
    quote! {
        let keyword = KEYWORDS.find(bytes, start, at, #none);
        if keyword != #none { #decision }
    }
}
