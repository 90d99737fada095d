//! The `with` functions, and the `%state` that they keep.

use super::signature::borrows;
use crate::diagnostic::{Code, Diagnostic};
use crate::program::{Function, Lent, Program};
use crate::syntax::{self, Name, Parameter};

pub(super) fn declare_states(
    syntax: &syntax::Grammar,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for (index, Parameter { name, value }) in syntax.states.iter().enumerate() {
        let mut earlier = syntax.parameters.iter().chain(&syntax.states[..index]);
        if let Some(first) = earlier.find(|first| first.name.text == name.text) {
            let what = format!("name `{}`", name.text);
            diagnostics.push(Diagnostic::duplicate(&what, name.place, first.name.place));
        }
        if borrows(value) {
            let error = Diagnostic::error(Code::Misuse, value.place, "a `%state` cannot borrow");
            diagnostics.push(error.help("let it own its text, as a `String` does"));
            program.states.push(syntax::RustType::unit(value.place).tokens);
        } else {
            program.states.push(value.tokens.clone());
        }
        if !is_used(syntax, name) && syntax.unread.is_empty() {
            let message = format!("no `with` function takes the state `{}`", name.text);
            let help = format!("name it after the function, as in `with check({})`", name.text);
            diagnostics.push(Diagnostic::error(Code::Misuse, name.place, message).help(help));
        }
    }
}

fn is_used(syntax: &syntax::Grammar, state: &Name) -> bool {
    let lists =
        syntax.tokens.iter().filter_map(|token| token.function.as_ref()?.arguments.as_ref());
    lists.flatten().any(|argument| argument.text == state.text)
}

/// Adds a function to the program, and gives its number.
pub(super) fn add(
    function: &syntax::Function,
    syntax: &syntax::Grammar,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> u32 {
    let arguments = function.arguments.as_ref().map(|names| {
        let mut arguments = Vec::new();
        for (index, name) in names.iter().enumerate() {
            if let Some(first) = names[..index].iter().find(|first| first.text == name.text) {
                let what = format!("argument `{}`", name.text);
                diagnostics.push(Diagnostic::duplicate(&what, name.place, first.place));
            } else if let Some(lent) = lent(name, syntax, program) {
                arguments.push(lent);
            } else if syntax.unread.is_empty() {
                diagnostics.push(undefined(name, syntax));
            }
        }
        arguments
    });
    program.functions.push(Function { path: function.path.clone(), arguments });
    program.functions.len() as u32 - 1
}

fn lent(name: &Name, syntax: &syntax::Grammar, program: &Program) -> Option<Lent> {
    let identifier = name.identifier();
    let parameter = program.parameters.iter().position(|own| own.name == identifier);
    let state = syntax.states.iter().position(|own| own.name.text == name.text);
    parameter.map(Lent::Parameter).or(state.map(Lent::State))
}

fn undefined(name: &Name, syntax: &syntax::Grammar) -> Diagnostic {
    let text = &name.text;
    let known = syntax.parameters.iter().chain(&syntax.states).map(|own| own.name.text.as_str());
    let message = format!("`{text}` is neither a `%param` nor a `%state`");
    Diagnostic::error(Code::Undefined, name.place, message)
        .suggest(text, known)
        .help(format!("to keep it from token to token, declare `%state {text}: Type;`"))
}
