//! The listing as one JSON object.

use std::io::{self, BufWriter, Write};

use serde_json::{Value, json};

use super::{Speller, tables};
use crate::ir::{Index, VariableId};

/// Each element of an array is on a line of its own, and is written as soon as it is made.
pub fn write(speller: &Speller<'_>, output: &mut dyn Write) -> io::Result<()> {
    let program = speller.program;
    let mut output = BufWriter::new(output);
    write!(output, "{{\"start\": {}", speller.style.start)?;
    array(&mut output, "instructions", (0..program.instructions.len()).map(|index| instruction(speller, index)))?;
    array(&mut output, "variables", (0..program.variables.len() as u32).map(|id| variable(speller, VariableId(id))))?;
    for (name, list) in ["truelist", "falselist"].into_iter().zip(program.open_lists.iter().flatten()) {
        let numbers: Vec<u64> = list.iter().map(|jump| speller.number(jump.get())).collect();
        write!(output, ",\n\"{name}\": {}", json!(numbers))?;
    }
    writeln!(output, "}}")?;
    output.flush()
}

fn array(output: &mut impl Write, name: &str, elements: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(output, ",\n\"{name}\": [")?;
    for (position, element) in elements.enumerate() {
        write!(output, "{}\n  {element}", if position == 0 { "" } else { "," })?;
    }
    write!(output, "\n]")
}

fn instruction(speller: &Speller<'_>, index: usize) -> Value {
    let [op, arg1, arg2, result] =
        tables::quadruple(speller, index).map(|field| Some(field).filter(|field| !field.is_empty()));
    let jump = speller.program.instructions[index].target();
    json!({
        "number": speller.number(index),
        "text": speller.instruction(index),
        "op": op,
        "arg1": arg1,
        "arg2": arg2,
        "result": result.filter(|_| jump.is_none()),
        "target": jump.filter(|&target| target != Index::OPEN).map(|target| speller.number(target.get())),
        "line": speller.line(index),
    })
}

fn variable(speller: &Speller<'_>, id: VariableId) -> Value {
    let variable = speller.program.variable(id);
    json!({
        "name": speller.variable(id),
        "type": variable.declared_type.map(|known| speller.declare(known, "")),
        "width": variable.declared_type.and_then(|known| speller.program.types.width(known)),
        "function": variable.owner.map(|owner| speller.program.function(owner).name.as_str()),
    })
}
