//! A lower bound on the edits that an input needs, from pieces of it that occur in no sentence
//! (Richter, "Noncorrecting syntax error recovery", 1985).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::runtime::{Action, Tables, Terminal};

/// The longest piece examined.
const WINDOW: usize = 5;
/// The most partial stacks followed for one token; past it, the piece counts as possible.
const MAX_STACKS: usize = 20_000;

/// For each index up to the input's length, how many disjoint impossible pieces lie from there
/// on. Each of them needs an edit of its own.
pub fn edits_needed(tables: &Tables<'_>, input: &[Terminal]) -> Vec<u32> {
    let mut known: FxHashMap<&[Terminal], Option<usize>> = FxHashMap::default();
    let mut needed = vec![0; input.len() + 1];
    for start in (0..input.len()).rev() {
        let piece = &input[start..input.len().min(start + WINDOW)];
        let length = *known.entry(piece).or_insert_with(|| impossible_prefix(tables, piece));
        needed[start] = needed[start + 1].max(length.map_or(0, |length| 1 + needed[start + length]));
    }
    needed
}

/// The length of the shortest prefix of `piece` that the parser can read in no context.
fn impossible_prefix(tables: &Tables<'_>, piece: &[Terminal]) -> Option<usize> {
    // Only the top of each stack is known. A reduction that reaches below it may lead to any
    // state that its head leads to.
    let entered_by = |symbol: u16| {
        let states = (1..).zip(&tables.state_symbols[1..]);
        states.filter(move |&(_, &entry)| entry == symbol).map(|(state, _)| vec![state])
    };
    let mut stacks: Vec<Vec<u16>> = entered_by(piece[0].0).collect();
    for (read, &terminal) in (1..).zip(&piece[1..]) {
        if stacks.is_empty() {
            return Some(read);
        }
        let mut pending = std::mem::take(&mut stacks);
        let mut seen = FxHashSet::default();
        let mut heads = FxHashSet::default();
        while let Some(mut stack) = pending.pop() {
            if seen.len() > MAX_STACKS {
                return None;
            }
            if !seen.insert(stack.clone()) {
                continue;
            }
            match tables.action(stack[stack.len() - 1], terminal) {
                Action::Shift(state) => stacks.push([stack, vec![state]].concat()),
                Action::Reduce(production) => {
                    let (head, length) = tables.productions[usize::from(production)];
                    if usize::from(length) < stack.len() {
                        stack.truncate(stack.len() - usize::from(length));
                        stack.push(tables.goto(stack[stack.len() - 1], head));
                        pending.push(stack);
                    } else if heads.insert(head) {
                        pending.extend(entered_by(head));
                    }
                }
                Action::Accept | Action::Error => {}
            }
        }
    }
    stacks.is_empty().then_some(piece.len())
}
