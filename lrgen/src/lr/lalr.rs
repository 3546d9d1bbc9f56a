//! LALR(1) lookaheads straight from the LR(0) automaton, by DeRemer and Pennello's relations
//! ("Efficient computation of LALR(1) look-ahead sets", 1982).
//!
//! For a transition (p, A) on a nonterminal, Follow(p, A) is what can come after that A:
//!
//! - it holds the terminals that GOTO(p, A) shifts;
//! - (p, A) *reads* (r, C) if r = GOTO(p, A) and C is nullable;
//! - (p, A) *includes* (q, B) if B → βAγ, γ is nullable, and β leads from q to p.
//!
//! A state reduces by A → ω on the Follow(p, A) of each p from which ω leads to it (*lookback*).

use super::{Automaton, Lookaheads, StateId};
use crate::digraph;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalSet};

pub fn lookaheads(grammar: &Grammar, automaton: &Automaton) -> Lookaheads {
    let gotos = Gotos::new(grammar, automaton);
    let mut follow = read_sets(grammar, automaton, &gotos);
    let Relations { includes, lookback } = relations(grammar, automaton, &gotos);
    digraph::propagate(&includes, &mut follow);

    let mut lookaheads: Lookaheads =
        automaton.states.iter().map(|state| vec![grammar.empty_set(); state.reductions.len()]).collect();
    if let Some(accepting) = grammar.productions[0]
        .body
        .iter()
        .try_fold(StateId::START, |state, &symbol| automaton.state(state).successor(symbol))
    {
        lookaheads[accepting.index()][0].insert(Symbol::END.index());
    }
    for (state, reduction, goto) in lookback {
        lookaheads[state.index()][reduction as usize].union_with(&follow[goto as usize]);
    }
    lookaheads
}

/// The transitions on nonterminals, numbered state by state.
struct Gotos {
    all: Vec<(Symbol, StateId)>,
    /// The number of each state's first, and one more for the end.
    first: Vec<u32>,
}

impl Gotos {
    fn new(grammar: &Grammar, automaton: &Automaton) -> Gotos {
        let mut gotos = Gotos { all: Vec::new(), first: vec![0] };
        for state in &automaton.states {
            gotos.all.extend(state.shifts_and_gotos(grammar)[1]);
            gotos.first.push(gotos.all.len() as u32);
        }
        gotos
    }

    fn leaving(&self, state: StateId) -> std::ops::Range<u32> {
        self.first[state.index()]..self.first[state.index() + 1]
    }

    fn find(&self, state: StateId, nonterminal: Symbol) -> u32 {
        let range = self.leaving(state);
        range.start
            + self.all[range.start as usize..range.end as usize].partition_point(|&(symbol, _)| symbol < nonterminal)
                as u32
    }
}

/// Read(p, A) depends only on GOTO(p, A), so it is worked out once for each state.
fn read_sets(grammar: &Grammar, automaton: &Automaton, gotos: &Gotos) -> Vec<TerminalSet> {
    let mut sets = Vec::with_capacity(automaton.states.len());
    let mut reads = Vec::with_capacity(automaton.states.len());
    for state in &automaton.states {
        let [shifts, gotos] = state.shifts_and_gotos(grammar);
        let mut set = grammar.empty_set();
        shifts.iter().for_each(|(terminal, _)| set.insert(terminal.index()));
        if state.reductions.first() == Some(&ProductionId::ACCEPT) {
            set.insert(Symbol::END.index());
        }
        sets.push(set);
        reads.push(gotos.iter().filter(|&&(symbol, _)| grammar.is_nullable(symbol)).map(|(_, next)| next.0).collect());
    }
    digraph::propagate(&reads, &mut sets);
    gotos.all.iter().map(|(_, target)| sets[target.index()].clone()).collect()
}

struct Relations {
    includes: Vec<Vec<u32>>,
    /// A state, the index of one of its reductions, and a transition that it looks back to.
    lookback: Vec<(StateId, u32, u32)>,
}

fn relations(grammar: &Grammar, automaton: &Automaton, gotos: &Gotos) -> Relations {
    let mut includes = vec![Vec::new(); gotos.all.len()];
    let mut lookback = Vec::new();
    let mut first_steps = vec![StateId::START; grammar.symbols.len()];
    let mut path = Vec::new();
    for origin in automaton.ids().filter(|&origin| !gotos.leaving(origin).is_empty()) {
        // Most bodies are one symbol long, so the first step is worth a direct table.
        for &(symbol, next) in &automaton.state(origin).transitions {
            first_steps[symbol.index()] = next;
        }
        for goto in gotos.leaving(origin) {
            for id in grammar.useful_productions(gotos.all[goto as usize].0) {
                let body = &grammar.production(id).body;
                let mut state = origin;
                path.clear();
                for &symbol in body {
                    let next = if path.is_empty() {
                        Some(first_steps[symbol.index()])
                    } else {
                        automaton.state(state).successor(symbol)
                    };
                    path.push(state);
                    state = next.expect("a state that predicts a production has a path for its body");
                }
                let reduction = automaton.state(state).reductions.partition_point(|&other| other < id);
                lookback.push((state, reduction as u32, goto));
                for (&symbol, &from) in
                    body.iter().zip(&path).rev().take_while(|&(&symbol, _)| !grammar.is_terminal(symbol))
                {
                    includes[gotos.find(from, symbol) as usize].push(goto);
                    if !grammar.is_nullable(symbol) {
                        break;
                    }
                }
            }
        }
    }
    Relations { includes, lookback }
}
