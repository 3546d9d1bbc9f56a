//! The typical sentence that a grammar may give in a comment, which tells the generator what is common.

use crate::grammar::Grammar;
use crate::parse::sentence;
use crate::runtime::{Span, Tables, Terminal};
use crate::tables::folded::{Cell, FoldedTable, Move};
use lrgen_support::diagnostic::{Diagnostic, Severity};

/// A comment, because Bison refuses a directive that it does not know.
const OPENING: &str = "/* %sample";

/// The runs that parse the sample, in order. Without a sample there are none, and a faulty one earns a warning.
pub fn runs<'a>(
    grammar: &Grammar,
    source: &str,
    tables: &Tables<'_>,
    folded: &'a FoldedTable,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<&'a [Move]> {
    let Some((before, rest)) = source.split_once(OPENING) else { return Vec::new() };
    let text = rest.split_once("*/").map_or(rest, |(text, _)| text);
    let runs = sentence::read(grammar, text).and_then(|symbols| {
        if let Some(&nonterminal) = symbols.iter().find(|&&symbol| !grammar.is_terminal(symbol)) {
            return Err(format!("`{}` is no terminal", grammar.name(nonterminal)));
        }
        let terminals: Vec<Terminal> = symbols.iter().map(|symbol| Terminal(symbol.0 as u16)).collect();
        parse(&terminals, tables, folded).map_err(|position| match terminals.get(position) {
            Some(&terminal) => format!("its symbol {}, `{}`, cannot stand there", position + 1, tables.name(terminal)),
            None => "it ends too early".to_owned(),
        })
    });
    runs.unwrap_or_else(|cause| {
        let warning = Diagnostic::new(Severity::Warning, None, format!("the sample is not used: {cause}"));
        diagnostics.push(warning.label(Span::from(before.len()..before.len() + OPENING.len()), ""));
        Vec::new()
    })
}

/// The runs that a generated parser would make, or else the position of the error.
fn parse<'a>(input: &[Terminal], tables: &Tables<'_>, folded: &'a FoldedTable) -> Result<Vec<&'a [Move]>, usize> {
    let (mut rows, mut position, mut runs) = (vec![0], 0, Vec::new());
    let top = |rows: &[u16]| usize::from(rows[rows.len() - 1]);
    loop {
        let lookahead = input.get(position).unwrap_or(&Terminal::END);
        let run = match &folded.cells[top(&rows)][usize::from(lookahead.0)] {
            Cell::Run(run) => run,
            Cell::Accept => return Ok(runs),
            Cell::Error => return Err(position),
        };
        for &Move { production, row } in run {
            let Some(production) = production else {
                position += 1;
                rows.extend(row);
                continue;
            };
            let (head, length) = tables.productions[usize::from(production)];
            rows.truncate(rows.len() - usize::from(length));
            rows.push(row.unwrap_or_else(|| folded.gotos[&(folded.states[top(&rows)], head)]));
        }
        runs.push(run);
    }
}
