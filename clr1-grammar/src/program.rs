//! What a grammar does with values: their types, and how each production builds its own.

use std::ops::Range;
use std::rc::Rc;

use clr1_core::sorting::sorted_set;
use clr1_core::{Production, Terminal, index_type};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::quote;

use crate::outline::{NodeKind, Outline, OutlineNames};
use crate::place::Place;
use crate::rust::{self, Window, WrittenStretch};

index_type! {
    /// A type that the user wrote.
    pub WrittenId
}
index_type! {
    /// A type that we define.
    pub DerivedId
}
index_type! {
    /// An action.
    pub ActionId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// No value.
    Unit,
    Text,
    /// The value of `error`.
    Error,
    Span,
    /// That of an undefined name, in a grammar with errors.
    Unknown,
    Written(WrittenId),
    Derived(DerivedId),
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    /// Only in fields of derived types.
    Boxed(Box<Type>),
    /// Only in those fields, and in the options, lists and groups that become them.
    Spanned(Box<Type>),
}

impl Type {
    /// That of these values in a row: none, the only one, or a tuple.
    pub(crate) fn of_row(mut parts: Vec<Type>) -> Type {
        if parts.len() > 1 { Type::Tuple(parts) } else { parts.pop().unwrap_or(Type::Unit) }
    }

    pub fn has_span(&self) -> bool {
        self.has(&|part| matches!(part, Type::Spanned(_)))
    }

    /// The same without its boxes, at any depth.
    pub fn without_boxes(&self) -> Type {
        match self {
            Type::Boxed(inner) => inner.without_boxes(),
            _ => self.map_parts(&Type::without_boxes),
        }
    }

    fn map_parts(&self, change: &dyn Fn(&Type) -> Type) -> Type {
        match self {
            Type::Boxed(inner) => Type::Boxed(Box::new(change(inner))),
            Type::Spanned(inner) => Type::Spanned(Box::new(change(inner))),
            Type::Option(inner) => Type::Option(Box::new(change(inner))),
            Type::List(inner) => Type::List(Box::new(change(inner))),
            Type::Tuple(parts) => Type::Tuple(parts.iter().map(change).collect()),
            _ => self.clone(),
        }
    }

    pub fn parts(&self) -> &[Type] {
        match self {
            Type::Option(inner) | Type::List(inner) | Type::Boxed(inner) | Type::Spanned(inner) => {
                std::slice::from_ref(inner)
            }
            Type::Tuple(parts) => parts,
            _ => &[],
        }
    }

    /// Whether this type or a part of it passes the test.
    pub fn has(&self, test: &dyn Fn(&Type) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.has(test))
    }

    pub fn visit(&self, visit: &mut dyn FnMut(&Type)) {
        visit(self);
        self.parts().iter().for_each(|part| part.visit(visit));
    }
}

#[derive(Debug)]
pub struct Written {
    pub tokens: TokenStream,
    /// What the parameters of its rule stand for.
    pub arguments: Vec<(Ident, Type)>,
    /// As far as a visitor can see into it. All else is `Unknown` there.
    pub shape: Type,
}

impl Written {
    /// What the token in the window stands for, if it is a parameter.
    pub fn argument(&self, window: &Window) -> Option<&Type> {
        let (_, value) = self.arguments.iter().find(|(name, _)| window.is_variable(name))?;
        Some(value)
    }
}

#[derive(Debug)]
pub struct Field {
    /// Its symbol, for a comment.
    pub text: String,
    pub name: Option<Ident>,
    /// With its boxes.
    pub value: Type,
}

#[derive(Debug)]
pub struct Variant {
    /// Its symbols, for a comment.
    pub text: String,
    pub name: Ident,
    pub attributes: TokenStream,
    pub fields: Vec<Field>,
}

#[derive(Debug)]
pub struct Derived {
    /// Its rule or group, for a comment.
    pub text: String,
    pub name: Ident,
    pub attributes: TokenStream,
    /// If not, it has one variant, whose name means nothing.
    pub is_enum: bool,
    /// The enum of a group whose value nobody reads is not, and derives no traits.
    pub is_visible: bool,
    pub variants: Vec<Variant>,
    /// Indices into [`Program::lifetimes`].
    pub lifetimes: Vec<usize>,
    /// Its strongly connected component: types that hold each other have the same.
    pub component: u32,
    pub is_recursive: bool,
}

