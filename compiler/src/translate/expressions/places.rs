//! Variables, fields and `*p`: finding a place, reading it and taking its address.

use lrgen::Span;

use crate::ir::{Address, Instruction, Kind, Operator, Type};
use crate::syntax::Symbol;
use crate::translate::attributes::{Expr, Offset, Place, Value};
use crate::translate::faults::TypeFault;
use crate::translate::parser::Places;
use crate::translate::symbols::{Entry, Meaning, Shape};
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Places for Translator<'_, W> {
    /// E → id
    #[inline(always)]
    fn variable(&mut self, name: Symbol, span: Span) -> Expr {
        let variable = match self.symbols.meaning(name) {
            Some(Meaning::Variable(variable)) => variable,
            Some(Meaning::Enumerator(value)) => return Expr::Value(Value::new(self.program.int(value), Type::INT)),
            _ => self.assume_variable(name, span),
        };
        let Entry { of_type, shape, .. } = self.mention(variable, span);
        if shape == Shape::Known && (of_type == Type::INT || self.program.types.is_assignable_scalar(of_type)) {
            Expr::Variable(Value::new(variable.into(), of_type))
        } else {
            Expr::Place(Place::whole(variable.into(), of_type))
        }
    }

    /// E → E₁ . id
    fn field(&mut self, e1: Expr, name: Symbol, span: Span, dot: Span, name_span: Span) -> Expr {
        let record = match e1 {
            Expr::Place(place) => place,
            _ => {
                let value = self.value(e1, span);
                Place::whole(value.address, value.of_type)
            }
        };
        let types = &self.program.types;
        if types.target(record.of_type).is_some_and(|target| types.is_record(target)) {
            self.reject(span, TypeFault::ArrowNeeded(dot));
            return Expr::Place(Place::FAULTY);
        }
        Expr::Place(self.field_of(record, name, span, name_span))
    }

    /// E → E₁ -> id
    fn field_through(&mut self, e1: Expr, name: Symbol, span: Span, arrow: Span, name_span: Span) -> Expr {
        let pointer = self.value(e1, span);
        let Some(target) = self.program.types.target(pointer.of_type) else {
            let is_record = self.program.types.is_record(pointer.of_type);
            self.reject(
                span,
                if is_record { TypeFault::DotNeeded(arrow) } else { TypeFault::NoFields(pointer.of_type) },
            );
            return Expr::Place(Place::FAULTY);
        };
        let record =
            Place { offset: Offset::Indirect, of_type: target, ..Place::whole(pointer.address, pointer.of_type) };
        Expr::Place(self.field_of(record, name, span, name_span))
    }

    /// E → * E₁
    fn dereference(&mut self, e1: Expr, star: Span, span: Span) -> Expr {
        let pointer = self.value(e1, span);
        let Some(target) = self.target_of_pointer(pointer.of_type) else {
            // In `a + * b`, an operand or an operator has gone astray.
            if pointer.of_type.is_number() && star.end < span.start {
                self.reject(star, TypeFault::StrayStar);
                return Expr::Value(pointer);
            }
            self.assume_pointer(pointer.address);
            self.reject(span, TypeFault::PointerNeeded(pointer.of_type));
            return Expr::Place(Place::FAULTY);
        };
        Expr::Place(Place {
            offset: Offset::Indirect,
            of_type: target,
            ..Place::whole(pointer.address, pointer.of_type)
        })
    }

    /// E → & E₁
    fn address(&mut self, e1: Expr, span: Span) -> Expr {
        let Some(place) = self.lasting_place(e1) else {
            self.reject(span, TypeFault::NoAddress);
            return Expr::Value(Value::integer(0));
        };
        // `&a[n]` reads nothing, and is how a loop names its end.
        if self.evidence.last_element == span {
            self.program.subscripts.last_mut().into_iter().for_each(|subscript| subscript.bound = None);
        }
        let pointer = self.pointer_to(place.of_type, span);
        Expr::Value(self.address_of(place, pointer))
    }
}

