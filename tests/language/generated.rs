//! Generated code gets along with whatever is around it.

#[test]
fn rules_and_neighbours_may_have_any_name() {
    mod rules {
        clr1::grammar! {
            pub Result -> Token Parser type Option Vec Box String;
            Token -> "t";
            Parser -> "p";
            type -> "y";
            Option -> "o" Option?;
            Vec -> "v"*;
            Box -> "b";
            String -> r"s+";
            pub Self: () -> "self";
        }
    }
    #[allow(dead_code, non_snake_case, unused_macros)]
    mod neighbours {
        type Result<T> = core::result::Result<T, ()>;
        struct Ok;
        struct Some;
        struct Vec;
        trait From {}
        fn Err() {}
        mod core {
            pub use ::core::result;
        }
        macro_rules! vec {
            () => {};
        }
        clr1::grammar! {
            Sum: u8 -> n:r"[0-9]" rest:("+" Sum)? { n.parse::<u8>()? + rest.unwrap_or(0) };
        }
    }
    assert!(rules::parse("t p y o o v b ss").is_ok() && rules::parse_self("self").is_ok());
    assert_eq!(neighbours::parse("1+2"), Ok(3));
}

#[test]
fn an_action_is_any_rust() {
    clr1::grammar! {
        use std::fmt::Write as _;
        S: String -> mut words:r"[a-z]+"+ {
            let mut text = String::from('}') + r#"}"#; /* } */
            'outer: loop {
                let Some(word) = words.pop() else { break 'outer };
                let shout = |word: &str| word.to_uppercase();
                write!(text, "{}", shout(word))?;
            }
            text
        };
    }
    assert_eq!(parse("a b").unwrap(), "}}BA");
}

#[test]
fn a_grammar_can_come_from_another_macro() {
    macro_rules! counter {
        ($token:literal, $number:ty, $step:expr) => {
            clr1::grammar! { Count: $number -> { 0 } | count:Count $token { count + $step }; }
        };
    }
    counter!("x", u16, 1 + 1);
    assert_eq!(parse("x x x"), Ok(6));
}

/// Writes 10 × 10 × 10 alternatives, each with an action of its own.
macro_rules! wide_grammar {
    ([$($done:tt)*] [] $second:tt) => {
        clr1::grammar! { S: [u8; 1024] -> "." { [0; 1024] } $($done)*; }
    };
    ([$($done:tt)*] [($first:literal $second:literal) $($pairs:tt)*] [$($third:literal)*]) => {
        wide_grammar!([$($done)* $(| $first $second $third mut value:S {
            value[0] += 1;
            value[1] = u8::try_from($third).unwrap();
            value
        })*] [$($pairs)*] [$($third)*]);
    };
    ([$($pairs:tt)*] [] in $digits:tt) => {
        wide_grammar!([] [$($pairs)*] $digits);
    };
    ([$($pairs:tt)*] [$first:literal $($rest:literal)*] in [$($digit:literal)*]) => {
        wide_grammar!([$($pairs)* $(($first $digit))*] [$($rest)*] in [$($digit)*]);
    };
}

#[test]
fn a_thousand_productions_with_large_values_fit_a_small_stack() {
    wide_grammar!(
        [] ['0' '1' '2' '3' '4' '5' '6' '7' '8' '9'] in ['0' '1' '2' '3' '4' '5' '6' '7' '8' '9']
    );
    let thread = std::thread::Builder::new()
        .stack_size(512 * 1024)
        .spawn(|| parse("123 999 000 .").unwrap());
    assert_eq!(thread.unwrap().join().unwrap()[..2], [3, b'3']);
}

#[test]
#[deny(unused_variables)]
fn lint_attributes_reach_the_actions() {
    clr1::grammar! {
        #[allow(unused_variables)]
        S: u8 -> unused:T { 1 };
        T: u8 -> #[allow(unused_variables)] unused:r"t" { 2 };
    }
    assert_eq!(parse("t"), Ok(1));
}

