//! Arithmetic and comparison on pointers. The code counts bytes, as it does for subscripts.

use lrgen::Span;

use crate::ir::{Address, Basic, Instruction, Number, Operator, Relation, Subscript, Type};
use crate::translate::attributes::Value;
use crate::translate::faults::{TypeFault, Warning};
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Translator<'_, W> {
    /// An operation of which at least one operand is no number.
    #[cold]
    pub fn pointer_arithmetic(
        &mut self,
        left: Value,
        operator: Operator,
        right: Value,
        [span1, span2]: [Span; 2],
    ) -> Value {
        let types = &self.program.types;
        match (types.is_pointer(left.of_type), operator, types.is_pointer(right.of_type)) {
            (true, Operator::Add | Operator::Subtract, false) => self.advance(left, operator, right, [span1, span2]),
            (false, Operator::Add, true) => self.advance(right, operator, left, [span2, span1]),
            (true, Operator::Subtract, true) => self.distance(left, right, span1.to(span2)),
            _ => {
                self.number_type(right, span2);
                self.number_type(left, span1);
                Value::integer(0)
            }
        }
    }

    /// `p + n` lies `n` elements further on.
    pub fn advance(&mut self, pointer: Value, operator: Operator, count: Value, spans: [Span; 2]) -> Value {
        self.integer_type(count, "an offset from a pointer", spans[1]);
        let width = self.stride(pointer.of_type, spans[0]);
        let constant = |value: Value| self.program.number_at(value.address).and_then(Number::as_integer);
        let bytes = constant(count)
            .zip(constant(width))
            .and_then(|(count, width)| i32::try_from(count.checked_mul(width)?).ok());
        let right = match (bytes, constant(width)) {
            (Some(bytes), _) => self.program.int(bytes),
            (None, Some(1)) => count.address,
            (None, _) => self.scale(count, width, None, spans[1]),
        };
        self.compute(pointer.of_type, |to| Instruction::Binary { to, left: pointer.address, operator, right })
    }

    /// `p - q` is the number of elements between them.
    fn distance(&mut self, left: Value, right: Value, span: Span) -> Value {
        if !self.program.types.agree(left.of_type, right.of_type) {
            self.reject(span, TypeFault::Operands(left.of_type, "-", right.of_type));
        }
        let (width, left, right) = (self.stride(left.of_type, span), left.address, right.address);
        let bytes =
            self.compute(Type::LONG, |to| Instruction::Binary { to, left, operator: Operator::Subtract, right });
        if width.address == Value::integer(1).address {
            bytes
        } else {
            self.binary(bytes, Operator::Divide, width, [span; 2])
        }
    }

    /// The book's `t = E.addr * L.type.width`.
    pub fn scale(&mut self, index: Value, width: Value, bound: Option<(String, Address)>, span: Span) -> Address {
        let product = self.program.new_temporary();
        let (left, right) = (index.address, width.address);
        self.emit_for(span, Instruction::Binary { to: product, left, operator: Operator::Multiply, right });
        if W::WATCHES {
            self.program.subscripts.push(Subscript { product, bound });
        }
        product
    }

    /// How far a step takes this pointer. An exercise's `addr(a)` counts bytes.
    pub fn stride(&mut self, pointer: Type, span: Span) -> Value {
        match self.program.types.target(pointer).map(Type::plain) {
            Some(Type::VOID) if self.symbols.first_declaration.is_none() => Value::integer(1),
            target => self.width(target.unwrap_or(Type::CHAR), span),
        }
    }

    /// The type of `*p`. In an exercise, whatever is not declared is an `int`.
    pub fn target_of_pointer(&self, pointer: Type) -> Option<Type> {
        let target = self.program.types.target(pointer)?;
        Some(if target == Type::VOID && self.symbols.first_declaration.is_none() { Type::INT } else { target })
    }

    #[cold]
    pub fn check_pointer_comparison(
        &mut self,
        left: Value,
        relation: Relation,
        right: Value,
        [span1, span2]: [Span; 2],
    ) {
        let (types, first, second, span) = (&self.program.types, left.of_type, right.of_type, span1.to(span2));
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        let is_string = |value: Value| self.program.string_at(value.address).is_some();
        match (types.is_pointer(first), types.is_pointer(second)) {
            _ if [first, second]
                .iter()
                .any(|&operand| types.is_record(operand) || operand.basic() == Some(Basic::Float)) =>
            {
                self.reject(span, TypeFault::Operands(first, relation.symbol(), second))
            }
            (true, true) if is_string(left) != is_string(right) && !self.is_null(left) && !self.is_null(right) => {
                self.reject(span, Warning::StringsCompared)
            }
            (true, true) if types.agree(first, second) || (is_equality && self.pointers_agree(first, second)) => {}
            (true, true) => self.report(span, Warning::PointersDiffer(first, second)),
            (true, false) if is_equality && self.is_null(right) => {}
            (false, true) if is_equality && self.is_null(left) => {}
            _ => self.reject(span, Warning::PointerAndInteger(first, second)),
        }
    }
}
