//! The preprocessor. It turns the user's text into another text, with a map of the way back.
//!
//! `reader.rs` goes through the lines, and `expander.rs` replaces macros.

mod arithmetic;
mod conditionals;
mod edits;
mod expander;
mod expansion;
mod include;
mod macros;
mod messages;
mod output;
mod pieces;
mod reader;
mod recognition;
mod sieve;
mod slips;
mod splices;

pub use expansion::Expansion;
pub use include::include_line;
pub use reader::{expand, expand_stretch};
pub use recognition::has_directive;
pub use slips::SlipId;
