//! The predictive parsing table (Algorithm 4.31).

use std::collections::BTreeMap;

use crate::grammar::{Grammar, ProductionId, Sets, Symbol, members};

pub struct PredictiveTable {
    /// M[A, a], without its empty cells.
    pub cells: BTreeMap<(Symbol, Symbol), Vec<ProductionId>>,
    pub sets: Sets,
}

impl PredictiveTable {
    pub fn new(grammar: &Grammar) -> PredictiveTable {
        let sets = Sets::new(grammar);
        let mut cells: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for head in grammar.written_nonterminals() {
            for id in grammar.useful_productions(head) {
                let mut predicting = grammar.empty_set();
                if sets.add_first(grammar, &grammar.production(id).body, &mut predicting) {
                    predicting.union_with(sets.follow(head));
                }
                members(&predicting).for_each(|terminal| cells.entry((head, terminal)).or_default().push(id));
            }
        }
        PredictiveTable { cells, sets }
    }

    pub fn cell(&self, nonterminal: Symbol, terminal: Symbol) -> &[ProductionId] {
        self.cells.get(&(nonterminal, terminal)).map_or(&[], Vec::as_slice)
    }

    /// The cells with several productions.
    pub fn conflicts(&self) -> impl Iterator<Item = (Symbol, Symbol, &[ProductionId])> {
        self.cells
            .iter()
            .filter(|(_, cell)| cell.len() > 1)
            .map(|(&(nonterminal, terminal), cell)| (nonterminal, terminal, cell.as_slice()))
    }
}
