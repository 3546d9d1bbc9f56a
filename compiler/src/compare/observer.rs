//! Runs one side on one input, a step at a time.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::formulas::hash;
use super::input::{Key, Supply};
use super::outcome::{Call, Effect, Ending, Event, Outcome, Seen, Tested};
use super::pair::{EXERCISE, Pair};
use super::regions::Regions;
use super::stdin::Stdin;
use super::world::World;
use crate::ir::{Address, Basic, FunctionId, Instruction, Number, Operator, Test, Type};
use crate::messages::Code;
use crate::run::{Layout, Machine, Stop, Streams, Value};

/// More than this counts as not having ended.
const MAX_OUTPUT: usize = 1 << 18;
/// What it costs to start a run, in steps.
const START: u64 = 20;

#[derive(Clone, Copy)]
pub struct Setup<'a> {
    pub pair: &'a Pair<'a>,
    pub side: usize,
    pub layout: &'a Layout<'a>,
    pub widths: &'a [i64],
    pub max_steps: u64,
    pub is_traced: bool,
}

pub fn observe(setup: Setup<'_>, regions: &mut Regions, supply: &RefCell<Supply<'_>>) -> Outcome {
    let Setup { pair, side, layout, .. } = setup;
    let length = pair.sides[side].program.instructions.len();
    let (mut stdin, mut output, mut errors) = (Stdin::new(supply, pair.diet), Limited::default(), Limited::default());
    let (reached, tests) = (vec![false; length], vec![Tested::default(); length]);
    let steps = START + (length / 16 + pair.variables.len()) as u64;
    let mut outcome = Outcome { reached, tests, steps, ..Outcome::default() };
    if let Ok(mut machine) =
        Machine::start(layout, Streams { input: &mut stdin, output: &mut output, errors: &mut errors })
    {
        for (&name, &width) in pair.named_widths.iter().zip(setup.widths).filter(|_| side != EXERCISE) {
            machine.poke_outside(name, Value::from(width as i32));
        }
        let world = World::new(pair, side, machine, regions, supply, outcome, setup.is_traced);
        let mut observer = Observer { setup, world, depth: 0, turns: 0, repeats: FxHashMap::default() };
        observer.world.outcome.ending = observer.run();
        outcome = observer.world.finish();
    }
    output.0.append(&mut errors.0);
    outcome.steps += output.0.len() as u64 / 4;
    Outcome { output: String::from_utf8_lossy(&output.0).into_owned(), stdin: stdin.text, ..outcome }
}

#[derive(Default)]
struct Limited(Vec<u8>);

impl std::io::Write for Limited {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.write(&bytes[..bytes.len().min(MAX_OUTPUT - self.0.len())])
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

struct Observer<'a, 'w, 's, 'v> {
    setup: Setup<'a>,
    world: World<'a, 'w, 's, 'v>,
    /// How many calls are in progress.
    depth: usize,
    /// How many placeholder statements have run.
    turns: usize,
    /// How often each call without code has been made.
    repeats: FxHashMap<u64, u32>,
}

impl Observer<'_, '_, '_, '_> {
    fn run(&mut self) -> Ending {
        let limit = self.world.outcome.steps + self.setup.max_steps;
        while self.world.outcome.steps < limit {
            if let Err(ending) = self.step() {
                return ending;
            }
        }
        Ending::Unfinished
    }

