//! Global correction: the fewest insertions, deletions and replacements over the whole input.
//!
//! This is an A* search over the parser's configurations. Its cost grows exponentially with the
//! number of errors that the lower bound cannot see, so it has a budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::progress::{Configuration, Progress};
use super::recogniser::StackId;
use super::{Edit, Strategy, substring};
use crate::runtime::Terminal;

const MAX_TOKENS: usize = 20_000;
const MAX_CONFIGURATIONS: usize = 1_500_000;

/// Repairs every error at once, unless the budget runs out.
pub fn repair(progress: &mut Progress<'_>) -> bool {
    let Some(edits) = (progress.input.len() <= MAX_TOKENS).then(|| search(progress)).flatten() else { return false };
    for edit in edits {
        let Some(at) = progress.advance() else { break };
        let error = progress.error(at);
        progress.commit(error, edit, Strategy::Global, Vec::new());
    }
    true
}

/// The best way known to reach a configuration.
#[derive(Clone, Copy)]
struct Arrival {
    edits: u32,
    from: Configuration,
    /// What was read in the place of the tokens passed, if anything.
    terminal: Option<Terminal>,
}

fn search(progress: &mut Progress<'_>) -> Option<Vec<Edit>> {
    let end = progress.input.len();
    let needed = substring::edits_needed(progress.recogniser.tables, progress.input);
    let start = Configuration { stack: StackId::START, at: 0 };
    let mut arrivals = FxHashMap::from_iter([(start, Arrival { edits: 0, from: start, terminal: None })]);
    // Among equal estimates, the configuration furthest into the input goes first.
    let mut queue = BinaryHeap::from([(Reverse(needed[0]), 0, Reverse(0), Reverse(start.stack))]);
    while let Some((_, at, Reverse(edits), Reverse(stack))) = queue.pop() {
        let from = Configuration { stack, at };
        if arrivals[&from].edits < edits {
            continue;
        }
        if at == end && progress.recogniser.feed(stack, Terminal::END).is_some() {
            return Some(edits_on_path(&arrivals, from, progress.input));
        }
        if arrivals.len() > MAX_CONFIGURATIONS {
            return None;
        }
        let mut reach = |stack: StackId, at: usize, terminal: Option<Terminal>, edits: u32| {
            let to = Configuration { stack, at };
            if at <= end && arrivals.get(&to).is_none_or(|known| edits < known.edits) {
                arrivals.insert(to, Arrival { edits, from, terminal });
                queue.push((Reverse(edits + needed[at]), at, Reverse(edits), Reverse(stack)));
            }
        };
        for terminal in progress.recogniser.tables.terminals() {
            if let Some(next) = progress.recogniser.feed(stack, terminal) {
                reach(next, at, Some(terminal), edits + 1);
                reach(next, at + 1, Some(terminal), edits + u32::from(terminal != progress.terminal(at)));
            }
        }
        reach(stack, at + 1, None, edits + 1);
    }
    None
}

fn edits_on_path(arrivals: &FxHashMap<Configuration, Arrival>, goal: Configuration, input: &[Terminal]) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut current = goal;
    while let Arrival { edits: 1.., from, terminal } = arrivals[&current] {
        if current.at == from.at || terminal != Some(input[from.at]) {
            edits.push(Edit::new(from.at, current.at - from.at, terminal.as_slice()));
        }
        current = from;
    }
    edits.reverse();
    edits
}
