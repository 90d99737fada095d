//! What a parse allocates. It is a program of its own, since it replaces the allocator.

use allocation_counter::measure;

clr1::grammar! {
    %token Int = r"[0-9]+";

    Total: u64 -> { 0 } | total:Total sum:Sum ";" { total + sum };
    Sum: u64 -> a:Sum "+" b:Term { a + b } | Term;
    Term: u64 -> "(" Sum ")" | digits:Int { digits.len() as u64 };
}

#[test]
fn memory_grows_with_nesting_and_not_with_length() {
    let cost = |input: String| {
        let used = measure(|| assert!(parse(&input).is_ok()));
        (used.count_total, used.bytes_max)
    };
    let flat = |length| cost("1 + (2 + 3);".repeat(length));
    assert_eq!(flat(2), flat(50_000));
    // One stack of states and one of numbers.
    assert!(flat(2).0 <= 2, "{:?}", flat(2));
    let nested = |depth| cost(format!("{}1{};", "(".repeat(depth), ")".repeat(depth))).1;
    assert!((8..32).contains(&(nested(16_000) / nested(1_000))));
}

#[test]
fn an_endless_stream_needs_bounded_memory() {
    let peak = |lines| {
        let used = measure(|| {
            let mut stream = parser().copying_stream();
            (0..lines).for_each(|line| stream.push(&format!("{} + 1;", line % 10)).unwrap());
            assert_eq!(stream.finish(), Ok(2 * lines));
        });
        used.bytes_max
    };
    assert_eq!(peak(20), peak(20_000));
}

mod undecided {
    clr1::grammar! {
        %lookahead;
        pub Nest: () -> Left "!" | Right "?";
        Left: () -> %empty | Left a | Left "(" Left ")";
        Right: () -> %empty | Right a | Right "(" Right ")";
        pub Row: () -> n | Row "-" Row %prefer;
    }
}

#[test]
fn a_decision_needs_memory_in_proportion_to_its_limit() {
    const STEPS: usize = 100_000;
    for (is_row, input) in [(false, "a "), (false, "("), (true, "n - ")] {
        let input = input.repeat(STEPS);
        let parser = if is_row { undecided::row_parser() } else { undecided::nest_parser() };
        let used = measure(|| {
            let error = parser.max_lookahead_steps(STEPS).parse(&input).unwrap_err();
            assert_eq!(error.kind(), clr1::ErrorKind::Undecided);
        });
        assert!(used.bytes_max < 100 * STEPS as u64, "{used:?}");
    }
}
