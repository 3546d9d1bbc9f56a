//! Variables that can be declared more than once: those of the top level, and `extern` ones.

use lrgen::Span;

use super::base_types::Storage;
use crate::ir::{Type, VariableId};
use crate::syntax::Symbol;
use crate::translate::faults::{DeclarationFault, Fault, Warning};
use crate::translate::symbols::{Linked, Meaning};
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Translator<'_, W> {
    pub(super) fn declare_linked(
        &mut self,
        name: Symbol,
        of_type: Type,
        storage: Option<Storage>,
        span: Span,
    ) -> VariableId {
        let (is_static, is_defined) = (storage == Some(Storage::Static), storage != Some(Storage::Extern));
        let Some(earlier) = self.symbols.linked.get(name).copied() else {
            let variable = self.declare_variable(name, of_type, span);
            let function = self.symbols.functions.get(name).and_then(|function| function.declaration.as_ref());
            if let Some(&(_, first)) = function {
                self.reject(span, Fault::Redeclared(first));
            }
            self.symbols.entry(variable).depth = 0;
            let declared = &mut self.program.variables[variable.index()];
            (declared.owner, declared.top_level) = (None, true);
            self.symbols.linked.insert(name, Linked { variable, is_static, initialised: None, is_defined });
            return variable;
        };
        let Linked { variable, .. } = earlier;
        let (first, old_type, types) =
            (self.program.variable(variable).span, self.declared_type(variable), &self.program.types);
        if !types.agree(old_type, of_type) {
            self.report(span, Fault::ConflictingTypes(first, types.name(old_type), types.name(of_type)));
        } else if is_defined && is_static != earlier.is_static {
            self.report(span, DeclarationFault::StaticAndNot(first));
        } else if self.symbols.find(name) != Some(variable) {
            self.check_unique(name, span);
        } else if storage.is_none() && earlier.is_defined {
            self.report(span, Warning::DeclaredAgain(first));
        }
        if self.program.types.width(old_type).is_none() {
            self.retype(variable, of_type);
        }
        self.symbols.linked.insert(name, Linked { is_defined: is_defined || earlier.is_defined, ..earlier });
        self.symbols.bind(name, Meaning::Variable(variable), span);
        variable
    }

    /// Only one of a variable's declarations can have an initialiser, and that one defines it.
    pub(super) fn initialise_linked(&mut self, variable: VariableId, span: Span) {
        let name = self.symbols.entry(variable).name;
        let Some(linked) = self.symbols.linked.get_mut(name).filter(|linked| linked.variable == variable) else {
            return;
        };
        linked.is_defined = true;
        match linked.initialised.replace(span) {
            _ if self.symbols.depth > 0 => self.reject(span, DeclarationFault::ExternInitialised),
            Some(first) => {
                self.diagnostics.pop_if(|warning| warning.span() == span);
                self.report(span, Fault::Redeclared(first));
            }
            None => {}
        }
    }

    /// No other file can define what this one only declares.
    pub(super) fn check_definitions(&mut self) {
        for &Linked { variable, is_defined, .. } in std::mem::take(&mut self.symbols.linked).values() {
            if !is_defined && std::mem::replace(&mut self.symbols.entry(variable).used, true) {
                self.report(self.program.variable(variable).span, DeclarationFault::DefinedElsewhere);
            }
        }
    }
}
