//! Writes a random language as a grammar.

use super::language::{Choice, Language, Place, Rule, Spelling, Steps};

pub fn grammar(language: &Language) -> String {
    format!("use crate::forms::{{Span, Tokens}};\n{}{}", declarations(language), rules(language))
}

/// Adds the `%pattern`s that it uses to `text`.
fn definition(rule: &Rule, name: &str, text: &mut String) -> String {
    let mut definition = match &rule.spelling {
        Spelling::Literal(literal) => format!("{name} = {literal:?}"),
        Spelling::Pattern(choices) => {
            let mut written = Vec::new();
            for (index, &Choice { at_line_start, body, look_ahead }) in choices.iter().enumerate() {
                *text += &format!("%pattern {name}Part{index} = r\"{body}\";\n");
                let start = if at_line_start { "^" } else { "" };
                let end = look_ahead.map_or(String::new(), |(must_follow, pattern)| {
                    format!("(?{}{pattern})", if must_follow { '=' } else { '!' })
                });
                written.push(format!("{start}(?&{name}Part{index}){end}"));
            }
            format!("{name} = r\"{}\"", written.join("|"))
        }
        Spelling::Textless => unreachable!("its form declares it"),
    };
    match rule.function {
        Some(0) => definition += " with lengthen",
        Some(number) => definition += &format!(" with judge::<{number}, _>(count)"),
        None => {}
    }
    if !rule.after.is_empty() {
        definition += " after";
        definition.extend(rule.after.iter().map(|other| format!(" T{other}")));
    }
    definition
}

fn declarations(language: &Language) -> String {
    let mut text = format!("%tree; %algorithm {};\n", language.algorithm);
    if language.reads_bytes {
        text += "%bytes;\n";
    }
    let rules = || language.comments.iter().chain(&language.tokens);
    if rules().any(|rule| rule.function == Some(0)) {
        text += "use crate::forms::functions::lengthen;\n";
    }
    if rules().any(|rule| rule.function > Some(0)) {
        text += "use crate::forms::functions::judge; %state count: usize;\n";
    }
    if let Some(blanks) = language.blanks {
        text += &format!("%skip r\"{blanks}\";\n");
    }
    for (number, rule) in language.comments.iter().enumerate() {
        let definition = definition(rule, &format!("S{number}"), &mut text);
        text += &format!("%skip {definition};\n");
    }
    for (number, rule) in language.tokens.iter().enumerate() {
        if !matches!(rule.spelling, Spelling::Textless) {
            let definition = definition(rule, &format!("T{number}"), &mut text);
            text += &format!("%token {definition};\n");
        }
        match rule.place {
            Place::Anywhere => {}
            Place::Contextual => text += &format!("%contextual T{number};\n"),
            Place::Verbatim => text += &format!("%verbatim T{number};\n"),
        }
    }
    if let Some(first) = language.newline {
        text += &format!("%indentation T{first} T{} T{} except T0 T1;\n", first + 1, first + 2);
    }
    if let Some(implied) = language.implied {
        text += &format!("%implied T{implied} before T1;\n");
    }
    text
}

/// The rule `Q1` has the tokens that lead to state 1, and `R1` those that do in the rival.
fn rules(language: &Language) -> String {
    let mut text = "pub ".to_owned();
    match &language.rival {
        None => text += &automaton('Q', &language.steps, ""),
        Some(rival) => {
            text += &automaton('Q', &language.steps, "%prefer");
            text += &automaton('R', rival, "");
        }
    }
    for token in 0..language.tokens.len() {
        text += &format!("K{token}: Span -> T{token} {{ span!() }};\n");
    }
    text
}

/// `mark` is for its start.
fn automaton(letter: char, steps: &Steps, mark: &str) -> String {
    let ends: Vec<String> = (0..steps.len() - 1).map(|own| format!("{letter}{own}")).collect();
    let mut text = format!("All: Tokens -> {};\n", ends.join(" | "));
    text += &format!("{letter}0: Tokens -> {mark} {{ Tokens::default() }};\n");
    for (state, steps) in steps.iter().enumerate() {
        for (token, step) in steps.iter().enumerate() {
            let Some(step) = step else { continue };
            let (next, tilde) = (step.next, if step.on_same_line { "~" } else { "" });
            text += &format!(
                "{letter}{next}: Tokens -> all:{letter}{state} own:{tilde}K{token} \
                 {{ all.and({token}, own) }};\n"
            );
        }
    }
    text
}
