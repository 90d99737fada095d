//! Tables, entry points, precedence and actions.

use clr1::{Action, ErrorKind};

#[test]
fn the_textbook_grammar_has_the_textbook_table() {
    use Action::{Accept, Error, Reduce, Shift};
    clr1::grammar! { S -> C C; C -> c C | d; }
    let rows = [
        ([Shift(3), Shift(4), Error], [Some(1), Some(2)]),
        ([Error, Error, Accept], [None, None]),
        ([Shift(6), Shift(7), Error], [None, Some(5)]),
        ([Shift(3), Shift(4), Error], [None, Some(8)]),
        ([Reduce(3), Reduce(3), Error], [None, None]),
        ([Error, Error, Reduce(1)], [None, None]),
        ([Shift(6), Shift(7), Error], [None, Some(9)]),
        ([Error, Error, Reduce(3)], [None, None]),
        ([Reduce(2), Reduce(2), Error], [None, None]),
        ([Error, Error, Reduce(2)], [None, None]),
    ];
    use tables::{ACTION, GOTO, Nonterminal, Terminal};
    assert_eq!(ACTION.states(), rows.len());
    for (state, (actions, gotos)) in rows.into_iter().enumerate() {
        assert_eq!(
            [Terminal::C, Terminal::D, Terminal::End].map(|terminal| ACTION.get(state, terminal)),
            actions
        );
        assert_eq!([Nonterminal::S, Nonterminal::C].map(|rule| GOTO.get(state, rule)), gotos);
    }
    assert_eq!((ACTION.get(10, Terminal::C), GOTO.get(10, Nonterminal::C)), (Error, None));
    assert_eq!(parse("cdd"), Ok(S(C::CC(C::D.into()), C::D)));
    assert_eq!(parse("c d d"), parse("cdd"));
}

#[test]
fn canonical_tables_keep_apart_what_lalr_merges() {
    mod first {
        clr1::grammar! {
            S -> P "." | Q ".";
            P -> get K | get V "!";
            Q -> put V | put K "!";
            K -> id;
            V -> id;
        }
    }
    mod second {
        clr1::grammar! { %left x; S -> "<" R x | ">" R y; R -> x | x x; }
    }
    for input in ["get id .", "get id ! .", "put id .", "put id ! ."] {
        assert!(first::parse(input).is_ok(), "{input}");
    }
    assert!(second::parse("> x x y").is_ok() && second::parse("< x x").is_ok());
}

#[test]
fn an_empty_alternative_has_three_spellings() {
    clr1::grammar! { S -> A B C | S k; A -> | a; B -> %empty | b; C -> ε | c; }
    assert_eq!(parse(""), Ok(S::ABC(A::Empty, B::Empty, C::Empty)));
    assert!(parse("a c k k").is_ok());
}

#[test]
fn an_unused_rule_causes_no_conflict() {
    clr1::grammar! { %allow unused_rule; S -> id; U -> U U | "let"; }
    assert_eq!(parse("id"), Ok(S));
}

#[test]
fn prec_gives_a_production_another_level() {
    clr1::grammar! {
        %left "-"; %left "*"; %right Neg;
        E: String -> a:E "-" b:E { format!("({a} - {b})") } | a:E "*" b:E { format!("({a} * {b})") }
            | "-" a:E %prec Neg { format!("(- {a})") } | n { "n".into() };
    }
    assert_eq!(parse("- n * n").unwrap(), "((- n) * n)");
    assert_eq!(parse("n - n * n - n").unwrap(), "((n - (n * n)) - n)");
}

#[test]
fn shift_gives_else_to_the_inner_if() {
    clr1::grammar! { S -> "if" c S %shift "else" => If | "if" c S "else" S => IfElse | s; }
    assert_eq!(format!("{:?}", parse("if c if c s else s").unwrap()), "If(IfElse(S, S))");
}

#[test]
fn reduce_picks_one_of_two_reductions() {
    clr1::grammar! { S -> A x | B x | B y; A -> k %reduce x; B -> k; }
    assert_eq!((parse("k x"), parse("k y")), (Ok(S::AX(A)), Ok(S::BY(B))));
}

#[test]
fn entry_points_share_one_table() {
    clr1::grammar! {
        pub TotalSum: u32 -> Digit | sum:TotalSum "+" digit:Digit { sum + digit };
        pub Digit: u32 -> digit:r"[0-9]" { digit.parse()? };
        TotalSum -> "none" { 0 };
    }
    assert_eq!((parse("1+2"), parse_total_sum("none+4"), parse_digit("7")), (Ok(3), Ok(4), Ok(7)));
    assert_eq!(digit_parser().parse("1+2").unwrap_err().expected(), ["end of input"]);
}

#[test]
fn max_depth_bounds_the_stack() {
    clr1::grammar! { %max_depth 7; S: () -> "[" S "]" | k; }
    assert_eq!(parse("[[[[[k]]]]]"), Ok(()));
    let deeper = "[[[[[[k]]]]]]";
    assert_eq!(
        parse(deeper).map_err(|error| (error.kind(), error.span())),
        Err((ErrorKind::TooDeep, 7..8))
    );
    assert_eq!(parser().max_depth(8).parse(deeper), Ok(()));
}

#[test]
fn a_failing_action_gives_its_own_error_and_span() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Zero,
        Number,
    }
    impl From<std::num::ParseIntError> for Fault {
        fn from(_: std::num::ParseIntError) -> Self {
            Fault::Number
        }
    }
    clr1::grammar! {
        %error Fault;
        Quotient: u8
            -> "(" a:Quotient "/" b:Byte ")" { a.checked_div(b).ok_or(Fault::Zero)? }
             | Byte;
        #[inline] Byte: u8 -> "#" digits:r"[0-9]+" { digits.parse()? };
    }
    let failure =
        |input| parse(input).map_err(|error| (error.span(), error.into_action_error().unwrap()));
    assert_eq!(failure("(#8 / #2)"), Ok(4));
    assert_eq!(failure("( (#8 / #0) / #1)"), Err((2..11, Fault::Zero)));
    assert_eq!(failure("(#8 / # 256 )"), Err((6..11, Fault::Number)));
}

#[test]
fn any_error_passes_through_without_a_declaration() {
    clr1::grammar! {
        Byte: u8 -> digits:r"[0-9]+" { if digits == "0" { Err("zero")? } digits.parse()? };
    }
    fn owned(input: String) -> Result<u8, Box<dyn std::error::Error + Send + Sync>> {
        Ok(parse(&input)?)
    }
    assert_eq!(owned("\n 0".into()).unwrap_err().to_string(), "line 2, column 2: zero");
    assert!(parse("300").unwrap_err().action_error().unwrap().is::<std::num::ParseIntError>());
}
