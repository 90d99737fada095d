//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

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
    /// In textbook notation, take each character as a symbol, as in `S -> aSb`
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
    /// Write to this file. If the command fails, the file stays as it was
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
    /// Print the item sets and their transitions
    States { file: PathBuf },
    /// Print ACTION and GOTO
    Table { file: PathBuf },
    /// Parse an input, and print its tree or its errors
    Parse(Parse),
    /// Print random sentences, one a line
    Sample(Sample),
    /// Print the parser's Rust code, for checking in
    Generate {
        file: PathBuf,
        /// The path by which the code reaches the clr1 crate
        #[arg(long, value_name = "PATH", default_value = "::clr1")]
        crate_path: String,
    },
    /// Print the grammar as .clr1
    Convert { file: PathBuf },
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
    #[arg(long, value_name = "TOKENS", default_value_t = 40, value_parser = clap::value_parser!(u64).range(..=1_000_000))]
    pub max_length: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    Clr1,
    Yacc,
    Textbook,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Method {
    Canonical,
    Ielr,
    Lalr,
    Slr,
    Lr0,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Markdown,
    Csv,
    Dot,
}

impl Options {
    pub fn lr_algorithm(&self) -> Option<clr1_core::Algorithm> {
        let keyword = self.algorithm?.to_possible_value()?;
        clr1_core::Algorithm::ALL
            .iter()
            .copied()
            .find(|algorithm| algorithm.keyword() == keyword.get_name())
    }
}

impl Command {
    pub fn file(&self) -> &PathBuf {
        match self {
            Command::Check { file, .. }
            | Command::States { file }
            | Command::Table { file }
            | Command::Parse(Parse { file, .. })
            | Command::Sample(Sample { file, .. })
            | Command::Generate { file, .. }
            | Command::Convert { file } => file,
        }
    }

    /// The formats that it has. The first is the default.
    pub fn formats(&self) -> &'static [Format] {
        use Format::{Csv, Dot, Json, Markdown, Text};
        match self {
            Command::Table { .. } => &[Text, Json, Markdown, Csv],
            Command::Parse(_) => &[Text, Json, Dot],
            Command::Check { .. } | Command::States { .. } | Command::Sample(_) => &[Text, Json],
            Command::Generate { .. } | Command::Convert { .. } => &[Text],
        }
    }
}
