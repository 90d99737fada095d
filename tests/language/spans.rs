//! A span never starts or ends in skipped text.

use std::ops::Range;

clr1::grammar! {
    %skip r" +", r"#[^\n]*";
    Lines: Vec<Range<usize>>
        -> "[" all:Line* "." last:Last { all.into_iter().chain([last]).collect() };
    Line: Range<usize> -> "," Nothing "(" a ")" Nothing { span!() } | "!" inner:Inner { inner };
    Inner: Range<usize> -> Nothing "<" a ">" { span!() } | "?" bad:error ";" { span!(bad) };
    Last: Range<usize> -> a ("\n" | $) { span!() };
    Nothing: () -> ;
}

fn each_way(text: &str) -> Vec<&str> {
    let mut stream = parser().stream();
    stream.push(text).unwrap();
    let spans = parse(text).unwrap();
    assert_eq!(stream.finish().unwrap(), spans);
    assert_eq!(parser().recover(text).value.unwrap(), spans);
    spans.into_iter().map(|span| &text[span]).collect()
}

#[test]
fn the_end_marker_and_empty_rules_take_in_nothing() {
    assert_eq!(each_way("[ . a   # remark"), ["a"]);
    assert_eq!(each_way("[ , ( a )  !  < a >  . a \n"), [", ( a )", "< a >", "a \n"]);
}

#[test]
fn nor_do_tokens_that_recovery_puts_in() {
    let first = |text: &'static str| &text[parser().recover(text).value.unwrap()[0].clone()];
    assert_eq!(first("[ !   a >  . a"), "a >");
    assert_eq!(first("[ !  < a   . a"), "< a");
    assert_eq!(first("[ ! ?  a a  ; . a"), "a a");
    assert_eq!(first("[ ! ?   ; . a"), "");
}

#[test]
fn what_matched_nothing_lies_at_the_end_of_the_token_before_it() {
    clr1::grammar! {
        Outer: [Range<usize>; 3] -> "[" inner:Inner { inner };
        Inner: [Range<usize>; 3]
            -> _first:r"[0-9]"? ";" _last:"!"? { [span!(_first), span!(), span!(_last)] };
    }
    assert_eq!(parse("[  ;  "), Ok([1..1, 3..4, 4..4]));
}

#[test]
fn it_stays_empty_where_recovery_builds_a_shorter_alternative() {
    clr1::grammar! {
        Outer: [Range<usize>; 2] -> "[" inner:Inner { inner };
        Inner: [Range<usize>; 2] -> _byte:Byte? ";" { [span!(_byte), span!()] };
        Byte: u8 -> digits:r"[0-9]+" { digits.parse()? };
    }
    assert_eq!(parser().recover("[ 999 ;").value, Some([1..1, 6..7]));
}

#[test]
fn a_stretch_leaves_out_what_is_absent_at_its_ends() {
    clr1::grammar! {
        pub Short: [Range<usize>; 3]
            -> "x" a:"async"? d:"def" e:Nothing "." { [span!(a..e), span!(..a), span!(d..)] };
        pub Long: [Range<usize>; 2]
            -> "x" a:"1"? "2"? "3"? "4"? b:"5"? "6"? "7"? c:"8"? "."
               { [span!(a..c), span!(b..=c)] };
        Nothing: () -> ;
    }
    assert_eq!(parse_short("x\n\n\n   def  ."), Ok([7..10, 0..1, 7..13]));
    assert_eq!(parse_short("x async def ."), Ok([2..11, 0..7, 8..13]));
    assert_eq!(parse_long("x  3 6  ."), Ok([3..6, 5..6]));
    assert_eq!(parse_long("x  7  ."), Ok([3..4, 3..4]));
    assert_eq!(parse_long("x   ."), Ok([1..1, 1..1]));
}

#[test]
fn other_shapes_reach_the_users_own_macro() {
    macro_rules! span {
        ($file:expr, $start:expr, $end:expr) => {
            ($file, $start, $end)
        };
        ($range:expr) => {
            (0, $range.start, $range.end)
        };
    }
    clr1::grammar! {
        S: (u8, usize, usize)
            -> "x" { let here = span!(); span!(7, here.start, here.end) }
             | "y" { let (start, end) = (span!().end, 9); span!(start..end) }
             | "z" { span!(1, 2, 3) };
    }
    assert_eq!(
        [" x", " y", "z"].map(|text| parse(text).unwrap()),
        [(7, 1, 2), (0, 2, 9), (1, 2, 3)]
    );
}
