//! Phrase-level recovery: a least-cost search for a few edits near the error.
//!
//! Edits are tried cheapest first, as in Dijkstra's algorithm. Each is followed by parsing on,
//! and scores its cost plus a penalty if the parser stops again. Where it stops again soon, the
//! search also tries further edits from there. It ends when no untried edit can beat the best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::progress::{Configuration, Progress};
use super::{Candidate, Costs, Edit, Proposal, Strategy};

/// How many tokens before the error an edit may lie.
pub const BACK_UP: usize = 40;
/// Parsing this many tokens past the error is as good as reaching the end.
const HORIZON: usize = 2_000;
/// An error this close to the first may be part of the same repair.
const NEARBY: usize = 24;
const FAR: usize = 100;
const MAX_EDITS: usize = 6;
/// Edits that cost more than this together are no longer a likely story, and panic mode is more honest.
const MAX_COST: u32 = 180;
/// A repair has to get the parser this far, or else to a synchronising token.
const CONFIRMATION: usize = 3;
/// The budget for one error, in the recogniser's steps and proposals.
const MAX_STEPS: usize = 150_000;
/// The penalty for leaving another error in the input.
const ANOTHER_ERROR: u32 = 100;
/// Runners-up within this much of the best are kept, for the review and for traces.
const MARGIN: u32 = 25;
const MAX_CANDIDATES: usize = 6;

/// Repairs the error at token `error`, if a few edits can.
pub fn repair(progress: &mut Progress<'_>, error: usize, costs: &dyn Costs) -> bool {
    let mut search = Search::new(progress, error, costs);
    search.run();
    let mut candidates = search.candidates;
    review(&mut candidates, progress, costs);
    let Some(best) = candidates.first() else { return false };
    let mut error = error;
    for edit in best.edits.clone() {
        let syntax_error = progress.error(error);
        progress.commit(syntax_error, edit, Strategy::Phrase, std::mem::take(&mut candidates));
        // Edits for a later error only helped to choose this one. That error gets its own search, which can back up further.
        match progress.advance() {
            Some(next) if next <= error.max(progress.repaired_up_to()) => error = next,
            _ => break,
        }
    }
    true
}

/// Lets the language choose among repairs that all make the input a sentence.
fn review(candidates: &mut [Candidate], progress: &Progress<'_>, costs: &dyn Costs) {
    let complete = |candidate: &Candidate| candidate.stops_at.is_none();
    if progress.input.len() > HORIZON || candidates.iter().filter(|candidate| complete(candidate)).count() < 2 {
        return;
    }
    let mut best = u32::MAX;
    for candidate in candidates.iter_mut() {
        if candidate.score < best && complete(candidate) {
            let mut edits: Vec<&Edit> = progress.repairs.iter().map(|repair| &repair.edit).collect();
            edits.extend(&candidate.edits);
            edits.sort_by_key(|edit| edit.at);
            candidate.score += costs.review(&edits);
        }
        best = best.min(candidate.score);
    }
    candidates.sort_by_key(|candidate| candidate.score);
}

/// The penalty for stopping again after reading only `distance` tokens.
fn penalty(distance: usize) -> u32 {
    ANOTHER_ERROR + 120 / distance as u32
}

/// An edit waiting to be tried, after those of its parent.
struct Attempt {
    parent: Option<usize>,
    from: Configuration,
    proposal: Proposal,
    /// The token at which the parser stops without this edit.
    error: usize,
}

struct Search<'s, 'a> {
    progress: &'s mut Progress<'a>,
    costs: &'s dyn Costs,
    first_error: usize,
    attempts: Vec<Attempt>,
    /// The total cost and the index of each attempt not yet tried. The index breaks ties.
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    /// Where the parser stood after each edit tried; a dearer way to get there is no use.
    seen: FxHashSet<Configuration>,
    /// The errors already searched from.
    expanded: FxHashSet<Configuration>,
    /// Where the parser stops, from some of the configurations that it has passed through.
    stops: FxHashMap<Configuration, Option<Configuration>>,
    /// The best repairs so far, in order.
    candidates: Vec<Candidate>,
}

impl<'s, 'a> Search<'s, 'a> {
    fn new(progress: &'s mut Progress<'a>, first_error: usize, costs: &'s dyn Costs) -> Search<'s, 'a> {
        Search {
            progress,
            costs,
            first_error,
            attempts: Vec::new(),
            queue: BinaryHeap::new(),
            seen: FxHashSet::default(),
            expanded: FxHashSet::default(),
            stops: FxHashMap::default(),
            candidates: Vec::new(),
        }
    }