    fn step(&mut self) -> Result<(), Ending> {
        let Setup { pair, side, is_traced, .. } = self.setup;
        let (own, index) = (&pair.sides[side], self.world.machine.position());
        let instruction = own.program.instructions[index];
        let mut event = Event { index, effect: None, value: None, compared: None };
        self.world.outcome.steps += 1;
        self.world.outcome.reached[index] = true;
        if is_traced {
            instruction.operands().into_iter().for_each(|operand| self.world.note_read(operand));
        }
        let is_done = self.prepare(instruction, &mut event)?;
        let stepped = if is_done { Ok(None) } else { self.world.machine.step() };

        if own.is_own(index) {
            self.world.outcome.last = Some(index);
            self.world.outcome.has_jumped = self.world.machine.position() != index + 1
                || matches!(instruction, Instruction::Goto { .. })
                || is_taken(instruction, event.compared);
        }
        if is_traced || pair.yields.is_lone() {
            self.note_result(instruction, &mut event);
        }
        if is_traced {
            self.world.outcome.events.push(event);
        }
        match stepped {
            Ok(None) => Ok(()),
            Ok(Some(status)) => {
                self.world.outcome.returned.get_or_insert(Seen::Number(Number::int(status)));
                Err(Ending::Ended)
            }
            Err(Stop::Fault(fault)) => Err(match fault.code {
                code if code == Some(Code::Aborted.id()) => Ending::Aborted,
                code if code == Some(Code::OutOfBounds.id()) && side == EXERCISE => Ending::OutOfBounds,
                _ => Ending::Fault(fault.message),
            }),
            Err(_) => Err(Ending::Unfinished),
        }
    }

    /// Supplies what the instruction is about to read. Tells whether that has also carried it out.
    fn prepare(&mut self, instruction: Instruction, event: &mut Event) -> Result<bool, Ending> {
        use Instruction::*;
        let program = &self.setup.pair.sides[self.setup.side].program;
        let mut store = |world: &mut World<'_, '_, '_, '_>, base, offset, from| {
            world.touch_whole(from)?;
            event.effect = world.touch(base, offset, from, true)?.map(Effect::Assign);
            event.value = world.machine.peek(from).filter(|_| self.setup.is_traced).map(|value| world.see(value));
            Ok(())
        };
        match instruction {
            Load { to, array, offset } => _ = self.world.touch(array, Some(offset), to, false)?,
            LoadIndirect { to, pointer } => _ = self.world.touch(pointer, None, to, false)?,
            Store { array, offset, from } => store(&mut self.world, array, Some(offset), from)?,
            StoreIndirect { pointer, from } => store(&mut self.world, pointer, None, from)?,
            Copy { to, from } => [to, from].into_iter().try_for_each(|name| self.world.touch_whole(name))?,
            Param { value } => self.world.touch_whole(value)?,
            IfRelation { left, right, .. } | Compare { left, right, .. } => self.compare(left, Some(right), event)?,
            IfValue { value, .. } => self.compare(value, None, event)?,
            Binary { left, operator: Operator::And | Operator::Or, .. } => self.compare(left, None, event)?,
            Return { .. } | End { .. } => {
                let value = if let Return { value } = instruction { value } else { None };
                value.into_iter().try_for_each(|value| self.world.touch_whole(value))?;
                let value = value.and_then(|value| self.world.machine.peek(value));
                event.value = value.filter(|_| self.depth == 0 || self.setup.is_traced).map(|it| self.world.see(it));
                match self.depth.checked_sub(1) {
                    Some(depth) => self.depth = depth,
                    None => self.world.outcome.returned = event.value.clone(),
                }
            }
            Call { to, function, count } => {
                to.into_iter().try_for_each(|to| self.world.touch_whole(to))?;
                if !program.function(function).defined {
                    return self.call(to, function, count.into(), event);
                }
                self.depth += 1;
            }
            _ => {}
        }
        Ok(false)
    }

    fn compare(&mut self, left: Address, right: Option<Address>, event: &mut Event) -> Result<(), Ending> {
        let number = |address| Some(self.world.machine.peek(address)?.scalar().ok()?.as_float());
        let Some((left, right)) = number(left).zip(right.map_or(Some(0.0), number)) else { return Ok(()) };
        // With NaN, `a >= b` is not the opposite of `a < b`, and no course minds that.
        if (left.is_nan() || right.is_nan()) && self.setup.side == EXERCISE {
            return Err(Ending::Fault("a comparison with NaN".to_owned()));
        }
        self.world.outcome.tests[event.index].note(left, right);
        event.compared = Some((left, right));
        Ok(())
    }