impl Derived {
    /// Those of all its variants.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

#[derive(Debug)]
pub struct Argument {
    /// Which item of the alternative it is.
    pub item: usize,
    pub name: Ident,
    pub mutable: Option<Ident>,
    pub value: Type,
    /// Whether the action has `span!(name)`.
    pub wants_span: bool,
}

#[derive(Debug)]
pub struct Action {
    pub place: Place,
    /// The alternative, for a comment.
    pub text: String,
    pub body: Group,
    /// The `#[allow(…)]` and the like of its rule and its alternative.
    pub lints: TokenStream,
    /// Whether we made it up, to turn a symbol's value into that of its rule.
    pub is_implied: bool,
    pub arguments: Vec<Argument>,
    /// Indices into [`Program::parameters`] of those that it mentions.
    pub parameters: Vec<usize>,
    pub result: Type,
    pub may_fail: bool,
    pub wants_span: bool,
    pub stretches: Vec<Stretch>,
    /// Whether it has a `span!` of a shape that is not ours, and so the user's own.
    pub has_other_span: bool,
}

/// A `span!(a..b)`.
#[derive(Debug)]
pub struct Stretch {
    pub written: WrittenStretch,
    /// The items of the alternative that it covers.
    pub items: Range<usize>,
}

impl Action {
    /// Whether it has a `span!(name)` or a `span!(a..b)`.
    pub fn wants_item_spans(&self) -> bool {
        self.arguments.iter().any(|argument| argument.wants_span) || !self.stretches.is_empty()
    }
}

/// What becomes of the values of a row of items.
#[derive(Clone, Debug)]
pub enum Finish {
    /// Nothing for no items, the value of one, or a tuple of several.
    Select(Vec<usize>),
    Action(ActionId),
    Construct {
        derived: DerivedId,
        variant: usize,
        items: Vec<usize>,
    },
    Some,
    None,
    EmptyList,
    /// A list of the only item.
    List,
    /// The first item, a list, with the last added.
    Append,
    /// The only item, with its span.
    AddSpan,
    /// The only item, which has this type, without the spans in it.
    DropSpans(Type),
    /// Each item as one part of a tuple, for a later `Build::Tail`.
    Carry {
        with_spans: bool,
    },
}

/// How a stretch of a production gives a value.
#[derive(Debug)]
pub enum Build {
    Symbol,
    /// One symbol that carries the last `items` of its alternative.
    Tail {
        items: usize,
        with_spans: bool,
    },
    Row {
        parts: Vec<Rc<Build>>,
        finish: Finish,
        outline: Outline,
    },
}

/// How a terminal of `%extern` is recognised.
#[derive(Debug)]
pub struct ExternPattern {
    pub terminal: Terminal,
    pub test: TokenStream,
    /// The same with names for its `_`s, and those names.
    pub binder: TokenStream,
    pub names: Vec<Ident>,
}

#[derive(Debug)]
pub struct External {
    pub token_type: TokenStream,
    /// In written order.
    pub patterns: Vec<ExternPattern>,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Ident,
    /// Where its type starts.
    pub place: Span,
    /// As written.
    pub written: TokenStream,
    /// With a name for each lifetime.
    pub stored: TokenStream,
}

/// What a `with` function is given besides the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lent {
    /// An index into [`Program::parameters`].
    Parameter(usize),
    /// An index into [`Program::states`].
    State(usize),
}

/// A `with` function.
#[derive(Debug)]
pub struct Function {
    pub path: TokenStream,
    /// `None` for one that only finds where its token ends, and gives no verdict.
    pub arguments: Option<Vec<Lent>>,
}

#[derive(Debug)]
pub struct Entry {
    /// In snake case, if the rule is `pub`.
    pub name: Option<String>,
    pub documentation: TokenStream,
    /// That of its rule.
    pub node: NodeKind,
}

impl Entry {
    /// The names of the two functions of a `pub` rule.
    pub fn functions(name: &str) -> [String; 2] {
        [format!("parse_{name}"), format!("{name}_parser")]
    }

    /// The same for the two more that it has under `%tree`.
    pub fn tree_functions(name: &str) -> [String; 2] {
        [format!("{name}_syntax_tree"), format!("{name}_lossless_parser")]
    }
}

