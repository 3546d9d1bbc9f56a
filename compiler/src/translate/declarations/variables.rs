//! Declaring variables, and the blocks that they last for.

use lrgen::Span;

use super::base_types::{Base, Storage};
use super::declarators::Declarator;
use crate::ir::{Instruction, Kind, Name, Size, Type, Variable, VariableId};
use crate::syntax::Symbol;
use crate::translate::attributes::List;
use crate::translate::faults::{DeclarationFault, Fault};
use crate::translate::parser::Declarations;
use crate::translate::symbols::{Entry, Meaning, Shape};
use crate::translate::{Translator, Watcher};

/// A name just declared.
#[derive(Clone, Copy, Debug)]
pub struct Declared {
    /// The front of the declaration, which the next name inherits.
    pub base: Base,
    /// A `typedef` declares none.
    pub variable: Option<VariableId>,
    pub span: Span,
}

impl<W: Watcher> Declarations for Translator<'_, W> {
    fn open_scope(&mut self) {
        self.symbols.open_scope();
    }

    fn open_for_scope(&mut self) {
        self.symbols.open_scope();
        self.symbols.for_scopes.push(self.symbols.depth);
    }

    /// S → { L }
    fn block(&mut self, l: List, span: Span) -> List {
        self.symbols.close_scope();
        self.symbols.last_block = span;
        l
    }

    /// D → T id
    fn declare(&mut self, base: Base, Declarator { name, span, derivations }: Declarator) -> Declared {
        let mut of_type = self.derive(base.of_type, derivations, span);
        if base.storage == Some(Storage::Typedef) {
            self.declare_type(name, of_type, span);
            return Declared { base, variable: None, span };
        }
        let types = &self.program.types;
        let (is_array, is_record) = (types.is_array(of_type), types.is_record(of_type));
        // An initialiser may yet give an array its size.
        let may_lack_width = match types.kind(of_type) {
            Kind::Array(Size::Computed { .. }, _) => base.storage.is_none(),
            Kind::Array(..) => true,
            _ => is_record && base.storage == Some(Storage::Extern),
        };
        if !may_lack_width && !self.has_fixed_width(of_type, span) {
            of_type = Type::INT;
        }
        if !is_array && !is_record && self.symbols.for_scopes.last() != Some(&self.symbols.depth) {
            self.require_declarations();
        }
        let variable = match name {
            Symbol::BLANK => self.look_up(name, span),
            _ if self.symbols.depth == 0 || base.storage == Some(Storage::Extern) => {
                self.declare_linked(name, of_type, base.storage, span)
            }
            _ => self.declare_variable(name, of_type, span),
        };
        if self.is_at_fault(span) {
            self.symbols.entry(variable).shape = Shape::Any;
        }
        if base.storage == Some(Storage::Static) {
            self.program.variables[variable.index()].owner = None;
        }
        if let Kind::Array(Size::Computed { width, .. }, _) = self.program.types.kind(of_type) {
            self.emit(Instruction::Allocate { array: variable.into(), width });
        }
        Declared { base, variable: Some(variable), span }
    }

    fn uninitialised(&mut self, Declared { base, variable, span }: Declared) -> Base {
        if let Some(of_type) = variable.map(|variable| self.declared_type(variable))
            && matches!(self.program.types.kind(of_type), Kind::Array(Size::Unknown, _))
            && base.storage != Some(Storage::Extern)
        {
            self.report(span, DeclarationFault::Incomplete(of_type));
        }
        if let Some(variable) = variable.filter(|_| self.function.is_some() && base.storage.is_none())
            && !self.program.types.is_record(self.program.types.innermost(self.declared_type(variable)))
        {
            self.evidence.unset.push((variable, self.nextinstr()));
        }
        base
    }

    /// A declaration emits only its initialisers, and they leave no jump open.
    fn declaration(&mut self, _base: Base) -> List {
        List::EMPTY
    }

    fn counters(&mut self, base: Base) -> List {
        self.without_storage(base, self.symbols.last_type);
        List::EMPTY
    }

    fn declaration_as_body(&mut self, _base: Base) -> List {
        for variable in self.symbols.close_scope_leniently() {
            self.program.variables[variable.index()].top_level = self.symbols.depth == 0;
        }
        List::EMPTY
    }
}

impl<W: Watcher> Translator<'_, W> {
    pub fn declared_type(&self, variable: VariableId) -> Type {
        self.program.variable(variable).declared_type.expect("every variable of a program has a type")
    }

    /// Makes a variable in the current scope.
    pub(super) fn declare_variable(&mut self, name: Symbol, of_type: Type, span: Span) -> VariableId {
        self.check_unique(name, span);
        // An exercise may declare its arrays alone, but not after it has used them.
        let is_assumed_array = |entry: &Entry| {
            !entry.declared && entry.shape == Shape::Known && self.program.types.is_array(entry.of_type)
        };
        if let Some(used) = self.symbols.find(name).filter(|used| is_assumed_array(&self.symbols.entries[used.index()]))
        {
            self.report(self.program.variable(used).span, Fault::DeclaredLater(span));
        }
        let entry =
            Entry { name, of_type, shape: Shape::Known, declared: true, used: false, depth: self.symbols.depth };
        let variable = self.add_variable(entry, None, span);
        self.symbols.bind(name, Meaning::Variable(variable), span);
        variable
    }

    /// Reports a name that this scope has declared already.
    pub(super) fn check_unique(&mut self, name: Symbol, span: Span) {
        let function = || self.symbols.functions.get(name).filter(|_| self.symbols.depth == 0)?.declaration.as_ref();
        if let Some(first) = self.symbols.rival(name).or_else(|| Some(function()?.1)) {
            self.report(span, Fault::Redeclared(first));
        }
    }

    /// As in C, a `typedef` may be repeated.
    fn declare_type(&mut self, name: Symbol, of_type: Type, span: Span) {
        if self.symbols.meaning(name) != Some(Meaning::Type(of_type)) {
            self.check_unique(name, span);
        }
        self.symbols.bind(name, Meaning::Type(of_type), span);
    }

    /// A variable that the translation needs, and that no name in the source means.
    pub(super) fn add_hidden_variable(&mut self, name: String, of_type: Type, span: Span) -> VariableId {
        let entry =
            Entry { name: Symbol::BLANK, of_type, shape: Shape::Known, declared: true, used: true, depth: u32::MAX };
        self.add_variable(entry, Some(name), span)
    }

    /// Unless it has a `name` of its own, it is called as at `span`.
    pub fn add_variable(&mut self, entry: Entry, name: Option<String>, span: Span) -> VariableId {
        self.symbols.entries.push(entry);
        self.program.add_variable(Variable {
            name: name.map_or_else(|| self.name(entry.name, span), Name::from),
            declared_type: Some(entry.of_type.plain()),
            owner: self.function.filter(|_| entry.declared),
            top_level: entry.depth == 0,
            span,
        })
    }

    /// The variables of a program that is one block count as top-level ones.
    pub(super) fn lift_outer_block(&mut self, program: Span) {
        if self.symbols.last_block == program {
            for (variable, entry) in self.program.variables.iter_mut().zip(&self.symbols.entries) {
                variable.top_level = entry.depth <= 1;
            }
        }
    }
}
