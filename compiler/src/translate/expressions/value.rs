//! What an expression is until its use is known, and the forms that it can then take.

use lrgen::Span;

use crate::ir::{Address, Index, Instruction, Number, Operator, Type};
use crate::translate::attributes::{Condition, Expr, List, Offset, Place, Value};
use crate::translate::faults::TypeFault;
use crate::translate::parser::Backpatching;
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Translator<'_, W> {
    /// Finishes an expression whose value is needed.
    #[inline(always)]
    pub fn value(&mut self, expression: Expr, span: Span) -> Value {
        if let Expr::Value(value) | Expr::Variable(value) = expression {
            value
        } else {
            self.last_step(expression, span)
        }
    }

    #[inline(never)]
    fn last_step(&mut self, expression: Expr, span: Span) -> Value {
        match expression {
            Expr::Value(value) | Expr::Variable(value) => value,
            Expr::Place(place) => self.load(place, span),
            Expr::Stored(place) => self.load(place, span).assigned(),
            Expr::Waiting(value, since) => self.end_waiting(value, since, span),
            Expr::Jumps(condition) => self.truth_value(condition),
            Expr::Call { instruction, result } => self.call_result(instruction, result),
            Expr::Step(place, operator) => self.value_before_step(place, operator, span),
            Expr::Void => {
                self.reject(span, TypeFault::Void);
                Value::integer(0)
            }
        }
    }

    /// Finishes an expression whose value is needed only after the code of later ones.
    ///
    /// The value of `x = g` is at the address `g`, unless that code can change `g`. One pass learns
    /// that too late, so the second saves such a value in a temporary.
    #[inline(always)]
    pub fn keep_for_later(&mut self, expression: &mut Expr, span: Span) {
        match *expression {
            Expr::Variable(_) => {}
            Expr::Value(value) if !value.is_assigned() => {}
            _ => self.finish_early(expression, span),
        }
    }

    #[inline(never)]
    fn finish_early(&mut self, expression: &mut Expr, span: Span) {
        let value = self.value(*expression, span);
        *expression = if !value.is_assigned() || value.address.variable().is_none() {
            Expr::Value(value)
        } else if self.hindsight.is_disturbed(span) {
            Expr::Value(self.saved(value))
        } else {
            Expr::Waiting(value, self.nextinstr())
        };
    }

    #[cold]
    fn end_waiting(&mut self, value: Value, since: Index, span: Span) -> Value {
        /// After more instructions than this, saving the value is quicker than looking.
        const REACH: usize = 1000;
        let code = &self.program.instructions[since.get()..];
        let disturbs = |instruction: &Instruction| {
            matches!(instruction, Instruction::Call { .. } | Instruction::StoreIndirect { .. })
                || instruction.result() == Some(value.address)
        };
        if code.len() > REACH || code.iter().any(disturbs) {
            self.hindsight.learn_disturbed(span);
        }
        value
    }

    #[cold]
    fn call_result(&mut self, call: Index, result: Type) -> Value {
        let temporary = self.new_temporary(result);
        self.program.instructions[call.get()] = self.program.instructions[call.get()].with_result(temporary);
        Value::new(temporary, result)
    }

    #[cold]
    fn value_before_step(&mut self, place: Place, operator: Operator, span: Span) -> Value {
        let mut old = self.load(place, span);
        if place.offset == Offset::None {
            old = self.saved(old);
        }
        self.step(place, old, operator, span);
        old
    }

    /// The value in a temporary of its own.
    fn saved(&mut self, value: Value) -> Value {
        Value {
            address: self.compute(value.of_type, |to| Instruction::Copy { to, from: value.address }).address,
            ..value
        }
    }

    /// Finishes an expression that decides a jump.
    #[inline(always)]
    pub fn test(&mut self, expression: Expr, span: Span) -> Condition {
        if let Expr::Jumps(condition) = expression { condition } else { self.test_value(expression, span) }
    }

    #[inline(never)]
    fn test_value(&mut self, expression: Expr, span: Span) -> Condition {
        let value = self.value(expression, span);
        if self.program.types.is_record(value.of_type) {
            self.reject(span, TypeFault::ScalarNeeded(value.of_type));
        }
        match self.program.number_at(value.address) {
            Some(truth) if truth == Number::truth(true) => self.always(),
            Some(truth) if truth == Number::truth(false) => self.never(),
            _ => self.nonzero(value.address),
        }
    }

    /// Finishes an expression that is a whole statement.
    #[inline(always)]
    pub fn statement(&mut self, expression: Expr, span: Span) -> List {
        match expression {
            Expr::Value(value) if value.is_assigned() => return List::EMPTY,
            Expr::Value(_) | Expr::Variable(_) | Expr::Place(_) | Expr::Jumps(_) => self.note_idle(expression, span),
            _ => {}
        }
        self.discard(expression, span)
    }

    /// Finishes an expression for its effects alone, and gives the jumps that it leaves open.
    pub fn discard(&mut self, expression: Expr, span: Span) -> List {
        match expression {
            Expr::Jumps(condition) => return self.merge(condition.truelist, condition.falselist),
            // An exercise that is only `a[i]` asks for the element.
            Expr::Place(place) if place.offset != Offset::None && place.of_type != Type::VOID => {
                self.load(place, span);
            }
            Expr::Step(place, operator) => {
                let old = self.load(place, span);
                self.step(place, old, operator, span);
            }
            _ => {}
        }
        List::EMPTY
    }

    /// The same, with whatever code comes next as the place for those jumps.
    pub fn discard_here(&mut self, expression: Expr, span: Span) {
        let exits = self.discard(expression, span);
        self.backpatch(exits, self.nextinstr());
    }

    /// Figure 6.42: jumping code that ends by assigning `true` or `false`.
    #[cold]
    pub fn truth_value(&mut self, condition: Condition) -> Value {
        let to = self.program.new_temporary();
        let [yes, no] = [true, false].map(|truth| self.program.number(Number::truth(truth)));
        self.backpatch(condition.truelist, self.nextinstr());
        self.emit(Instruction::Copy { to, from: yes });
        self.emit(Instruction::Goto { target: self.nextinstr().next().next() });
        self.backpatch(condition.falselist, self.nextinstr());
        self.emit(Instruction::Copy { to, from: no });
        Value::new(to, Type::BOOL)
    }

    /// Emits an instruction whose result is a new temporary.
    #[inline(always)]
    pub fn compute(&mut self, of_type: Type, instruction: impl FnOnce(Address) -> Instruction) -> Value {
        let temporary = self.new_temporary(of_type);
        self.emit(instruction(temporary));
        Value::new(temporary, of_type)
    }

    /// An instruction shows what kind of number it makes, but not what kind of pointer or record.
    #[inline(always)]
    pub fn new_temporary(&mut self, of_type: Type) -> Address {
        let temporary = self.program.new_temporary();
        if of_type.basic().is_none() {
            self.declare_temporary(temporary, of_type);
        }
        temporary
    }

    pub fn declare_temporary(&mut self, temporary: Address, of_type: Type) {
        // Its place is at the end, or close to it.
        let declared = &mut self.program.temporary_types;
        let before = declared.iter().rposition(|(other, _)| other.temporary() <= temporary.temporary());
        if before.is_none_or(|before| declared[before].0 != temporary) {
            declared.insert(before.map_or(0, |before| before + 1), (temporary, of_type.plain()));
        }
    }
}