    /// A call of the library, or of a function that has no code at all.
    fn call(&mut self, to: Option<Address>, id: FunctionId, count: usize, event: &mut Event) -> Result<bool, Ending> {
        let own = &self.setup.pair.sides[self.setup.side];
        let (name, arguments) = (&own.program.function(id).name, self.world.machine.waiting(count));
        let is_foreign = own.is_foreign[id.index()];
        if !is_foreign {
            self.world.expose(name, &arguments)?;
        }
        let is_printing = name.contains("print") || name.contains("put");
        if !(is_foreign || is_printing && self.setup.is_traced) {
            return Ok(false);
        }
        let call =
            Call { function: name.to_string(), arguments: arguments.iter().map(|&it| self.world.see(it)).collect() };
        event.effect = self.setup.is_traced.then(|| Effect::Call(call.clone()));
        if !is_foreign {
            return Ok(false);
        }
        self.world.outcome.steps += 4;
        let mut result = Value::ZERO;
        if to.is_some() {
            let spelled = self.world.names().call(&call);
            let repeat = *self.repeats.entry(hash(&spelled)).and_modify(|repeat| *repeat += 1).or_insert(1);
            let model = self.setup.pair.exercise().functions.iter().find(|function| function.name == *name);
            let basic = model.and_then(|model| model.result).and_then(Type::basic).filter(|&it| it != Basic::Void);
            let key = Key::Result(
                spelled.bytes().fold(u64::from(repeat), |sum, byte| sum.wrapping_mul(257) ^ u64::from(byte)),
            );
            let number = Number::float(self.world.take(key)).convert(basic.unwrap_or(Basic::Int));
            let label = if repeat == 1 { spelled } else { format!("call {repeat} of {spelled}") };
            self.world.note_input(key, || label, Seen::Number(number));
            result = number.into();
        } else if count == 0 && name.starts_with(['S', 's']) && name[1..].chars().all(|it| !it.is_ascii_alphabetic()) {
            self.turns += 1;
            self.world.change_variables(self.turns, name);
        }
        self.world.outcome.calls.push(call);
        self.world.machine.answer_call(result);
        Ok(true)
    }

    fn note_result(&mut self, instruction: Instruction, event: &mut Event) {
        let own = &self.setup.pair.sides[self.setup.side];
        // A call's result arrives with its return.
        let assigner = match instruction {
            Instruction::Call { function, .. } if own.program.function(function).defined => None,
            Instruction::Return { .. } | Instruction::End { .. } => {
                let site = self.world.machine.position().checked_sub(1).map(|site| own.program.instructions[site]);
                site.filter(|site| matches!(site, Instruction::Call { .. }))
            }
            _ => Some(instruction),
        };
        let Some(result) = assigner.and_then(Instruction::result) else { return };
        event.value = self.world.machine.peek(result).map(|value| self.world.see(value));
        self.world.outcome.value = event.value.clone();
        if let Some(&variable) = own.shared.get(&result) {
            self.world.note_written(Key::Variable(variable));
            if self.setup.pair.variables[variable].is_result && event.effect.is_none() {
                event.effect = Some(Effect::Assign(Key::Variable(variable)));
            }
        }
    }
}

/// Whether a conditional jump is taken, which its position does not show if it leads to the next instruction.
pub fn is_taken(instruction: Instruction, compared: Option<(f64, f64)>) -> bool {
    let Some((left, right)) = compared else { return false };
    match instruction {
        Instruction::IfRelation { test, relation, .. } => relation.holds(left, right) == (test == Test::If),
        Instruction::IfValue { test, .. } => (left != 0.0) == (test == Test::If),
        _ => false,
    }
}