    fn run(&mut self) {
        let error = self.first_error;
        let budget = self.progress.recogniser.steps + MAX_STEPS;
        let window = error.saturating_sub(BACK_UP);
        let distant = self.costs.distant_places(error).into_iter().filter(|&at| at < window);
        let places: Vec<_> = (window..=error).rev().chain(distant).filter_map(|at| self.progress.before(at)).collect();
        self.enqueue(None, 0, &places, error);
        while let Some(Reverse((cost, attempt))) = self.queue.pop() {
            if cost >= self.bound() || self.progress.recogniser.steps > budget {
                break;
            }
            self.try_attempt(attempt, cost);
        }
    }

    /// The cost from which on an attempt is of no interest.
    fn bound(&self) -> u32 {
        match self.candidates.first() {
            Some(best) if best.stops_at.is_none() => MAX_COST.min(best.score + MARGIN),
            // An error that far on is probably another mistake, which no edit here would mend.
            Some(best) if best.stops_at > Some(self.first_error + FAR) => MAX_COST.min(best.cost + 2 * MARGIN),
            Some(best) => MAX_COST.min(best.score),
            None => MAX_COST,
        }
    }

    fn enqueue(&mut self, parent: Option<usize>, cost: u32, places: &[Configuration], error: usize) {
        let bound = self.bound();
        let mut proposals = Vec::new();
        for &from in places {
            self.costs.propose(from.at, error, &mut proposals);
            self.progress.recogniser.steps += proposals.len();
            for proposal in proposals.drain(..).filter(|proposal| cost + proposal.cost < bound) {
                self.queue.push(Reverse((cost + proposal.cost, self.attempts.len())));
                self.attempts.push(Attempt { parent, from, proposal, error });
            }
        }
    }

    fn try_attempt(&mut self, index: usize, cost: u32) {
        let Attempt { from, proposal, error, .. } = self.attempts[index];
        let at = from.at + proposal.removed();
        let Some(stack) = self.progress.recogniser.feed_all(from.stack, proposal.inserted()) else { return };
        let resumed = Configuration { stack, at };
        if self.progress.has_repair_within(from.at, at) || !self.seen.insert(resumed) {
            return;
        }
        let Some(stop) = self.parse_on(resumed) else { return self.consider(index, cost, None, cost) };
        let distance = stop.at.saturating_sub(error.max(at));
        if distance >= CONFIRMATION || (stop.at + 1 - distance..=stop.at).any(|at| self.costs.synchronises(at)) {
            self.consider(index, cost, Some(stop.at), cost + penalty(distance));
        }
        // An edit before the error has to get the parser past it, or it is beside the point.
        let helps = distance > 0 || at >= error || (proposal.opens && stop.at == error);
        if helps
            && stop.at <= self.first_error + NEARBY
            && self.lineage(index).count() < MAX_EDITS
            && self.expanded.insert(stop)
        {
            let mut places: Vec<_> = std::iter::successors(Some(resumed), |&from| self.progress.step(from)).collect();
            places.reverse();
            places.truncate(NEARBY);
            places.retain(|place| place.at >= self.progress.repaired_up_to());
            self.enqueue(Some(index), cost, &places, stop.at);
        }
    }

    /// Parses from `start` to the next error, if there is one before the horizon.
    fn parse_on(&mut self, start: Configuration) -> Option<Configuration> {
        let horizon = (self.first_error + HORIZON).min(self.progress.input.len());
        let mut passed = Vec::new();
        let mut current = start;
        let stop = loop {
            if current.at > horizon {
                break None;
            }
            // Different edits soon lead to the same stack, and from there on to the same end.
            if current.at.is_multiple_of(8) {
                if let Some(&known) = self.stops.get(&current) {
                    break known;
                }
                passed.push(current);
            }
            match self.progress.step(current) {
                Some(next) => current = next,
                None => break Some(current),
            }
        };
        self.stops.extend(passed.into_iter().map(|configuration| (configuration, stop)));
        stop
    }

    fn consider(&mut self, index: usize, cost: u32, stops_at: Option<usize>, score: u32) {
        let place = self.candidates.partition_point(|candidate| candidate.score <= score);
        if place < MAX_CANDIDATES {
            let mut edits: Vec<Edit> =
                self.lineage(index).map(|attempt| attempt.proposal.edit(attempt.from.at)).collect();
            edits.reverse();
            self.candidates.insert(place, Candidate { edits, cost, stops_at, score });
            self.candidates.truncate(MAX_CANDIDATES);
        }
    }

    /// An attempt, its parent, and so on.
    fn lineage(&self, index: usize) -> impl Iterator<Item = &Attempt> {
        std::iter::successors(Some(&self.attempts[index]), |attempt| {
            attempt.parent.map(|parent| &self.attempts[parent])
        })
    }
}
