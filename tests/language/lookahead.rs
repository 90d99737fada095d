//! Natural grammars that need more than one token of lookahead.

use clr1::{Action, ErrorKind};

mod sections {
    clr1::grammar! {
        %param log: &mut Vec<String>;
        %token Name = r"[a-z]+" as "name", Number = r"[0-9]+" as "number";
        File: () -> Section+;
        Section: () -> name:Name ":" Entry+ %lookahead { log.push(format!("[{name}]")) };
        Entry: () -> name:Name "=" value:Number {
            log.push(format!("{name}={}", value.parse::<u8>()?))
        };
    }
}

mod arrows {
    clr1::grammar! {
        %token Name = r"[a-z]+" as "name", Number = r"[0-9]+" as "number";
        %left "+";
        Value: String
            -> Sum
             | name:Name "=" value:Value { format!("(set {name} {value})") }
             | "(" all:Parameter ** "," ")" "=>" body:Value {
                format!("(fn [{}] {body})", all.join(" "))
            };
        Parameter: String
            -> name:Name %lookahead { name.to_owned() }
             | name:Name "=" value:Value %lookahead { format!("{name}:{value}") };
        Sum: String
            -> left:Sum "+" right:Sum { format!("(+ {left} {right})") }
             | own:(Name | Number) { own.to_owned() }
             | "(" all:Value ++ "," ")" { all.join(";") };
    }
}

/// As in C#, a `>>` can end two lists of types.
mod generics {
    clr1::grammar! {
        %token Name = r"[a-z]+" as "name";
        %contextual ">>";
        %left "<" ">";
        %left ">>";
        Value: String
            -> left:Value sign:Comparison right:Value %prec "<" {
                format!("({left} {sign} {right})")
            }
             | left:Value ">>" right:Value { format!("({left} >> {right})") }
             | name:Name { name.to_owned() }
             | "(" Value ")"
             | name:Name "<" types:Type ++ "," ">" "(" argument:Value ")" %prefer {
                format!("{name}[{}]({argument})", types.join(", "))
            };
        #[inline] Comparison: char -> "<" { '<' } | ">" { '>' };
        Type: String
            -> name:Name { name.to_owned() }
             | name:Name "<" types:Type ++ "," ">" { format!("{name}[{}]", types.join(", ")) };
    }
}

/// Without a table of types, `(a) - b` has two readings.
mod casts {
    clr1::grammar! {
        %token Name = r"[a-z]+" as "name";
        %lookahead;
        Sum: String -> Product | left:Sum "-" right:Product { format!("({left} - {right})") };
        Product: String -> Unary | left:Product "*" right:Unary { format!("({left} * {right})") };
        Unary: String
            -> name:Name %prefer { name.to_owned() }
             | "(" Sum ")"
             | "-" value:Unary { format!("-{value}") }
             | "*" value:Unary { format!("*{value}") }
             | "(" to:Type ")" value:Unary { format!("({value} as {to})") };
        Type: String -> name:Name { name.to_owned() } | to:Type "*" { format!("{to}*") };
    }
}

mod yacc {
    clr1::grammar! {
        %token Name = r"[a-z]+" as "name";
        Rules: Vec<String> -> Rule+;
        Rule: String -> name:Name ":" all:Row ++ "|" ";"? {
            format!("{name}: {}", all.join(" | "))
        };
        Row: String -> names:Name* %lookahead { names.join(" ") };
    }
}

