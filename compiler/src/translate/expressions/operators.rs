//! Operators (the book's sections 6.4.1 and 6.5.2).

use lrgen::Span;

use crate::ir::{Address, Basic, Instruction, Number, Operator, Relation, Type};
use crate::syntax::powers;
use crate::translate::attributes::{Condition, Expr, Value};
use crate::translate::faults::TypeFault;
use crate::translate::parser::{Backpatching, Expressions};
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Expressions for Translator<'_, W> {
    #[inline(always)]
    fn operand(&mut self, left: &mut Expr, span: Span) {
        self.keep_for_later(left, span);
    }

    /// E → E₁ + E₂
    #[inline(always)]
    fn arithmetic(&mut self, e1: Expr, operator: Operator, e2: Expr, span1: Span, span2: Span) -> Expr {
        let (right, left) = (self.value(e2, span2), self.value(e1, span1));
        Expr::Value(self.binary(left, operator, right, [span1, span2]))
    }

    /// E → E₁ * E₂
    fn product(&mut self, e1: Expr, e2: Expr, span1: Span, span2: Span) -> Expr {
        self.facts.possible_powers += u32::from(self.text(span2).starts_with('*'));
        self.arithmetic(e1, Operator::Multiply, e2, span1, span2)
    }

    /// E → E₁ & E₂
    fn bit_and(&mut self, e1: Expr, e2: Expr, span1: Span, span2: Span) -> Expr {
        self.arithmetic(e1, Operator::BitAnd, e2, span1, span2)
    }

    /// E → E₁ ^ E₂
    fn bit_xor(&mut self, e1: Expr, e2: Expr, span1: Span, span2: Span) -> Expr {
        self.facts.possible_powers += 1;
        self.arithmetic(e1, Operator::Xor, e2, span1, span2)
    }

    /// E → E₁ | E₂
    fn bit_or(&mut self, e1: Expr, e2: Expr, span1: Span, span2: Span) -> Expr {
        self.arithmetic(e1, Operator::BitOr, e2, span1, span2)
    }

    /// E → E₁ ↑ E₂
    fn power(&mut self, e1: Expr, e2: Expr, span1: Span, span2: Span) -> Expr {
        self.arithmetic(e1, Operator::Power, e2, span1, span2)
    }

    /// Neither side of `xor` decides alone, so each becomes a value.
    fn truth_of(&mut self, b1: &mut Condition) -> Address {
        self.truth_value(*b1).address
    }

    /// B → B₁ xor B₂
    fn exclusive_or(&mut self, _b1: Condition, left: Address, b2: Condition) -> Condition {
        let right = self.truth_value(b2).address;
        self.relation(left, Relation::NotEqual, right)
    }

    /// E → E₁ rel E₂
    #[inline(always)]
    fn comparison(&mut self, e1: Expr, relation: Relation, e2: Expr, span1: Span, span2: Span) -> Expr {
        let (right, left) = (self.value(e2, span2), self.value(e1, span1));
        let (left, right) = match (left.of_type, right.of_type) {
            (Type::INT, Type::INT) => (left.address, right.address),
            _ => self.in_common_type(left, relation, right, [span1, span2]),
        };
        Expr::Jumps(self.relation(left, relation, right))
    }

    /// B → E
    #[inline(always)]
    fn condition(&mut self, expression: Expr, span: Span) -> Condition {
        self.test(expression, span)
    }

    /// E → B
    fn jumps(&mut self, condition: Condition) -> Expr {
        Expr::Jumps(condition)
    }

    /// E → ( E₁ )
    fn parenthesised(&mut self, e1: Expr) -> Expr {
        e1
    }

    /// E → ! E₁
    fn negation(&mut self, e1: Expr, span: Span) -> Expr {
        let condition = self.test(e1, span);
        Expr::Jumps(self.not(condition))
    }

    /// E → - E₁ | + E₁
    fn sign(&mut self, operator: Operator, e1: Expr, span: Span) -> Expr {
        let value = self.value(e1, span);
        let of_type = Type::of(self.number_type(value, span).promoted());
        if operator == Operator::Add {
            return Expr::Value(value.widened(of_type, of_type != value.of_type));
        }
        // 2147483648 is no `int`, but its negative is.
        let is_least = self.program.number_at(value.address).is_some_and(|number| number.as_integer() == Some(1 << 31));
        if is_least && !self.text(span).ends_with(['u', 'U', 'l', 'L', ')']) {
            return Expr::Value(self.literal(Number::int(i32::MIN)));
        }
        Expr::Value(self.compute(of_type, |to| Instruction::Minus { to, from: value.address }))
    }

    /// E → ~ E₁
    fn complement(&mut self, e1: Expr, span: Span) -> Expr {
        let value = self.value(e1, span);
        let of_type = Type::of(self.integer_type(value, "the operand of `~`", span).promoted());
        Expr::Value(self.compute(of_type, |to| Instruction::Complement { to, from: value.address }))
    }

    /// E → ( T ) E₁
    fn cast(&mut self, target: Type, e1: Expr, type_span: Span, span: Span) -> Expr {
        let target = target.plain();
        if target == Type::VOID {
            self.discard_here(e1, span);
            return Expr::Void;
        }
        let value = self.value(e1, span);
        let (types, given) = (&self.program.types, value.of_type);
        let fits = |from: Type, to: Type| types.is_pointer(from) && (types.is_pointer(to) || to.is_integer());
        if !((given.is_number() && target.is_number()) || fits(given, target) || fits(target, given)) {
            self.reject(type_span.to(span), TypeFault::Cast { given, target });
            return Expr::Value(Value::integer(0));
        }
        let is_null = types.target(target) == Some(Type::VOID) && self.is_null(value);
        Expr::Value(match given.basic().map(Basic::promoted) {
            _ if given == target || is_null => Value { of_type: target, ..value },
            Some(Basic::Int) if target == Type::INT => value.widened(target, true),
            _ => self.cast_to(value, target),
        })
    }

    /// The `E₁ ,` of `E₁ , E₂`.
    fn effect(&mut self, e1: Expr, span: Span) {
        self.facts.comma_operators += 1;
        let exits = self.statement(e1, span);
        if !exits.is_empty() {
            self.backpatch(exits, self.nextinstr());
        }
    }

    /// E → E₁ , E₂
    fn last_of_commas(&mut self, e2: Expr, span: Span) -> Expr {
        self.evidence.last_of_commas = span;
        if e2.place().is_some() { Expr::Value(self.value(e2, span)) } else { e2 }
    }
}