impl<W: Watcher> Translator<'_, W> {
    /// An undeclared name becomes a scalar when it is first used as one.
    pub fn settle(&mut self, place: Place) -> Place {
        let Some(variable) = place.variable() else { return place };
        let entry = self.symbols.entry(variable);
        if entry.shape == Shape::Undecided {
            entry.shape = Shape::Known;
        }
        Place::whole(place.base, entry.of_type)
    }

    /// The place that an expression names, unless that is part of a temporary, as `f().x` is.
    pub fn lasting_place(&mut self, expression: Expr) -> Option<Place> {
        let place = expression.place()?;
        (place.base.temporary().is_none() || self.program.types.is_pointer(place.base_type)).then(|| self.settle(place))
    }

    pub fn load(&mut self, place: Place, span: Span) -> Value {
        let place @ Place { base, offset, of_type, .. } = self.settle(place);
        if offset == Offset::None && of_type.basic().is_some() {
            return Value::new(base, of_type);
        }
        let types = &self.program.types;
        if let Some(element) = types.element(of_type) {
            let pointer = self.program.types.pointer_to(element);
            return if offset == Offset::None { Value::new(base, pointer) } else { self.address_of(place, pointer) };
        }
        if types.width(of_type).is_none() {
            self.reject(span, TypeFault::NoWidth(of_type));
            return Value::integer(0);
        }
        if offset == Offset::None {
            return Value::new(base, of_type);
        }
        let to = self.new_temporary(of_type);
        if !self.shows_type(place) {
            self.declare_temporary(to, of_type);
        }
        self.emit_for(
            span,
            match offset {
                Offset::Bytes(offset) => Instruction::Load { to, array: base, offset },
                _ => Instruction::LoadIndirect { to, pointer: base },
            },
        );
        Value::new(to, of_type)
    }

    /// Whether a listing's reader can tell the type of this place from its base, as that of an element.
    pub fn shows_type(&self, place: Place) -> bool {
        place.offset == Offset::None || self.program.types.scalar_in(place.base_type).is_some()
    }

    pub fn address_of(&mut self, Place { base, base_type, offset, .. }: Place, pointer: Type) -> Value {
        let is_record = self.program.types.is_record(base_type);
        match offset {
            Offset::Indirect => Value::new(base, pointer),
            Offset::Bytes(offset) if !(is_record && offset == Address::ZERO) => {
                let left =
                    if is_record { self.address_of(Place::whole(base, base_type), pointer).address } else { base };
                self.compute(pointer, |to| Instruction::Binary { to, left, operator: Operator::Add, right: offset })
            }
            _ => self.compute(pointer, |to| Instruction::AddressOf { to, of: base }),
        }
    }

    /// The part of `whole` that has this type, and lies `bytes` into it.
    pub fn part_of(&mut self, whole: Place, bytes: Address, of_type: Type) -> Place {
        let offset = match whole.offset {
            Offset::Bytes(left) => match [left, bytes].map(|address| self.program.number_at(address)) {
                [Some(left), Some(right)] => self.program.int((left.bits + right.bits) as i32),
                _ if bytes == Address::ZERO => left,
                _ if left == Address::ZERO => bytes,
                _ => {
                    self.compute(Type::INT, |to| Instruction::Binary {
                        to,
                        left,
                        operator: Operator::Add,
                        right: bytes,
                    })
                    .address
                }
            },
            Offset::None | Offset::Indirect => bytes,
        };
        Place { offset: Offset::Bytes(offset), of_type, ..whole }
    }

    fn field_of(&mut self, record: Place, name: Symbol, span: Span, name_span: Span) -> Place {
        let Kind::Record(id) = self.program.types.kind(record.of_type) else {
            self.reject(span, TypeFault::NoFields(record.of_type));
            return Place::FAULTY;
        };
        let definition = self.program.types.record(id);
        let Some(field) = self.symbols.fields.get(&(id, name)).map(|&(index, _)| &definition.fields[index]) else {
            match definition.is_complete {
                true if name == Symbol::BLANK => self.report_blank(name_span),
                true => self.report(name_span, TypeFault::UnknownField(id, record.of_type)),
                false => self.reject(span, TypeFault::NoWidth(record.of_type)),
            }
            return Place::FAULTY;
        };
        let (offset, of_type) = (field.offset, field.declared_type.const_if(record.of_type.is_const()));
        let bytes = self.program.int(offset as i32);
        self.part_of(record, bytes, of_type)
    }
}