mod python {
    clr1::grammar! {
        %token Word = r"[a-z_]+" as "name";
        %indentation Newline Indent Dedent except "(" ")";
        %lookahead;
        Block: String -> all:Statement+ { all.join("; ") };
        Statement: String
            -> Value Newline
             | name:Name "=" value:Value Newline { format!("{name} = {value}") }
             | "match" subject:Value ":" Newline Indent cases:Case+ Dedent {
                format!("MATCH {subject} {}", cases.join(" "))
            }
             | "with" items:Item ++ "," body:Body { format!("WITH {} {body}", items.join(" AND ")) }
             | "with" "(" items:Item ++ "," ")" body:Body %prefer {
                format!("WITH {} {body}", items.join(" AND "))
            };
        Body: String -> ":" Newline Indent block:Block Dedent { format!("{{ {block} }}") };
        Case: String -> "case" pattern:Value body:Body { format!("CASE {pattern} {body}") };
        Item: String -> Value | value:Value "as" name:Name { format!("{value} AS {name}") };
        Value: String
            -> Call
             | "-" value:Value { format!("-{value}") }
             | left:Call "-" right:Value { format!("{left} - {right}") };
        Call: String
            -> Name
             | "(" all:Value ++ "," ")" { format!("<{}>", all.join(", ")) }
             | callee:Call "(" all:Value ** "," ")" { format!("{callee}({})", all.join(", ")) };
        Name: String
            -> own:Word { own.into() }
             | "match" { "match".into() }
             | "case" { "case".into() };
    }
}

#[test]
fn the_token_after_next_ends_a_section() {
    let mut log = Vec::new();
    sections::parse("a: x = 1 y = 2 b: z = 3", &mut log).unwrap();
    assert_eq!(log, ["x=1", "y=2", "[a]", "z=3", "[b]"]);
}

