//! Messages about the conflicts of a table.

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::lr::{Automaton, Conflict, Entry, Table, closure};
use crate::text::quoted;

/// One error for each conflict, and one for a count that `%expect` has wrong.
pub fn report(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Vec<Diagnostic> {
    let mut diagnostics: Vec<_> =
        table.conflicts.iter().map(|conflict| describe(grammar, automaton, conflict)).collect();
    if let Some(span) = grammar.expect_span {
        let counts = table.conflict_counts();
        let message = format!(
            "there are {} shift/reduce and {} reduce/reduce conflicts",
            counts.shift_reduce, counts.reduce_reduce
        );
        diagnostics.push(Diagnostic::error(message).label(span, "this expects otherwise"));
    }
    diagnostics
}

fn describe(grammar: &Grammar, automaton: &Automaton, conflict: &Conflict) -> Diagnostic {
    let kind = if matches!(conflict.entries[0], Entry::Reduce(_)) { "reduce/reduce" } else { "shift/reduce" };
    let mut diagnostic = Diagnostic::error(format!("{kind} conflict on {}", quoted(grammar.name(conflict.terminal))));
    for entry in conflict.entries.iter().rev() {
        if let Entry::Reduce(id) = *entry {
            diagnostic =
                diagnostic.label(grammar.production(id).span, format!("reduce by {}", grammar.show_production(id)));
        }
    }
    let items = closure(grammar, &automaton.state(conflict.state).kernel);
    match items.iter().find(|item| item.next(grammar) == Some(conflict.terminal)) {
        Some(item) => {
            diagnostic.label(grammar.production(item.production).span, format!("shift in {}", item.show(grammar)))
        }
        None => diagnostic,
    }
}
