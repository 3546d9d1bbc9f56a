//! Turns fragments, conditions and functions that nobody calls into code that the machine can run.

use rustc_hash::FxHashSet;

use super::typing::{defined, variables};
use crate::analysis::flow;
use crate::ir::{Address, FunctionId, Index, Instruction, Program, Type, Variable, VariableId};
use crate::library::LibraryFunction;

/// The functions that have code, and that no other code calls.
pub fn uncalled(program: &Program) -> Vec<FunctionId> {
    let calls = program.instructions.iter().zip(flow::owners(&program.instructions));
    let called: FxHashSet<FunctionId> = calls
        .filter_map(|(instruction, owner)| match *instruction {
            Instruction::Call { function, .. } if owner != Some(function) => Some(function),
            _ => None,
        })
        .collect();
    let ids = (0..program.functions.len() as u32).map(FunctionId);
    ids.filter(|&id| program.function(id).defined && !called.contains(&id)).collect()
}

/// Whether the top level does nothing but jump over functions.
pub fn has_only_functions(program: &Program) -> bool {
    let is_idle =
        |it: &Instruction| matches!(it, Instruction::Goto { .. } | Instruction::Begin { .. } | Instruction::Halt);
    program
        .instructions
        .iter()
        .zip(flow::owners(&program.instructions))
        .all(|(it, owner)| owner.is_some() || is_idle(it))
}

/// An answer may call a function without translating it. Gives the names of those.
pub fn forget_functions(exercise: &mut Program, answer: &Program) -> Vec<String> {
    let outside =
        answer.functions.iter().filter(|function| !function.defined && LibraryFunction::find(&function.name).is_none());
    let ids: Vec<FunctionId> = outside.filter_map(|function| defined(exercise, &function.name)).collect();
    ids.iter().for_each(|id| exercise.functions[id.index()].defined = false);
    ids.into_iter().map(|id| exercise.function(id).name.to_string()).collect()
}

/// Makes a listing that is only a body into the exercise's function. Its code moves up by one.
pub fn wrap(answer: &mut Program, exercise: &Program, model: FunctionId) {
    let model = exercise.function(model);
    let known = answer.functions.iter().position(|function| function.name == model.name);
    let function = known.map_or_else(|| answer.add_function(&model.name), |known| FunctionId(known as u32));
    for variable in &mut answer.variables {
        (variable.owner, variable.top_level) = (Some(function), false);
    }
    let parameter = |&id: &VariableId| {
        let name = &exercise.variable(id).name;
        let known = variables(answer).find(|(_, variable)| variable.name == *name).map(|(id, _)| id);
        let unused = Variable { owner: Some(function), declared_type: None, ..exercise.variable(id).clone() };
        known.unwrap_or_else(|| answer.add_variable(unused))
    };
    let parameters = model.parameters.iter().map(parameter).collect();
    let own = &mut answer.functions[function.index()];
    (own.parameters, own.defined) = (parameters, true);
    for instruction in &mut answer.instructions {
        instruction.target_mut().filter(|target| **target != Index::OPEN).into_iter().for_each(|to| *to = to.next());
        if *instruction == Instruction::Halt {
            *instruction = Instruction::Return { value: None };
        }
    }
    answer.instructions.insert(0, Instruction::Begin { function });
    answer.instructions.push(Instruction::End { function });
    answer.origins.insert(0, Default::default());
}

/// Moves the variables of `main` to the top level, where they can be given values and be seen afterwards.
pub fn hoist_main(program: &mut Program) -> Vec<VariableId> {
    let Some(main) = defined(program, "main") else { return Vec::new() };
    let is_its_call =
        |instruction: &&Instruction| matches!(instruction, Instruction::Call { function, .. } if *function == main);
    if program.instructions.iter().filter(is_its_call).count() > 1 {
        return Vec::new();
    }
    let parameters = &program.function(main).parameters;
    let own = variables(program).filter(|(id, variable)| variable.owner == Some(main) && !parameters.contains(id));
    let own: Vec<VariableId> = own.map(|(id, _)| id).collect();
    for id in &own {
        let variable = &mut program.variables[id.index()];
        (variable.owner, variable.top_level) = (None, true);
    }
    own
}

/// A call that the harness makes when the top level has run.
pub struct Trial {
    pub function: String,
    /// Variables of the top level that hold the arguments.
    pub arguments: Vec<Variable>,
    /// The name of one that takes the result.
    pub result: Option<String>,
}

pub fn trials(exercise: &Program) -> Vec<Trial> {
    let roots = uncalled(exercise);
    let trial = |&id: &FunctionId| {
        let function = exercise.function(id);
        let argument = |&id: &VariableId| {
            let mut variable = exercise.variable(id).clone();
            // The blank keeps it apart from every name in the code.
            variable.name.push(' ');
            Variable { owner: None, top_level: false, ..variable }
        };
        let is_void = function.result.is_some_and(|result| result.plain() == Type::VOID);
        let result = (!is_void).then(|| format!("the result of {} ", function.name));
        Trial {
            function: function.name.to_string(),
            arguments: function.parameters.iter().map(argument).collect(),
            result,
        }
    };
    roots.iter().map(trial).collect()
}

/// Appends the calls, and leads every open jump and `halt` of the top level to them.
pub fn close(program: &mut Program, trials: &[Trial]) {
    let (end, owners) = (Index(program.instructions.len() as u32), flow::owners(&program.instructions));
    for (instruction, owner) in program.instructions.iter_mut().zip(owners) {
        instruction.target_mut().filter(|target| **target == Index::OPEN).into_iter().for_each(|target| *target = end);
        if *instruction == Instruction::Halt && owner.is_none() {
            *instruction = Instruction::Goto { target: end };
        }
    }
    for trial in trials {
        let Some(function) = defined(program, &trial.function) else { continue };
        let parameters = program.function(function).parameters.clone();
        for (position, argument) in trial.arguments.iter().enumerate() {
            let declared_type = parameters.get(position).and_then(|&id| program.variable(id).declared_type);
            let value = program.add_variable(Variable { declared_type, ..argument.clone() }).into();
            program.instructions.push(Instruction::Param { value });
        }
        let to = trial.result.clone().map(|name| {
            let (declared_type, span) = (program.function(function).result, Default::default());
            let declared_type = declared_type.filter(|result| result.plain() != Type::VOID);
            Address::from(program.add_variable(Variable {
                name: name.into(),
                declared_type,
                owner: None,
                top_level: true,
                span,
            }))
        });
        program.instructions.push(Instruction::Call { to, function, count: trial.arguments.len() as u16 });
    }
    program.instructions.push(Instruction::Halt);
    program.origins.resize(program.instructions.len(), Default::default());
    program.open_lists = None;
    program.variables.iter_mut().filter(|variable| variable.name == "_").for_each(|blank| blank.name.push(' '));
}

/// Some courses write `call f` without the number of arguments.
pub fn count_arguments(answer: &mut Program) {
    if answer.instructions.iter().any(|instruction| matches!(instruction, Instruction::Call { count: 1.., .. })) {
        return;
    }
    let mut waiting: u16 = 0;
    for instruction in &mut answer.instructions {
        match instruction {
            Instruction::Param { .. } => waiting = waiting.saturating_add(1),
            Instruction::Call { count, .. } => *count = std::mem::take(&mut waiting),
            _ => {}
        }
    }
}