impl<W: Watcher> Translator<'_, W> {
    /// Figure 6.20, which knows only integers.
    #[inline(always)]
    pub fn binary(&mut self, left: Value, operator: Operator, right: Value, spans: [Span; 2]) -> Value {
        if left.of_type != Type::INT || right.of_type != Type::INT {
            return self.typed_binary(left, operator, right, spans);
        }
        self.compute(Type::INT, |to| Instruction::Binary { to, left: left.address, operator, right: right.address })
    }

    /// Figure 6.27.
    #[inline(never)]
    fn typed_binary(&mut self, left: Value, operator: Operator, right: Value, spans: [Span; 2]) -> Value {
        let (Some(first), Some(second)) = (left.of_type.basic(), right.of_type.basic()) else {
            return self.pointer_arithmetic(left, operator, right, spans);
        };
        if operator.needs_integers() && first.max(second) == Basic::Float {
            let sign = Span { start: spans[0].end, end: spans[1].start };
            let is_power = operator == Operator::Xor && self.text(sign).trim() == "^";
            let product = is_power.then(|| powers::written_out(self.source, sign)).flatten();
            self.reject(spans[usize::from(first != Basic::Float)], TypeFault::IntegerOperands(operator, product));
            return Value::integer(0);
        }
        let basic = operator.result(first, second);
        let is_shift = matches!(operator, Operator::ShiftLeft | Operator::ShiftRight);
        let (left, right) =
            (self.convert(left, basic), if is_shift { right.address } else { self.convert(right, basic) });
        self.compute(Type::of(basic), |to| Instruction::Binary { to, left, operator, right })
    }

    #[inline(never)]
    fn in_common_type(
        &mut self,
        left: Value,
        relation: Relation,
        right: Value,
        spans: [Span; 2],
    ) -> (Address, Address) {
        let (Some(first), Some(second)) = (left.of_type.basic(), right.of_type.basic()) else {
            self.check_pointer_comparison(left, relation, right, spans);
            return (left.address, right.address);
        };
        let common = first.max(second);
        (self.convert(left, common), self.convert(right, common))
    }
}
