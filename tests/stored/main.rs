//! Parsers that `clr1 generate` wrote in each format, as users have checked them in.
//!
//! Never generate them again: they must keep working as they are.

#[rustfmt::skip]
mod format1 {
    mod script;
    mod tokens;
    mod words;
    include!("behaviour.rs");
}

#[rustfmt::skip]
mod format2 {
    mod script;
    mod tokens;
    mod words;
    include!("behaviour.rs");
}

#[rustfmt::skip]
mod format3 {
    mod bytes;
    mod forks;
    mod forms;
    mod script;
    mod tokens;
    mod trees;
    mod words;
    include!("behaviour.rs");
    include!("forms.rs");
}
