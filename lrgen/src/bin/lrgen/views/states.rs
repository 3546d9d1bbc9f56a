//! Sets of items and their transitions.

use lrgen::grammar::{Grammar, Sets, Symbol, TerminalSet};
use lrgen::lr::{Decision, Item, Method, Outcome, StateId, closure};
use lrgen::text::listed;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use super::names;
use crate::analysis::{self, Analysis};
use crate::document::Block;

/// LALR(1) states name the LR(1) states that they merge only if there are at most this many of them.
const MAX_MERGING: usize = 600;

pub struct ItemSet {
    pub id: StateId,
    /// The kernel first. LALR(1) and LR(1) items have their lookaheads.
    pub items: Vec<(Item, Option<TerminalSet>)>,
    pub kernel_size: usize,
    /// In the order in which their symbols follow a dot.
    pub transitions: Vec<(Symbol, StateId)>,
    merged: Vec<u32>,
}

pub fn item_sets(analysis: &Analysis<'_>) -> Vec<ItemSet> {
    let (grammar, automaton) = (analysis.grammar, analysis.automaton());
    let shows_merging = analysis.method == Method::Lalr && automaton.states.len() <= MAX_MERGING;
    let unmerged = shows_merging.then(|| analysis::canonical(grammar, automaton).ok()).flatten();
    let mut merged = vec![Vec::new(); automaton.states.len()];
    (0..)
        .zip(unmerged.iter().flat_map(|canonical| &canonical.cores))
        .for_each(|(state, core)| merged[core.index()].push(state));
    let sets = Sets::new(grammar);
    let item_set = |(id, merged): (StateId, Vec<u32>)| {
        let state = automaton.state(id);
        let items = closure(grammar, &state.kernel);
        let mut lookaheads: Vec<Option<TerminalSet>> = vec![None; items.len()];
        if let Some(canonical) = analysis.canonical.as_ref().or(unmerged.as_ref()) {
            let mut kernel = vec![grammar.empty_set(); state.kernel.len()];
            for &member in if merged.is_empty() { std::slice::from_ref(&id.0) } else { &merged } {
                kernel
                    .iter_mut()
                    .zip(canonical.kernel_lookaheads(StateId(member)))
                    .for_each(|(all, own)| all.union_with(own));
            }
            lookaheads = spread(grammar, &sets, &items, kernel).into_iter().map(Some).collect();
        } else if analysis.method == Method::Lalr {
            for (item, set) in items.iter().zip(&mut lookaheads).filter(|(item, _)| item.next(grammar).is_none()) {
                *set = analysis
                    .table
                    .row(id)
                    .reductions
                    .iter()
                    .find(|(production, _)| *production == item.production)
                    .map(|(_, set)| set.clone());
            }
        }
        let mut seen = FxHashSet::default();
        let symbols = items.iter().filter_map(|item| item.next(grammar)).filter(|&symbol| seen.insert(symbol));
        let transitions = symbols.filter_map(|symbol| Some((symbol, state.successor(symbol)?))).collect();
        ItemSet {
            id,
            kernel_size: state.kernel.len(),
            items: items.into_iter().zip(lookaheads).collect(),
            transitions,
            merged,
        }
    };
    automaton.ids().zip(merged).map(item_set).collect()
}

/// CLOSURE of Figure 4.40: the lookaheads of all items, from those of the kernel.
fn spread(grammar: &Grammar, sets: &Sets, items: &[Item], kernel: Vec<TerminalSet>) -> Vec<TerminalSet> {
    let mut by_head: FxHashMap<Symbol, TerminalSet> = FxHashMap::default();
    let own = |by_head: &FxHashMap<Symbol, TerminalSet>, index: usize| {
        kernel
            .get(index)
            .or(by_head.get(&grammar.production(items[index].production).head))
            .cloned()
            .unwrap_or_else(|| grammar.empty_set())
    };
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (index, item) in items.iter().enumerate() {
            let Some((&next, after)) =
                item.rest(grammar).split_first().filter(|(next, _)| !grammar.is_terminal(**next))
            else {
                continue;
            };
            let mut passed = grammar.empty_set();
            if sets.add_first(grammar, after, &mut passed) {
                passed.union_with(&own(&by_head, index));
            }
            let set = by_head.entry(next).or_insert_with(|| grammar.empty_set());
            has_grown |= !passed.is_subset(set);
            set.union_with(&passed);
        }
    }
    (0..items.len()).map(|index| own(&by_head, index)).collect()
}

