//! The command line.

use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand, ValueEnum};
use clr1_core::Algorithm;
use clr1_core::classroom::{Rewrite, Side};
use clr1_grammar::notation;
use clr1_workbench::load;
use clr1_workbench::views::Style;

/// The name of standard input, and after `--output` that of standard output.
pub const STANDARD_STREAM: &str = "-";
const MAX_SAMPLE_LENGTH: u64 = 1_000_000;

/// Checks, explains, converts and runs grammars.
///
/// Exit status: 0 if all is well, 1 if the grammar or the input is at fault, and 2 for wrong usage
/// or a file that cannot be read or written.
#[derive(Debug, Parser)]
#[command(name = "clr1", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options of all commands")]
pub struct Options {
    /// How to read the grammar [default: by its extension]
    #[arg(long, global = true)]
    pub notation: Option<Notation>,
    /// In textbook notation and EBNF, take each character as a symbol, as in `S -> aSb`
    #[arg(long, global = true)]
    pub compact: bool,
    /// In place of the grammar's own [default: canonical; for yacc, what Bison would use]
    #[arg(long, global = true)]
    pub algorithm: Option<Method>,
    /// Give up on a parser with more states than this
    #[arg(long, global = true, value_name = "COUNT", default_value_t = 20_000_000)]
    pub max_states: usize,
    /// The form of the output; not each command has each
    #[arg(long, global = true)]
    pub format: Option<Format>,
    /// Write to this file. If the command fails with nothing to print, the file stays as it was
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print a summary, then errors, conflicts and warnings
    Check {
        file: PathBuf,
        /// Show every conflict, not only the first ten
        #[arg(long)]
        all: bool,
    },
    /// Print nullable, FIRST and FOLLOW
    Sets { file: PathBuf },
    /// Print the item sets and their transitions
    States { file: PathBuf },
    /// Print ACTION and GOTO, or with `--algorithm ll1` the predictive table
    Table { file: PathBuf },
    /// Parse an input, and print its tree or its errors
    Parse(Parse),
    /// Say which of LL(1), LR(0), SLR(1), LALR(1) and LR(1) the grammar is, and why not
    Classify { file: PathBuf },
    /// Print the grammar after some rewrites
    Transform {
        file: PathBuf,
        #[arg(required = true, value_name = "STEP")]
        steps: Vec<Step>,
    },
    /// Print random sentences, one a line
    Sample(Sample),
    /// Print the parser's Rust code, for checking in
    Generate {
        file: PathBuf,
        /// The path by which the code reaches the clr1 crate
        #[arg(long, value_name = "PATH", default_value = "::clr1")]
        crate_path: String,
    },
    /// Print a recursive-descent parser in Rust, for an LL(1) grammar
    Descent { file: PathBuf },
    /// Print the grammar as .clr1
    Convert { file: PathBuf },
    /// Print the GOTO graph as DOT, or as SVG
    Graph {
        file: PathBuf,
        /// Draw only this state and its neighbours
        #[arg(long, value_name = "STATE")]
        around: Option<usize>,
    },
    /// Write one HTML page on the grammar, in which to step through parses
    Report { file: PathBuf },
}

#[derive(Debug, Args)]
pub struct Parse {
    pub file: PathBuf,
    /// The file to parse [default: standard input]
    pub input: Option<PathBuf>,
    /// Parse this text
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// Go on after errors, and report them all
    #[arg(long)]
    pub recover: bool,
    /// Print the tree with all its text and places, whatever the input; it goes on after errors
    #[arg(long, conflicts_with_all = ["trace", "derivation"])]
    pub lossless: bool,
    /// Print the stack, the input and the action at each step, in place of the tree
    #[arg(long)]
    pub trace: bool,
    /// Print a derivation, in place of the tree
    #[arg(long, conflicts_with = "recover")]
    pub derivation: Option<Derivation>,
}

