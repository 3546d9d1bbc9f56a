//! Looking a name up, and what becomes of one that is not declared.
//!
//! In an exercise it is an `int`, or an array or a pointer if it is used as one. In a program it is a fault.

use lrgen::Span;
use lrgen_support::text::closest;

use super::attributes::{Place, Value};
use super::faults::{Fault, TypeFault, Warning, sure_spelling};
use super::symbols::{Binding, Entry, Meaning, Shape};
use super::{Translator, Watcher};
use crate::ir::{Address, Instruction, Size, Type, VariableId};
use crate::library::LibraryFunction;
use crate::syntax::Symbol;

/// The size of each dimension of an undeclared array that has several.
const ASSUMED_SIZE: u32 = 10;
/// With more, such an array would be too large.
const MAX_ASSUMED_RANK: u32 = 8;
const MAX_POINTERS_TOLD: usize = 20;

impl<W: Watcher> Translator<'_, W> {
    /// The variable that a name in an expression means.
    pub(super) fn look_up(&mut self, name: Symbol, span: Span) -> VariableId {
        let variable = self.symbols.find(name).unwrap_or_else(|| self.assume_variable(name, span));
        self.mention(variable, span);
        variable
    }

    /// Notes a use of a variable.
    #[inline(always)]
    pub(super) fn mention(&mut self, variable: VariableId, span: Span) -> Entry {
        let entry = self.symbols.entry(variable);
        entry.used = true;
        let entry = *entry;
        if entry.shape == Shape::Any {
            self.use_faulty(entry.name, variable, span);
        }
        entry
    }

    #[cold]
    fn use_faulty(&mut self, name: Symbol, variable: VariableId, span: Span) {
        self.last_fault = Some(span);
        self.note_use(variable, span);
        if name == Symbol::BLANK {
            self.report_blank(span);
        }
    }

    pub(super) fn report_blank(&mut self, span: Span) {
        self.last_fault = Some(span);
        self.report(span, Warning::Blank);
    }

    /// The text is a program in earnest, so the names that were taken for `int`s were undeclared.
    pub(super) fn require_declarations(&mut self) {
        let first_declaration = self.symbols.last_type;
        if self.symbols.first_declaration.is_none() {
            self.symbols.first_declaration = Some(first_declaration);
            for index in (0..self.symbols.entries.len()).rev() {
                let entry = &mut self.symbols.entries[index];
                if !entry.declared && std::mem::replace(&mut entry.shape, Shape::Any) != Shape::Any {
                    self.report(self.program.variables[index].span, Fault::UsedBeforeDeclarations(first_declaration));
                }
            }
        }
    }

    /// A name whose first use has a subscript is an array.
    pub(super) fn assume_array(&mut self, place: Place) -> Place {
        match place.variable().filter(|&variable| self.symbols.entry(variable).shape == Shape::Undecided) {
            Some(variable) => {
                let array = self.program.types.array_of(Size::Unknown, Type::INT);
                self.retype(variable, array)
            }
            None => self.settle(place),
        }
    }

    /// The first subscript was scaled before the others were known, so a matrix takes a second pass.
    pub(super) fn assume_rank(&mut self, array: VariableId, subscripts: u32, span: Span) {
        let Entry { name, of_type, .. } = *self.symbols.entry(array);
        if self.program.types.depth(of_type) == 1 && subscripts <= MAX_ASSUMED_RANK {
            let types = &mut self.program.types;
            let matrix =
                (0..subscripts).fold(Type::INT, |element, _| types.array_of(Size::Fixed(ASSUMED_SIZE), element));
            self.hindsight.learn_type(name, matrix, types);
        }
        self.reject(span, TypeFault::UndeclaredMatrix(array, subscripts));
        self.symbols.entry(array).shape = Shape::Any;
    }

    /// A name that is assigned a pointer is one. But `x = a` has more likely lost a subscript.
    pub(super) fn assume_type(&mut self, place: Place, value: Value) -> Place {
        if value.of_type.basic().is_some() {
            return place;
        }
        self.evidence.assumed_pointers.retain(|&pointer| Some(pointer) != place.variable());
        if place.of_type != Type::INT
            || value.address.variable().is_some_and(|array| self.program.types.is_array(self.declared_type(array)))
        {
            return place;
        }
        match place
            .variable()
            .filter(|&variable| self.is_assumed(variable) && self.program.types.is_pointer(value.of_type))
        {
            Some(variable) => self.learn_pointer(variable, value.of_type),
            None => place,
        }
    }

    /// The operand of a `*` is an `int`, so the name that it comes from has to be a pointer.
    pub(super) fn assume_pointer(&mut self, mut operand: Address) {
        const REACH: usize = 100;
        for instruction in self.program.instructions.iter().rev().take(REACH) {
            operand = match *instruction {
                _ if operand.variable().is_some() => break,
                _ if instruction.result() != Some(operand) => continue,
                Instruction::Binary { left, right, .. } if self.program.number_at(left).is_some() => right,
                Instruction::Binary { left: from, .. }
                | Instruction::Copy { from, .. }
                | Instruction::LoadIndirect { pointer: from, .. } => from,
                _ => return,
            };
        }
        if let Some(variable) = operand.variable().filter(|&variable| self.is_assumed(variable)) {
            let pointer = self.program.types.pointer_to(self.symbols.entry(variable).of_type);
            self.learn_pointer(variable, pointer);
        }
    }

    fn is_assumed(&self, variable: VariableId) -> bool {
        let entry = self.symbols.entries[variable.index()];
        !entry.declared && entry.shape != Shape::Any && !self.program.types.is_array(entry.of_type)
    }

    fn learn_pointer(&mut self, variable: VariableId, pointer: Type) -> Place {
        self.hindsight.learn_type(self.symbols.entry(variable).name, pointer, &self.program.types);
        self.retype(variable, pointer)
    }

    pub(super) fn retype(&mut self, variable: VariableId, of_type: Type) -> Place {
        let entry = self.symbols.entry(variable);
        entry.of_type = of_type;
        if entry.shape == Shape::Undecided {
            entry.shape = Shape::Known;
        }
        self.program.variables[variable.index()].declared_type = Some(of_type.plain());
        Place::whole(variable.into(), of_type)
    }

    #[cold]
    pub(super) fn assume_variable(&mut self, name: Symbol, span: Span) -> VariableId {
        let has_ended = || {
            self.symbols.last_type != Span::default()
                && self.recently_declared().any(|id| self.symbols.entries[id.index()].name == name)
        };
        let is_fault = (self.symbols.first_declaration.is_some() || has_ended()) && name != Symbol::BLANK;
        if is_fault {
            let function = self.symbols.functions.get(name).and_then(|entry| entry.declaration.as_ref());
            let (fault, similar) = match function {
                Some(&(_, declaration)) => (Fault::FunctionValue(Some(declaration)), None),
                // `exp` and `time` are likelier variables, but `printf` is none.
                None if LibraryFunction::find(self.text(span)).is_some_and(|function| function.is_variadic) => {
                    (Fault::FunctionValue(None), None)
                }
                None => self.undeclared(name, span),
            };
            self.note_unknown(VariableId(self.symbols.entries.len() as u32), similar);
            self.report(span, fault);
        }
        let assumed = self.hindsight.assumed_type(name, &mut self.program.types).filter(|_| !is_fault);
        let shape = match assumed {
            _ if is_fault || name == Symbol::BLANK => Shape::Any,
            Some(_) => Shape::Known,
            None => Shape::Undecided,
        };
        let of_type = assumed.unwrap_or(Type::INT);
        let variable =
            self.add_variable(Entry { name, of_type, shape, declared: false, used: true, depth: 0 }, None, span);
        self.symbols.names.bind(name, Binding { meaning: Meaning::Variable(variable), depth: 0, span });
        if self.program.types.is_array(of_type) {
            self.report(span, Warning::AssumedSize(variable));
        } else if assumed.is_some() && self.evidence.assumed_pointers.len() < MAX_POINTERS_TOLD {
            self.evidence.assumed_pointers.push(variable);
        }
        variable
    }

    /// Looks for the variable that was meant: one out of scope, or one spelled nearly alike. It is given if it is sure.
    fn undeclared(&self, name: Symbol, span: Span) -> (Fault, Option<VariableId>) {
        let declared = self.recently_declared();
        if let Some(ended) = declared.clone().find(|id| self.symbols.entries[id.index()].name == name) {
            return (Fault::OutOfScope(ended), None);
        }
        let visible = declared.filter(|&id| self.symbols.find(self.symbols.entries[id.index()].name) == Some(id));
        let name_of = |id: VariableId| self.program.variable(id).name.as_str();
        let named = |name: Option<&str>| visible.clone().find(|&id| Some(name_of(id)) == name);
        let (word, names) = (self.text(span), visible.clone().map(name_of));
        let fault = match named(closest(word, names.clone())) {
            None if self.function.is_none() && self.symbols.headers.is_empty() => Fault::UndeclaredInFragment,
            similar => Fault::Undeclared(similar),
        };
        (fault, named(sure_spelling(word, names)))
    }

    fn recently_declared(&self) -> impl Iterator<Item = VariableId> + Clone {
        const MAX_CANDIDATES: usize = 1000;
        let recent = (0..self.symbols.entries.len() as u32).rev().take(MAX_CANDIDATES).map(VariableId);
        recent.filter(|id| self.symbols.entries[id.index()].declared)
    }
}
