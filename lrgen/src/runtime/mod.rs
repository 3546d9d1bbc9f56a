//! What a generated parser needs in order to run: its tables and the LR driver.
//!
//! Users keep parsers that `lrgen generate` wrote, so whatever such a file names here has to stay.

mod driver;
mod stack;
mod tables;
mod tree;
mod window;

pub use driver::{MAX_DEPTH, ParseError, Semantics, drive};
pub use lrgen_support::Span;
pub use stack::{Frame, Held, Move, Stack};
pub use tables::{Action, Matrix, Tables, Terminal};
pub use tree::{Node, Tree, parse_tree};
pub use window::{Input, Window};
