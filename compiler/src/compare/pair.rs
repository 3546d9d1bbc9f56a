//! An exercise and an answer that are ready to run, and what counts as their inputs and their results.

use lrgen::Span;
use rustc_hash::FxHashMap;

use super::harness::{self, Trial};
use super::regions::{Region, Regions};
use super::stdin::Diet;
use super::typing::{self, defined, is_untyped, variables};
use super::usage::{factors, survey};
use crate::ir::naming::number_after;
use crate::ir::{Address, Index, Instruction, Program, Type, VariableId};
use crate::library::LibraryFunction;

pub const EXERCISE: usize = 0;
pub const ANSWER: usize = 1;

/// A text with its code.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub text: &'a str,
    pub program: &'a Program,
    pub is_listing: bool,
    /// The first uses of the matrices whose sizes the translation has had to assume.
    pub assumed: &'a [Span],
}

pub struct Side<'a> {
    pub entry: Entry<'a>,
    /// The code in its harness.
    pub program: Program,
    /// How many instructions of the harness come before the entry's first.
    shift: usize,
    /// By address, the position among the pair's variables.
    pub shared: FxHashMap<Address, usize>,
    /// By function, whether it has no code in the program or in the library.
    pub is_foreign: Vec<bool>,
}

impl Side<'_> {
    /// The index that an instruction has in the entry, if it is not the harness's.
    pub fn written(&self, index: usize) -> Option<usize> {
        index.checked_sub(self.shift).filter(|&index| index < self.entry.program.instructions.len())
    }

    /// Whether the author has written it to do something. A `halt` has become a jump into the harness.
    pub fn is_own(&self, index: usize) -> bool {
        self.written(index).is_some_and(|index| self.entry.program.instructions[index] != Instruction::Halt)
    }

    pub fn is_open_jump(&self, index: usize) -> bool {
        self.written(index).is_some_and(|index| self.entry.program.instructions[index].target() == Some(Index::OPEN))
    }
}

/// A variable of the exercise's top level.
pub struct Shared {
    pub name: String,
    pub addresses: [Option<Address>; 2],
    pub declared: Option<Type>,
    /// For an array or a record.
    pub region: Option<usize>,
    pub is_input: bool,
    pub is_result: bool,
    /// Whether the harness passes it to a function.
    pub is_argument: bool,
    /// Whether both sides use it only as a truth value, and it is to be 0 or 1.
    pub is_flag: bool,
    /// Whether a placeholder statement may change it.
    pub is_volatile: bool,
}

/// What the exercise yields besides its effects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yield {
    Nothing,
    /// What `main` or the top level returns, or `exit` gets.
    Status,
    /// A lone expression.
    Value,
    /// A lone condition.
    Truth,
}

impl Yield {
    pub fn is_lone(self) -> bool {
        matches!(self, Yield::Value | Yield::Truth)
    }
}

pub struct Pair<'a> {
    pub sides: [Side<'a>; 2],
    pub variables: Vec<Shared>,
    /// Those that have names in the code.
    pub regions: Regions,
    pub yields: Yield,
    pub diet: Diet,
    /// Whether a subscript beyond its array rules an input out.
    pub keeps_bounds: bool,
    /// The variables that the exercise assigns and that are not compared, because the answer lacks them.
    pub ignored: Vec<String>,
    /// The functions that only the exercise has code for, and whose calls are compared in its place.
    pub outsiders: Vec<String>,
    /// The names that only the answer has, and that nothing assigns: those that it only multiplies by, and the rest.
    pub named_widths: Vec<Address>,
    pub unset: Vec<Address>,
}

