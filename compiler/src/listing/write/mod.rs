//! The forms in which three-address code is printed.

mod declarations;
mod graph;
mod json;
mod parallel;
mod pieces;
mod spelling;
mod tables;
mod text;
mod tuples;

use std::io::{self, Write};

pub(crate) use graph::{block_name, flow_picture};
pub(crate) use spelling::Speller;
pub(crate) use tables::{quadruple, triple_positions};

use crate::analysis::flow_graph::FlowGraph;
use crate::ir::{Parts, Program};

/// A form of the listing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    /// Numbered instructions
    #[default]
    Listing,
    /// Symbolic labels in place of numbers
    Labels,
    /// Quadruples, as in the Dragon Book's Figure 6.10
    Quads,
    /// Quadruples as tuples, such as (j<, a, b, 102)
    Tuples,
    /// Triples, as in Figure 6.11
    Triples,
    /// Indirect triples, as in Figure 6.12
    Indirect,
    /// The flow graph of basic blocks, for Graphviz
    Dot,
    /// One JSON object
    Json,
}

#[derive(Clone, Copy, Debug)]
pub struct Style<'a> {
    pub format: Format,
    /// The number of the first instruction.
    pub start: u32,
    /// The source, if its lines are to stand above their instructions.
    pub annotate: Option<&'a str>,
    pub declarations: bool,
    pub colour: bool,
}

impl Default for Style<'_> {
    fn default() -> Self {
        Style { format: Format::Listing, start: 100, annotate: None, declarations: false, colour: false }
    }
}

impl Style<'_> {
    /// Whether it is the numbered listing and nothing more.
    pub fn is_plain(&self) -> bool {
        matches!(self, Style { format: Format::Listing, annotate: None, declarations: false, colour: false, .. })
    }
}

/// The plain listing of a program that was translated in parts, numbered from `start`.
pub fn write_parts(parts: &Parts, start: u32, output: &mut dyn Write) -> io::Result<()> {
    let (naming, style) = (parts.naming(), Style { start, ..Style::default() });
    let (mut instructions, mut temporaries) = (0, 0);
    for (program, variables) in &parts.parts {
        let speller = Speller::for_part(program, style, naming.of_part(variables, temporaries), instructions);
        text::write(&speller, output)?;
        instructions += program.instructions.len();
        temporaries += program.temporary_count;
    }
    Ok(())
}

pub fn write(program: &Program, style: Style<'_>, output: &mut dyn Write) -> io::Result<()> {
    let speller = Speller::new(program, style);
    match style.format {
        Format::Listing | Format::Labels => text::write(&speller, output),
        Format::Quads => output.write_all(tables::quadruples(&speller).as_bytes()),
        Format::Tuples => output.write_all(tuples::tuples(&speller).as_bytes()),
        Format::Triples | Format::Indirect => output.write_all(tables::triples(&speller).as_bytes()),
        Format::Dot => output.write_all(flow_picture(&speller, &FlowGraph::new(program)).dot().as_bytes()),
        Format::Json => json::write(&speller, output),
    }
}

/// The numbered listing, from 100.
impl std::fmt::Display for Program {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut bytes = Vec::new();
        write(self, Style::default(), &mut bytes).map_err(|_| std::fmt::Error)?;
        formatter.write_str(&String::from_utf8_lossy(&bytes))
    }
}
