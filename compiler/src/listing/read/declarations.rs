//! The actions of `listing.y` for types, declarations and function headers.

use lrgen::Span;
use lrgen_support::text::quoted;

use super::parser::Declarations;
use super::reader::Reader;
use super::tokens::Storage;
use crate::ir::{Basic, Constant, Instruction, Name, RecordId, Size, Type, VariableId};
use crate::syntax::plain_name;

/// What stands round a name in a declaration.
#[derive(Default)]
pub struct Declarator {
    name: Span,
    /// From the name outwards: the size of an array, or none for a pointer.
    layers: Vec<Option<Size>>,
}

impl Declarations for Reader<'_> {
    fn declaration(&mut self, storage: Storage, specifier: Type, declarator: Declarator) {
        let variable = self.variable(self.current_function().filter(|_| storage == Storage::Local), declarator.name);
        self.program.variables[variable.index()].top_level = storage == Storage::Global;
        self.statics.extend((storage == Storage::Static).then_some(variable));
        self.declare(variable, specifier, declarator);
    }

    fn definition(&mut self, (id, _): (RecordId, Type), fields: Vec<(Type, Span)>, span: Span) {
        if self.program.types.record(id).is_complete {
            return self.report(span, format!("{} is defined twice", quoted(self.text(span))), "the second time");
        }
        for (declared, name) in fields {
            self.program.types.add_field(id, plain_name(self.text(name)).into(), declared);
        }
        self.program.types.complete(id);
    }

    fn first_field(&mut self, specifier: Type, declarator: Declarator) -> Vec<(Type, Span)> {
        self.next_field(Vec::new(), specifier, declarator)
    }

    fn next_field(
        &mut self,
        mut fields: Vec<(Type, Span)>,
        specifier: Type,
        declarator: Declarator,
    ) -> Vec<(Type, Span)> {
        let name = declarator.name;
        fields.extend(self.type_of_place(specifier, declarator).map(|declared| (declared, name)));
        fields
    }

    fn begin(&mut self, result: Option<Type>, span: Span) {
        let function = self.function_named(span);
        if self.function.replace((function, span)).is_some() {
            self.report(span, "this function begins inside another".into(), "the other needs its `end` first");
        }
        if std::mem::replace(&mut self.program.functions[function.index()].defined, true) {
            self.report(span, format!("{} is defined twice", quoted(self.text(span))), "the second time");
        }
        self.program.functions[function.index()].result = result;
        self.emit(Instruction::Begin { function }, span);
    }

    fn result_type(&mut self, result: Type) -> Option<Type> {
        Some(result)
    }

    fn untyped_parameter(&mut self, declarator: Declarator) {
        self.add_parameter(declarator.name);
    }

    fn parameter(&mut self, specifier: Type, declarator: Declarator) {
        if let Some(variable) = self.add_parameter(declarator.name) {
            self.declare(variable, specifier, declarator);
        }
    }

    fn basic(&mut self, basic: Basic) -> Type {
        Type::of(basic)
    }

    fn record(&mut self, is_padded: bool, span: Span) -> (RecordId, Type) {
        let tag = plain_name(self.text(span));
        *self
            .records
            .entry(tag)
            .or_insert_with_key(|tag| self.program.types.new_record(Some(Name::new(tag)), is_padded))
    }

    fn record_type(&mut self, (_, record): (RecordId, Type)) -> Type {
        record
    }

    fn derived(&mut self, specifier: Type, declarator: Declarator, span: Span) -> Type {
        if declarator.layers.len() > Type::MAX_DEPTH {
            let message = format!("a type can have {} dimensions and pointers at most", Type::MAX_DEPTH);
            self.report(span, message, "");
            return Type::INT;
        }
        let types = &mut self.program.types;
        declarator.layers.into_iter().rfold(specifier, |inner, layer| match layer {
            Some(size) => types.array_of(size, inner),
            None => types.pointer_to(inner),
        })
    }

    fn named(&mut self, name: Span) -> Declarator {
        Declarator { name, layers: Vec::new() }
    }

    fn bare_pointer(&mut self) -> Declarator {
        self.pointer(Declarator::default())
    }

    fn pointer(&mut self, mut declarator: Declarator) -> Declarator {
        declarator.layers.push(None);
        declarator
    }

    fn array(&mut self, mut declarator: Declarator, size: Size) -> Declarator {
        declarator.layers.push(Some(size));
        declarator
    }

    fn unknown_size(&mut self) -> Size {
        Size::Unknown
    }

    fn size(&mut self, count: Constant, span: Span) -> Size {
        match self.whole_number(&count, span) {
            0 => Size::Unknown,
            count => Size::Fixed(count),
        }
    }
}

impl Reader<'_> {
    fn add_parameter(&mut self, name: Span) -> Option<VariableId> {
        let function = self.current_function()?;
        let variable = self.variable(Some(function), name);
        self.program.functions[function.index()].parameters.push(variable);
        Some(variable)
    }

    fn declare(&mut self, variable: VariableId, specifier: Type, declarator: Declarator) {
        let name = declarator.name;
        if let Some(declared) = self.type_of_place(specifier, declarator)
            && self.program.variables[variable.index()].declared_type.replace(declared).is_some()
        {
            self.report(name, format!("{} is declared twice", quoted(self.text(name))), "the second time");
        }
    }

    /// There is none if no variable or field can have it.
    fn type_of_place(&mut self, specifier: Type, declarator: Declarator) -> Option<Type> {
        let name = declarator.name;
        let declared = self.derived(specifier, declarator, name);
        let types = &self.program.types;
        let mut parts = std::iter::successors(Some(declared), |&array| types.element(array));
        if parts.find_map(|part| types.width(part)).is_some_and(|width| width <= Type::MAX_WIDTH) {
            return Some(declared);
        }
        self.report(name, format!("no variable can have the type {}", quoted(&types.name(declared))), "");
        None
    }
}
