//! The code that finds the code for a step.
//!
//! A `match` becomes one jump through a table. Many processors predict that badly, and comparisons well.
//! So the common steps are found by a tree of comparisons, in which the commonest lie nearest the root.

/// The code for some steps that are numbered in a row.
pub struct Arm {
    pub steps: usize,
    /// How often a typical input needs it.
    pub uses: usize,
    pub code: String,
}

/// The steps of `arms` are numbered from `first`.
pub fn dispatch(arms: &[Arm], first: usize) -> String {
    let uses = |arms: &[Arm]| arms.iter().map(|arm| arm.uses).sum::<usize>();
    match arms {
        [only] => only.code.clone(),
        _ if uses(arms) == 0 => table(arms, first),
        _ => {
            let imbalance = |&middle: &usize| uses(&arms[..middle]).abs_diff(uses(&arms[middle..]));
            let middle = (1..arms.len()).rev().min_by_key(imbalance).expect("there are several arms");
            let (lower, upper) = arms.split_at(middle);
            let bound = first + lower.iter().map(|arm| arm.steps).sum::<usize>();
            format!("if step >= {bound} {{\n{}\n}} else {{\n{}\n}}", dispatch(upper, bound), dispatch(lower, first))
        }
    }
}

fn table(arms: &[Arm], mut first: usize) -> String {
    let mut cases = String::new();
    for Arm { steps, code, .. } in arms {
        // A range would be tested by itself, and not get into the table.
        let numbers: Vec<String> = (first..first + steps).map(|step| step.to_string()).collect();
        cases += &format!("{} => {{ {code} }}\n", numbers.join(" | "));
        first += steps;
    }
    format!("match step {{\n{cases}_ => unreachable!(),\n}}")
}
