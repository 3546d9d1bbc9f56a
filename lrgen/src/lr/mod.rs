//! LR automata and their parsing tables.
//!
//! Every method starts from the one LR(0) automaton, and differs only in the lookaheads on which
//! a state reduces. Canonical LR(1) also splits that automaton's states.

mod automaton;
mod canonical;
pub mod corrections;
mod item;
mod lalr;
mod table;

pub use automaton::{Automaton, State, StateId};
pub use canonical::Canonical;
pub use item::{Item, closure};
pub use lalr::lookaheads as lalr_lookaheads;
pub use table::{Conflict, Decision, Entry, Outcome, Row, Table};

use crate::grammar::{Grammar, Sets, TerminalSet};

/// No automaton is built past this many states.
pub const MAX_STATES: usize = 200_000;
/// Nor past this many transitions, which a grammar with many terminals reaches first.
const MAX_TRANSITIONS: usize = 30_000_000;

/// The automaton would pass [`MAX_STATES`], or as much memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    pub states: usize,
}

impl TooLarge {
    fn check(states: usize, transitions: usize) -> Result<(), TooLarge> {
        if states > MAX_STATES || transitions > MAX_TRANSITIONS { Err(TooLarge { states }) } else { Ok(()) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

impl Method {
    /// From the weakest to the strongest.
    pub const ALL: [Method; 4] = [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1];

    /// Its name after `--method`.
    pub fn flag(self) -> &'static str {
        ["lr0", "slr", "lalr", "lr1"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

/// For each state, the terminals on which each of its reductions applies.
pub type Lookaheads = Vec<Vec<TerminalSet>>;

/// Builds the table of one method from the LR(0) automaton.
pub fn build_table(grammar: &Grammar, automaton: &Automaton, method: Method) -> Result<Table, TooLarge> {
    let by_head = |set_of: &dyn Fn(crate::grammar::Symbol) -> TerminalSet| -> Lookaheads {
        let sets = |state: &State| state.reductions.iter().map(|&id| set_of(grammar.production(id).head)).collect();
        automaton.states.iter().map(sets).collect()
    };
    let lookaheads = match method {
        Method::Lr0 => by_head(&|_| (0..grammar.terminal_count).collect()),
        Method::Slr => {
            let sets = Sets::new(grammar);
            by_head(&|head| sets.follow(head).clone())
        }
        Method::Lalr => lalr::lookaheads(grammar, automaton),
        Method::Lr1 => return Ok(Canonical::new(grammar, automaton, &mut |_| {})?.table(grammar)),
    };
    Ok(Table::new(grammar, automaton, lookaheads))
}

impl std::fmt::Display for TooLarge {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let states = self.states;
        write!(formatter, "the automaton is too large: building stopped at {states} states ")?;
        write!(formatter, "(the limits are {MAX_STATES} states and {MAX_TRANSITIONS} transitions)")
    }
}
