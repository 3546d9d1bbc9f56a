//! Writes a Rust parser for a grammar and its table.

mod build_script;
mod dispatch;
mod folded_parse;
mod interface;
mod names;
mod observed_parse;
mod reductions;
mod runs;
mod sample;
mod source;
mod tree_parser;
mod typed_parser;
mod values;

pub use build_script::{BuildError, build};
use interface::Interface;

use crate::grammar::Grammar;
use crate::tables::PackedTables;
use crate::tables::lr::{Automaton, Table};
use lrgen_support::diagnostic::Diagnostic;

/// The parser's source. There is one unless an error is added to `diagnostics`.
pub fn parser(
    grammar: &Grammar,
    grammar_source: &str,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    let Some(packed) = PackedTables::new(grammar, automaton, table) else {
        let message = "the parser would have more than 65,534 states and productions together";
        diagnostics.push(Diagnostic::error(message).label(grammar.symbol(grammar.start()).span, ""));
        return None;
    };
    let variants = names::variants(grammar);
    if !interface::has_named_actions(grammar, grammar_source, diagnostics) {
        return Some(tree_parser::write(&packed.tables(), &variants));
    }
    let interface = Interface::new(grammar, grammar_source, diagnostics);
    let sound = !diagnostics.iter().any(Diagnostic::is_error);
    sound.then(|| {
        typed_parser::write(grammar, grammar_source, &interface, table, &packed.tables(), &variants, diagnostics)
    })
}
