//! Folds the moves that a state and a lookahead already decide into one run.
//!
//! A run goes on for as long as the next move can be told without reading the stack or another
//! token. So it takes in markers, a shift with the reductions that must follow it, and chains of
//! unit reductions. For those chains, a state is split by what lies below it.
//! The moves themselves, and their order, stay the book's.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::runtime::{Action, Tables, Terminal};
use crate::tables::lr::Table;

/// A larger table would take too long to fold, and its runs too long to compile.
const MAX_CELLS: usize = 1 << 20;
/// Nested ε-rules can make a run exponentially long.
const MAX_RUN: usize = 12;

/// One of the book's moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The production of a reduction; none for a shift.
    pub production: Option<u16>,
    /// The row that it leads to. Only a run's last reduction can have none: the stack tells then.
    pub row: Option<u16>,
}

/// What a row does on a lookahead. A run has at most one shift.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Run(Vec<Move>),
    Accept,
    Error,
}

/// A state, with some gotos of the state below it: each a nonterminal and where it leads.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    state: u16,
    gotos_below: Vec<(u16, u16)>,
}

/// Its first rows are the states themselves, and those that were split off follow.
pub struct FoldedTable {
    /// By row, the state that it stands for.
    pub states: Vec<u16>,
    /// By row and terminal. The last column is for tokens that the grammar does not know.
    pub cells: Vec<Vec<Cell>>,
    /// By state and nonterminal, a row.
    pub gotos: FxHashMap<(u16, u16), u16>,
}

impl FoldedTable {
    /// There is none for a very large table, nor for a parser that can move for ever on one token.
    /// `has_code` tells by production whether reducing does more than to change the stack.
    pub fn new(table: &Table, tables: &Tables<'_>, has_code: &[bool]) -> Option<FoldedTable> {
        let fits =
            |rows: usize| rows <= usize::from(u16::MAX) && rows * usize::from(tables.terminal_count) <= MAX_CELLS;
        if tables.may_loop || !fits(table.rows.len()) {
            return None;
        }
        let mut folder = Folder::new(table, tables, has_code);
        let rows = folder.split_states();
        if !fits(rows.len()) {
            return None;
        }
        let cells = folder.cells(&rows);
        Some(FoldedTable { states: rows.iter().map(|row| row.state).collect(), cells, gotos: folder.gotos })
    }
}

struct Folder<'a> {
    table: &'a Table,
    tables: &'a Tables<'a>,
    has_code: &'a [bool],
    /// By state, those with a transition into it.
    predecessors: Vec<Vec<u16>>,
    /// By state, the production that it reduces by whatever comes next.
    certain_reductions: Vec<Option<u16>>,
    certain_gotos: FxHashMap<(u16, usize, u16), Option<u16>>,
    gotos: FxHashMap<(u16, u16), u16>,
}

