//! One instruction a line, numbered or labelled.

use std::io::{self, Write};
use std::ops::Range;

use super::declarations::declarations;
use super::pieces::{Line, Pieces};
use super::{Format, Speller, parallel};
use crate::ir::Instruction;

/// How many instructions are written at a time.
const BATCH: usize = 3072;

pub fn write(speller: &Speller<'_>, output: &mut dyn Write) -> io::Result<()> {
    let count = speller.program.instructions.len();
    let declarations = declarations(speller);
    declarations.get(&None).into_iter().flatten().try_for_each(|line| writeln!(output, "{line}"))?;
    let margin = match speller.style.format {
        Format::Labels => {
            (0..=count).rev().find_map(|index| speller.label(index)).map_or(0, |last| format!("L{last}: ").len())
        }
        _ => format!("{}: ", speller.number(count.saturating_sub(1))).len(),
    };
    let format_batch = |batch: usize, buffer: &mut Vec<u8>| {
        let indexes = batch * BATCH..count.min((batch + 1) * BATCH);
        if speller.style.is_plain() {
            return plain_lines(speller, indexes, buffer);
        }
        let mut text = String::new();
        for index in indexes {
            text += &dressed_line(speller, index, margin);
            if let Instruction::Begin { function } = speller.program.instructions[index] {
                text.extend(
                    declarations
                        .get(&Some(function))
                        .into_iter()
                        .flatten()
                        .map(|line| format!("{:margin$}{line}\n", "")),
                );
            }
        }
        *buffer = text.into_bytes();
        buffer.len()
    };
    let bytes = size_of_val(speller.program.instructions.as_slice());
    parallel::write_in_order(count.div_ceil(BATCH), bytes, format_batch, output)?;
    match speller.style.format {
        Format::Labels => speller.label(count).into_iter().try_for_each(|label| writeln!(output, "L{label}:")),
        _ => output.write_all(speller.open_lists(|index| speller.number(index)).as_bytes()),
    }
}

/// Writes over the start of `buffer`, and tells how far.
fn plain_lines(speller: &Speller<'_>, mut indexes: Range<usize>, buffer: &mut Vec<u8>) -> usize {
    const USUAL_LINE: usize = 32;
    let mut length = 0;
    while !indexes.is_empty() {
        buffer.resize(buffer.len().max(length + indexes.len() * USUAL_LINE + Line::ROOM), 0);
        length += short_lines(speller, &mut indexes, &mut buffer[length..]);
        if let Some(line) = indexes.next().map(|index| dressed_line(speller, index, 0)) {
            buffer.resize(buffer.len().max(length + line.len()), 0);
            buffer[length..][..line.len()].copy_from_slice(line.as_bytes());
            length += line.len();
        }
    }
    length
}

/// Takes instructions for as long as their lines are short and there is room. Tells how much they fill.
#[inline(never)]
fn short_lines(speller: &Speller<'_>, indexes: &mut Range<usize>, mut room: &mut [u8]) -> usize {
    let (mut index, size) = (indexes.start, room.len());
    for instruction in &speller.program.instructions[indexes.clone()] {
        let Some(start) = room.first_chunk_mut() else { break };
        let mut line = Line::new(start);
        line.number(speller.number(index));
        line.text(": ");
        speller.write_instruction(&mut line, index, instruction);
        line.text("\n");
        let Some(length) = line.length() else { break };
        (index, room) = (index + 1, &mut room[length..]);
    }
    indexes.start = index;
    size - room.len()
}

fn dressed_line(speller: &Speller<'_>, index: usize, margin: usize) -> String {
    const FAINT: u8 = 2;
    const BOLD: u8 = 1;
    const GREEN: u8 = 32;
    const CYAN: u8 = 36;
    let paint = |text: &str, code: u8| {
        if speller.style.colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    };
    let annotation = speller.annotation(index).map(|comment| paint(&comment, GREEN) + "\n").unwrap_or_default();
    let prefix = match speller.style.format {
        Format::Labels => paint(
            &format!("{:margin$}", speller.label(index).map(|label| format!("L{label}:")).unwrap_or_default()),
            CYAN,
        ),
        _ => paint(&format!("{}: ", speller.number(index)), FAINT),
    };
    let text = speller.instruction(index);
    let instruction = speller.program.instructions[index];
    let text = match (instruction, text.rfind("goto ").filter(|_| instruction.target().is_some())) {
        (_, Some(jump)) => format!("{}{}", &text[..jump], paint(&text[jump..], CYAN)),
        (Instruction::Begin { .. } | Instruction::End { .. } | Instruction::Halt, _) => paint(&text, BOLD),
        _ => text,
    };
    format!("{annotation}{prefix}{text}\n")
}
