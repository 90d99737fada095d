//! A grammar that is ready to parse inputs.

use std::cell::OnceCell;

use clr1_core::Table;
use clr1_core::classroom::{Predictions, Side};
use clr1_core::pack::Tuning;
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::files::Decoded;
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;

use super::derivation::Derivation;
use super::parse::{Content, Input, Parse};
use super::trace::TraceView;
use crate::run::{
    Interpreter, Lexer, LosslessParser, MAX_SYMBOLS, Outcome, Parts, Scanning, TooLong, Trace,
    bottom_up, top_down,
};
use crate::session::{Built, Reported, Session};

/// What to do with an input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request {
    /// Go on after errors.
    pub recovers: bool,
    /// In place of the limit that compiled parsers have by default.
    pub max_repair_steps: Option<usize>,
    pub traces: bool,
    /// It does not go with `recovers`.
    pub derivation: Option<Side>,
}

pub struct Runner {
    model: Model,
    scanning: Scanning,
    method: Method,
    lexer: OnceCell<Lexer>,
}

enum Method {
    BottomUp(Box<BottomUp>),
    TopDown(Box<Predictions>),
}

struct BottomUp {
    program: Program,
    table: Table,
    /// It skips no unit production, so its trees are the table's own even where a conflict between
    /// such productions was settled.
    exact: OnceCell<Interpreter>,
    /// It is tuned as a compiled parser is, so it makes the same repairs.
    tuned: OnceCell<Interpreter>,
    lossless: OnceCell<LosslessParser>,
}

impl Runner {
    /// With the LR parser that the grammar compiles to.
    pub fn bottom_up(session: &mut Session) -> Result<Self, Reported> {
        let Built { loaded, table, scanner } = session.build_parser()?;
        let scanning = session.scanning(&loaded.model, scanner)?;
        let method = Method::BottomUp(Box::new(BottomUp {
            program: loaded.program,
            table,
            exact: OnceCell::new(),
            tuned: OnceCell::new(),
            lossless: OnceCell::new(),
        }));
        Ok(Runner { model: loaded.model, scanning, method, lexer: OnceCell::new() })
    }

    /// With its LL(1) parser.
    pub fn top_down(session: &mut Session) -> Result<Self, Reported> {
        let (model, table) = session.build_predictive()?;
        let scanner = session.build_scanner(&model);
        if let Some(marked) = model.productions.iter().find(|origin| !origin.same_line.is_empty()) {
            let place = model.alternatives[marked.alternative].place;
            let error =
                Diagnostic::error(Code::Unsupported, place, "an LL(1) parser cannot test a `~`");
            return Err(session.fail(error.help("parse it with an LR algorithm")));
        }
        session.stop_at_errors()?;
        let scanning = session.scanning(&model, scanner)?;
        let method = Method::TopDown(Box::new(table));
        Ok(Runner { model, scanning, method, lexer: OnceCell::new() })
    }

    /// The input in a file's bytes.
    pub fn decode(
        &self,
        session: &mut Session,
        name: String,
        bytes: &[u8],
    ) -> Result<Input, Reported> {
        if self.scanning.lexicon.reads_bytes {
            return Ok(Input { name, content: Content::Bytes(bytes.to_vec()) });
        }
        let decoded = Decoded::new(bytes);
        if let Some(error) = decoded.error(session.document.files.next_id()) {
            session.document.files.add(name, decoded.text);
            return Err(session.fail(error));
        }
        Ok(Input { name, content: Content::Text(decoded.text) })
    }

    /// Takes off the end marker that books write after an input.
    pub fn drop_end_marker(&self, input: &mut Input) {
        let mut tokens = self.model.lexicon.iter().flat_map(|lexicon| &lexicon.rules);
        if self.model.notation.follows_books()
            && !tokens.any(|token| token.name.contains('$'))
            && let Content::Text(text) = &mut input.content
            && let Some(rest) = text.trim_end().strip_suffix('$')
        {
            text.truncate(rest.len());
        }
    }

