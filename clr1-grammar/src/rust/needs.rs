//! What an action's code asks of the function around it.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};

use super::tokens::{Window, is_sign, plain_name, walk};

/// These never return from the function around them. Any other macro might.
const HARMLESS_MACROS: &str = "span vec format format_args print println eprint eprintln write \
    writeln matches panic unreachable assert assert_eq assert_ne debug_assert concat stringify dbg";

/// What stands in a `span!(a..b)`. One of its ends may be open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WrittenStretch {
    pub first: Option<Ident>,
    pub last: Option<Ident>,
    /// Whether it is spelled `a..=b`, which means the same.
    pub has_equals: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Needs {
    pub(crate) may_fail: bool,
    /// Whether it has `span!()`.
    pub(crate) whole_span: bool,
    /// The names in `span!(name)`.
    pub(crate) spans: Vec<Ident>,
    pub(crate) stretches: Vec<WrittenStretch>,
    /// Whether it has a `span!` of any other shape.
    pub(crate) other_span: bool,
    words: Vec<String>,
    /// A format string may name a variable.
    strings: Vec<String>,
}

impl Needs {
    pub(crate) fn of(body: &Group) -> Self {
        let mut needs = Needs::default();
        walk(body.stream(), &mut |window| needs.note(window));
        needs
    }

    /// Whether the code may use a variable of this name.
    pub(crate) fn mentions(&self, name: &str) -> bool {
        self.words.iter().any(|word| word == name)
            || self.strings.iter().any(|text| text.contains(name))
    }

    /// Whether the name stands in the code more than once, as one that it defines and uses would.
    pub(crate) fn repeats(&self, name: &str) -> bool {
        self.words.iter().filter(|&word| word == name).count() > 1
    }

    fn note(&mut self, window: &Window) {
        match window.get(0) {
            Some(TokenTree::Literal(literal)) => {
                let text = literal.to_string();
                if text.ends_with(['"', '#']) {
                    self.strings.push(text);
                }
            }
            Some(TokenTree::Ident(word)) => {
                self.may_fail |= word == "return";
                self.words.push(plain_name(word));
                if window.is_sign(1, '!')
                    && let Some(TokenTree::Group(arguments)) = window.get(2)
                {
                    self.may_fail |= !HARMLESS_MACROS.split(' ').any(|harmless| word == harmless);
                    if word == "span" && !window.follows_path() {
                        self.note_span(arguments);
                    }
                }
            }
            _ => self.may_fail |= window.is_sign(0, '?'),
        }
    }

    fn note_span(&mut self, arguments: &Group) {
        if arguments.delimiter() == Delimiter::None {
            return;
        }
        match &arguments.stream().into_iter().collect::<Vec<_>>()[..] {
            [] => self.whole_span = true,
            [TokenTree::Ident(name)] => self.spans.push(name.clone()),
            tokens => match stretch(tokens) {
                Some(stretch) => self.stretches.push(stretch),
                None => self.other_span = true,
            },
        }
    }
}

fn stretch(tokens: &[TokenTree]) -> Option<WrittenStretch> {
    let name = |token: &TokenTree| match token {
        TokenTree::Ident(name) => Some(name.clone()),
        _ => None,
    };
    let (first, last) = (name(tokens.first()?), name(tokens.last()?));
    let signs = &tokens[first.iter().count()..tokens.len() - last.iter().count()];
    let spells = |text: &str| {
        signs.len() == text.len()
            && signs.iter().zip(text.chars()).all(|(own, sign)| is_sign(own, sign))
    };
    let has_equals = last.is_some() && spells("..=");
    (has_equals || spells("..") && tokens.len() > 2).then_some(WrittenStretch {
        first,
        last,
        has_equals,
    })
}
