//! A program whose code was translated in parts. Each keeps its own numbers until it is written.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::naming::Naming;
use super::{Program, Variable, VariableId};

#[derive(Debug)]
pub struct Parts {
    /// The code of each part, and for each of its variables the number that one pass would have given it.
    pub(crate) parts: Vec<(Program, Vec<Option<VariableId>>)>,
}

impl Parts {
    /// Each part comes with its start in the source. It has the functions, records and global variables of
    /// those before it too, the last at the same spans. There are none if a name is an array in only some.
    pub(crate) fn join(programs: Vec<(Program, u32)>) -> Option<Parts> {
        let numbers = number_variables(&programs)?;
        Some(Parts { parts: programs.into_iter().map(|(program, _)| program).zip(numbers).collect() })
    }

    /// The names that one pass would have given.
    pub(crate) fn naming(&self) -> Naming {
        let ((last, _), earlier) = self.parts.split_last().expect("there are several parts");
        let mut variables: Vec<&Variable> = Vec::new();
        for (variable, id) in self.parts.iter().flat_map(|(program, ids)| program.variables.iter().zip(ids)) {
            variables.extend(id.is_some_and(|id| id.index() == variables.len()).then_some(variable));
        }
        let only_called =
            earlier.iter().flat_map(|(program, _)| &program.functions).filter(|function| !function.defined);
        Naming::of(&variables, only_called.chain(&last.functions), &last.types)
    }
}

/// For each variable of each part, its number in the whole.
fn number_variables(programs: &[(Program, u32)]) -> Option<Vec<Vec<Option<VariableId>>>> {
    let mut shared: FxHashMap<(&str, u32), (VariableId, bool)> = FxHashMap::default();
    let mut fresh = (0..).map(VariableId);
    let mut numbers = Vec::new();
    for (program, start) in programs {
        let ids = program.variables.iter().map(|variable| match variable.owner {
            // A parameter of an earlier part's function.
            Some(_) if variable.span.start < *start => Some(None),
            Some(_) => Some(fresh.next()),
            None => {
                let is_scalar = variable.declared_type?.basic().is_some();
                let (id, was_scalar) = match shared.entry((&variable.name, variable.span.start)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => *new.insert((fresh.next()?, is_scalar)),
                };
                (is_scalar == was_scalar).then_some(Some(id))
            }
        });
        numbers.push(ids.collect::<Option<_>>()?);
    }
    Some(numbers)
}
