//! Error routines for the empty cells of a table (the book's section 4.8.3).
//!
//! A cell knows only its state, so each is judged on a shortest stack that ends in that state.
//! The order is that of phrase-level recovery: an insertion that lets the terminal be read, and
//! otherwise a deletion.

use std::collections::VecDeque;

use super::{Automaton, StateId, Table};
use crate::grammar::{Grammar, Symbol};
use crate::recovery::{Recogniser, StackId, complete};
use crate::runtime::{Tables, Terminal};

const CLOSERS: [(&str, &str); 3] = [(")", "right parenthesis"), ("]", "right bracket"), ("}", "right brace")];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Correction {
    Insert(Symbol),
    Delete(Symbol),
}

/// By state and terminal, the correction for each empty cell that has one.
pub fn corrections(
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
    tables: &Tables<'_>,
) -> Vec<Vec<Option<Correction>>> {
    let mut recogniser = Recogniser::new(tables);
    let mut stacks = vec![None; table.rows.len()];
    stacks[0] = Some(StackId::START);
    let mut queue = VecDeque::from([(StateId::START, StackId::START)]);
    while let Some((state, stack)) = queue.pop_front() {
        for &(_, next) in automaton.state(state).transitions.iter() {
            if stacks[next.index()].is_none() {
                queue.push_back((next, *stacks[next.index()].insert(recogniser.push(stack, next.0 as u16))));
            }
        }
    }
    let row = |(row, stack): (&super::Row, Option<StackId>)| {
        let stack = stack.unwrap_or(StackId::START);
        let insertions: Vec<(Terminal, StackId)> =
            tables.terminals().filter_map(|terminal| Some((terminal, recogniser.feed(stack, terminal)?))).collect();
        let cell = |number: u32| {
            let (symbol, terminal) = (Symbol(number), Terminal(number as u16));
            row.action(symbol).is_none().then_some(())?;
            let inserted = insertions
                .iter()
                .find(|&&(_, after)| recogniser.feed(after, terminal).is_some())
                .map(|&(inserted, _)| inserted);
            // The end cannot be deleted, so there the correction is the first of several insertions.
            let inserted = if symbol == Symbol::END {
                Some(inserted.or_else(|| complete(&mut recogniser, stack, 50_000)?.first().copied())?)
            } else {
                inserted
            };
            Some(inserted.map_or(Correction::Delete(symbol), |inserted| Correction::Insert(Symbol(inserted.0.into()))))
        };
        (0..grammar.terminal_count as u32).map(cell).collect()
    };
    table.rows.iter().zip(stacks).map(row).collect()
}

impl Correction {
    /// The diagnostic and the repair, as in "missing operand: insert `id`".
    pub fn describe(self, grammar: &Grammar) -> String {
        let (Correction::Insert(symbol) | Correction::Delete(symbol)) = self;
        let name = crate::text::quoted(grammar.name(symbol));
        let closer = CLOSERS.iter().find(|(closer, _)| *closer == grammar.name(symbol)).map(|&(_, words)| words);
        let bodies = || grammar.productions.iter().map(|production| production.body.as_slice());
        let is_operand = |operand: Symbol| !grammar.is_terminal(operand);
        let is_operator = bodies().any(|body| match *body {
            [left, middle, right] => middle == symbol && is_operand(left) && is_operand(right),
            _ => false,
        });
        match (self, closer) {
            (Correction::Insert(_), Some(closer)) => format!("missing {closer}: insert {name}"),
            (Correction::Insert(_), None) if is_operator => format!("missing operator: insert {name}"),
            (Correction::Insert(_), None) if bodies().any(|body| body == [symbol]) => {
                format!("missing operand: insert {name}")
            }
            (Correction::Insert(_), None) => format!("missing {name}: insert it"),
            (Correction::Delete(_), Some(closer)) => format!("unbalanced {closer}: delete {name}"),
            (Correction::Delete(_), None) => format!("unexpected {name}: delete it"),
        }
    }
}
