//! Error productions, as in yacc (the book's section 4.9.4).

use super::progress::{Configuration, Progress};
use super::{Edit, Strategy};

/// Yacc reports no new error until it has shifted this many tokens after the last.
const QUIET_TOKENS: usize = 3;

/// Puts `error` in the place of the faulty phrase, and discards tokens until one can follow it.
pub fn repair(progress: &mut Progress<'_>, error: usize) -> bool {
    let Some(error_terminal) = progress.recogniser.tables.error else { return false };
    // Yacc pops states until one shifts `error`. Those that it pops stand for the tokens from
    // `start` on, and the state that it uncovers is part of the stack where the error showed.
    let Some(mut uncovered) = progress.before(error).map(|place| place.stack) else { return false };
    let found = (0..=error).rev().find_map(|start| {
        let place = progress.before(start)?;
        let shifted = progress.recogniser.feed(place.stack, error_terminal)?;
        let below = progress.recogniser.pop(shifted);
        let base = progress.recogniser.pop(below);
        while progress.recogniser.depth(uncovered) > progress.recogniser.depth(base) {
            uncovered = progress.recogniser.pop(uncovered);
        }
        (uncovered == base).then_some((start, shifted))
    });
    let Some((start, stack)) = found else { return false };
    // An error straight after the last one's `error` must cost a token, or recovery would not end.
    let previous = progress.repairs.last().map(|repair| repair.edit.end());
    let first = if previous == Some(error) { error + 1 } else { error };
    let Some(end) = (first..=progress.input.len()).find(|&at| progress.can_read(Configuration { stack, at }, 1)) else {
        return false;
    };
    let mut syntax_error = progress.error(error);
    if previous.is_some_and(|previous| error < previous + QUIET_TOKENS) {
        syntax_error = progress.repairs[progress.repairs.len() - 1].error.clone();
    }
    progress.commit_discarding(syntax_error, Edit::new(start, end - start, &[error_terminal]), Strategy::Productions);
    true
}
