//! The manual. Start with the tutorial, and look up the rest as you need it.
//!
//! | Page | What it covers |
//! |---|---|
//! | [Tutorial](tutorial) | From an empty folder to a small interpreter |
//! | [The grammar language](grammar) | Rules, actions, derived types, precedence, the tables |
//! | [Tokens](tokens) | Patterns, soft keywords, modes, indentation, bytes, your own lexer |
//! | [Trees](trees) | Spans, visitors, comments, and a lossless tree for editors |
//! | [Conflicts](conflicts) | The common kinds and their cures; lookahead; warnings |
//! | [Errors and recovery](errors) | Messages, repair, completion, streams |
//! | [Grammar files and build.rs](build_script) | Build scripts, and checking a parser in |
//! | [Choosing an algorithm](algorithms) | Canonical, IELR, LALR, SLR, LR(0) |
//! | [The command](command) | Tables, traces, LL(1), rewrites, graphs, the HTML report |
//! | [Coming from LALRPOP and yacc](migrating) | What to write instead, and `clr1 convert` |
//! | [Examples](examples) | The programs that the other pages refer to |
//! | [Performance](performance) | All figures, their method, and where clr1 loses |
//! | [Limits](limits) | Every limit, and deep input |
//! | [Architecture](architecture) | A map of the code, and what stays stable |
//!
//! These modules exist only in the documentation, and hold no code.

// The pages are the files in `docs`. They link to each other by reference, and define their labels
// as paths of files. Markdown takes the first definition of a label, so `links.md` and
// `pictures.md`, which come first here, give the same labels targets that work in rustdoc. The
// tests of the manual write those two files from the pages, under `CLR1_BLESS=1`.

#[cfg(doctest)]
mod doctests;
#[cfg(not(doctest))]
pub mod examples;

/// Makes a module of a page. Its examples are not doctests here, since `doctests` has them.
macro_rules! page {
    ($module:ident, $file:literal) => {
        #[cfg(not(doctest))]
        #[doc = include_str!("links.md")]
        #[doc = include_str!("pictures.md")]
        #[doc = include_str!(concat!("../../docs/", $file))]
        pub mod $module {}
    };
}

page!(algorithms, "algorithms.md");
page!(architecture, "architecture.md");
page!(build_script, "build-script.md");
page!(command, "command.md");
page!(conflicts, "conflicts.md");
page!(errors, "errors.md");
page!(grammar, "grammar.md");
page!(limits, "limits.md");
page!(migrating, "migrating.md");
page!(performance, "performance.md");
page!(tokens, "tokens.md");
page!(trees, "trees.md");
page!(tutorial, "tutorial.md");
