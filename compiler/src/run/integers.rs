//! A fast path for what most instructions are: jumps, copies and arithmetic on `int`s.

use super::layout::{Layout, Slot};
use super::value::Value;
use crate::code::{Basic, Instruction, Operator, Test};

/// Executes from `index` on, up to an instruction that needs the machine: one of another kind, on
/// other values, or at fault. Gives that one's index, and the steps still left.
#[inline(always)]
pub fn run(layout: &Layout, values: &mut [Value], base: usize, mut index: usize, mut steps_left: u64) -> (usize, u64) {
    let code = layout.code.as_slice();
    while steps_left > 0
        && let Some(next) = execute(layout, &code[index], values, base, index)
    {
        (index, steps_left) = (next, steps_left - 1);
    }
    (index, steps_left)
}

#[inline(always)]
fn execute(
    layout: &Layout,
    instruction: &Instruction<Slot>,
    values: &mut [Value],
    base: usize,
    index: usize,
) -> Option<usize> {
    let get = |slot: Slot| if let Value::Int(value) = values[slot.position(base)] { Some(value) } else { None };
    let (to, result) = match *instruction {
        Instruction::Goto { target } => return Some(target.get()),
        Instruction::IfRelation { test, left, relation, right, target } => {
            // A real branch lets the processor run ahead on a guess. A selection would make it wait.
            if relation.holds(get(left)?, get(right)?) == (test == Test::If) {
                return Some(std::hint::black_box(target.get()));
            }
            return Some(index + 1);
        }
        Instruction::Copy { to, from } => (to, get(from)?),
        Instruction::Binary { to, left, operator: Operator::Add, right } => (to, get(left)?.wrapping_add(get(right)?)),
        Instruction::Binary { to, left, operator, right } => {
            let left =
                get(left).filter(|&left| layout.bounds[index].is_none_or(|bound| (left as u32) < bound.limit))?;
            (to, operator.on_integers(left, get(right)?)?)
        }
        _ => return None,
    };
    matches!(to.basic, None | Some(Basic::Int)).then(|| {
        values[to.position(base)] = Value::Int(result);
        index + 1
    })
}
