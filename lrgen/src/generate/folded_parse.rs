//! `parse`, which has a piece of straight code for each run of a folded table.
//!
//! Runs that differ only in the row where they end share their code.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::dispatch::{Arm, dispatch};
use super::reductions::Reductions;
use super::runs::{RunWriter, shift};
use super::source;
use super::values::Values;
use crate::grammar::Grammar;
use crate::runtime::Tables;
use crate::tables::PackedMatrix;
use crate::tables::folded::{Cell, FoldedTable, Move};

// A cell of the table holds a step. These two come first, then the runs, and then a lone shift for each state.
const ERROR: usize = 0;
const ACCEPT: usize = 1;

/// There is none if the steps outnumber 16-bit entries. `sample` has the runs that parse a typical input.
pub fn body(
    grammar: &Grammar,
    values: &Values<'_>,
    reductions: &Reductions,
    tables: &Tables<'_>,
    folded: &FoldedTable,
    sample: &[&[Move]],
) -> Option<String> {
    let runs =
        folded.cells.iter().flatten().filter_map(|cell| if let Cell::Run(run) = cell { Some(&run[..]) } else { None });
    let runs = Vec::from_iter(BTreeSet::from_iter(runs.filter(|run| !is_lone_shift(run))));
    let first_shift = ACCEPT + 1 + runs.len();
    u16::try_from(first_shift + folded.states.len()).ok()?;

    let writer = RunWriter::new(values, reductions, tables, folded, &runs);
    let groups = group_by_code(&writer, &runs, sample);
    let runs = groups.iter().flat_map(|group| &group.runs).copied();
    let steps: FxHashMap<&[Move], usize> = runs.clone().zip(ACCEPT + 1..).collect();
    let step = |cell: &Cell| match cell {
        Cell::Error => ERROR,
        Cell::Accept => ACCEPT,
        Cell::Run(run) => steps.get(&run[..]).copied().unwrap_or_else(|| first_shift + usize::from(last_row(run))),
    } as u16;
    let cells: Vec<Vec<u16>> = folded.cells.iter().map(|row| row.iter().map(step).collect()).collect();

    let gotos_on = |&head: &u16| {
        folded.states.iter().map(|&state| folded.gotos.get(&(state, head)).copied().unwrap_or(0)).collect()
    };
    let gotos: Vec<Vec<u16>> = writer.looked_up.iter().map(gotos_on).collect();
    let gotos = source::matrix(PackedMatrix::from_rows(&gotos, [cells.len(), 1]).matrix());
    let cells = source::matrix(PackedMatrix::from_rows(&cells, [1, cells.len()]).matrix());
    let rows: Vec<u16> = [0, 0].into_iter().chain(runs.clone().map(last_row)).collect();

    let (top, width) = (writer.top, writer.top + 1 + runs.map(<[Move]>::len).max().unwrap_or(1));
    let frames: Vec<String> = (0..width).map(|position| format!("frame_{position}")).collect();
    let (frames, value) = (frames.join(", "), values.name());
    let result = match values.variant(grammar.start()) {
        Some(_) => values.take(grammar.start(), &format!("frame_{top}")),
        None => "()".to_owned(),
    };
    let found = "input.token.as_ref().map_or(lrgen::Terminal::END, terminal)";
    let error = format!("return Err(lrgen::ParseError::Unexpected {{ found: {found}, span: input.span }});");
    let mut arms =
        vec![Arm { steps: 1, uses: 0, code: error }, Arm { steps: 1, uses: 0, code: format!("return Ok({result});") }];
    arms.extend(groups.into_iter().map(|Group { code, runs, uses }| Arm { steps: runs.len(), uses, code }));
    arms.push(Arm {
        steps: folded.states.len(),
        // They are common in any language.
        uses: sample.iter().filter(|run| is_lone_shift(run)).count().max(1),
        code: format!(
            "{} row = step - {first_shift}; frame_{}.state = row; depth += 1; break;",
            shift(top + 1, true, true),
            top + 1
        ),
    });
    let dispatch = dispatch(&arms, ERROR);
    Some(format!(
        "    const STEPS: lrgen::runtime::Matrix<'static> = {cells};
    const GOTOS: lrgen::runtime::Matrix<'static> = {gotos};
    const ROWS: &[u16] = &{rows:?};
    let mut tokens = tokens.into_iter();
    let mut stack = lrgen::runtime::Window::<{value}, {width}>::default();
    let mut input = lrgen::runtime::Input::default();
    // The optimiser has to leave these in memory. They would crowd the rest out of the registers.
    std::hint::black_box((&mut stack, &mut input));
    let (mut depth, mut row) = (0u32, 0u16);
    loop {{
        let found = input.advance(tokens.next(), terminal);
        loop {{
            let step = STEPS.get(row, found.0);
            let Some([{frames}]) = stack.at(depth) else {{ return Err(lrgen::ParseError::TooDeep {{ span: input.span }}) }};
{dispatch}
        }}
    }}"
    ))
}

/// The runs that have the same code.
struct Group<'a> {
    code: String,
    runs: Vec<&'a [Move]>,
    /// How often the sample has one of them.
    uses: usize,
}

/// Those that the sample uses most come last.
fn group_by_code<'a>(writer: &RunWriter<'_>, runs: &[&'a [Move]], sample: &[&[Move]]) -> Vec<Group<'a>> {
    let mut groups: BTreeMap<String, Vec<&[Move]>> = BTreeMap::new();
    runs.iter().for_each(|run| groups.entry(writer.code(run)).or_default().push(run));
    let group = |(code, runs): (String, Vec<&'a [Move]>)| {
        let uses = sample.iter().filter(|used| runs.binary_search(used).is_ok()).count();
        Group { code, runs, uses }
    };
    let mut groups: Vec<Group<'_>> = groups.into_iter().map(group).collect();
    groups.sort_by_key(|group| group.uses);
    groups
}

fn is_lone_shift(run: &[Move]) -> bool {
    matches!(run, [Move { production: None, .. }])
}

fn last_row(run: &[Move]) -> u16 {
    run.last().and_then(|last| last.row).unwrap_or(0)
}
