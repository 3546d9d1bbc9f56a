//! Records what the real parser and the real actions do, as a list of steps.

use std::any::Any;

use lrgen::Span;
use lrgen::runtime::Move;

use crate::ir::{Address, Index, Instruction, Program};
use crate::translate::{Condition, Expr, List, ListCall, Origins, Watcher};

/// One move of the parser.
pub struct Step {
    pub motion: Move,
    /// What the move's action did, in order.
    pub events: Vec<Event>,
    /// Those of the symbol that it left on top of the stack.
    pub attributes: Attributes,
}

#[derive(Clone, Debug)]
pub enum Event {
    /// A new instruction, or a new form of an earlier one.
    Write(Index, Instruction),
    /// The instructions from this one on are removed.
    TakeBack(Index),
    Makelist(Index),
    Merge(Vec<Index>, Vec<Index>),
    Backpatch(Vec<Index>, Index),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Attributes {
    None,
    Condition { truelist: Vec<Index>, falselist: Vec<Index> },
    Statement { nextlist: Vec<Index> },
    Marker { instr: Index },
    Value { addr: Address },
}

#[derive(Default)]
pub struct Recorder {
    pub steps: Vec<Step>,
    events: Vec<Event>,
    /// The instructions as the events so far have them.
    written: Vec<Instruction>,
    /// Apart from jumps, only a call that gets a result and an arm's copy that becomes a cast ever change.
    changeable: Vec<usize>,
    origins: Origins,
}

impl Recorder {
    fn catch_up(&mut self, code: &[Instruction]) {
        for &instruction in &code[self.written.len()..] {
            self.events.push(Event::Write(Index(self.written.len() as u32), instruction));
            let is_arm = matches!(instruction, Instruction::Copy { to, .. } if to.temporary().is_some());
            if is_arm || matches!(instruction, Instruction::Call { to: None, .. }) {
                self.changeable.push(self.written.len());
            }
            self.written.push(instruction);
        }
    }
}

impl Watcher for Recorder {
    fn moved(&mut self, motion: Move, value: &dyn Any, program: &mut Program) {
        let code = &program.instructions;
        for &index in self.changeable.iter().filter(|_| motion.production.is_some()) {
            if self.written[index] != code[index] {
                self.written[index] = code[index];
                self.events.insert(0, Event::Write(Index(index as u32), code[index]));
            }
        }
        self.catch_up(code);
        self.steps.push(Step { motion, events: std::mem::take(&mut self.events), attributes: attributes(value, code) });
        self.origins.moved(motion, value, program);
    }

    fn list_call(&mut self, call: ListCall, program: &Program) {
        let code = &program.instructions;
        self.catch_up(code);
        self.events.push(match call {
            ListCall::Makelist(jump) => Event::Makelist(jump),
            ListCall::Merge(first, second) => Event::Merge(first.members(code), second.members(code)),
            ListCall::Backpatch(list, target) => Event::Backpatch(list.members(code), target),
        });
    }

    fn attribute(&mut self, span: Span, program: &mut Program) {
        self.origins.attribute(span, program);
    }

    fn take_back(&mut self, start: Index, program: &mut Program) {
        self.catch_up(&program.instructions);
        self.written.truncate(start.get());
        self.changeable.retain(|&index| index < start.get());
        self.events.push(Event::TakeBack(start));
        self.origins.take_back(start, program);
    }
}

fn attributes(value: &dyn Any, code: &[Instruction]) -> Attributes {
    let lists = |condition: &Condition| Attributes::Condition {
        truelist: condition.truelist.members(code),
        falselist: condition.falselist.members(code),
    };
    match (value.downcast_ref(), value.downcast_ref(), value.downcast_ref::<List>(), value.downcast_ref()) {
        (Some(condition), ..) | (_, Some(Expr::Jumps(condition)), ..) => lists(condition),
        (_, Some(Expr::Value(value) | Expr::Variable(value)), ..) => Attributes::Value { addr: value.address },
        (_, Some(Expr::Place(place)), ..) if place.variable().is_some() => Attributes::Value { addr: place.base },
        (_, _, Some(list), _) => Attributes::Statement { nextlist: list.members(code) },
        (_, _, _, Some(&instr)) => Attributes::Marker { instr },
        _ => Attributes::None,
    }
}
