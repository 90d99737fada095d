//! Who runs. To add a parser, depend on its crate and add a line to each list.

use std::path::PathBuf;

use work::Json;

pub enum Run {
    Json(fn(&str) -> Json<'_>),
    /// JSON, to types that clr1 derives.
    Derived(fn(&str) -> peer_clr1_others::Value<'_>),
    Expr(fn(&str) -> i64),
    /// Only lexes, and returns the number of tokens.
    Lexer(fn(&str) -> usize),
    /// Reads the input from stdin, times itself, and prints its checksum and the nanoseconds.
    Program(PathBuf),
}

pub type Contender = (&'static str, Run);

// The floor comes first in each list: results and times are compared with it.

pub fn json() -> Vec<Contender> {
    vec![
        ("hand-written", Run::Json(work::floor::json)),
        ("clr1", Run::Json(peer_clr1::json)),
        ("clr1, derived types", Run::Derived(peer_clr1_others::derived_json)),
        ("clr1+logos", Run::Json(peer_clr1_others::json)),
        ("logos alone", Run::Lexer(peer_logos::count_json)),
        ("lalrpop", Run::Json(peer_lalrpop::json)),
        ("lalrpop+logos", Run::Json(peer_lalrpop_logos::json)),
        ("lalrpop-ascent+logos", Run::Json(peer_lalrpop_ascent::json)),
        ("lrpar+lrlex", Run::Json(peer_lrpar::json)),
        ("rusty_lr+logos", Run::Json(peer_rusty_lr::json)),
        ("winnow", Run::Json(peer_winnow::json)),
        ("peg", Run::Json(peer_peg::json)),
        ("pest", Run::Json(peer_pest::json)),
    ]
}

pub fn expr() -> Vec<Contender> {
    vec![
        ("hand-written", Run::Expr(work::floor::expr)),
        ("clr1", Run::Expr(peer_clr1::expr)),
        ("clr1+logos", Run::Expr(peer_clr1_others::expr)),
        ("logos alone", Run::Lexer(peer_logos::count_expr)),
        ("lalrpop", Run::Expr(peer_lalrpop::expr)),
        ("lalrpop+logos", Run::Expr(peer_lalrpop_logos::expr)),
        ("lalrpop-ascent+logos", Run::Expr(peer_lalrpop_ascent::expr)),
        ("lrpar+lrlex", Run::Expr(peer_lrpar::expr)),
        ("rusty_lr+logos", Run::Expr(peer_rusty_lr::expr)),
        ("winnow", Run::Expr(peer_winnow::expr)),
        ("peg", Run::Expr(peer_peg::expr)),
    ]
}
