//! The values of variables between two steps of a run.

use std::io::Cursor;

use super::layout::Place;
use super::machine::Machine;
use super::shapes::is_temporary;
use super::show::Printer;
use super::usage::names;
use crate::ir::naming::Naming;
use crate::ir::{Address, FunctionId};

/// A longer value is cut short.
const MAX_BYTES: usize = 240;

/// A name, as the listing has it, and its value.
#[derive(Debug, PartialEq, Eq)]
pub struct Binding {
    /// The function that it belongs to.
    pub function: Option<String>,
    pub name: String,
    pub value: String,
}

impl Machine<'_, '_> {
    /// The variables of the top level and of the call in progress. Of the temporaries, there are
    /// only those that the instructions in `executed` assign.
    pub fn bindings(&mut self, executed: &[usize]) -> Vec<Binding> {
        let (layout, program) = (self.layout, self.layout.program);
        let (naming, base) = (Naming::new(program), self.base);
        let current = layout.owners.get(self.next).copied().flatten().filter(|_| !self.calls.is_empty());
        let variables = names(program).zip(&program.variables).filter(|&(name, _)| !is_temporary(program, name));
        let mut shown: Vec<(Option<FunctionId>, Address)> =
            variables.map(|(name, variable)| (variable.owner, name)).collect();
        for &index in executed {
            let result = program.instructions.get(index).and_then(|instruction| instruction.result());
            let temporary = result.filter(|&name| is_temporary(program, name)).map(|name| (layout.owners[index], name));
            shown.extend(temporary.filter(|temporary| !shown.contains(temporary)));
        }
        shown.retain(|&(owner, _)| owner.is_none() || owner == current);
        shown.sort_by_key(|(owner, _)| owner.is_some());

        let binding = |(owner, address): (Option<FunctionId>, Address)| {
            self.base = if owner.is_some() { base } else { 0 };
            let name = match address.variable() {
                Some(id) => naming.variables[id.index()].to_string(),
                None => format!("t{}", naming.temporaries.number(address.temporary()?)),
            };
            let value = self.short_value(address, layout.place_in(owner, address)?);
            Some(Binding { function: owner.map(|id| program.function(id).name.to_string()), name, value })
        };
        let bindings = shown.into_iter().filter_map(binding).collect();
        self.base = base;
        bindings
    }

    fn short_value(&self, address: Address, place: Place) -> String {
        let mut output = Cursor::new([0; MAX_BYTES]);
        let mut printer = Printer { program: self.layout.program, memory: &self.memory, output: &mut output };
        let outcome = self.contents(address, place).and_then(|contents| contents.print(&mut printer));
        let length = output.position() as usize;
        let text = String::from_utf8_lossy(&output.get_ref()[..length]);
        match outcome {
            Ok(()) => text.into_owned(),
            Err(_) if length == MAX_BYTES => format!("{text}…"),
            // Such as an array that is not made yet.
            Err(_) => "?".to_owned(),
        }
    }
}
