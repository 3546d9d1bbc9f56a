//! The ways to assign a place.

use lrgen::Span;

use crate::ir::{Address, Basic, Instruction, Operator, Type};
use crate::translate::attributes::{Expr, Offset, Place, Value};
use crate::translate::faults::{Destination, TypeFault};
use crate::translate::parser::Assignments;
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Assignments for Translator<'_, W> {
    /// E → E₁ = E₂
    #[inline(always)]
    fn assign(&mut self, e1: Expr, e2: Expr, span1: Span, span2: Span) -> Expr {
        let value = self.value(e2, span2);
        match e1 {
            Expr::Variable(variable) if variable.of_type == Type::INT && value.of_type == Type::INT => {
                self.emit(Instruction::Copy { to: variable.address, from: value.address });
                Expr::Value(value.assigned())
            }
            _ => self.assign_place(e1, value, span1, span2),
        }
    }

    /// E → E₁ += E₂
    fn assign_with(&mut self, e1: Expr, operator: Operator, e2: Expr, span1: Span, span2: Span) -> Expr {
        let right = self.value(e2, span2);
        let Some(place) = self.place(e1, span1) else { return Expr::Value(right.assigned()) };
        let left = self.load(place, span1);
        let result = self.binary(left, operator, right, [span1, span2]);
        self.store(place, result, span1.to(span2))
    }

    /// E → ++ E₁
    fn prefix_step(&mut self, operator: Operator, e1: Expr, span: Span) -> Expr {
        let Some(place) = self.place(e1, span) else { return e1 };
        let old = self.load(place, span);
        self.step(place, old, operator, span)
    }

    /// E → E₁ ++
    fn postfix_step(&mut self, e1: Expr, operator: Operator, span: Span) -> Expr {
        self.place(e1, span).map_or(e1, |place| Expr::Step(place, operator))
    }
}

impl<W: Watcher> Translator<'_, W> {
    #[inline(never)]
    fn assign_place(&mut self, e1: Expr, value: Value, span1: Span, span2: Span) -> Expr {
        let Some(place) = self.place(e1, span1) else { return Expr::Value(value.assigned()) };
        let place = self.assume_type(place, value);
        self.store(place, value, span1.to(span2))
    }

    /// Assigns `value`, and gives the value of the assignment.
    pub fn store(&mut self, place: Place, value: Value, span: Span) -> Expr {
        self.note_store(place, value.of_type, span);
        let mut from = self.coerce(value, place.of_type, Destination::Place(place.base), span);
        if !self.shows_type(place) {
            from = self.with_exact_type(from, value, place.of_type.plain());
        }
        self.emit(match place.offset {
            Offset::None => Instruction::Copy { to: place.base, from },
            Offset::Bytes(offset) => Instruction::Store { array: place.base, offset, from },
            Offset::Indirect => Instruction::StoreIndirect { pointer: place.base, from },
        });
        // Storing converts too, so only the place knows the result then.
        if value.of_type == place.of_type { Expr::Value(value.assigned()) } else { Expr::Stored(place) }
    }

    /// A store into a record is as wide as its operand. `from` is what `value` has been converted to.
    fn with_exact_type(&mut self, from: Address, value: Value, target: Type) -> Address {
        let has_literals =
            !matches!(target.basic(), None | Some(Basic::UnsignedChar | Basic::Short | Basic::UnsignedShort));
        let is_exact =
            from != value.address || (value.of_type == target && !value.is_promoted()) || !target.is_number();
        match (self.program.number_at(from), target.basic()) {
            (Some(number), Some(basic)) if has_literals => return self.program.number(number.convert(basic)),
            (None, _) if is_exact => {}
            _ => return self.cast_to(Value { address: from, ..value }, target).address,
        }
        // What `read()` gives has its type only at run time.
        if from.temporary().is_some() {
            self.declare_temporary(from, target);
        }
        from
    }

    /// Assigns `old + 1` or `old - 1`.
    pub fn step(&mut self, place: Place, old: Value, operator: Operator, span: Span) -> Expr {
        let new = self.binary(old, operator, Value::integer(1), [span; 2]);
        self.store(place, new, span)
    }

    /// The place that an expression names, if that can be assigned.
    fn place(&mut self, expression: Expr, span: Span) -> Option<Place> {
        let place = self.lasting_place(expression);
        let types = &self.program.types;
        let row = self.evidence.last_row.filter(|&(row, ..)| row == span);
        let fault = match (place, row) {
            (None, _) => TypeFault::NotAPlace,
            (_, Some((_, array, subscripts))) => TypeFault::SubscriptCount(array, subscripts),
            (Some(place), _) if types.is_array(place.of_type) => {
                TypeFault::ArrayAssigned(place.variable(), place.of_type)
            }
            (Some(place), _) if place.of_type.is_const() => TypeFault::ConstAssigned(place.base.variable()),
            (Some(place), _) if types.width(place.of_type).is_none() => TypeFault::NoWidth(place.of_type),
            (Some(_), _) => return place,
        };
        self.reject(span, fault);
        None
    }
}
