//! Of the cheapest repairs, the right one wins however far away the difference shows.

mod maps {
    clr1::grammar! {
        %token Int = r"[0-9]+";
        Value -> Int | "{" (Int ":" Value) ** "," "}" => Map;
    }
}

/// The last is so long that the steps run out before the end.
const ENTRIES: [usize; 4] = [10, 100, 10_000, 100_000];

fn messages<T>(recovered: &clr1::Recovered<T>) -> Vec<String> {
    recovered.errors.iter().map(|error| error.message().to_string()).collect()
}

#[test]
fn a_missing_value_does_not_open_a_bracket() {
    for entries in ENTRIES {
        let text = format!("{{0: {}}}", ", 1: 1".repeat(entries));
        let recovered = maps::parser().recover(&text);
        assert_eq!(messages(&recovered), [r#"missing Int before ",""#], "{entries}");
    }
}

#[test]
fn nor_does_it_when_a_later_mistake_hides_the_end() {
    let text = format!("{{0: {} 2: 2}}", ", 1: 1".repeat(1_000));
    let expected = [r#"missing Int before ",""#, r#"missing "," before Int "2""#];
    assert_eq!(messages(&maps::parser().recover(&text)), expected);
}

#[test]
fn a_bracket_is_opened_if_it_is_closed_far_away() {
    clr1::grammar! {
        Block: () -> Statement*;
        Statement: () -> "x" | "do" Block "end";
    }
    for statements in [10, 100, 10_000] {
        let text = format!("x ? {} end", "x ".repeat(statements));
        let errors = parser().recover(&text).errors;
        assert_eq!(errors.len(), 1, "{statements}");
        assert_eq!(errors[0].inserted(), [r#""do""#]);
    }
}

#[test]
fn a_long_race_leaves_the_steps_to_avoid_a_guess() {
    clr1::grammar! {
        %token Int = r"[0-9]+";
        Value -> "null" | Int | "{" (Int ":" Value) ** "," "}" => Map;
    }
    let text = format!("{{0: {}}}", ", 1: 1".repeat(1_000));
    let recovered = parser().max_repair_steps(5_000).recover(&text);
    assert_eq!(messages(&recovered), [r#"missing Int before ",""#]);
}
