//! Names for a listing, such that two different things never print alike.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Function, Name, Program, Types, Variable, VariableId};

pub struct Naming {
    /// By variable. The second `x` is `x_2`.
    pub variables: Vec<Name>,
    /// By record. The second `node` is `node_2`, and one without a tag is `unnamed`.
    pub records: Vec<Name>,
    pub temporaries: Numbering,
    pub labels: Numbering,
}

impl Naming {
    pub fn new(program: &Program) -> Naming {
        Naming::of(&Vec::from_iter(&program.variables), program.functions.iter(), &program.types)
    }

    pub fn of<'a>(variables: &[&'a Variable], functions: impl Iterator<Item = &'a Function>, types: &Types) -> Naming {
        let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
        let functions: Vec<&str> = functions.map(|function| function.name.as_str()).collect();
        // Functions and top-level variables choose first, so they print as `--set` and `--vars` know them.
        let (mut order, others): (Vec<usize>, Vec<usize>) = (0..names.len()).partition(|&id| variables[id].top_level);
        order.extend(others);
        let tags: Vec<&str> = types.records.iter().map(|record| record.tag.as_deref().unwrap_or("unnamed")).collect();
        Naming {
            variables: distinct(&names, order, &functions),
            records: distinct(&tags, 0..tags.len(), &[]),
            temporaries: Numbering::new('t', names.iter().chain(&functions).copied()),
            labels: Numbering::new('L', names.iter().chain(&functions).copied()),
        }
    }

    /// The names for a part that has these `variables` of the whole, and follows `earlier` temporaries.
    pub fn of_part(&self, variables: &[Option<VariableId>], earlier: u32) -> Naming {
        let name = |id: &Option<VariableId>| id.map(|id| self.variables[id.index()].clone()).unwrap_or_default();
        Naming {
            variables: variables.iter().map(name).collect(),
            records: self.records.clone(),
            temporaries: Numbering { earlier, ..self.temporaries.clone() },
            labels: self.labels.clone(),
        }
    }
}

/// In the given `order`, each name that is `taken` or has come before gets the least suffix that makes it new.
fn distinct<'a>(names: &[&'a str], order: impl IntoIterator<Item = usize>, taken: &[&'a str]) -> Vec<Name> {
    // Each name as it is written, with its place in `suffixes`.
    let mut written: FxHashMap<&str, usize> = FxHashMap::with_capacity_and_hasher(taken.len(), FxBuildHasher);
    let mut earlier = |name: &'a str| {
        let next = written.len();
        Some(*written.entry(name).or_insert(next)).filter(|&group| group != next)
    };
    taken.iter().for_each(|name| _ = earlier(name));
    let namesakes: Vec<(usize, usize)> =
        order.into_iter().filter_map(|index| Some((index, earlier(names[index])?))).collect();
    let (mut distinct, mut suffixes) = (Vec::from_iter(names.iter().map(Name::new)), vec![1u32; written.len()]);
    for (index, group) in namesakes {
        let name = &mut distinct[index];
        loop {
            suffixes[group] += 1;
            name.truncate(names[index].len());
            name.push('_');
            name.push_str(itoa::Buffer::new().format(suffixes[group]));
            if !written.contains_key(name.as_str()) {
                break;
            }
        }
    }
    distinct
}

/// The number in a name such as `t12`.
pub fn number_after(prefix: char, name: &str) -> Option<u32> {
    name.strip_prefix(prefix).filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()
}

/// Counts 1, 2, 3, … but skips each `n` for which the program has a name like `tn`.
#[derive(Clone)]
pub struct Numbering {
    /// How many things come before the one with index 0.
    earlier: u32,
    /// For each number skipped, in order, how many numbers before it are not.
    free_before: Vec<u32>,
}

impl Numbering {
    fn new<'a>(prefix: char, names: impl Iterator<Item = &'a str>) -> Numbering {
        let mut taken: Vec<u32> = names.filter_map(|name| number_after(prefix, name)).collect();
        taken.sort_unstable();
        taken.dedup();
        Numbering { earlier: 0, free_before: taken.iter().zip(1..).map(|(number, rank)| number - rank).collect() }
    }

    /// The number of the thing with this index, from 0.
    pub fn number(&self, index: u32) -> u32 {
        let index = self.earlier + index;
        index + 1 + self.free_before.partition_point(|&free| free <= index) as u32
    }
}
