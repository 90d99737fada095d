//! Which token some text is.

#[test]
fn longest_then_literal_then_first_pattern() {
    clr1::grammar! {
        %token Hex = r"[0-9a-f]+";
        %token Word = r"\w+";
        Kinds: String -> { String::new() } | all:Kinds kind:Kind { all + kind };
        Kind: &'static str
            -> Hex { "h" }
             | Word { "w" }
             | "face" { "F" }
             | "interminable" { "I" }
             | "<" { "1" }
             | "<<=" { "3" }
             | 'é' { "E" };
    }
    assert_eq!(
        parse("face faced facet fac interminable interminably é été 東京 <<<=<<").unwrap(),
        "FhwhIwEww1311"
    );
}

#[test]
fn large_unicode_patterns_build() {
    clr1::grammar! {
        S -> r"\w+:\w{3,}" => Pair | r"[0-9a-f]{40}" => Hash | r"#(##|[^#])+#" => Text;
    }
    assert_eq!(parse("ключ:值值值"), Ok(S::Pair("ключ:值值值")));
    assert!(parse("ключ:值值").is_err());
    let hash = "0f".repeat(20);
    assert_eq!(parse(&hash), Ok(S::Hash(&hash)));
    assert_eq!(parse("#a##🚀#"), Ok(S::Text("#a##🚀#")));
}

#[test]
fn a_lazy_pattern_stops_at_its_first_match() {
    clr1::grammar! { %skip r"\s+", r"(?s)/\*.*?\*/"; Words: Vec<&str> -> r"[a-z]+"*; }
    assert_eq!(parse("a /* x\n*/ b /**/ c").unwrap(), ["a", "b", "c"]);
}

#[test]
fn the_default_skip_leaves_tokens_alone() {
    clr1::grammar! { Lines: usize -> lines:(word? "\n")* { lines.len() }; }
    assert_eq!(parse("word  \n \n\u{a0}word\n"), Ok(3));
}

#[test]
fn any_skip_replaces_the_default() {
    clr1::grammar! { %skip "_"; S -> a b; }
    assert!(parse("a__b").is_ok() && parse("a b").is_err());
}

/// Quadratic scanning would take hours here.
#[test]
fn vain_searches_are_not_repeated() {
    mod letters {
        clr1::grammar! { Count: usize -> all:("a" | Long)* { all.len() }; Long: () -> r"a*b"; }
    }
    mod comments {
        clr1::grammar! {
            %skip r"/\*([^*]|\*+[^*/])*\*+/", " ";
            Count: usize -> all:("/" "*")* { all.len() };
        }
    }
    assert_eq!(letters::parse(&"a".repeat(1_000_000)), Ok(1_000_000));
    assert_eq!(letters::parse(&("a".repeat(100) + "b" + &"a".repeat(100))), Ok(101));
    assert_eq!(comments::parse(&"/* ".repeat(200_000)), Ok(200_000));
}