impl ItemSet {
    /// Each item as in `C → c · C, c/d`.
    pub fn lines(&self, grammar: &Grammar) -> Vec<String> {
        let line = |(item, lookaheads): &(Item, Option<TerminalSet>)| {
            item.show(grammar)
                + &lookaheads.as_ref().map(|set| format!(",  {}", names(grammar, set).join(" "))).unwrap_or_default()
        };
        self.items.iter().map(line).collect()
    }
}

pub fn decision(grammar: &Grammar, &Decision { terminal, production, outcome }: &Decision) -> String {
    let (name, rule) = (grammar.name(terminal), grammar.show_production(production));
    let level = |precedence: Option<lrgen::grammar::Precedence>| precedence.map(|precedence| precedence.level);
    let is_tie = level(grammar.symbol(terminal).precedence) == level(grammar.production(production).precedence);
    match (outcome, is_tie) {
        (Outcome::Shift, false) => format!("on {name}, shift: it binds tighter than {rule}"),
        (Outcome::Reduce, false) => format!("on {name}, reduce: {rule} binds tighter"),
        (Outcome::Shift, true) => format!("on {name}, shift rather than reduce by {rule}: it is right-associative"),
        (Outcome::Reduce, true) => format!("on {name}, reduce by {rule}: it is left-associative"),
        (Outcome::Error, _) => format!("on {name}, an error after {rule}: it is non-associative"),
    }
}

/// With `kernels_only`, the items that CLOSURE adds are left out.
pub fn blocks(analysis: &Analysis<'_>, sets: &[ItemSet], kernels_only: bool) -> Vec<Block> {
    let grammar = analysis.grammar;
    let mut blocks = Vec::new();
    for set in sets {
        let members: Vec<String> = set.merged.iter().map(u32::to_string).collect();
        let merges = if members.len() > 1 && !kernels_only {
            format!(", which merges the LR(1) states {}", listed(&members, "and"))
        } else {
            String::new()
        };
        blocks.push(Block::Heading(
            format!("I{}{merges}", set.id.0),
            Some(format!("{}-{}", analysis.method.flag(), set.id.0)),
        ));
        let is_shown = |&(index, _): &(usize, String)| {
            !kernels_only || index < set.kernel_size || set.items[index].0.next(grammar).is_none()
        };
        let items: Vec<(usize, String)> = set.lines(grammar).into_iter().enumerate().filter(is_shown).collect();
        let width = items.iter().map(|(_, line)| line.width()).max().unwrap_or(0).min(60);
        let mut targets: FxHashMap<Symbol, StateId> = set.transitions.iter().copied().collect();
        let with_transition = |(index, line): (usize, String)| match set.items[index]
            .0
            .next(grammar)
            .and_then(|next| Some((next, targets.remove(&next)?)))
        {
            Some((next, target)) => format!(
                "{line}{}   on {} to I{}",
                " ".repeat(width.saturating_sub(line.width())),
                grammar.name(next),
                target.0
            ),
            None => line,
        };
        let decisions = analysis
            .table
            .row(set.id)
            .decisions
            .iter()
            .map(|decided| format!("precedence: {}", decision(grammar, decided)));
        blocks.push(Block::Lines(items.into_iter().map(with_transition).chain(decisions).collect()));
    }
    blocks
}

pub fn json(analysis: &Analysis<'_>, sets: &[ItemSet]) -> Value {
    let grammar = analysis.grammar;
    let state = |set: &ItemSet| {
        let item = |(index, (item, lookaheads)): (usize, &(Item, Option<TerminalSet>))| {
            let lookaheads = lookaheads.as_ref().map(|set| names(grammar, set));
            json!({"text": item.show(grammar), "production": item.production.0, "dot": item.dot, "kernel": index < set.kernel_size, "lookaheads": lookaheads})
        };
        let transitions: Map<_, _> =
            set.transitions.iter().map(|&(symbol, next)| (grammar.name(symbol).to_owned(), json!(next.0))).collect();
        json!({"items": set.items.iter().enumerate().map(item).collect::<Value>(), "transitions": transitions, "merges": set.merged})
    };
    json!({"states": sets.iter().map(state).collect::<Value>()})
}
