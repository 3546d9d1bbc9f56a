//! Names for a listing, such that two different things never print alike.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Program;

pub struct Naming {
    /// By variable. The second `x` is `x_2`.
    pub variables: Vec<String>,
    pub temporaries: Numbering,
    pub labels: Numbering,
}

impl Naming {
    pub fn new(program: &Program) -> Naming {
        let functions = program.functions.iter().map(|function| function.name.as_str());
        let written: FxHashSet<&str> =
            program.variables.iter().map(|variable| variable.name.as_str()).chain(functions.clone()).collect();
        // For each name, the last suffix that it was given.
        let mut suffixes: FxHashMap<&str, u32> = functions.map(|name| (name, 1)).collect();
        let mut variables = vec![String::new(); program.variables.len()];
        // Top-level variables choose first, so they print as `--set` and `--vars` know them.
        for top_level in [true, false] {
            for (variable, name) in
                program.variables.iter().zip(&mut variables).filter(|(variable, _)| variable.top_level == top_level)
            {
                let suffix = suffixes.entry(&variable.name).or_insert(0);
                *name = loop {
                    *suffix += 1;
                    if *suffix == 1 {
                        break variable.name.clone();
                    }
                    let candidate = format!("{}_{suffix}", variable.name);
                    if !written.contains(candidate.as_str()) {
                        break candidate;
                    }
                };
            }
        }
        Naming { variables, temporaries: Numbering::new('t', &written), labels: Numbering::new('L', &written) }
    }
}

/// The number in a name such as `t12`.
pub fn number_after(prefix: char, name: &str) -> Option<u32> {
    name.strip_prefix(prefix).filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()
}

/// Counts 1, 2, 3, … but skips each `n` for which the program has a name like `tn`.
pub struct Numbering {
    /// For each number skipped, in order, how many numbers before it are not.
    free_before: Vec<u32>,
}

impl Numbering {
    fn new(prefix: char, names: &FxHashSet<&str>) -> Numbering {
        let mut taken: Vec<u32> = names.iter().filter_map(|name| number_after(prefix, name)).collect();
        taken.sort_unstable();
        Numbering { free_before: taken.iter().zip(1..).map(|(number, rank)| number - rank).collect() }
    }

    /// The number of the thing with this index, from 0.
    #[inline]
    pub fn number(&self, index: u32) -> u32 {
        index + 1 + self.free_before.partition_point(|&free| free <= index) as u32
    }
}
