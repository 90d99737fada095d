//! All statements of one name, as one rule.

use clr1_core::index_type;

use crate::diagnostic::Diagnostic;
use crate::syntax::{Alternative, Attribute, Name, Rule, RustType};

index_type! {
    /// A name with rules.
    pub(in crate::lower) RuleId
}

#[derive(Debug)]
pub(in crate::lower) struct NamedRule<'a> {
    /// As in its first statement.
    pub name: &'a Name,
    pub parameters: &'a [Name],
    /// The type that one of its statements gives it, if any does.
    pub value: Option<&'a RustType>,
    pub is_inline: bool,
    pub is_public: bool,
    pub statements: Vec<&'a Rule>,
    /// Those of all its statements, in written order.
    pub alternatives: Vec<&'a Alternative>,
}

impl<'a> NamedRule<'a> {
    /// One that is yet to get its statements, of which `first` is the first.
    pub(super) fn new(first: &'a Rule) -> Self {
        NamedRule {
            name: &first.name,
            parameters: &first.parameters,
            value: None,
            is_inline: false,
            is_public: false,
            statements: Vec::new(),
            alternatives: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, statement: &'a Rule) -> Result<(), Box<Diagnostic>> {
        let text = |name: &'a Name| &name.text;
        if !self.parameters.iter().map(text).eq(statement.parameters.iter().map(text)) {
            return Err(disagreement("parameters", statement, self.name));
        }
        if let (Some(own), Some(other)) = (self.value, &statement.value)
            && own.tokens.to_string() != other.tokens.to_string()
        {
            let typed = self.statements.iter().find(|earlier| earlier.value.is_some());
            return Err(disagreement("types", statement, typed.map_or(self.name, |own| &own.name)));
        }
        self.value = self.value.or(statement.value.as_ref());
        self.is_inline |= statement.is_inline;
        self.is_public |= statement.is_public;
        self.statements.push(statement);
        self.alternatives.extend(&statement.alternatives);
        Ok(())
    }

    pub fn attributes(&self) -> impl Iterator<Item = &'a Attribute> {
        self.statements.iter().flat_map(|statement| &statement.attributes)
    }

    /// The position of the parameter with this name.
    pub fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.text == name)
    }
}

fn disagreement(what: &str, statement: &Rule, first: &Name) -> Box<Diagnostic> {
    let what = format!("rule `{}`, with different {what}", first.text);
    let error = Diagnostic::duplicate(&what, statement.name.place, first.place);
    error.note("rules of one name add up, so they must agree").into()
}
