//! Panic mode: discard input up to a synchronising token, and the unfinished phrase before it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::progress::{Configuration, Progress};
use super::recogniser::{Recogniser, StackId};
use super::{Costs, Edit, Strategy};
use crate::runtime::Terminal;

/// How many tokens before the error may be discarded.
const BACK_UP: usize = 100;
/// The parser has found its feet once it reads this many tokens.
const CONFIRMATION: usize = 2;
/// The budget for completing an input that ends too early.
const MAX_COMPLETION_STEPS: usize = 4_000_000;

/// Discards the text round the error at token `error`.
pub fn repair(progress: &mut Progress<'_>, error: usize, costs: &dyn Costs) -> bool {
    let Some(edit) = resynchronise(progress, error, costs).or_else(|| finish(progress, error)) else { return false };
    let syntax_error = progress.error(error);
    progress.commit_discarding(syntax_error, edit, Strategy::Panic);
    true
}

/// The book pops states until one can go on. Backing up over the tokens that they stand for has
/// the same effect, and leaves a sequence that the real parser can read.
fn resynchronise(progress: &mut Progress<'_>, error: usize, costs: &dyn Costs) -> Option<Edit> {
    let earliest = error.saturating_sub(BACK_UP).max(progress.repaired_up_to());
    let mut places: Vec<Configuration> = Vec::new();
    for place in (earliest..=error).rev().filter_map(|at| progress.before(at)) {
        // Text before the start of the faulty phrase is sound, and stays.
        let starts_phrase = costs.starts_phrase(place.at);
        places.push(place);
        if starts_phrase {
            break;
        }
    }
    (error..progress.input.len()).filter(|&at| costs.synchronises(at)).find_map(|at| {
        // What is left of one phrase must not run on into the next.
        let skipped = if costs.starts_phrase(at) { places.len().saturating_sub(1) } else { 0 };
        let place = places[skipped..]
            .iter()
            .find(|place| progress.can_read(Configuration { stack: place.stack, at }, CONFIRMATION))?;
        Some(Edit::new(place.at, at - place.at, &[]))
    })
}

/// Discards the rest of the input, and closes whatever is still open.
fn finish(progress: &mut Progress<'_>, error: usize) -> Option<Edit> {
    let end = progress.input.len();
    let stack = progress.before(error)?.stack;
    if let Some(completion) = complete(&mut progress.recogniser, stack, MAX_COMPLETION_STEPS) {
        return Some(Edit::new(error, end - error, &completion));
    }
    let start = (0..error).rev().find(|&at| {
        progress.before(at).is_some_and(|place| progress.recogniser.feed(place.stack, Terminal::END).is_some())
    })?;
    Some(Edit::new(start, end - start, &[]))
}

/// Terminals that lead from `start` to acceptance, found by always going on from the shallowest stack.
pub fn complete(recogniser: &mut Recogniser<'_>, start: StackId, max_steps: usize) -> Option<Vec<Terminal>> {
    let budget = recogniser.steps + max_steps;
    let mut reached_from: FxHashMap<StackId, Option<(StackId, Terminal)>> = FxHashMap::from_iter([(start, None)]);
    let mut queue = BinaryHeap::from([Reverse((0, 0, start))]);
    while let Some(Reverse((_, length, stack))) = queue.pop().filter(|_| recogniser.steps < budget) {
        if recogniser.feed(stack, Terminal::END).is_some() {
            let path = std::iter::successors(reached_from[&stack], |(previous, _)| reached_from[previous]);
            let mut terminals: Vec<Terminal> = path.map(|(_, terminal)| terminal).collect();
            terminals.reverse();
            return Some(terminals);
        }
        for terminal in recogniser.tables.terminals() {
            if let Some(next) = recogniser.feed(stack, terminal).filter(|next| !reached_from.contains_key(next)) {
                reached_from.insert(next, Some((stack, terminal)));
                queue.push(Reverse((recogniser.depth(next), length + 1, next)));
            }
        }
    }
    None
}
