//! Type checking and conversion (the book's section 6.5.2).

use lrgen::Span;

use crate::ir::{Address, Basic, Instruction, Number, Type};
use crate::translate::attributes::Value;
use crate::translate::faults::{Destination, TypeFault, Warning};
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Translator<'_, W> {
    /// The book's `widen`, which here also narrows. Among the integers up to `int`, storing converts.
    pub fn convert(&mut self, value: Value, target: Basic) -> Address {
        if value.of_type == Type::of(target) { value.address } else { self.convert_other(value, target) }
    }

    fn convert_other(&mut self, value: Value, target: Basic) -> Address {
        let is_small = |basic: Basic| basic.promoted() == Basic::Int;
        let constant = self.program.number_at(value.address).filter(|number| number.basic != Basic::Float);
        match (value.of_type.basic(), constant) {
            (Some(own), _) if is_small(own) && is_small(target) => value.address,
            (_, Some(constant)) if target != Basic::Float => {
                self.program.number(constant.convert(target).convert(target.promoted()))
            }
            _ => self.cast_to(value, Type::of(target)).address,
        }
    }

    pub fn cast_to(&mut self, value: Value, target: Type) -> Value {
        self.compute(target, |to| Instruction::Cast { to, target: target.plain(), from: value.address })
    }

    /// The value as it goes into a variable, a parameter or a result of the type `target`.
    pub fn coerce(&mut self, value: Value, target: Type, destination: Destination, span: Span) -> Address {
        if value.of_type == target {
            value.address
        } else {
            self.coerce_other(value, target.plain(), destination, span)
        }
    }

    fn coerce_other(&mut self, value: Value, target: Type, destination: Destination, span: Span) -> Address {
        let (types, given) = (&self.program.types, value.of_type);
        match (types.target(given), types.target(target), target.basic()) {
            (None, _, Some(basic)) if given.is_number() => {
                self.check_narrowing(value, basic, destination, span);
                return self.convert(value, basic);
            }
            (Some(_), _, Some(Basic::Bool)) => return self.cast_to(value, target).address,
            (Some(from), Some(to), _) if self.pointers_agree(given, target) => {
                if types.innermost(from).is_const() && !types.innermost(to).is_const() {
                    self.report(span, Warning::ConstLost(given, target));
                }
            }
            (Some(from), Some(to), _)
                if from.is_integer() && to.is_integer() && types.width(from) == types.width(to) =>
            {
                self.report(span, Warning::PointersDiffer(given, target))
            }
            (_, Some(_), _) if self.is_null(value) => {}
            _ if given == target => {}
            _ => self.reject_value(value, span, TypeFault::Mismatch { wanted: target, given, destination }),
        }
        value.address
    }

    /// Whether two pointers lead to the same type, or one of them to `void`.
    pub fn pointers_agree(&self, first: Type, second: Type) -> bool {
        let types = &self.program.types;
        types.agree(first, second)
            || [first, second].iter().any(|&pointer| types.target(pointer).map(Type::plain) == Some(Type::VOID))
    }

    /// Whether this is a constant zero, which any pointer can hold.
    pub fn is_null(&self, value: Value) -> bool {
        self.program.number_at(value.address).and_then(Number::as_integer) == Some(0)
    }

    /// The type of an operand that has to be a number. After a fault, it counts as an `int`.
    pub fn number_type(&mut self, value: Value, span: Span) -> Basic {
        value.of_type.basic().unwrap_or_else(|| {
            self.reject_value(value, span, TypeFault::NumberNeeded(value.of_type));
            Basic::Int
        })
    }

    /// The same for an integer. `role` says what needs one.
    pub fn integer_type(&mut self, value: Value, role: &'static str, span: Span) -> Basic {
        if value.of_type == Type::FLOAT {
            self.reject(span, TypeFault::IntegerNeeded(role));
            return Basic::Int;
        }
        self.number_type(value, span)
    }

    /// Where a number was wanted, an array or a row has most likely lost a subscript.
    #[cold]
    fn reject_value(&mut self, value: Value, span: Span, fault: TypeFault) {
        let wants_number = match fault {
            TypeFault::Mismatch { wanted, destination, .. } => {
                wanted.is_number() && destination != Destination::Argument
            }
            _ => true,
        };
        let array =
            value.address.variable().filter(|&variable| self.program.types.is_array(self.declared_type(variable)));
        match (self.evidence.last_row.filter(|&(row, ..)| row.end == span.end), array) {
            (Some((_, array, subscripts)), _) if wants_number => {
                self.reject(span, TypeFault::SubscriptCount(array, subscripts))
            }
            (_, Some(array)) if wants_number => self.reject(span, TypeFault::ArrayValue(array)),
            _ => self.reject(span, fault),
        }
    }
}
