//! Quadruples and triples (the book's sections 6.2.2 and 6.2.3).

use lrgen_support::text::{aligned, column_widths};
use rustc_hash::FxHashMap;

use super::declarations::declarations;
use super::{Format, Speller};
use crate::analysis::flow;
use crate::ir::{Address, Index, Instruction};

/// An instruction's fields: op, arg1, arg2 and result. A jump's target is its result.
pub fn quadruple(speller: &Speller<'_>, index: usize) -> [String; 4] {
    let target =
        |target: Index| if target == Index::OPEN { "_".to_owned() } else { speller.number(target.get()).to_string() };
    fields(speller, index, |address| speller.address(address), target)
}

fn fields(
    speller: &Speller<'_>,
    index: usize,
    address_name: impl Fn(Address) -> String,
    target_name: impl Fn(Index) -> String,
) -> [String; 4] {
    use Instruction::*;
    let none = String::new;
    let name = |function| speller.program.function(function).name.to_string();
    let instruction = speller.program.instructions[index];
    match instruction.map(address_name) {
        Copy { to, from } => ["=".into(), from, none(), to],
        Binary { to, left, operator, right } => [operator.symbol().into(), left, right, to],
        Compare { to, left, .. } if speller.program.is_negation(instruction) => ["not".into(), left, none(), to],
        Compare { to, left, relation, right } => [relation.symbol().into(), left, right, to],
        Minus { to, from } => ["minus".into(), from, none(), to],
        Complement { to, from } => ["~".into(), from, none(), to],
        Cast { to, target, from } => [speller.cast(target), from, none(), to],
        AddressOf { to, of } => ["=&".into(), of, none(), to],
        LoadIndirect { to, pointer } => ["=*".into(), pointer, none(), to],
        StoreIndirect { pointer, from } => ["*=".into(), from, none(), pointer],
        Allocate { array, width } => ["alloc".into(), array, width, none()],
        Load { to, array, offset } => ["=[]".into(), array, offset, to],
        Store { array, offset, from } => ["[]=".into(), from, offset, array],
        Goto { target } => ["goto".into(), none(), none(), target_name(target)],
        IfValue { test, value, target } => [test.keyword().into(), value, none(), target_name(target)],
        IfRelation { test, left, relation, right, target } => {
            [format!("{}{}", test.keyword(), relation.symbol()), left, right, target_name(target)]
        }
        Param { value } => ["param".into(), value, none(), none()],
        Call { to, function, count } => ["call".into(), name(function), count.to_string(), to.unwrap_or_default()],
        Return { value } => ["return".into(), value.unwrap_or_default(), none(), none()],
        Begin { function } => {
            ["function".into(), name(function), speller.program.function(function).parameters.len().to_string(), none()]
        }
        End { function } => ["end".into(), name(function), none(), none()],
        Halt => ["halt".into(), none(), none(), none()],
    }
}

pub fn quadruples(speller: &Speller<'_>) -> String {
    let rows = (0..speller.program.instructions.len()).map(|index| (Some(index), quadruple(speller, index).to_vec()));
    table(speller, &["op", "arg1", "arg2", "result"], rows.collect())
        + &speller.open_lists(|index| speller.number(index))
}

/// A triple has no result field: its position stands for its value. So a temporary that is
/// computed once disappears unless it is declared. These are such temporaries, with their instructions.
fn unnamed_temporaries(speller: &Speller<'_>) -> FxHashMap<Address, usize> {
    let instructions = &speller.program.instructions;
    let mut definitions = flow::sole_definitions(instructions, |to| to.temporary().is_some());
    definitions.retain(|_, &mut index| !matches!(instructions[index], Instruction::Copy { .. }));
    if speller.style.declarations {
        speller.program.temporary_types.iter().for_each(|(declared, _)| _ = definitions.remove(declared));
    }
    definitions
}

/// The first triple of each instruction, and the end. An instruction with three operands takes two.
pub fn triple_positions(speller: &Speller<'_>) -> Vec<usize> {
    let unnamed = unnamed_temporaries(speller);
    let takes_two = |instruction: &Instruction| match instruction {
        Instruction::Store { .. } | Instruction::IfRelation { .. } => true,
        Instruction::Copy { .. } => false,
        _ => instruction.result().is_some_and(|to| !unnamed.contains_key(&to)),
    };
    let mut positions = vec![0];
    for instruction in &speller.program.instructions {
        positions.push(positions[positions.len() - 1] + 1 + usize::from(takes_two(instruction)));
    }
    positions
}

