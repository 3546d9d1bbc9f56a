//! From a text to the tokens that the parser gets.

pub mod directives;
pub mod exercise;
mod lexer;
pub mod literal;
pub mod lone_condition;
mod look_alikes;
mod names;
pub mod outline;
pub mod powers;
pub mod pseudocode;
mod stream;
mod symbol_map;
mod token;
mod type_names;

pub use lexer::{Lexeme, Lexer, line_breaks};
pub use look_alikes::plain_name;
pub use names::Symbol;
pub use stream::{Stream, may_have_typedef};
pub use symbol_map::SymbolMap;
pub use token::{Flaw, Specifier, Token};
pub use type_names::TypeNames;

/// One of the two ways to write a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `if (a < b) x = 1;`
    C,
    /// `if a < b then x := 1`
    Pseudocode,
}
