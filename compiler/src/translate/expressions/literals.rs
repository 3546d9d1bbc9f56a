//! Numbers, characters and strings.

use lrgen::Span;

use crate::ir::{Address, Basic, Constant, Number, Operand, Size, Type};
use crate::syntax::literal;
use crate::translate::attributes::{Expr, Place, Value};
use crate::translate::faults::Fault;
use crate::translate::parser::Literals;
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Literals for Translator<'_, W> {
    #[inline(always)]
    fn integer(&mut self, value: u32, span: Span) -> Expr {
        if u64::from(value) <= Address::MAX_INTEGER {
            return Expr::Value(Value::integer(value));
        }
        let (address, of_type) = self.large_integer(value, span);
        Expr::Value(Value::new(address, of_type))
    }

    fn real(&mut self, span: Span) -> Expr {
        Expr::Value(self.checked_literal(
            literal::real(self.text(span)).map(Number::float),
            Fault::RealOutOfRange,
            span,
        ))
    }

    fn character(&mut self, span: Span) -> Expr {
        let number = literal::character(self.text(span)).map(|value| Number::integer(Basic::Char, value.into()));
        Expr::Value(self.checked_literal(number, Fault::CharacterOutOfRange, span))
    }

    fn truth(&mut self) -> Expr {
        Expr::Value(self.literal(Number::truth(true)))
    }

    fn falsehood(&mut self) -> Expr {
        Expr::Value(self.literal(Number::truth(false)))
    }

    fn first_string(&mut self, span: Span) -> Address {
        self.program.constant(Constant::String(literal::string(self.text(span))))
    }

    /// Strings that stand side by side are one.
    fn next_string(&mut self, string: Address, span: Span) -> Address {
        let more = literal::string(self.text(span));
        if let Operand::Constant(index) = string.operand()
            && let Constant::String(bytes) = &mut self.program.constants[index as usize]
        {
            bytes.extend(more);
        }
        string
    }

    /// A string is an array of `char` that ends in a zero.
    fn string(&mut self, string: Address) -> Expr {
        let length = self.program.string_at(string).map_or(0, <[u8]>::len) as u32;
        Expr::Place(Place::whole(string, self.program.types.array_of(Size::Fixed(length + 1), Type::CHAR)))
    }
}

impl<W: Watcher> Translator<'_, W> {
    pub fn literal(&mut self, number: Number) -> Value {
        Value::new(self.program.number(number), Type::of(number.basic))
    }

    #[cold]
    fn large_integer(&mut self, value: u32, span: Span) -> (Address, Type) {
        let number = match value {
            literal::UNUSUAL_INTEGER => literal::whole_number(self.text(span)),
            _ => Some(Number::int(value as i32)),
        };
        let value = self.checked_literal(number, Fault::IntegerOutOfRange, span);
        (value.address, value.of_type)
    }

    fn checked_literal(&mut self, number: Option<Number>, fault: Fault, span: Span) -> Value {
        if number.is_none() {
            self.report(span, fault);
        }
        self.literal(number.unwrap_or(Number::int(0)))
    }
}
