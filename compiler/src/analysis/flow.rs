//! Where control can go (the book's section 8.4).

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::ir::{Address, FunctionId, Index, Instruction, Number, Program, Test};

/// For each instruction and for the end, whether some jump leads there.
pub fn jump_targets(instructions: &[Instruction]) -> Vec<bool> {
    let mut targets = vec![false; instructions.len() + 1];
    for target in
        instructions.iter().filter_map(|instruction| instruction.target()).filter(|&target| target != Index::OPEN)
    {
        targets[target.get()] = true;
    }
    targets
}

/// For each instruction and for the end, the function that it is in.
/// A header counts as outside its function: control that gets there passes over the function.
pub fn owners(instructions: &[Instruction]) -> Vec<Option<FunctionId>> {
    let mut inside = None;
    let owner = |instruction: &Instruction| match *instruction {
        Instruction::Begin { function } => inside.replace(function),
        Instruction::End { .. } => inside.take(),
        _ => inside,
    };
    instructions.iter().map(owner).chain([None]).collect()
}

/// For each address that `matters` and that exactly one instruction assigns, that instruction.
pub fn sole_definitions(instructions: &[Instruction], matters: impl Fn(Address) -> bool) -> FxHashMap<Address, usize> {
    let mut definitions = FxHashMap::default();
    for (index, instruction) in instructions.iter().enumerate() {
        if let Some(result) = instruction.result().filter(|&result| matters(result)) {
            definitions.entry(result).and_modify(|only| *only = None).or_insert(Some(index));
        }
    }
    definitions.into_iter().filter_map(|(address, only)| Some((address, only?))).collect()
}

/// Algorithm 8.5: a block runs from one leader to just before the next.
pub fn basic_blocks(instructions: &[Instruction]) -> Vec<Range<usize>> {
    let targets = jump_targets(instructions);
    let ends_block = |instruction: Instruction| instruction.target().is_some() || !instruction.falls_through();
    let is_leader = |&index: &usize| {
        index == 0
            || targets[index]
            || ends_block(instructions[index - 1])
            || matches!(instructions[index], Instruction::Begin { .. })
    };
    let leaders: Vec<usize> = (0..instructions.len()).filter(is_leader).chain([instructions.len()]).collect();
    leaders.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// For each instruction, whether control can reach it from the start of the program or of a function.
pub fn reachable(program: &Program) -> Vec<bool> {
    let instructions = &program.instructions;
    let mut reached = vec![false; instructions.len()];
    let entries =
        (0..instructions.len()).filter(|&index| index == 0 || matches!(instructions[index], Instruction::Begin { .. }));
    // The first is taken first, which goes through memory in its order.
    let mut pending: Vec<usize> = entries.rev().collect();
    while let Some(first) = pending.pop() {
        let first = first.min(instructions.len());
        for (&instruction, is_reached) in instructions[first..].iter().zip(&mut reached[first..]) {
            if std::mem::replace(is_reached, true) {
                break;
            }
            pending.extend(instruction.target().map(Index::get));
            if !instruction.falls_through() || always_jumps(program, instruction) {
                break;
            }
        }
    }
    reached
}

/// As the test of `while (1)` does.
fn always_jumps(program: &Program, instruction: Instruction) -> bool {
    let Instruction::IfValue { test: Test::If, value, .. } = instruction else { return false };
    program.number_at(value).is_some_and(Number::is_true)
}