#[test]
fn attributes_can_come_from_another_macro() {
    macro_rules! rule {
        ($(#[$attribute:meta])* $name:ident) => {
            clr1::grammar! { $(#[$attribute])* pub $name: u8 -> unused:r"a" { 1 }; }
        };
    }
    rule!(
        /** One. */
        #[allow(unused_variables)]
        One
    );
    assert_eq!(parse_one("a"), Ok(1));
}

#[test]
fn a_comment_can_stand_before_a_bar_or_a_declaration() {
    clr1::grammar! {
        /// The lexer's tokens.
        %extern char { /** A letter. */ n = 'n', "(" = '(', ")" = ')' }
        %derive Debug, serde::Serialize;
        E ->
            /// A number.
              n
            /// A pair.
            #[serde(rename = "pair")]
            | "(" E E ")";
    }
    let tree = parse("(nn)".chars()).unwrap();
    assert_eq!(serde_json::to_string(&tree).unwrap(), r#"{"pair":["N","N"]}"#);
}

#[test]
fn lifetimes_are_filled_in_around_the_types_of_functions() {
    type Found<'a> = Result<&'a str, ()>;
    clr1::grammar! {
        %param x: &'r#a str, y: &'r#fn str, pick: &dyn Fn(&str) -> &str;
        pub A: (fn(u8) -> u8, &str) -> x:r"a" { (|n| n, x) };
        #[allow(clippy::type_complexity)]
        pub B: (fn(&str) -> Result<&str, ()>, &str, &'a str)
            -> b:r"b" { (|text| Ok(text), pick(b), x) };
        pub C: Box<dyn Fn(&str) -> Found<'_> + '_>
            -> c:r"c" { Box::new(move |text| text.strip_prefix(c).ok_or(())) };
    }
    assert_eq!(parse_a("a", "", "", &str::trim).unwrap().1, "a");
    assert_eq!(parse_b("b", "x", "", &str::trim).unwrap().2, "x");
    assert_eq!(parse_c("c", "", "", &str::trim).unwrap()("cd"), Ok("d"));
}

#[test]
fn a_parameter_can_be_an_alias_of_a_reference() {
    type Errors<'e> = &'e mut Vec<String>;
    clr1::grammar! {
        %param errors: Errors<'e>, word: String;
        S: () -> | S "x" { errors.push(word) };
    }
    let mut seen = Vec::new();
    parse("x x", &mut seen, "seen".to_owned()).unwrap();
    assert_eq!(seen, ["seen", "seen"]);
}

#[test]
fn what_is_deprecated_warns_only_where_the_user_uses_it() {
    clr1::grammar! {
        %derive Debug, serde::Serialize;
        Count: usize -> all:Old* { all.len() };
        #[deprecated]
        Old -> "(" New ")";
        New -> #[deprecated] Old | n;
    }
    assert_eq!(parse("(n) ((n))"), Ok(2));
}

#[no_implicit_prelude]
mod without_prelude {
    ::clr1::grammar! {
        %param word: ::std::string::String;
        %token Name = r"[a-z]+";
        pub Tree -> Name | "(" Tree ** "," ")" => List;
        pub Length: usize -> name:Name? { word.len() + name.map_or(0, str::len) + span!().end };
    }
}

#[test]
fn no_prelude_is_needed() {
    assert!(without_prelude::parse("(a, (b))", String::new()).is_ok());
    assert_eq!(without_prelude::parse_length("abc", "d".to_owned()), Ok(7));
}

#[test]
fn an_attribute_before_the_arrow_is_the_first_alternatives() {
    clr1::grammar! {
        %derive serde::Serialize;
        Answer
            /// The first.
            #[serde(rename = "oui")]
            -> yes
            #[serde(rename = "non")]
            | no;
    }
    assert_eq!(serde_json::to_string(&parse("yes").unwrap()).unwrap(), r#""oui""#);
}
