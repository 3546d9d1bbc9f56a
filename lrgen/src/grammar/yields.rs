//! The shortest strings that symbols derive, for making examples.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, ProductionId, Symbol};

pub struct Yields<'a> {
    grammar: &'a Grammar,
    /// By symbol: the length of its shortest string, and the production that begins to derive it.
    shortest: Vec<(u32, Option<ProductionId>)>,
}

impl<'a> Yields<'a> {
    /// Knuth's generalisation of Dijkstra's algorithm: a production is ready when its body is.
    pub fn new(grammar: &'a Grammar) -> Yields<'a> {
        let mut shortest = vec![(u32::MAX, None); grammar.symbols.len()];
        let mut uses = vec![Vec::new(); grammar.symbols.len()];
        let mut progress: Vec<(usize, u32)> =
            grammar.productions.iter().map(|production| (production.body.len(), 0)).collect();
        let mut queue: BinaryHeap<_> = grammar.terminals().map(|terminal| Reverse((1, None, terminal))).collect();
        for id in grammar.production_ids() {
            let production = grammar.production(id);
            production.body.iter().for_each(|symbol| uses[symbol.index()].push(id));
            queue.extend(production.body.is_empty().then_some(Reverse((0, Some(id), production.head))));
        }
        while let Some(Reverse((length, production, symbol))) = queue.pop() {
            if shortest[symbol.index()].0 == u32::MAX {
                shortest[symbol.index()] = (length, production);
                for &id in &uses[symbol.index()] {
                    let (missing, total) = &mut progress[id.index()];
                    (*missing, *total) = (*missing - 1, total.saturating_add(length).min(1 << 20));
                    queue.extend((*missing == 0).then_some(Reverse((*total, Some(id), grammar.production(id).head))));
                }
            }
        }
        Yields { grammar, shortest }
    }

    pub fn length(&self, symbols: &[Symbol]) -> u32 {
        symbols.iter().fold(0, |total, symbol| total.saturating_add(self.shortest[symbol.index()].0))
    }

    /// A shortest string of terminals that `symbols` derive, unless even that is very long.
    pub fn expand(&self, symbols: &[Symbol]) -> Option<Vec<Symbol>> {
        const MAX_LENGTH: u32 = 500;
        let mut pending: Vec<Symbol> =
            (self.length(symbols) <= MAX_LENGTH).then(|| symbols.iter().rev().copied().collect())?;
        let mut terminals = Vec::new();
        while let Some(symbol) = pending.pop() {
            match self.shortest[symbol.index()] {
                (0, _) => {}
                (_, Some(id)) => pending.extend(self.grammar.production(id).body.iter().rev()),
                (_, None) => terminals.push(symbol),
            }
        }
        Some(terminals)
    }
}
