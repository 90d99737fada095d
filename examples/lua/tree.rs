//! The tree of a Lua file. Nodes refer to each other by number, so a tree of any depth drops in a
//! loop, and building one takes few allocations.

// The example only builds the tree. A real program would read its fields.
#![allow(dead_code)]

use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExpressionId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StatementId(pub usize);

pub type Block = Vec<StatementId>;

/// Each node with its byte range.
#[derive(Debug, Default)]
pub struct Tree<'input> {
    pub expressions: Vec<(Expression<'input>, Range<usize>)>,
    pub statements: Vec<(Statement<'input>, Range<usize>)>,
}

impl<'input> Tree<'input> {
    pub fn expression(&mut self, kind: Expression<'input>, span: Range<usize>) -> ExpressionId {
        self.expressions.push((kind, span));
        ExpressionId(self.expressions.len() - 1)
    }

    pub fn statement(&mut self, kind: Statement<'input>, span: Range<usize>) -> StatementId {
        self.statements.push((kind, span));
        StatementId(self.statements.len() - 1)
    }
}

#[derive(Debug, PartialEq)]
pub struct Name<'input> {
    pub text: &'input str,
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub enum Statement<'input> {
    Empty,
    Assign {
        targets: Vec<ExpressionId>,
        values: Vec<ExpressionId>,
    },
    Call(ExpressionId),
    Label(Name<'input>),
    Break,
    Goto(Name<'input>),
    Do(Block),
    While {
        condition: ExpressionId,
        body: Block,
    },
    Repeat {
        body: Block,
        condition: ExpressionId,
    },
    If {
        branches: Vec<(ExpressionId, Block)>,
        otherwise: Option<Block>,
    },
    Count {
        name: Name<'input>,
        from: ExpressionId,
        to: ExpressionId,
        step: Option<ExpressionId>,
        body: Block,
    },
    Iterate {
        names: Vec<Name<'input>>,
        values: Vec<ExpressionId>,
        body: Block,
    },
    Function {
        path: Vec<Name<'input>>,
        method: Option<Name<'input>>,
        function: Box<Function<'input>>,
    },
    LocalFunction {
        name: Name<'input>,
        function: Box<Function<'input>>,
    },
    Local {
        names: Vec<(Name<'input>, Option<Attribute>)>,
        values: Vec<ExpressionId>,
    },
    Return(Vec<ExpressionId>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug, PartialEq)]
pub struct Function<'input> {
    pub parameters: Vec<Name<'input>>,
    pub takes_rest: bool,
    pub body: Block,
}

#[derive(Debug, PartialEq)]
pub enum Expression<'input> {
    Nil,
    Boolean(bool),
    Number(Number),
    /// Lua's strings are bytes.
    String(Cow<'input, [u8]>),
    Rest,
    Function(Box<Function<'input>>),
    Table(Vec<Field<'input>>),
    Variable(&'input str),
    Index(ExpressionId, ExpressionId),
    Member(ExpressionId, Name<'input>),
    Call {
        callee: ExpressionId,
        method: Option<Name<'input>>,
        arguments: Vec<ExpressionId>,
    },
    Parentheses(ExpressionId),
    Unary(Unary, ExpressionId),
    Binary(Binary, ExpressionId, ExpressionId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Debug, PartialEq)]
pub enum Field<'input> {
    Keyed(ExpressionId, ExpressionId),
    Named(Name<'input>, ExpressionId),
    Next(ExpressionId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Equal,
    Unequal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
