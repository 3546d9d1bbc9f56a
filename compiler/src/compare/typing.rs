//! Gives a listing without declarations those of its exercise, as whoever wrote it had them in mind.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formulas::{Detail, formulas};
use crate::analysis::flow;
use crate::ir::naming::Naming;
use crate::ir::{Address, FunctionId, Instruction, Name, Program, Type, Variable, VariableId};

pub fn is_untyped(program: &Program) -> bool {
    program.variables.iter().all(|variable| variable.declared_type.is_none())
}

pub fn variables(program: &Program) -> impl Iterator<Item = (VariableId, &Variable)> {
    (0..).map(VariableId).zip(&program.variables)
}

pub fn defined(program: &Program, name: &str) -> Option<FunctionId> {
    let position = program.functions.iter().position(|function| function.defined && function.name == name)?;
    Some(FunctionId(position as u32))
}

/// Makes every name distinct, as a listing has it, and gives the names that there were.
pub fn rename(program: &mut Program) -> Vec<Name> {
    let names = Naming::new(program).variables;
    program
        .variables
        .iter_mut()
        .zip(names)
        .map(|(variable, name)| std::mem::replace(&mut variable.name, name))
        .collect()
}

/// An answer may have `A` for `a`, if the exercise has only one of them and the answer only the other.
pub fn match_case(answer: &mut Program, exercise: &Program) {
    let names = |program: &Program| -> FxHashSet<Name> { program.variables.iter().map(|it| it.name.clone()).collect() };
    let (own, theirs) = (names(answer), names(exercise));
    let lacking = exercise.variables.iter().filter(|variable| variable.top_level && !own.contains(&variable.name));
    let lacking: FxHashMap<Name, &Name> =
        lacking.map(|variable| (variable.name.to_lowercase(), &variable.name)).collect();
    for variable in &mut answer.variables {
        if let Some(&name) = lacking.get(&variable.name.to_lowercase()).filter(|_| !theirs.contains(&variable.name)) {
            variable.name = name.clone();
        }
    }
}

/// `written` has the names of the exercise's variables before they were made distinct.
pub fn adopt(answer: &mut Program, exercise: &Program, written: &[Name], is_model: impl Fn(&str) -> bool) {
    answer.types = exercise.types.clone();
    let any_pointer = answer.types.pointer_to(Type::VOID);
    for function in answer.functions.iter_mut().filter(|function| function.defined) {
        let Some(model) = defined(exercise, &function.name).map(|id| exercise.function(id)) else { continue };
        function.result = model.result;
        for (own, &theirs) in function.parameters.iter().zip(&model.parameters) {
            answer.variables[own.index()].declared_type = exercise.variable(theirs).declared_type;
        }
    }

    // The reader had to guess which function owns a name. The exercise knows.
    let mut models: FxHashMap<(Option<&str>, &str), VariableId> = FxHashMap::default();
    let owner_name = |variable: &Variable| variable.owner.map(|id| exercise.function(id).name.as_str());
    for ((id, variable), written) in variables(exercise).zip(written).filter(|(_, written)| is_model(written)) {
        models.insert((owner_name(variable), &variable.name), id);
        models.entry((owner_name(variable), written)).or_insert(id);
    }
    let owners = flow::owners(&answer.instructions);
    let mut adopted: FxHashMap<(Option<FunctionId>, Name), VariableId> = FxHashMap::default();
    for (index, &owner) in owners.iter().enumerate().take(answer.instructions.len()) {
        let function = owner.map(|id| answer.function(id).clone());
        let mut instruction = answer.instructions[index].map(|address| {
            let is_parameter = |id: &VariableId| function.as_ref().is_some_and(|own| own.parameters.contains(id));
            let Some(id) = address.variable().filter(|id| !is_parameter(id)) else { return address };
            let name = answer.variable(id).name.as_str();
            let local = function.as_ref().and_then(|function| models.get(&(Some(function.name.as_str()), name)));
            let Some(&model) = local.or_else(|| models.get(&(None, name))) else { return address };
            let (owner, model) = (owner.filter(|_| local.is_some()), exercise.variable(model));
            let variable = Variable { owner, span: answer.variable(id).span, ..model.clone() };
            (*adopted.entry((owner, model.name.clone())).or_insert_with(|| answer.add_variable(variable))).into()
        });
        if let Instruction::Cast { target, .. } = &mut instruction
            && target.basic().is_none()
        {
            *target = any_pointer;
        }
        answer.instructions[index] = instruction;
    }
    adopt_temporaries(answer, exercise);
}

/// A temporary that is computed as one of the exercise's has its type, which matters for records and fields.
fn adopt_temporaries(answer: &mut Program, exercise: &Program) {
    if exercise.temporary_types.is_empty() {
        return;
    }
    let mut types: FxHashMap<u64, Option<Type>> = FxHashMap::default();
    for (instruction, formula) in exercise.instructions.iter().zip(formulas(exercise, Detail::Types)) {
        if let Some(result) = instruction.result().filter(|result| result.temporary().is_some()) {
            let own = exercise.declared_type(result);
            types.entry(formula).and_modify(|known| *known = known.filter(|_| *known == own)).or_insert(own);
        }
    }
    let mut found: FxHashMap<Address, Option<Type>> = FxHashMap::default();
    for (instruction, formula) in answer.instructions.iter().zip(formulas(answer, Detail::Types)) {
        if let Some(result) = instruction.result().filter(|&result| answer.declared_type(result).is_none()) {
            let own = types.get(&formula).copied().flatten();
            found.entry(result).and_modify(|known| *known = known.filter(|_| *known == own)).or_insert(own);
        }
    }
    for (name, declared) in found.into_iter().filter_map(|(name, declared)| Some((name, declared?))) {
        match name.variable() {
            Some(id) => answer.variables[id.index()].declared_type = Some(declared),
            None => answer.temporary_types.push((name, declared)),
        }
    }
    answer.temporary_types.sort_by_key(|(temporary, _)| temporary.temporary());
}