impl<'a> Pair<'a> {
    pub fn new(entries: [Entry<'a>; 2], keeps_bounds: bool) -> Pair<'a> {
        let [mut exercise, mut answer] = entries.map(|entry| entry.program.clone());
        let is_translation = entries[ANSWER].is_listing && !entries[EXERCISE].is_listing;
        let names = typing::rename(&mut exercise);
        answer.subscripts.clear();
        exercise.subscripts.iter_mut().filter(|_| !keeps_bounds).for_each(|subscript| subscript.bound = None);
        if entries[ANSWER].is_listing {
            typing::match_case(&mut answer, &exercise);
            harness::count_arguments(&mut answer);
        } else {
            typing::rename(&mut answer);
        }
        if entries[EXERCISE].is_listing {
            harness::count_arguments(&mut exercise);
        }

        let is_body = entries[ANSWER].is_listing
            && answer.functions.iter().all(|function| !function.defined)
            && harness::has_only_functions(&exercise);
        let wrapped = <[_; 1]>::try_from(harness::uncalled(&exercise)).ok().filter(|_| is_body);
        wrapped.into_iter().for_each(|[function]| harness::wrap(&mut answer, &exercise, function));
        let outsiders = harness::forget_functions(&mut exercise, &answer);
        let mut hoisted = Vec::new();
        if is_translation {
            hoisted = harness::hoist_main(&mut exercise);
        }
        if is_translation && !is_untyped(&answer) {
            harness::hoist_main(&mut answer);
        } else if entries[ANSWER].is_listing
            && is_untyped(&answer)
            && (is_translation || wrapped.is_some() || !is_untyped(&exercise))
        {
            typing::adopt(&mut answer, &exercise, &names, |name| is_translation || !looks_temporary(name));
        }

        let yields = yield_of(&exercise, entries[EXERCISE].is_listing);
        let (trials, own_variables) = (harness::trials(&exercise), exercise.variables.len());
        let side = |entry, mut program: Program, shift| {
            harness::close(&mut program, &trials);
            let is_known = |name: &str| ["print", "read"].contains(&name) || LibraryFunction::find(name).is_some();
            let is_foreign = program.functions.iter().map(|each| !each.defined && !is_known(&each.name)).collect();
            Side { entry, program, shift, shared: FxHashMap::default(), is_foreign }
        };
        let sides = [side(entries[EXERCISE], exercise, 0), side(entries[ANSWER], answer, wrapped.iter().len())];
        let diet = Diet::of(&sides[EXERCISE].program);
        let (variables, regions, ignored, named_widths, unset) = Default::default();
        let mut pair =
            Pair { sides, variables, regions, yields, diet, keeps_bounds, ignored, outsiders, named_widths, unset };
        pair.share(&hoisted, own_variables, &trials);
        pair
    }

    pub fn exercise(&self) -> &Program {
        &self.sides[EXERCISE].program
    }

    /// The exercise's variables from `own_variables` on are the harness's.
    fn share(&mut self, hoisted: &[VariableId], own_variables: usize, trials: &[Trial]) {
        let [exercise, answer] = &self.sides;
        let (program, types) = (&exercise.program, &exercise.program.types);
        let (uses, answer_uses) = (survey(program), survey(&answer.program));
        let outside = variables(&answer.program).filter(|(_, variable)| variable.owner.is_none());
        // An adopted variable comes after the one that it replaces.
        let counterparts: FxHashMap<&str, Address> = outside
            .filter(|(id, variable)| variable.top_level || answer_uses.contains_key(&(*id).into()))
            .map(|(id, variable)| (variable.name.as_str(), id.into()))
            .collect();
        let has_main = defined(program, "main").is_some();
        let prints = |name: &str| name.contains("print") || name.contains("put");
        let is_silent = !program.functions.iter().any(|function| !function.defined && prints(&function.name));
        let is_translation = answer.entry.is_listing && !exercise.entry.is_listing;
        let untyped_width = [4, 8, 2].into_iter().find(|width| factors(program).contains(width)).unwrap_or(1);

        for (id, variable) in variables(program).filter(|(_, variable)| variable.owner.is_none()) {
            let (own, theirs) = (Address::from(id), counterparts.get(variable.name.as_str()).copied());
            let usage = uses.get(&own).copied().unwrap_or_default();
            let their_usage = theirs.and_then(|theirs| answer_uses.get(&theirs)).copied().unwrap_or_default();
            let (is_hoisted, is_harness) = (hoisted.contains(&id), id.index() >= own_variables);
            let is_temporary = exercise.entry.is_listing && looks_temporary(&variable.name);
            let is_untyped = variable.declared_type.is_none();
            if !(variable.top_level || is_hoisted || is_harness || is_untyped && !usage.is_assigned) {
                continue;
            }
            let is_memory = match variable.declared_type {
                Some(declared) if types.is_array(declared) && is_harness => false,
                Some(declared) => types.is_array(declared) || types.is_record(declared),
                None => (usage.is_base || usage.is_address_taken) && !usage.is_assigned,
            };
            // C's own variables start as zeros, but one that is only read has to be meant as an input.
            let is_zero = has_main && usage.is_changed(is_memory) && (is_memory || !is_hoisted);
            let is_initialised = is_memory && has_initialiser(exercise.entry.text, variable.span.end as usize);
            let is_returned = trials.iter().any(|trial| trial.result.as_deref() == Some(&variable.name));
            let is_input = !is_zero && !is_initialised && !is_returned;
            let is_helper = theirs.is_none() && !is_translation && usage.is_assigned && usage.is_read;
            let is_result = match () {
                _ if is_hoisted => is_silent,
                _ if is_harness => is_returned,
                _ => !is_temporary && !is_helper,
            };
            self.ignored.extend((is_helper && !is_temporary).then(|| variable.name.to_string()));
            let name = variable.name.trim_end().to_owned();
            let region = is_memory.then(|| {
                let region = Region::new(name.clone(), types, variable.declared_type, untyped_width);
                let has_assumed_size = region.dimensions.len() == 1 && exercise.entry.assumed.contains(&variable.span);
                self.regions.all.push(Region { is_input, has_assumed_size, ..region });
                self.regions.all.len() - 1
            });
            self.variables.push(Shared {
                name,
                addresses: [Some(own), theirs],
                declared: variable.declared_type,
                region,
                is_input,
                is_result,
                is_argument: is_harness && !is_returned,
                is_flag: usage.is_tested && !usage.is_counted && !their_usage.is_ordered && their_usage.is_counted,
                is_volatile: usage.is_tested_directly && !usage.is_assigned && !usage.is_copied && !is_memory,
            });
        }
        for (position, variable) in self.variables.iter().enumerate() {
            for (side, address) in self.sides.iter_mut().zip(variable.addresses) {
                side.shared.extend(address.map(|address| (address, position)));
            }
        }
        let answer = &self.sides[ANSWER];
        for (id, variable) in variables(&answer.program).filter(|(id, _)| !answer.shared.contains_key(&(*id).into())) {
            let Some(usage) = answer_uses.get(&id.into()).filter(|usage| usage.is_unset()) else { continue };
            if variable.owner.is_none() && variable.declared_type.is_none() {
                let is_width = !usage.is_more_than_factor && !self.regions.all.is_empty();
                (if is_width { &mut self.named_widths } else { &mut self.unset }).push(id.into());
            }
        }
    }
}

fn looks_temporary(name: &str) -> bool {
    let name = name.trim_start_matches('_').to_lowercase();
    let stem = name.trim_end_matches(|character: char| character.is_ascii_digit() || character == '_');
    number_after('t', &name).is_some() || ["temp", "tmp"].contains(&stem) || stem == "t" && name != stem
}

/// Whether the name that ends here goes on like `[3] = {` or `[] = "`.
fn has_initialiser(text: &str, end: usize) -> bool {
    let rest = text.get(end..).unwrap_or_default();
    let rest = rest[rest.find(['=', ';', ',', '(']).unwrap_or(0)..].strip_prefix('=');
    rest.is_some_and(|rest| rest.trim_start().starts_with(['{', '"']))
}

fn yield_of(exercise: &Program, is_listing: bool) -> Yield {
    if exercise.open_lists.is_some() {
        return Yield::Truth;
    }
    let is_temporary =
        |name: Address| name.variable().is_none_or(|id| is_listing && looks_temporary(&exercise.variable(id).name));
    let code = exercise.instructions.strip_suffix(&[Instruction::Halt]).unwrap_or(&exercise.instructions);
    let only_computes = code.iter().all(|instruction| match instruction {
        Instruction::Store { .. } | Instruction::StoreIndirect { .. } | Instruction::Begin { .. } => false,
        _ => instruction.result().is_none_or(is_temporary),
    });
    let ends_in_value = code.last().is_some_and(|last| last.result().is_some());
    let returns = code.iter().any(|instruction| matches!(instruction, Instruction::Return { value: Some(_) }))
        || exercise.functions.iter().any(|function| function.name == "exit");
    match returns {
        true => Yield::Status,
        false if only_computes && ends_in_value => Yield::Value,
        false => Yield::Nothing,
    }
}
