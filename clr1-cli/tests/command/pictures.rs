//! Graphs and other formats in which a symbol could be taken for markup.

use std::process::Command;

use crate::{PAIRS, clr1, file, run};

pub const HOSTILE: &str = "S -> <script> '\"' '|' \\ =1+1 \
    </script><img/src=x/onerror=alert(1)> <b> @@title@@\n<b> -> &amp; | ε";

#[test]
fn the_graph_has_each_state_and_transition() {
    let dot = clr1(&["graph", file("pairs.txt", PAIRS)]).fine();
    assert_eq!((dot.matches("label=\"state").count(), dot.matches("\"];").count()), (10, 23));
    assert!(dot.contains("  3 -> 8 [label=\"C\"];"), "{dot}");
    let picture = clr1(&["graph", "pairs.txt", "--format=svg"]).fine();
    assert_eq!((picture.matches("<rect").count(), picture.matches("url(#tip)").count()), (10, 13));
    assert_eq!(clr1(&["graph", "pairs.txt", "--format=svg"]).fine(), picture);
    assert_eq!(
        clr1(&["graph", "pairs.txt", "--around=8"]).fine().matches("label=\"state").count(),
        2
    );
    clr1(&["graph", "pairs.txt", "--around=10"]).says(2, &["the last is 9"]);
}

#[test]
fn a_graph_too_large_to_lay_out_names_the_way_out() {
    let name = file("long.txt", format!("S -> {}", "a ".repeat(400)));
    clr1(&["graph", name, "--format=svg"]).says(1, &["--around"]);
    clr1(&["graph", name, "--around=7", "-o", "part.svg"]).fine();
    assert!(crate::read("part.svg").starts_with("<svg"));
}

#[test]
fn a_tangled_graph_names_some_transitions_in_place_of_arrows() {
    let sides: String = (0..21).map(|number| format!("t{number} S | ")).collect();
    let picture =
        clr1(&["graph", file("dense.txt", format!("S -> {sides} x")), "--format=svg"]).fine();
    assert_eq!(
        (picture.matches("url(#tip)").count(), picture.matches(" go to ").count()),
        (44, 21 * 22)
    );
}

#[test]
fn a_grammar_with_a_cycle_still_gets_a_report() {
    let report = clr1(&["report", file("cycle.txt", "S -> S B | a b | a S b\nB -> ε")])
        .says(1, &["derives itself"]);
    assert!(report.out.contains("\"example\":\"\""));
}

#[test]
fn symbols_stay_text() {
    let name = file("hostile.txt", HOSTILE);
    let heading = |format| {
        clr1(&["table", name, "--format", format]).fine().lines().next().unwrap().to_owned()
    };
    assert!(heading("csv").starts_with(r#"state,<script>,"""",|,\,'=1+1,"#), "{}", heading("csv"));
    assert!(heading("markdown").starts_with(r#"| state | \<script\> | " | \| | \\ | =1+1 |"#));
    let dot = clr1(&["graph", name]).fine();
    assert!(
        [r#"[label="\""];"#, r#"[label="\\"];"#, r#"[label="&amp;amp;"];"#]
            .iter()
            .all(|edge| dot.contains(edge)),
        "{dot}"
    );
    let picture = clr1(&["graph", name, "--format=svg"]).fine();
    assert!(
        picture.contains(">&lt;script&gt;<")
            && !picture.contains("<script")
            && !picture.contains("<img")
    );
    let page = clr1(&["report", name]).fine();
    assert_eq!(
        [
            page.matches("<script").count(),
            page.matches("</script").count(),
            page.matches("<img").count()
        ],
        [2, 2, 0]
    );
    assert_eq!(clr1(&["report", name]).fine(), page);
}

#[test]
fn lines_of_csv_end_as_its_standard_says() {
    let table = clr1(&["table", file("g.txt", "E -> E + id | id"), "--format=csv"]).fine();
    assert!(table.starts_with("state,'+,id,$,E\r\n0,"), "{table:?}");
    assert_eq!(table.matches('\n').count(), table.matches("\r\n").count());
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_long_tokens_and_large_states() {
    let long = "x".repeat(20_000);
    let choices: String = (0..2_000).map(|number| format!("token{number} | ")).collect();
    for dot in [
        clr1(&["parse", file("g.clr1", r#"S -> r"x+";"#), "--text", &long, "--format=dot"]),
        clr1(&["graph", file("long.txt", format!("S -> {long}"))]),
        clr1(&["graph", file("wide.txt", format!("S -> {choices} x")), "--around=0"]),
        clr1(&["graph", file("hostile.txt", HOSTILE)]),
    ] {
        let picture = run(Command::new("dot").arg("-Tsvg"), dot.fine().as_bytes()).fine();
        assert!(picture.contains("</svg>"));
    }
}

/// librsvg writes each shape again, with the paint that it has understood.
#[test]
#[ignore = "needs rsvg-convert"]
fn librsvg_draws_the_graph_in_its_colours() {
    let picture = clr1(&["graph", file("pairs.txt", PAIRS), "--format=svg"]).fine();
    let drawn =
        run(Command::new("rsvg-convert").args(["--format", "svg"]), picture.as_bytes()).fine();
    let count = |paint: &str| drawn.replace(' ', "").replace("=\"", ":").matches(paint).count();
    // Ten white boxes, and thirteen grey arrows with their heads.
    assert!(count("fill:rgb(100%,100%,100%)") >= 10);
    assert!(count("stroke:rgb(40") >= 23 && count("fill:rgb(40") >= 13);
    assert_eq!(count("fill:rgb(0%,0%,0%)"), 0);
}