impl<'a> Folder<'a> {
    fn new(table: &'a Table, tables: &'a Tables<'a>, has_code: &'a [bool]) -> Folder<'a> {
        let mut predecessors = vec![Vec::new(); table.rows.len()];
        for (state, row) in (0..).zip(&table.rows) {
            row.shifts().iter().chain(row.gotos()).for_each(|(_, target)| predecessors[target.index()].push(state));
        }
        let certain_reduction = |state: u16| match tables.action(state, Terminal::END) {
            action @ Action::Reduce(production) => (1..=tables.terminal_count)
                .all(|terminal| tables.action(state, Terminal(terminal)) == action)
                .then_some(production),
            _ => None,
        };
        let certain_reductions = (0..table.rows.len() as u16).map(certain_reduction).collect();
        let (certain_gotos, gotos) = Default::default();
        Folder { table, tables, has_code, predecessors, certain_reductions, certain_gotos, gotos }
    }

    /// Gives all the rows, and sends each goto to one.
    fn split_states(&mut self) -> Vec<Row> {
        let states = 0..self.table.rows.len() as u16;
        let mut rows: Vec<Row> = states.map(|state| Row { state, gotos_below: Vec::new() }).collect();
        let mut numbers: FxHashMap<Row, usize> = rows.iter().cloned().zip(0..).collect();
        for (below, entries) in (0..).zip(&self.table.rows) {
            for &(nonterminal, target) in entries.gotos() {
                let row = self.row_above(below, target.0 as u16);
                let number = *numbers.entry(row.clone()).or_insert_with(|| {
                    rows.push(row);
                    rows.len() - 1
                });
                self.gotos.insert((below, nonterminal.0 as u16), number as u16);
            }
        }
        rows
    }

    /// `state`, with each goto of `below` that a chain of unit reductions from it can need. Only a
    /// chain that can begin without code is worth a row.
    fn row_above(&mut self, below: u16, state: u16) -> Row {
        let mut own = self.table.rows[usize::from(state)].reductions.iter().map(|(production, _)| production.index());
        let is_worth = own.any(|production| self.tables.productions[production].1 == 1 && !self.has_code[production]);
        let (mut gotos_below, mut pending) = (Vec::new(), Vec::from_iter(is_worth.then_some(state)));
        while let Some(top) = pending.pop() {
            for (production, _) in &self.table.rows[usize::from(top)].reductions {
                let (head, length) = self.tables.productions[production.index()];
                if length == 1 && gotos_below.iter().all(|&(known, _)| known != head) {
                    let target = self.tables.goto(below, head);
                    gotos_below.push((head, target));
                    pending.push(target);
                }
            }
        }
        gotos_below.retain(|&(head, _)| self.certain_goto(state, 1, head).is_none());
        Row { state, gotos_below }
    }

    /// The goto on `head`, if it is the same for all that can lie `depth` places below `state`.
    fn certain_goto(&mut self, state: u16, depth: usize, head: u16) -> Option<u16> {
        *self.certain_gotos.entry((state, depth, head)).or_insert_with(|| {
            let mut possible = vec![state];
            for _ in 0..depth {
                possible = possible.iter().flat_map(|&state| &self.predecessors[usize::from(state)]).copied().collect();
                possible.sort_unstable();
                possible.dedup();
            }
            let mut targets = possible.iter().map(|&state| self.tables.goto(state, head));
            targets.next().filter(|&first| targets.all(|other| other == first))
        })
    }

    /// Fills only the rows where a run can begin. Runs pass through the others, which need no code then.
    fn cells(&mut self, rows: &[Row]) -> Vec<Vec<Cell>> {
        let width = self.tables.terminal_count + 1;
        let mut cells = vec![vec![Cell::Error; usize::from(width)]; rows.len()];
        let (mut pending, mut filled, mut looked_up) = (vec![0], FxHashSet::default(), FxHashSet::default());
        while let Some(row) = pending.pop() {
            for terminal in filled.insert(row).then_some(0..width).into_iter().flatten() {
                let cell = self.cell(&rows[usize::from(row)], Terminal(terminal));
                match if let Cell::Run(run) = &cell { run.last() } else { None } {
                    Some(&Move { production: Some(production), row: None }) => {
                        let (head, _) = self.tables.productions[usize::from(production)];
                        if looked_up.insert(head) {
                            pending.extend(self.gotos.iter().filter(|&(&(_, own), _)| own == head).map(|(_, row)| row));
                        }
                    }
                    last => pending.extend(last.and_then(|last| last.row)),
                }
                cells[usize::from(row)][usize::from(terminal)] = cell;
            }
        }
        cells
    }

    fn cell(&mut self, row: &Row, terminal: Terminal) -> Cell {
        match self.tables.action(row.state, terminal) {
            Action::Accept => Cell::Accept,
            Action::Error => Cell::Error,
            Action::Shift(_) | Action::Reduce(_) => Cell::Run(self.run(row, terminal)),
        }
    }

    /// Parses on as much of the stack as is known.
    fn run(&mut self, row: &Row, terminal: Terminal) -> Vec<Move> {
        let (mut known, mut gotos_below) = (vec![row.state], row.gotos_below.as_slice());
        let (mut moves, mut lookahead, mut has_run_code) = (Vec::new(), Some(terminal), false);
        while let Some(&top) = known.last().filter(|_| moves.len() < MAX_RUN) {
            let action = match lookahead {
                Some(terminal) => Some(self.tables.action(top, terminal)),
                None => self.certain_reductions[usize::from(top)].map(Action::Reduce),
            };
            let production = match action {
                Some(Action::Reduce(production)) => production,
                // Each way to reach this shift would get its own copy of the reductions that follow it.
                Some(Action::Shift(state)) if has_run_code && self.certain_reductions[usize::from(state)].is_some() => {
                    break;
                }
                Some(Action::Shift(state)) => {
                    moves.push(Move { production: None, row: Some(state) });
                    known.push(state);
                    lookahead = None;
                    continue;
                }
                Some(Action::Accept | Action::Error) | None => break,
            };
            let (head, length) = self.tables.productions[usize::from(production)];
            let (length, lowest) = (usize::from(length), known[0]);
            let depth_below = (length + 1).saturating_sub(known.len());
            known.truncate(known.len().saturating_sub(length));
            if depth_below > 1 {
                gotos_below = &[];
            }
            let (state, row) = match known.last() {
                Some(&exposed) => (Some(self.tables.goto(exposed, head)), self.gotos.get(&(exposed, head)).copied()),
                None => {
                    let remembered = gotos_below.iter().find(|&&(own, _)| own == head).map(|&(_, target)| target);
                    let state = remembered.or_else(|| self.certain_goto(lowest, depth_below, head));
                    (state, state)
                }
            };
            moves.push(Move { production: Some(production), row });
            known.extend(state);
            has_run_code |= self.has_code[usize::from(production)];
        }
        moves
    }
}
