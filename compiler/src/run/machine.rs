//! The loop that executes instructions, and the stack of activation records.

use std::io::{BufRead, Write};

use super::array::{Array, spend};
use super::layout::{Layout, Record, Slot};
use super::trap::Trap;
use super::value::Value;
use super::{MAX_CALL_DEPTH, MAX_MEMORY, integers};
use crate::code::{Basic, Constant, FunctionId, Instruction, Operator, Program, Test};

pub struct Machine<'a> {
    pub(super) program: &'a Program,
    pub(super) layout: &'a Layout,
    pub(super) input: &'a mut dyn BufRead,
    pub(super) output: &'a mut dyn Write,
    /// The static values, and above them the activation records.
    pub(super) values: Vec<Value>,
    pub(super) arrays: Vec<Array>,
    /// The values of the `param`s that wait for their `call`.
    pub(super) arguments: Vec<Value>,
    /// The bytes still free.
    pub(super) memory: usize,
    calls: Vec<Call>,
    /// Where the current activation record starts.
    base: usize,
}

/// What a return has to restore.
struct Call {
    site: usize,
    function: FunctionId,
    result: Option<Slot>,
    base: usize,
    array_count: usize,
}

impl<'a> Machine<'a> {
    pub fn new(
        program: &'a Program,
        layout: &'a Layout,
        input: &'a mut dyn BufRead,
        output: &'a mut dyn Write,
    ) -> Result<Machine<'a>, Trap> {
        let (values, arrays, arguments, calls) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        // An array of the largest size that can be declared still fits.
        let memory = MAX_MEMORY + size_of_val(layout.statics.values.as_slice()) + size_of::<Array>();
        let mut machine = Machine { program, layout, input, output, values, arrays, arguments, memory, calls, base: 0 };
        machine.push_record(&layout.statics)?;
        Ok(machine)
    }

    /// The instructions of the calls in progress, outermost first.
    pub fn call_sites(&self) -> Vec<usize> {
        self.calls.iter().map(|call| call.site).collect()
    }

    /// Runs to the end, or to a trap and the index of its instruction.
    pub fn run(&mut self, max_steps: u64) -> Result<(), (Trap, usize)> {
        let code = self.layout.code.as_slice();
        let (mut index, mut steps_left) = (0, max_steps);
        loop {
            (index, steps_left) = integers::run(self.layout, &mut self.values, self.base, index, steps_left);
            steps_left = steps_left.checked_sub(1).ok_or_else(|| (Trap::Steps(max_steps), index))?;
            match self.execute(&code[index], index) {
                Ok(Some(next)) => index = next,
                Ok(None) => return Ok(()),
                Err(trap) => return Err((trap, index)),
            }
        }
    }

    /// Gives the index of the next instruction, unless the program ends.
    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction<Slot>, index: usize) -> Result<Option<usize>, Trap> {
        let branch = |test: Test, holds: bool, target: crate::code::Index| {
            if holds == (test == Test::If) { target.get() } else { index + 1 }
        };
        match *instruction {
            Instruction::Copy { to, from } => self.set(to, self.scalar(from)?)?,
            Instruction::Binary { to, left, operator, right } => {
                if operator == Operator::Multiply {
                    self.check_subscript(index, self.get(left))?;
                }
                self.set(to, self.get(left).apply(operator, self.get(right))?)?;
            }
            Instruction::Compare { to, left, relation, right } => {
                self.set(to, Value::Bool(self.get(left).compare(relation, self.get(right))?))?
            }
            Instruction::Minus { to, from } => self.set(to, self.get(from).negated()?)?,
            Instruction::Cast { to, basic, from } => self.set(to, self.get(from).convert(basic)?)?,
            Instruction::Load { to, array, offset } => {
                self.set(to, self.arrays[self.array(array)?].load(self.get(offset).integer()?)?)?
            }
            Instruction::Store { array, offset, from } => {
                let (array, offset, value) = (self.array(array)?, self.get(offset).integer()?, self.get(from));
                self.arrays[array].store(offset, value, &mut self.memory)?;
            }
            Instruction::Goto { target } => return Ok(Some(target.get())),
            Instruction::IfValue { test, value, target } => {
                return Ok(Some(branch(test, self.get(value).real()? != 0.0, target)));
            }
            Instruction::IfRelation { test, left, relation, right, target } => {
                return Ok(Some(branch(test, self.get(left).compare(relation, self.get(right))?, target)));
            }
            Instruction::Param { value } => {
                spend(&mut self.memory, size_of::<Value>())?;
                self.arguments.push(self.get(value));
            }
            Instruction::Call { to, function, count } => return self.call(index, to, function, count.into()).map(Some),
            Instruction::Return { value: Some(value) } => return self.return_with(self.scalar(value)?),
            Instruction::Return { value: None } | Instruction::End { .. } => return self.return_with(Value::Int(0)),
            Instruction::Begin { function } => {
                return Ok(self.layout.records[function.index()].code.map(|(_, last)| last + 1));
            }
            Instruction::Halt => return Ok(None),
        }
        Ok(Some(index + 1))
    }

    #[inline(always)]
    fn position(&self, slot: Slot) -> usize {
        slot.position(self.base)
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: Slot) -> Value {
        self.values[self.position(slot)]
    }

    /// An array must not be copied or returned, or it could outlive its activation record.
    #[inline(always)]
    fn scalar(&self, slot: Slot) -> Result<Value, Trap> {
        Some(self.get(slot)).filter(|value| !matches!(value, Value::Array(_))).ok_or(Trap::Needs("a single value"))
    }

    #[inline(always)]
    fn array(&self, slot: Slot) -> Result<usize, Trap> {
        if let Value::Array(array) = self.get(slot) { Ok(array as usize) } else { Err(Trap::Needs("an array")) }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, slot: Slot, value: Value) -> Result<(), Trap> {
        let position = self.position(slot);
        self.values[position] = slot.basic.map_or(Ok(value), |basic| value.convert(basic))?;
        Ok(())
    }

    #[inline(always)]
    fn check_subscript(&self, index: usize, subscript: Value) -> Result<(), Trap> {
        let Some(bound) = self.layout.bounds[index] else { return Ok(()) };
        match subscript.integer()? {
            subscript if (subscript as u32) < bound.limit => Ok(()),
            subscript => Err(Trap::Subscript {
                array: bound.array,
                index: subscript.into(),
                size: bound.is_declared.then_some(bound.limit),
            }),
        }
    }

    fn call(&mut self, site: usize, result: Option<Slot>, function: FunctionId, count: usize) -> Result<usize, Trap> {
        let (record, parameters) =
            (&self.layout.records[function.index()], &self.program.function(function).parameters);
        let first = self.arguments.len().checked_sub(count).ok_or(Trap::Needs("a `param` for each argument"))?;
        self.memory += count * size_of::<Value>();
        let Some((header, _)) = record.code else {
            let value = self.call_builtin(function, first)?;
            return result.map_or(Ok(()), |result| self.set(result, value)).map(|()| site + 1);
        };
        if count != parameters.len() {
            return Err(Trap::ArgumentCount { function, wanted: parameters.len(), given: count });
        }
        if self.calls.len() == MAX_CALL_DEPTH {
            return Err(Trap::Recursion);
        }
        self.calls.push(Call { site, function, result, base: self.base, array_count: self.arrays.len() });
        self.push_record(record)?;
        for (position, &parameter) in parameters.iter().enumerate() {
            let slot = self.layout.slots[parameter.index()];
            match (self.arguments[first + position], self.layout.is_array[parameter.index()]) {
                (Value::String(constant), true) => {
                    let Constant::String(text) = &self.program.constants[constant as usize] else { continue };
                    let array = Array::of_text(parameter, text, &mut self.memory)?;
                    self.add_array(slot, array);
                }
                (argument, true) => self.set(Slot { basic: None, ..slot }, argument)?,
                (argument, false) => self.set(slot, argument)?,
            }
        }
        self.arguments.truncate(first);
        Ok(header + 1)
    }

    /// A `return` at the top level ends the program.
    fn return_with(&mut self, value: Value) -> Result<Option<usize>, Trap> {
        let Some(call) = self.calls.pop() else { return Ok(None) };
        self.memory += size_of_val(&self.values[self.base..]);
        self.values.truncate(self.base);
        if self.arrays.len() > call.array_count {
            self.memory += self.arrays.drain(call.array_count..).map(|array| array.size()).sum::<usize>();
        }
        self.base = call.base;
        if let Some(result) = call.result {
            let basic = self.program.function(call.function).result.filter(|&basic| basic != Basic::Void);
            self.set(result, basic.map_or(Ok(value), |basic| value.convert(basic))?)?;
        }
        Ok(Some(call.site + 1))
    }

    #[inline(always)]
    fn push_record(&mut self, record: &Record) -> Result<(), Trap> {
        spend(&mut self.memory, size_of_val(record.values.as_slice()))?;
        self.base = self.values.len();
        self.values.extend_from_slice(&record.values);
        for &variable in &record.arrays {
            let array = Array::new(variable, self.program.variable(variable).declared_type.as_ref(), &mut self.memory)?;
            self.add_array(self.layout.slots[variable.index()], array);
        }
        Ok(())
    }

    fn add_array(&mut self, slot: Slot, array: Array) {
        let position = self.position(slot);
        self.values[position] = Value::Array(self.arrays.len() as u32);
        self.arrays.push(array);
    }
}