#[derive(Debug, Args)]
pub struct Sample {
    pub file: PathBuf,
    /// How many sentences
    #[arg(long, default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The most tokens in one
    #[arg(long, value_name = "TOKENS", default_value_t = 40)]
    #[arg(value_parser = clap::value_parser!(u64).range(..=MAX_SAMPLE_LENGTH))]
    pub max_length: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    Clr1,
    Yacc,
    Textbook,
    Ebnf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Method {
    #[value(aliases = ["lr1", "clr", "clr1"])]
    Canonical,
    Ielr,
    #[value(alias = "lalr1")]
    Lalr,
    #[value(alias = "slr1")]
    Slr,
    Lr0,
    Ll1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Derivation {
    Leftmost,
    Rightmost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Step {
    /// Remove empty productions
    Empty,
    /// Remove unit productions
    Unit,
    /// Remove what is in no sentence
    Useless,
    /// Remove rules that derive themselves
    Cycles,
    /// Remove direct and indirect left recursion
    LeftRecursion,
    /// Factor out what alternatives start with alike
    LeftFactor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Markdown,
    Csv,
    Dot,
    Svg,
    Html,
}

impl Format {
    /// That of a table in this format.
    pub fn style(self) -> Style {
        match self {
            Format::Markdown => Style::Markdown,
            Format::Csv => Style::Csv,
            _ => Style::Plain,
        }
    }
}

impl Method {
    fn lr_algorithm(self) -> Option<Algorithm> {
        match self {
            Method::Canonical => Some(Algorithm::Canonical),
            Method::Ielr => Some(Algorithm::Ielr),
            Method::Lalr => Some(Algorithm::Lalr),
            Method::Slr => Some(Algorithm::Slr),
            Method::Lr0 => Some(Algorithm::Lr0),
            Method::Ll1 => None,
        }
    }
}

impl Derivation {
    pub fn side(self) -> Side {
        match self {
            Derivation::Leftmost => Side::Leftmost,
            Derivation::Rightmost => Side::Rightmost,
        }
    }
}

impl Step {
    pub fn rewrite(self) -> Rewrite {
        match self {
            Step::Empty => Rewrite::Empty,
            Step::Unit => Rewrite::Unit,
            Step::Useless => Rewrite::Useless,
            Step::Cycles => Rewrite::Cycles,
            Step::LeftRecursion => Rewrite::LeftRecursion,
            Step::LeftFactor => Rewrite::LeftFactor,
        }
    }
}

impl Arguments {
    pub fn grammar_options(&self) -> clr1_grammar::Options {
        clr1_grammar::Options {
            max_states: self.options.max_states,
            algorithm: self.options.algorithm.and_then(Method::lr_algorithm),
            all_conflicts: matches!(self.command, Command::Check { all: true, .. }),
        }
    }
}

impl Options {
    pub fn reading(&self, file: &Path) -> load::Reading {
        let notation = match self.notation {
            None => load::notation_of(&file.to_string_lossy()),
            Some(Notation::Clr1) => notation::Notation::Clr1,
            Some(Notation::Yacc) => notation::Notation::Yacc,
            Some(Notation::Textbook) => notation::Notation::Textbook,
            Some(Notation::Ebnf) => notation::Notation::Ebnf,
        };
        load::Reading { notation, compact: self.compact }
    }

    pub fn is_ll1(&self) -> bool {
        self.algorithm == Some(Method::Ll1)
    }
}

impl Command {
    pub fn file(&self) -> &PathBuf {
        match self {
            Command::Check { file, .. }
            | Command::Sets { file }
            | Command::Classify { file }
            | Command::Transform { file, .. }
            | Command::Descent { file }
            | Command::Graph { file, .. }
            | Command::Report { file }
            | Command::States { file }
            | Command::Table { file }
            | Command::Parse(Parse { file, .. })
            | Command::Sample(Sample { file, .. })
            | Command::Generate { file, .. }
            | Command::Convert { file } => file,
        }
    }

    /// The files that it reads, and that its output must not replace. `-` is standard input.
    pub fn sources(&self) -> Vec<&Path> {
        match self {
            // What it prints is that grammar again.
            Command::Transform { .. } => Vec::new(),
            Command::Parse(Parse { file, input: Some(input), .. }) => vec![file, input],
            Command::Parse(Parse { file, text: None, .. }) => {
                vec![file, Path::new(STANDARD_STREAM)]
            }
            _ => vec![self.file()],
        }
    }

    /// Whether it makes no sense under `--algorithm ll1`.
    pub fn needs_lr(&self) -> bool {
        use Command::{Convert, Generate, Graph, Report, Sample, States};
        matches!(
            self,
            States { .. }
                | Sample(_)
                | Generate { .. }
                | Convert { .. }
                | Graph { .. }
                | Report { .. }
        )
    }

    /// The formats that it has. The first is the default.
    pub fn formats(&self) -> &'static [Format] {
        use Format::{Csv, Dot, Html, Json, Markdown, Svg, Text};
        match self {
            Command::Table { .. }
            | Command::Sets { .. }
            | Command::Parse(Parse { trace: true, derivation: None, .. }) => {
                &[Text, Json, Markdown, Csv]
            }
            Command::Parse(Parse { derivation: None, .. }) => &[Text, Json, Dot],
            Command::Check { .. }
            | Command::States { .. }
            | Command::Parse(_)
            | Command::Classify { .. }
            | Command::Sample(_) => &[Text, Json],
            Command::Transform { .. }
            | Command::Generate { .. }
            | Command::Descent { .. }
            | Command::Convert { .. } => &[Text],
            Command::Graph { .. } => &[Dot, Svg],
            Command::Report { .. } => &[Html],
        }
    }
}
