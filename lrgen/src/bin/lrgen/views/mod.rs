//! Each part of the course as blocks, as JSON and, where it is a graph, for Graphviz.

pub mod check;
pub mod diagrams;
pub mod graphs;
pub mod parse;
pub mod picture;
pub mod sets;
pub mod states;
pub mod table;

use lrgen::grammar::{Grammar, TerminalSet};

/// The names in a set, in the order of a table's columns.
fn names<'a>(grammar: &'a Grammar, set: &TerminalSet) -> Vec<&'a str> {
    grammar
        .terminals()
        .filter(|terminal| set.contains(terminal.index()))
        .map(|terminal| grammar.name(terminal))
        .collect()
}
