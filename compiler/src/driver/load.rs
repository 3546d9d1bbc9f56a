//! Tells a program from a listing, and makes code of either.

use lrgen_support::diagnostic::Diagnostic;

use super::compilation::{Compilation, Options};
use super::compile::{compile, compile_watched};
use super::parts::compile_in_parts;
use crate::ir::Parts;
use crate::listing::read;
use crate::syntax::Notation;
use crate::translate::Origins;

/// The extension of the text's `name` decides, or else its looks. What is a listing only by
/// guesses, and a sound program, is a program.
pub fn is_listing(name: &str, text: &str) -> bool {
    match name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).as_deref() {
        Some("tac") => true,
        Some("mini") => false,
        _ => {
            read::looks_like_listing(text, false)
                && (read::looks_like_listing(text, true) || compile(text, Options::default()).has_errors())
        }
    }
}

/// Noting where each instruction comes from takes time, so it is done only `with_origins`.
pub fn load(name: &str, text: &str, options: Options, with_origins: bool) -> Compilation {
    match (is_listing(name, text), with_origins) {
        (true, _) => read_listing(text),
        (false, true) => compile_watched::<Origins>(text, options).compilation,
        (false, false) => compile(text, options),
    }
}

/// The code and the warnings of a large, sound program, made in parts on all cores. Any other text needs [`load`].
pub fn load_in_parts(name: &str, text: &str, options: Options) -> Option<(Parts, Vec<Diagnostic>)> {
    /// A smaller part does not repay starting a thread.
    const MIN_BYTES: usize = 1 << 18;
    let most = text.len() / MIN_BYTES;
    if most < 2 || options.notation == Some(Notation::Pseudocode) || is_listing(name, text) {
        return None;
    }
    compile_in_parts(text, most.min(std::thread::available_parallelism().ok()?.get()))
}

pub fn read_listing(text: &str) -> Compilation {
    let (program, diagnostics) = read::read(text);
    Compilation::new(text, program, diagnostics)
}
