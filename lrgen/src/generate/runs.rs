//! The straight code for one run of a folded table.
//!
//! It stores a state, a span or a value only if something can come to read it.

use std::collections::BTreeSet;

use super::reductions::Reductions;
use super::values::Values;
use crate::grammar::Symbol;
use crate::runtime::Tables;
use crate::tables::folded::{FoldedTable, Move};

pub struct RunWriter<'a> {
    values: &'a Values<'a>,
    reductions: &'a Reductions,
    tables: &'a Tables<'a>,
    folded: &'a FoldedTable,
    /// The nonterminals whose gotos some run has to look up.
    pub looked_up: Vec<u16>,
    /// The position of the top frame in the window, as a run begins.
    pub top: usize,
}

impl<'a> RunWriter<'a> {
    pub fn new(
        values: &'a Values<'a>,
        reductions: &'a Reductions,
        tables: &'a Tables<'a>,
        folded: &'a FoldedTable,
        runs: &[&[Move]],
    ) -> RunWriter<'a> {
        let (mut looked_up, mut top) = (BTreeSet::new(), 1);
        for run in runs {
            let mut height = 0;
            for &Move { production, row } in *run {
                if let Some(production) = production.map(usize::from) {
                    let (head, length) = tables.productions[production];
                    let context = reductions.calls[production].as_ref().map_or(0, |call| call.context);
                    top = top.max(context.max(length.into()).saturating_add_signed(-height));
                    height -= length as isize;
                    looked_up.extend(row.is_none().then_some(head));
                }
                height += 1;
            }
        }
        RunWriter { values, reductions, tables, folded, looked_up: looked_up.into_iter().collect(), top }
    }

    pub fn code(&self, run: &[Move]) -> String {
        let (mut code, mut top, mut has_shifted) = (Vec::new(), self.top, false);
        // The frames whose rows have changed, lowest first.
        let mut entered: Vec<(usize, u16)> = Vec::new();
        let mut last_row = "ROWS[usize::from(step)]".to_owned();
        for (count, &Move { production, row }) in (1..).zip(run) {
            let (symbol, length) = match production {
                Some(production) => self.tables.productions[usize::from(production)],
                None => (self.tables.state_symbols[usize::from(row.unwrap_or(0))], 0),
            };
            let (symbol, first) = (Symbol(symbol.into()), top + 1 - usize::from(length));
            let needs_span = self.reductions.needs_span[symbol.index()];
            match production {
                Some(production) => {
                    let end = if has_shifted { "input.span.end" } else { "input.end" };
                    code.extend(self.reduction(production, top, first, end));
                    code.extend(span_of_head(first, length, end).filter(|_| needs_span));
                }
                None => {
                    // A shift that ends its run stores all, so that it has the same code for any token.
                    let is_last = count == run.len();
                    let needs_value = self.values.variant(symbol).is_some();
                    code.push(shift(first, is_last || needs_value, is_last || needs_span));
                    has_shifted = true;
                }
            }
            top = first;
            entered.retain(|&(position, _)| position < top);
            match row {
                Some(row) => entered.push((top, row)),
                None => {
                    let column = self.looked_up.partition_point(|&head| u32::from(head) < symbol.0);
                    last_row = format!("GOTOS.get({column}, frame_{}.state)", top - 1);
                }
            }
        }
        let is_read = |&(position, row): &(usize, u16)| {
            let state = self.folded.states[usize::from(row)];
            position < top && self.looked_up.iter().any(|&head| self.folded.gotos.contains_key(&(state, head)))
        };
        code.extend(
            entered.into_iter().filter(is_read).map(|(position, row)| format!("frame_{position}.state = {row};")),
        );
        code.push(format!("row = {last_row}; frame_{top}.state = row;"));
        code.extend((top != self.top).then(|| format!("depth = {};", self.depth_at(top))));
        code.extend(has_shifted.then(|| "break;".to_owned()));
        code.join(" ")
    }

    fn reduction(&self, production: u16, top: usize, first: usize, end: &str) -> Option<String> {
        let call = self.reductions.calls[usize::from(production)].as_ref()?;
        let expression = call.expression("actions", top + 1 - call.context, end);
        Some(match call.has_value {
            true => format!("let value = {expression}; frame_{first}.put(value);"),
            false => format!("{expression};"),
        })
    }

    /// An expression for the number of symbols, with the top at `position`.
    fn depth_at(&self, position: usize) -> String {
        format!("depth {} {}", if position < self.top { '-' } else { '+' }, position.abs_diff(self.top))
    }
}

pub fn shift(position: usize, with_value: bool, with_span: bool) -> String {
    let value = with_value
        .then(|| format!("frame_{position}.put(StackValue::Token(lrgen::runtime::Held::new(input.token.take())));"));
    value.into_iter().chain(with_span.then(|| format!("frame_{position}.span = input.span;"))).collect()
}

/// The head takes over the frame of its first symbol, and so its start.
fn span_of_head(first: usize, length: u16, end: &str) -> Option<String> {
    match length {
        0 => Some(format!("frame_{first}.span = lrgen::Span::at({end});")),
        1 => None,
        _ => Some(format!("frame_{first}.span.end = {end};")),
    }
}