pub fn triples(speller: &Speller<'_>) -> String {
    let instructions = &speller.program.instructions;
    let (definitions, positions) = (unnamed_temporaries(speller), triple_positions(speller));
    let definition = |address: Address| definitions.get(&address).copied();
    let takes_two = |index: usize| positions[index + 1] - positions[index] == 2;
    // Indirect triples count from 0, and their jumps lead into the list of instructions.
    let is_indirect = speller.style.format == Format::Indirect;
    let number = |index: usize| speller.number(positions[index]);
    let reference = |index: usize| format!("({})", if is_indirect { positions[index] as u64 } else { number(index) });
    let target_name = |target: Index| match target {
        Index::OPEN => "_".into(),
        _ if is_indirect => number(target.get()).to_string(),
        _ => reference(target.get()),
    };

    let mut rows = Vec::new();
    for (index, instruction) in instructions.iter().enumerate() {
        let address_name = |address| definition(address).map_or_else(|| speller.address(address), reference);
        let [op, arg1, arg2, result] = fields(speller, index, address_name, target_name);
        let (first, second) = match *instruction {
            Instruction::Copy { .. } | Instruction::StoreIndirect { .. } => ([op, result, arg1], None),
            Instruction::Goto { .. } => ([op, result, arg2], None),
            Instruction::IfValue { .. } => ([op, arg1, result], None),
            Instruction::Store { .. } => ([op, result, arg2], Some(["=".into(), reference(index), arg1])),
            Instruction::IfRelation { test, relation, .. } => {
                ([relation.symbol().into(), arg1, arg2], Some([test.keyword().into(), reference(index), result]))
            }
            _ => ([op, arg1, arg2], takes_two(index).then(|| ["=".into(), result, reference(index)])),
        };
        rows.push((Some(index), first.to_vec()));
        rows.extend(second.map(|second| (None, second.to_vec())));
    }
    table(speller, &["op", "arg1", "arg2"], rows)
        + &speller.open_lists(|index| speller.number(positions[index + 1] - 1))
}

/// Each row comes with the instruction that it begins, if it begins one.
fn table(speller: &Speller<'_>, heads: &[&str], rows: Vec<(Option<usize>, Vec<String>)>) -> String {
    const MAX_WIDTH: usize = 40;
    let heads: Vec<String> = heads.iter().map(ToString::to_string).collect();
    let mut widths = column_widths(rows.iter().map(|(_, row)| row).chain([&heads]).map(Vec::as_slice), MAX_WIDTH);
    widths.resize(4, 0);
    let last = rows.len().saturating_sub(1);
    let (margin, digits) = (speller.number(last).to_string().len(), last.to_string().len());
    let is_indirect = speller.style.format == Format::Indirect;
    let line = |number: &str, pointer: &str, triple: &str, cells: &[String]| {
        let pointer = if is_indirect { format!("{pointer:11}  {triple:>digits$}  ") } else { String::new() };
        format!("{number:>margin$}  {pointer}{}\n", aligned(cells, &widths, 2))
    };
    let mut output = declaration_lines(speller) + &line("", "instruction", "", &heads);
    for (position, (instruction, mut row)) in rows.into_iter().enumerate() {
        if let Some(header) = instruction.and_then(|index| header(speller, index)) {
            row.resize(4, String::new());
            row[3] = header;
        }
        output.extend(instruction.and_then(|index| speller.annotation(index)).map(|comment| comment + "\n"));
        output += &line(&speller.number(position).to_string(), &format!("({position})"), &position.to_string(), &row);
    }
    output
}

/// A table has all its declarations above it.
pub fn declaration_lines(speller: &Speller<'_>) -> String {
    let mut declarations: Vec<_> = declarations(speller).into_iter().collect();
    declarations.sort();
    declarations.into_iter().flat_map(|(_, lines)| lines).map(|line| line + "\n").collect()
}

/// A function's fields only count its parameters, so its header follows them.
pub fn header(speller: &Speller<'_>, index: usize) -> Option<String> {
    let Instruction::Begin { function } = speller.program.instructions[index] else { return None };
    (speller.style.declarations || !speller.program.function(function).parameters.is_empty())
        .then(|| speller.header(function))
}