#[test]
fn an_error_expects_what_any_reading_could_take() {
    let mut log = Vec::new();
    let error = sections::parse("a: x = 1 y 2", &mut log).unwrap_err();
    assert_eq!(error.to_string(), r#"line 1, column 12: expected ":" or "=", found number "2""#);
    assert_eq!(log, ["x=1"]);
    assert_eq!(sections::parser(&mut log).expected_after("a: x = 1 y").unwrap(), error.expected());
    assert_eq!(
        arrows::parser().expected_after("(a, b)").unwrap(),
        [r#""=>""#, r#""+""#, "end of input"]
    );
}

#[test]
fn arrow_functions_stand_beside_parentheses() {
    for (text, tree) in [
        ("(a, b) => a + b", "(fn [a b] (+ a b))"),
        ("(a, b) + c", "(+ a;b c)"),
        ("(a = (b = 1) => b)", "(set a (fn [b:1] b))"),
        ("(a = (b = 1)) => a", "(fn [a:(set b 1)] a)"),
        ("() => (a) => (a)", "(fn [] (fn [a] a))"),
    ] {
        assert_eq!(arrows::parse(text).unwrap(), tree);
    }
    assert_eq!(arrows::parse("(a, 1) => a").unwrap_err().span(), 7..9);
}

#[test]
fn each_reading_scans_for_itself() {
    for (text, tree) in [
        ("a < b > (c)", "a[b](c)"),
        ("a < b > c", "((a < b) > c)"),
        ("a < b < c >> (d)", "a[b[c]](d)"),
        ("a < b < c >> d", "((a < b) < (c >> d))"),
        ("a < b, c > (d < e)", "a[b, c]((d < e))"),
    ] {
        assert_eq!(generics::parse(text).unwrap(), tree);
        for cut in 0..text.len() {
            let mut stream = generics::parser().copying_stream();
            stream.feed(&text[..cut]).and_then(|()| stream.feed(&text[cut..])).unwrap();
            assert_eq!(stream.finish().unwrap(), tree);
        }
    }
}

#[test]
fn a_cast_is_told_by_what_follows() {
    for (text, tree) in [
        ("(a) b", "(b as a)"),
        ("(a *) - b", "(-b as a*)"),
        ("(a * b) - c", "((a * b) - c)"),
        ("(a) - b", "(a - b)"),
        ("(a) (b) * c", "((b as a) * c)"),
        ("(a * *) * (b) c", "(*(c as b) as a**)"),
    ] {
        assert_eq!(casts::parse(text).unwrap(), tree);
    }
}

#[test]
fn yaccs_rules_need_no_semicolons() {
    let rules = yacc::parse("list: list item | item: a b; a: b b: | c").unwrap();
    assert_eq!(rules, ["list: list item | ", "item: a b", "a: b", "b:  | c"]);
}

#[test]
fn pythons_match_is_a_name_too_and_with_takes_parentheses() {
    for (text, tree) in [
        ("match (x)\n", "match(x)"),
        ("match - x\nmatch = case\n", "match - x; match = case"),
        ("match (x, y):\n  case a:\n    case(a)\n", "MATCH <x, y> CASE a { case(a) }"),
        ("match -x:\n  case (a):\n    b\n", "MATCH -x CASE <a> { b }"),
        ("with (a as b):\n  c\n", "WITH a AS b { c }"),
        ("with (a,\n  b):\n  c\n", "WITH a AND b { c }"),
        ("with (a, b) as c:\n  d\n", "WITH <a, b> AS c { d }"),
    ] {
        assert_eq!(python::parse(text).unwrap(), tree);
        let mut stream = python::parser().copying_stream();
        text.as_bytes().chunks(1).try_for_each(|piece| stream.feed(piece)).unwrap();
        assert_eq!(stream.finish().unwrap(), tree);
    }
}

#[test]
fn repair_chooses_the_reading_by_what_follows_the_mistake() {
    for (text, tree) in [("(a, b c) => a", "(fn [a b c] a)"), ("(a, b c) + a", "(+ a;b;c a)")] {
        let recovered = arrows::parser().recover(text);
        assert_eq!((recovered.errors.len(), recovered.errors[0].span()), (1, 6..7));
        assert!(recovered.value.unwrap().starts_with(&tree[..4]), "{text}");
    }
    let recovered = arrows::parser().recover("(a, b = 1 c, d = 2 e) => a");
    assert_eq!(recovered.errors.len(), 2);
    assert!(recovered.value.unwrap().starts_with("(fn [a b:"));
}

#[test]
fn a_stream_waits_for_the_decision_and_forgets_a_refused_piece() {
    let mut log = Vec::new();
    let mut stream = sections::parser(&mut log).stream();
    stream.push("a: x = 1\ny").unwrap();
    assert_eq!(stream.expected(), [r#"":""#, r#""=""#]);
    assert!(stream.push(": z = =").is_err());
    assert_eq!(stream.expected(), [r#"":""#, r#""=""#]);
    let error = stream.push("= 300").unwrap_err();
    assert_eq!((error.kind(), error.line(), error.column()), (ErrorKind::Action, Some(2), Some(1)));
    stream.push("b: z = 3").unwrap();
    stream.finish().unwrap();
    assert_eq!(log, ["x=1", "[a]", "z=3", "[b]"]);
}

/// Each level takes the same steps, where trying each reading in turn would double them.
#[test]
fn nested_decisions_take_linear_steps() {
    let nest = |depth: usize| format!("{}1{}", "(a, b = ".repeat(depth), ") => a".repeat(depth));
    for depth in [10, 100, 1000] {
        let parser = arrows::parser().max_lookahead_steps(100 * depth);
        assert_eq!(parser.parse(&nest(depth)).unwrap().matches("fn").count(), depth);
    }
}

#[test]
fn a_decision_gives_up_at_its_limit() {
    let text = format!("(a, b = {}1) => a", "1 + ".repeat(1000));
    let parser = arrows::parser().max_lookahead_steps(1000);
    let error = parser.parse(&text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undecided);
    assert_eq!(parser.recover(&text).errors[0].kind(), ErrorKind::Undecided);
    assert_eq!(parser.stream().push(&text).unwrap_err().kind(), ErrorKind::Undecided);
    assert!(arrows::parse(&text).is_ok());
}

/// A fork begins at each token, before the one at the token before is decided.
#[test]
fn decisions_that_overlap_each_have_the_limit_to_themselves() {
    clr1::grammar! {
        %lookahead;
        Count: usize -> { 0 } | count:Count Early { count + 1 } | count:Count Late x x y { count };
        Early: () -> x;
        Late: () -> x;
    }
    let text = "x ".repeat(2000) + "y x";
    let parser = parser().max_lookahead_steps(200);
    assert_eq!(parser.parse(&text), Ok(1998));
    let mut stream = parser.stream();
    text.split(' ').try_for_each(|piece| stream.push(piece)).unwrap();
    assert_eq!(stream.finish(), Ok(1998));
}

/// The two trees share only a sentence that is too long for the search when compiling.
mod hidden {
    clr1::grammar! {
        %lookahead;
        All: u8 -> First Sevens ";" { 1 } | Second Elevens ";" { 2 };
        First: () -> a;
        Second: () -> a;
        Sevens: () -> Sevens? Seven;
        Elevens: () -> Elevens? Eleven;
        Seven: () -> Two Two Two X;
        Eleven: () -> X Two Two Two Two Two;
        Two: () -> X X;
        X: () -> x | y | z | "(" Two ")" | "[" Seven "]";
    }
}

#[test]
fn an_ambiguous_input_is_an_error() {
    let text = |count| format!("a {};", "x ".repeat(count));
    assert_eq!((hidden::parse(&text(14)), hidden::parse(&text(22))), (Ok(1), Ok(2)));
    let error = hidden::parse(&text(77)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Ambiguous, 2..3));
    assert_eq!(hidden::parser().recover(&text(77)).errors, [error]);
    assert_eq!(hidden::parse(&(text(77) + ";")).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn a_preference_can_stand_where_two_readings_join() {
    clr1::grammar! {
        %lookahead;
        Statement: &'static str -> Product ";" { "product" } | Declaration %prefer;
        Declaration: &'static str -> Type "*"? id ";" { "declaration" };
        Type: () -> id;
        Product: () -> Value | Product "*" Value;
        Value: () -> id;
    }
    assert_eq!(parse("id * id;"), Ok("declaration"));
    assert_eq!(parse("id * id * id;"), Ok("product"));
}

#[test]
fn a_line_end_can_rule_out_one_reading() {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        %lookahead;
        Value: &'static str
            -> "async" ~"(" Name ")" "=>" Name { "function" }
             | Callee "(" Name ")" { "call" };
        Callee: () -> Name | "async";
    }
    assert_eq!(parse("async (a) => a"), Ok("function"));
    assert_eq!(parse("async\n(a)"), Ok("call"));
    assert_eq!(parse("async\n(a) => a").unwrap_err().span(), 10..12);
    assert_eq!(parser().stream().push("async\n(a) => a").unwrap_err().span(), 10..12);
    assert_eq!(parser().recover("async\n(a) => a").errors[0].span(), 10..12);
}

#[test]
fn the_users_tokens_wait_for_the_decision() {
    clr1::grammar! {
        %extern (char, Vec<u8>) { Name: Vec<u8> = ('n', _), ":" = (':', _), "=" = ('=', _) }
        File: Vec<(u8, usize)> -> Section+;
        Section: (u8, usize)
            -> name:Name ":" all:(Name "=" Name)+ %lookahead { (name[0], all.len()) };
    }
    let tokens = |text: &'static str| text.chars().zip((0..).map(|number| vec![number]));
    let text = "n:n=nn=nn:n=n";
    assert_eq!(parse(tokens(text)).unwrap(), [(0, 2), (8, 1)]);
    let mut stream = parser().stream();
    tokens(text).try_for_each(|token| stream.push(token)).unwrap();
    assert_eq!(stream.finish().unwrap(), [(0, 2), (8, 1)]);
    assert_eq!(parse(tokens("n:n=nnn")).unwrap_err().span(), 6..7);
    assert_eq!(parser().expected_after(tokens("n:n=nn")).unwrap().len(), 2);
    assert_eq!(parser().recover(tokens("n:n=nnn=n")).value.unwrap().len(), 2);
}

#[test]
fn the_table_has_all_entries_of_a_fork() {
    use sections::tables::{ACTION, Terminal};
    let cells = (0..ACTION.states())
        .map(|state| (ACTION.get(state, Terminal::Name), ACTION.choices(state, Terminal::Name)));
    let forks: Vec<_> = cells.filter(|(_, choices)| choices.len() > 1).collect();
    let [(first, choices)] = &forks[..] else { panic!("{forks:?}") };
    assert!(matches!(choices[..], [Action::Shift(_), Action::Reduce(2)]) && choices[0] == *first);
}

#[test]
fn a_mark_without_tokens_takes_what_precedence_leaves() {
    clr1::grammar! {
        %left "+";
        Value: String
            -> callee:Value argument:Value %reduce { format!("({callee} {argument})") }
             | left:Value "+" right:Value %shift { format!("({left} + {right})") }
             | name:r"[a-z]" { name.to_owned() };
    }
    assert_eq!(parse("f a b + g c + d").unwrap(), "((((f a) b) + (g c)) + d)");
}

#[test]
fn marks_reach_the_lists_of_their_alternative_and_no_others() {
    clr1::grammar! {
        %left "+";
        Value: String
            -> "return" all:Value ++ "," %shift { format!("return({})", all.join(", ")) }
             | "[" all:Value ++ "," "]" { format!("[{}]", all.join(", ")) }
             | left:Value "+" right:Value { format!("({left} + {right})") }
             | name:r"[a-z]" { name.to_owned() };
    }
    assert_eq!(parse("[a, return b, c + d]").unwrap(), "[a, return(b, (c + d))]");
}

#[test]
fn a_reading_that_waits_for_its_token_does_not_hide_one_that_got_further() {
    clr1::grammar! {
        %token a, Regex = r"/[^/]+/";
        %contextual Regex;
        Value: () -> Operand | Value "/" Operand;
        Operand: () -> a %lookahead | Regex | "(" Value ")" | "(" Type ")" Operand;
        Type: () -> a;
    }

    let mut stream = parser().copying_stream();
    stream.feed(b"(a) / a )").unwrap();
    assert_eq!(stream.finish().unwrap_err().span(), 8..9);
}

#[test]
fn recovery_expects_what_any_reading_could_take_whatever_brackets_it_has_open() {
    clr1::grammar! {
        %token a, Regex = r"/[^/]+/";
        %contextual Regex;
        %indentation Newline Indent Dedent except "(" ")";
        Line: () -> Value Newline (Indent Line Dedent)?;
        Value: () -> Operand | Value "/" Operand;
        Operand: () -> a %lookahead | Regex | "(" Value ")" | "(" Type ")" Operand;
        Type: () -> a;
    }

    let text = "(a) /(a) (a) /(a/ )";
    let errors = parser().recover(text).errors;
    assert_eq!(errors[0].expected(), ["end of line", "\"/\"", "\"a\"", "Regex", "\"(\""]);
    assert_eq!(errors[0].expected(), parse(text).unwrap_err().expected());
}

#[test]
fn a_stream_that_runs_out_of_steps_says_so_wherever_that_happens() {
    clr1::grammar! {
        %implied End;
        Statement: () -> Left Row End | Right Row End "!";
        Row: () -> n Row | n | n "," Row;
        Left: () -> a %lookahead;
        Right: () -> a;
    }

    let finish = |steps| {
        let mut stream = parser().max_lookahead_steps(steps).stream();
        stream.push("a n, n n n").and_then(|()| stream.finish()).map_err(|error| error.kind())
    };
    let enough = (1..).find(|&steps| finish(steps) != Err(ErrorKind::Undecided)).unwrap();
    assert!(enough > 20 && (enough..enough + 100).all(|steps| finish(steps).is_ok()));
}

#[test]
fn a_preference_where_the_readings_join_overrules_one_where_they_part() {
    clr1::grammar! {
        Statement: u8 -> Type ";" %prefer { 1 } | Value ";" { 2 };
        Type: () -> a;
        Value: () -> a %prefer;
    }

    assert_eq!(parse("a ;"), Ok(1));
}