#[derive(Debug, Default)]
pub struct Program {
    pub uses: Vec<TokenStream>,
    /// `input` first, then those of the lexer's tokens and of the parameters.
    pub lifetimes: Vec<String>,
    pub parameters: Vec<Parameter>,
    pub error: Option<TokenStream>,
    pub max_depth: usize,
    pub derive: Vec<TokenStream>,
    /// Whether a derived type or a variant is `#[deprecated]`.
    pub has_deprecated: bool,
    pub external: Option<External>,
    /// Whether it has `%bytes`.
    pub reads_bytes: bool,
    pub functions: Vec<Function>,
    /// The type of each `%state`.
    pub states: Vec<TokenStream>,
    pub written: Vec<Written>,
    pub derived: Vec<Derived>,
    pub actions: Vec<Action>,
    /// With the end marker.
    pub terminal_types: Vec<Type>,
    /// A name for each terminal that Rust can use.
    pub terminal_names: Vec<String>,
    pub rule_types: Vec<Type>,
    pub rule_names: Vec<String>,
    /// From production 1 on.
    pub builds: Vec<Rc<Build>>,
    pub entries: Vec<Entry>,
    /// Whether it has `%visit`.
    pub has_visitors: bool,
    /// Whether it has `%tree`.
    pub has_tree: bool,
    pub outline_names: OutlineNames,
}

impl Program {
    /// That of a production that is not a start production.
    pub fn build(&self, production: Production) -> &Build {
        &self.builds[production.index() - 1]
    }

    /// Whether the parser must track spans. An action that fails needs one for its error.
    pub fn needs_spans(&self) -> bool {
        let in_action = |own: &Action| own.may_fail || own.wants_span || own.wants_item_spans();
        self.actions.iter().any(in_action)
            || self.derived.iter().flat_map(Derived::fields).any(|field| field.value.has_span())
    }

    /// What the scanner reads: `str` or `[u8]`.
    pub fn input_type(&self) -> TokenStream {
        if self.reads_bytes { quote!([u8]) } else { quote!(str) }
    }

    /// What [`Type::Text`] stands for.
    pub fn text_type(&self) -> TokenStream {
        let input = self.input_type();
        quote!(&'input #input)
    }

    /// Visits a type's parts, and also those that a written type takes as arguments.
    pub fn visit_deep(&self, value: &Type, visit: &mut dyn FnMut(&Type)) {
        value.visit(&mut |part| {
            visit(part);
            if let Type::Written(id) = part {
                for (_, argument) in &self.written[*id].arguments {
                    self.visit_deep(argument, visit);
                }
            }
        });
    }

    /// The type as a visitor sees it, with the shapes of the written ones in it.
    pub fn shape_of(&self, value: &Type) -> Type {
        match value {
            Type::Written(id) => self.shape_of(&self.written[*id].shape),
            _ => value.map_parts(&|part| self.shape_of(part)),
        }
    }

    /// The lifetimes of a type, as ordered indices into [`Program::lifetimes`].
    pub fn lifetimes_of(&self, value: &Type) -> Vec<usize> {
        let mut found = Vec::new();
        self.visit_deep(value, &mut |part| match part {
            Type::Text => found.push(0),
            Type::Derived(id) => found.extend(&self.derived[*id].lifetimes),
            Type::Written(id) => found.extend(self.lifetimes_in(&self.written[*id].tokens)),
            _ => {}
        });
        sorted_set(found, |&lifetime| lifetime as u64)
    }

    pub fn lifetimes_in(&self, tokens: &TokenStream) -> Vec<usize> {
        let names = rust::lifetimes(tokens.clone());
        (0..self.lifetimes.len())
            .filter(|&index| names.iter().any(|name| *name == self.lifetimes[index]))
            .collect()
    }
}

impl Build {
    /// The number of symbols that it takes.
    pub(crate) fn symbol_count(&self) -> usize {
        match self {
            Build::Row { parts, .. } => parts.iter().map(|part| part.symbol_count()).sum(),
            Build::Symbol | Build::Tail { .. } => 1,
        }
    }

    /// The number of its parts, and of theirs.
    pub fn size(&self) -> usize {
        match self {
            Build::Row { parts, .. } => 1 + parts.iter().map(|part| part.size()).sum::<usize>(),
            Build::Symbol | Build::Tail { .. } => 1,
        }
    }
}
