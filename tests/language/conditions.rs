//! Named patterns, look-ahead and the start of a line.

#[test]
fn a_part_takes_the_flags_around_it_and_stays_one_group() {
    clr1::grammar! {
        %pattern Letter = r"a|b";
        %skip Blank = r" ";
        %token Dot = ".";
        %token Word = r"(?i)x(?&Letter)+(?&Dot)(?&Blank)?";
        Words: Vec<&'input str> -> Word* Dot;
    }
    assert_eq!(parse("XaB. xb.  .").unwrap(), ["XaB. ", "xb. "]);
    assert!(parse("xa!.").is_err());
}

#[test]
fn a_float_gives_way_to_a_range_and_to_a_method() {
    clr1::grammar! {
        %token Int = r"[0-9]+", Float = r"[0-9]+\.([0-9]+|(?![.a-z]))", Name = r"[a-z]+";
        Value: String -> Part | from:Part ".." to:Part { format!("{from} to {to}") };
        Part: String
            -> int:Int { format!("int {int}") }
             | float:Float { format!("float {float}") }
             | part:Part "." name:Name { format!("{name} of {part}") };
    }
    assert_eq!(parse("1..2").unwrap(), "int 1 to int 2");
    assert_eq!(parse("1.abs").unwrap(), "abs of int 1");
    assert_eq!(parse("1.5.abs..2.").unwrap(), "abs of float 1.5 to float 2.");
}

#[test]
fn a_directive_starts_any_line_and_nothing_else() {
    clr1::grammar! {
        %skip r"[ \r\n]+", r"(?m)^#[^\r\n]*";
        Count: usize -> all:("a" | "#")* { all.len() };
    }
    for (text, count) in [("#a", 0), ("\u{feff}#a", 0), ("a\n\n#a\r#a\r\n##", 1), ("a#\n #a", 4)] {
        assert_eq!(parse(text), Ok(count), "{text:?}");
    }
}

#[test]
fn fixed_text_with_a_condition_wins_over_a_literal() {
    clr1::grammar! {
        Marks: Vec<u8> -> Mark*;
        Mark: u8 -> "-" { 0 } | r"^-" { 1 } | r"-(?=$)" { 2 } | "x" { 3 } | r"x(?=-*\z)" { 4 };
    }
    assert_eq!(parse("---\r\nx x--").unwrap(), [1, 0, 2, 3, 4, 0, 2]);
}

#[test]
fn a_pattern_gives_up_text_until_its_look_ahead_holds() {
    clr1::grammar! { Parts: Vec<&'input str> -> (r"a+(?=ab)" | r"ab")*; }
    assert_eq!(parse("aaaab").unwrap(), ["aaa", "ab"]);
}

/// Each would take hours if it were quadratic.
#[test]
fn far_look_aheads_stay_linear() {
    clr1::grammar! {
        Count: usize -> { 0 } | count:Count r"a(?=a*b)" { count + 1 } | Count ("a" | "b" | Run);
        Run: () -> r"c+(?=c*d)" | "c";
    }
    let run = "a".repeat(200_000);
    assert_eq!(parse(&format!("{run}b{run}{}", "c".repeat(200_000))), Ok(200_000));
}
