//! `?`, `*`, `+`, groups, parameters, inlining and spans.

use std::ops::Range;

#[test]
fn operators_give_options_vectors_and_tuples() {
    type All<'a> =
        (Option<&'a str>, Vec<&'a str>, Vec<(&'a str, &'a str)>, Vec<&'a str>, Option<()>);
    clr1::grammar! {
        %token N = r"[0-9]";
        %token W = r"[a-z]";
        S: All<'input>
            -> a:N? ";" b:(N | W)* ";" c:(W "=" N) ++ "," ";" d:W ** ("," | "&") e:"!"? {
                   (a, b, c, d, e)
               };
    }
    assert_eq!(parse(";;k=1;"), Ok((None, vec![], vec![("k", "1")], vec![], None)));
    assert_eq!(
        parse("1; a 2; k=1, l=2; x, y & z!"),
        Ok((
            Some("1"),
            vec!["a", "2"],
            vec![("k", "1"), ("l", "2")],
            vec!["x", "y", "z"],
            Some(())
        ))
    );
}

#[test]
fn a_long_list_takes_no_stack() {
    clr1::grammar! { %max_depth 4; S: Vec<&'input str> -> r"a" ++ "," ","?; }
    assert_eq!(parse(&"a,".repeat(100_000)).unwrap().len(), 100_000);
}

#[test]
fn an_optional_forces_no_early_decision() {
    clr1::grammar! { S -> "mut"? id => Plain | id ":" id => Typed; }
    assert_eq!(
        [parse("id"), parse("mut id"), parse("id : id")],
        [Ok(S::Plain(None)), Ok(S::Plain(Some(()))), Ok(S::Typed)]
    );
}

#[test]
fn thirty_optionals_stay_small_and_keep_their_values_and_spans() {
    clr1::grammar! {
        S: (Vec<Option<()>>, Range<usize>, Range<usize>)
            -> go first:a1? a2? a3? a4? a5? a6? a7? a8? a9? a10? a11? a12? a13? a14?
               middle:a15? a16? a17? a18? a19? a20? a21? a22? a23? a24? a25? a26? a27? a28? a29?
               last:a30? { (vec![first, middle, last], span!(middle), span!()) };
    }
    assert!(tables::ACTION.states() < 200);
    assert_eq!(parse("go a2 a15 a29 "), Ok((vec![None, Some(()), None], 6..9, 0..13)));
    assert_eq!(parse("go a1 a30"), Ok((vec![Some(()), None, Some(())], 5..5, 0..9)));
    assert!(parse("go a15 a2").is_err());
}

#[test]
fn rules_take_parameters() {
    clr1::grammar! {
        S: (Vec<Vec<u8>>, PairWordDigit<'input>)
            -> rows:List<Between<"[", List<Digit>, "]">> pair:Pair<Word, Digit> { (rows, pair) };
        List<T>: Vec<T>
            -> item:T { vec![item] }
             | mut list:List<T> item:T { list.push(item); list };
        Between<Open, Inside, Close>: Inside -> Open Inside Close;
        Pair<A, B> -> A "=" B;
        Word: &str -> r"[a-z]+";
        Digit: u8 -> digit:r"[0-9]" { digit.parse()? };
    }
    assert_eq!(parse("[1 2][3] k = 4"), Ok((vec![vec![1, 2], vec![3]], PairWordDigit("k", 4))));
}

#[test]
fn an_inlined_rule_brings_its_precedence() {
    clr1::grammar! {
        %left "+"; %left "*"; %left High;
        E: String -> a:E op:Op b:E { format!("({a} {op} {b})") } | n { "n".into() };
        #[inline] Op: char -> "+" { '+' } | "*" { '*' } | "+" "+" %prec High { '^' };
    }
    assert_eq!(parse("n + n * n + n").unwrap(), "((n + (n * n)) + n)");
    assert_eq!(parse("n ++ n * n").unwrap(), "((n ^ n) * n)");
}

#[test]
fn empty_rules_swallow_no_white_space() {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        S: [Range<usize>; 3] -> "{" D "}";
        D: [Range<usize>; 3] -> M name:Name t:T { [span!(), span!(name), span!(t)] };
        M: () -> | "mut";
        T: () -> | ":" Name;
    }
    assert_eq!(parse("{   ab   }"), Ok([4..6, 4..6, 6..6]));
    assert_eq!(parse("{ mut ab : c }"), Ok([2..12, 6..8, 9..12]));
}

#[test]
fn parameters_can_borrow() {
    use std::cell::OnceCell;

    #[derive(Debug, PartialEq)]
    enum Tree<'arena, 'input> {
        Leaf(usize, &'input str),
        Pair(&'arena Tree<'arena, 'input>, &'arena Tree<'arena, 'input>),
    }
    type Arena<'arena, 'input> = std::slice::Iter<'arena, OnceCell<Tree<'arena, 'input>>>;
    clr1::grammar! {
        %param arena: &mut Arena<'a, 'input>;
        %param names: &mut Vec<String>, prefix: String;
        Node: &'a Tree<'a, 'input>
            -> node:Shape { arena.next().ok_or("full")?.get_or_init(|| node) };
        Shape: Tree<'a, 'input>
            -> name:r"[a-z]+" {
                   names.push(format!("{prefix}{name}"));
                   Tree::Leaf(names.len(), name)
               }
             | "(" left:Node right:Node ")" { Tree::Pair(left, right) };
    }
    let (cells, mut names) = (<[OnceCell<Tree>; 3]>::default(), Vec::new());
    assert_eq!(
        parse("(a b)", &mut cells.iter(), &mut names, "$".into()),
        Ok(&Tree::Pair(&Tree::Leaf(1, "a"), &Tree::Leaf(2, "b")))
    );
    assert_eq!(names, ["$a", "$b"]);
}

#[test]
fn a_list_that_nothing_reads_still_runs_its_actions() {
    clr1::grammar! {
        %param seen: &mut Vec<&'input str>;
        S: () -> Word* ";" (Digit r"[.]")+;
        Word: usize -> word:r"[a-z]" { seen.push(word); word.len() };
        #[inline]
        Digit: usize -> digit:r"[0-9]" { seen.push(digit); digit.len() };
    }
    let mut seen = Vec::new();
    assert_eq!(parse("a b; 1. 2.", &mut seen), Ok(()));
    assert_eq!(seen, ["a", "b", "1", "2"]);
}

#[test]
fn choices_have_one_type_however_it_is_written() {
    clr1::grammar! {
        %token Word = r"[a-z]+";
        All: (&'input str, Vec<u8>, Option<u8>)
            -> a:(Word | Quoted) b:("<" Digit* | ">" Pair<Digit>) c:("!" Digit? | "?" Nothing) {
                   (a, b, c)
               };
        Quoted: &'input str -> "'" Word;
        Pair<T>: Vec<T> -> a:T b:T { vec![b, a] };
        Nothing: Option<u8> -> { None };
        Digit: u8 -> digit:r"[0-9]" { digit.parse()? };
    }
    assert_eq!(parse("x < 1 2 ! 3"), Ok(("x", vec![1, 2], Some(3))));
    assert_eq!(parse("'y > 1 2 ?"), Ok(("y", vec![2, 1], None)));
}

#[test]
fn an_inlined_marker_at_the_end_has_no_width() {
    clr1::grammar! {
        All: Vec<std::ops::Range<usize>> -> (key Here)+;
        #[inline]
        Here: std::ops::Range<usize> -> { span!() };
    }
    assert_eq!(parse("key  key ").unwrap(), [3..3, 8..8]);
}
