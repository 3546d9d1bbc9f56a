//! Array elements (the book's Figure 6.22).

use lrgen::Span;

use crate::ir::{Address, Kind, Operator, Size, Type, VariableId};
use crate::syntax::Symbol;
use crate::translate::attributes::{Expr, Offset, Place, Value};
use crate::translate::faults::TypeFault;
use crate::translate::parser::{Places, Subscripts};
use crate::translate::{Translator, Watcher};

/// The book's `L`: an array with the subscripts read so far.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    place: Place,
    subscripts: u16,
    /// Whether there were more subscripts than dimensions.
    is_overrun: bool,
}

impl<W: Watcher> Subscripts for Translator<'_, W> {
    /// L → id [ E
    fn first_subscript(&mut self, name: Symbol, index: Expr, name_span: Span, span: Span) -> Element {
        let array = self.variable(name, name_span);
        self.subscript(array, index, name_span, span)
    }

    /// An array takes its subscript in place. Anything else has to be a value first.
    fn base(&mut self, base: &mut Expr, span: Span) {
        if !matches!(*base, Expr::Place(place) if place.offset == Offset::None || self.program.types.is_array(place.of_type))
        {
            self.keep_for_later(base, span);
        }
    }

    /// L → E₁ [ E₂
    fn subscript(&mut self, e1: Expr, e2: Expr, span1: Span, span2: Span) -> Element {
        let index = self.value(e2, span2);
        let place = match e1 {
            Expr::Place(place) => self.assume_array(place),
            _ => {
                let pointer = self.value(e1, span1);
                Place::whole(pointer.address, pointer.of_type)
            }
        };
        self.select(Element { place, subscripts: 0, is_overrun: false }, index, span1, span2)
    }

    /// L → L₁ ] [ E
    fn next_subscript(&mut self, l1: Element, index: Expr, span1: Span, span: Span) -> Element {
        let index = self.value(index, span);
        self.select(l1, index, span1, span)
    }

    /// E → L ]
    fn element(&mut self, Element { place, subscripts, is_overrun }: Element, span: Span) -> Expr {
        self.evidence.last_element = span;
        let is_row = self.program.types.is_array(place.of_type);
        let array = place.base.variable().filter(|_| is_row || is_overrun);
        let array = array.filter(|&array| self.program.types.is_array(self.declared_type(array)));
        match array {
            Some(array) if !self.symbols.entry(array).declared => self.assume_rank(array, subscripts.into(), span),
            Some(array) if is_overrun => self.reject(span, TypeFault::SubscriptCount(array, subscripts.into())),
            Some(array) => self.evidence.last_row = Some((span, array, subscripts.into())),
            None if is_overrun => self.reject(span, TypeFault::NotAnArray(place.variable(), place.of_type)),
            None => {}
        }
        Expr::Place(if is_overrun { Place::FAULTY } else { place })
    }
}

impl<W: Watcher> Translator<'_, W> {
    fn select(&mut self, outer: Element, index: Value, array_span: Span, span: Span) -> Element {
        let (types, mut place) = (&self.program.types, outer.place);
        let element = Element { subscripts: outer.subscripts.saturating_add(1), ..outer };
        let (of_type, width, bound) = match (types.kind(place.of_type), types.element(place.of_type)) {
            (Kind::Array(size, _), Some(of_type)) => {
                (of_type, self.width(of_type, array_span), self.bound(place, size, array_span))
            }
            (Kind::Pointer(_), _) => {
                let pointer = self.load(place, array_span);
                place = Place::whole(pointer.address, pointer.of_type);
                let of_type = self.target_of_pointer(pointer.of_type).unwrap_or(Type::INT);
                (of_type, self.stride(pointer.of_type, array_span), None)
            }
            // `i[a]` is `*(i + a)`.
            _ if place.of_type.is_integer() && types.is_pointer(index.of_type) => {
                let count = self.load(place, array_span);
                let sum = self.advance(index, Operator::Add, count, [span, array_span]);
                let of_type = self.target_of_pointer(sum.of_type).unwrap_or(Type::INT);
                return Element {
                    place: Place { offset: Offset::Indirect, of_type, ..Place::whole(sum.address, sum.of_type) },
                    ..element
                };
            }
            _ => return Element { is_overrun: true, ..element },
        };
        self.integer_type(index, "a subscript", span);
        let bytes = self.scale(index, width, bound, span);
        Element { place: self.part_of(place, bytes, of_type), ..element }
    }

    /// The array's name, for a message of the run, and the number of elements in this dimension.
    fn bound(&mut self, array: Place, size: Size, span: Span) -> Option<(String, Address)> {
        const MAX_NAME: usize = 80;
        let count = match size {
            Size::Fixed(count) if W::WATCHES => self.program.int(count as i32),
            Size::Computed { count, .. } if W::WATCHES => count,
            _ => return None,
        };
        let is_all_array = |&variable: &VariableId| {
            self.program.types.scalar_in(array.base_type).is_some() || array.variable() == Some(variable)
        };
        let name = match array.base.variable().filter(is_all_array) {
            Some(variable) => &self.program.variable(variable).name,
            None => self.text(span),
        };
        Some((name.chars().take(MAX_NAME).collect(), count))
    }
}
