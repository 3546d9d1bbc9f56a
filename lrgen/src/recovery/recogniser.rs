//! An LR parser without actions, whose stacks are cheap to keep and to compare.

use rustc_hash::FxHashMap;

use crate::runtime::{Action, MAX_DEPTH, Tables, Terminal};

/// A whole stack of states. Equal stacks have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StackId(u32);

impl StackId {
    /// The stack that holds only state 0.
    pub const START: StackId = StackId(0);
}

#[derive(Clone, Copy)]
struct Cell {
    state: u16,
    depth: u32,
    below: StackId,
}

/// Stacks are shared linked lists, so trying an edit copies nothing.
pub struct Recogniser<'a> {
    pub(crate) tables: &'a Tables<'a>,
    cells: Vec<Cell>,
    ids: FxHashMap<(StackId, u16), StackId>,
    /// Searches ask the same questions many times.
    answers: FxHashMap<(StackId, Terminal), Option<StackId>>,
    /// The work done so far. Budgets count these, never seconds.
    pub(crate) steps: usize,
}

impl<'a> Recogniser<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Recogniser<'a> {
        let bottom = Cell { state: 0, depth: 0, below: StackId::START };
        Recogniser { tables, cells: vec![bottom], ids: FxHashMap::default(), answers: FxHashMap::default(), steps: 0 }
    }

    /// The stack after the reductions that `terminal` calls for and its shift, or none at an
    /// error. For the end of the input, a stack means that the parser accepts.
    pub fn feed(&mut self, stack: StackId, terminal: Terminal) -> Option<StackId> {
        self.steps += 1;
        if let Some(&answer) = self.answers.get(&(stack, terminal)) {
            return answer;
        }
        let answer = self.simulate(stack, terminal);
        self.answers.insert((stack, terminal), answer);
        answer
    }

    pub fn feed_all(&mut self, stack: StackId, terminals: &[Terminal]) -> Option<StackId> {
        terminals.iter().try_fold(stack, |stack, &terminal| self.feed(stack, terminal))
    }

    /// The terminals that can come next. Trying each is exact, where reading a row of an LALR
    /// table would include the lookaheads of other contexts.
    pub fn expected(&mut self, stack: StackId) -> Vec<Terminal> {
        let terminals = self.tables.terminals().chain([Terminal::END]);
        terminals.filter(|&terminal| self.feed(stack, terminal).is_some()).collect()
    }

    pub fn state(&self, stack: StackId) -> u16 {
        self.cell(stack).state
    }

    pub fn depth(&self, stack: StackId) -> usize {
        self.cell(stack).depth as usize
    }

    /// The stack without its top state.
    pub fn pop(&self, stack: StackId) -> StackId {
        self.cell(stack).below
    }

    /// Makes one reduction.
    pub(crate) fn reduce(&mut self, stack: StackId, production: u16) -> StackId {
        let (head, length) = self.tables.productions[usize::from(production)];
        let uncovered = (0..length).fold(stack, |stack, _| self.pop(stack));
        self.push(uncovered, self.tables.goto(self.state(uncovered), head))
    }

    /// [`Self::feed`] for a question that will not be asked again.
    pub(crate) fn simulate(&mut self, mut stack: StackId, terminal: Terminal) -> Option<StackId> {
        // Only a parser that loops makes more moves than this on one token.
        let most_moves = (self.depth(stack) + 1) * 8 + self.tables.productions.len() * 8;
        for _ in 0..most_moves {
            self.steps += 1;
            stack = match self.tables.action(self.state(stack), terminal) {
                Action::Reduce(production) => self.reduce(stack, production),
                Action::Shift(state) if terminal == Terminal::END => self.push(stack, state),
                Action::Shift(state) => return (self.depth(stack) < MAX_DEPTH).then(|| self.push(stack, state)),
                Action::Accept => return Some(stack),
                Action::Error => return None,
            };
        }
        None
    }

    pub fn push(&mut self, below: StackId, state: u16) -> StackId {
        let depth = self.cell(below).depth + 1;
        *self.ids.entry((below, state)).or_insert_with(|| {
            self.cells.push(Cell { state, depth, below });
            StackId(self.cells.len() as u32 - 1)
        })
    }

    fn cell(&self, stack: StackId) -> Cell {
        self.cells[stack.0 as usize]
    }
}
