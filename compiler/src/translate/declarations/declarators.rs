//! What stands round a name in a declaration, as in `*rows[10]`, and the type that it makes.
//!
//! The parser meets the parts from the name outwards, but a type is built from the base inwards.
//! So the parts wait on a stack.

use lrgen::Span;

use super::base_types::Base;
use crate::ir::{Address, Index, Instruction, Kind, Number, Operator, Size, Type, VariableId};
use crate::syntax::{Specifier, Symbol};
use crate::translate::attributes::{Expr, Value};
use crate::translate::expressions::{Mark, SetAside};
use crate::translate::faults::{DeclarationFault, Fault};
use crate::translate::parser::Declarators;
use crate::translate::{Translator, Watcher};

#[derive(Clone, Copy, Debug)]
pub struct Declarator {
    pub name: Symbol,
    pub span: Span,
    /// How many of the stack's derivations are its own.
    pub derivations: u32,
}

pub enum Derivation {
    Pointer {
        is_const: bool,
    },
    Array(Size),
    /// With the address of a size that is no constant.
    ComputedArray(Address),
    Function(ParameterList),
}

pub struct ParameterList {
    /// As in C, `f()` has no list, and `f(void)` an empty one.
    pub parameters: Option<Vec<Parameter>>,
    pub is_variadic: bool,
    /// The list's variables are the program's from this one on.
    pub first_variable: usize,
    pub start: Index,
    /// The code for the sizes in `int m[n][n + 1]`, which belongs inside the function.
    pub sizes: Option<SetAside>,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub variable: Option<VariableId>,
    pub of_type: Type,
    pub span: Span,
}

impl<W: Watcher> Declarators for Translator<'_, W> {
    fn declared_name(&mut self, name: Symbol, span: Span) -> Declarator {
        Declarator { name, span, derivations: 0 }
    }

    fn pointer(&mut self, is_const: bool, inner: Declarator) -> Declarator {
        Declarator { derivations: self.unnamed_pointer(is_const, inner.derivations), ..inner }
    }

    fn array(&mut self, inner: Declarator) -> Declarator {
        Declarator { derivations: inner.derivations + 1, ..inner }
    }

    fn function(&mut self, inner: Declarator) -> Declarator {
        self.array(inner)
    }

    fn qualified(&mut self, is_const: bool, word: Specifier, span: Span) -> bool {
        if !matches!(word, Specifier::Const | Specifier::Hint) {
            self.report(span, DeclarationFault::WordAfterStar);
        }
        is_const || word == Specifier::Const
    }

    fn size(&mut self, mark: Mark, expression: Expr, span: Span) {
        let value = self.value(expression, span);
        self.integer_type(value, "an array's size", span);
        let derivation = match self.fold(mark, value).map(Number::as_float) {
            _ if self.is_at_fault(span) => Derivation::Array(Size::Fixed(1)),
            Some(size) if size < 1.0 => {
                self.report(span, DeclarationFault::SizeNotPositive);
                Derivation::Array(Size::Fixed(1))
            }
            Some(size) => Derivation::Array(Size::Fixed(size as u32)),
            None => Derivation::ComputedArray(value.address),
        };
        self.derivations.push(derivation);
    }

    fn no_size(&mut self) {
        self.derivations.push(Derivation::Array(Size::Unknown));
    }

    fn one(&mut self) -> u32 {
        1
    }

    fn one_more(&mut self, derivations: u32) -> u32 {
        derivations + 1
    }

    fn lone_pointer(&mut self, is_const: bool) -> u32 {
        self.unnamed_pointer(is_const, 0)
    }

    fn unnamed_pointer(&mut self, is_const: bool, derivations: u32) -> u32 {
        self.derivations.push(Derivation::Pointer { is_const });
        derivations + 1
    }

    fn plain_type(&mut self, base: Base, span: Span) -> Type {
        self.without_storage(base, span)
    }

    fn derived_type(&mut self, base: Base, derivations: u32, span: Span) -> Type {
        let base = self.without_storage(base, span);
        self.derive(base, derivations, span)
    }
}

impl<W: Watcher> Translator<'_, W> {
    /// The type that the top derivations make of `base`, for the name at `span`. A faulty type is made harmless.
    pub(super) fn derive(&mut self, base: Type, derivations: u32, span: Span) -> Type {
        (0..derivations).fold(base, |inner, _| match self.derivations.pop().expect("each was counted") {
            Derivation::Pointer { is_const } => self.pointer_to(inner, span).const_if(is_const),
            Derivation::Array(size) => self.array_of(size, inner, span),
            Derivation::ComputedArray(from) => {
                let count = self.size_variable("length", span);
                self.emit_for(span, Instruction::Copy { to: count, from });
                self.array_of(Size::Computed { count, width: count }, inner, span)
            }
            Derivation::Function(parameters) => {
                self.forget_parameters(&parameters);
                self.reject(span, DeclarationFault::FunctionType);
                inner
            }
        })
    }

    pub fn pointer_to(&mut self, target: Type, span: Span) -> Type {
        if self.program.types.depth(target) == Type::MAX_DEPTH {
            self.reject(span, DeclarationFault::TooLarge);
            return target;
        }
        self.program.types.pointer_to(target)
    }

    fn array_of(&mut self, size: Size, element: Type, span: Span) -> Type {
        let types = &self.program.types;
        let is_computed = |of_type: Type| matches!(types.kind(of_type), Kind::Array(Size::Computed { .. }, _));
        let size = match size {
            _ if types.depth(element) == Type::MAX_DEPTH => {
                return self.harmless_array(DeclarationFault::TooLarge, span);
            }
            _ if types.width(element).is_none() && !is_computed(element) => {
                return self.harmless_array(DeclarationFault::Incomplete(element), span);
            }
            Size::Fixed(count) if is_computed(element) => {
                let count = self.program.int(count.min(Type::MAX_WIDTH) as i32);
                self.computed_size(count, element, span)
            }
            Size::Computed { count, .. } => self.computed_size(count, element, span),
            _ => size,
        };
        let array = self.program.types.array_of(size, element);
        if self.program.types.width(array) > Some(Type::MAX_WIDTH) {
            return self.harmless_array(DeclarationFault::TooLarge, span);
        }
        array
    }

    fn computed_size(&mut self, count: Address, element: Type, span: Span) -> Size {
        let (Value { address: right, .. }, width) = (self.width(element, span), self.size_variable("width", span));
        self.emit_for(span, Instruction::Binary { to: width, left: count, operator: Operator::Multiply, right });
        Size::Computed { count, width }
    }

    /// A variable such as `a_width`. A temporary would be out of a function's reach.
    fn size_variable(&mut self, suffix: &str, span: Span) -> Address {
        let owner: String =
            self.text(span).chars().take_while(|&letter| letter.is_alphanumeric() || letter == '_').collect();
        self.add_hidden_variable(format!("{owner}_{suffix}"), Type::LONG, span).into()
    }

    fn harmless_array(&mut self, fault: DeclarationFault, span: Span) -> Type {
        self.reject(span, fault);
        self.program.types.array_of(Size::Fixed(1), Type::INT)
    }

    /// Whether something of this type can be made once and for all. If not, that is reported.
    pub(super) fn has_fixed_width(&mut self, of_type: Type, span: Span) -> bool {
        match self.program.types.kind(of_type) {
            _ if self.program.types.width(of_type).is_some() => return true,
            Kind::Array(Size::Computed { .. }, _) => self.reject(span, Fault::SizeNotConstant),
            _ => self.reject(span, DeclarationFault::Incomplete(of_type)),
        }
        false
    }
}