    /// The lossless tree, whatever the input. It only fails if the grammar can have none.
    pub fn parse_lossless<'a>(
        &'a self,
        session: &mut Session,
        input: &'a Input,
    ) -> Result<Parse<'a>, Reported> {
        let model = &self.model;
        let Method::BottomUp(method) = &self.method else {
            let message = "an LL(1) parser gives no lossless tree";
            return Err(session.refuse(model, message, "parse it with an LR algorithm"));
        };
        if let Some(error) = method.program.outline_names.past_limit(model) {
            return Err(session.fail(error));
        }
        let parser = method.lossless.get_or_init(|| LosslessParser::new(self.parts(method)));
        let (nodes, errors) = parser.parse(input.content.bytes());
        let outcome = Outcome { tree: None, errors };
        Ok(Parse { model, outcome, lossless: Some(nodes), input, trace: None, derivation: None })
    }

    /// Errors in the input are part of the result. It only fails if that is too long to show.
    pub fn parse<'a>(
        &'a self,
        session: &mut Session,
        input: &'a Input,
        request: Request,
    ) -> Result<Parse<'a>, Reported> {
        self.try_parse(input, request).map_err(|TooLong| {
            let message =
                format!("the steps of this parse would fill more than {MAX_SYMBOLS} symbols");
            session.refuse(&self.model, &message, "try a shorter input")
        })
    }

    fn try_parse<'a>(&'a self, input: &'a Input, request: Request) -> Result<Parse<'a>, TooLong> {
        let model = &self.model;
        let text = input.content.bytes();
        let (outcome, trace) = self.run(text, request)?;
        let trace = trace.map(|trace| TraceView { model, trace, text });
        let mut derivation = None;
        if let Some(side) = request.derivation
            && let Some(tree) = &outcome.tree
            && outcome.errors.is_empty()
        {
            derivation = Some(Derivation::new(&model.grammar, tree, side)?);
        }
        Ok(Parse { model, outcome, lossless: None, input, trace, derivation })
    }

    fn run<'input>(
        &self,
        text: &'input [u8],
        request: Request,
    ) -> Result<(Outcome<'input>, Option<Trace>), TooLong> {
        let grammar = &self.model.grammar;
        let Request { recovers, traces, .. } = request;
        match &self.method {
            Method::TopDown(table) => {
                let settings = top_down::Settings { recovers, traces };
                top_down::parse(grammar, table, self.lexer(), text, settings)
            }
            Method::BottomUp(method) => {
                let mut trace = None;
                if traces {
                    let choices = self.exact(method).choices(text);
                    let table = &method.table;
                    trace = Some(bottom_up::trace(grammar, table, self.lexer(), text, &choices)?);
                }
                Ok((self.interpret(method, text, request), trace))
            }
        }
    }

    fn interpret<'input>(
        &self,
        method: &BottomUp,
        text: &'input [u8],
        request: Request,
    ) -> Outcome<'input> {
        match self.exact(method).parser().parse(text) {
            Ok(tree) => return Outcome { tree: Some(tree), errors: Vec::new() },
            Err(error) if !request.recovers => return Outcome { tree: None, errors: vec![error] },
            Err(_) => {}
        }
        let tuned = || Interpreter::new(self.parts(method), Tuning::default());
        let mut parser = method.tuned.get_or_init(tuned).parser();
        if let Some(steps) = request.max_repair_steps {
            parser = parser.max_repair_steps(steps);
        }
        parser.recover(text)
    }

    fn parts<'a>(&'a self, BottomUp { program, table, .. }: &'a BottomUp) -> Parts<'a> {
        Parts { model: &self.model, program, table, scanning: &self.scanning }
    }

    fn exact<'a>(&self, method: &'a BottomUp) -> &'a Interpreter {
        let no_skips = Tuning { skip_units: false, ..Tuning::default() };
        method.exact.get_or_init(|| Interpreter::new(self.parts(method), no_skips))
    }

    fn lexer(&self) -> &Lexer {
        let table = match &self.method {
            Method::BottomUp(method) => Some(&method.table),
            Method::TopDown(_) => None,
        };
        self.lexer.get_or_init(|| Lexer::new(&self.model, table, &self.scanning))
    }
}
