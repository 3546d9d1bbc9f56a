//! The parts of a trace that are tables.

use lrgen::text::{Lines, printable, quoted};
use lrgen::{Edit, Repair, Strategy};
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::Trace;
use super::recorder::Event;
use crate::code::VariableId;
use crate::lexer::Lexeme;
use crate::translate::parser::{self, TABLES, terminal};

/// Rows in aligned columns.
fn table<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> String {
    const MAX_WIDTH: usize = 60;
    let rows: Vec<[String; N]> = rows.into_iter().map(|row| row.map(|cell| printable(&cell))).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0).min(MAX_WIDTH));
    let pad = |(cell, width): (&String, usize)| format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()) + 3));
    rows.iter().map(|row| format!("{}\n", row.iter().zip(widths).map(pad).collect::<String>().trim_end())).collect()
}

impl Trace<'_> {
    /// Each `makelist`, `merge` and `backpatch`, with the rule whose action calls it.
    pub fn list_calls(&self) -> String {
        let (steps, speller) = (self.replay(), self.speller());
        let calls = steps.iter().flat_map(|step| step.step.events.iter().map(move |event| (step, event)));
        table(
            calls
                .filter(|(_, event)| !matches!(event, Event::Write(..)))
                .map(|(step, event)| [self.event(&speller, event), step.rule(&steps)]),
        )
    }

    /// The listing that the events alone give.
    pub fn replayed_listing(&self) -> String {
        let mut code = Vec::new();
        for event in self.steps.iter().flat_map(|step| &step.events) {
            match event {
                Event::Write(index, instruction) if index.get() < code.len() => code[index.get()] = *instruction,
                Event::Write(_, instruction) => code.push(*instruction),
                Event::Backpatch(list, target) => list
                    .iter()
                    .for_each(|jump| code[jump.get()].target_mut().into_iter().for_each(|open| *open = *target)),
                Event::Makelist(_) | Event::Merge(..) => {}
            }
        }
        let speller = self.speller();
        let lines = code
            .into_iter()
            .enumerate()
            .map(|(index, instruction)| format!("{}: {}\n", speller.number(index), speller.spell(index, instruction)));
        lines.collect::<String>() + &speller.open_lists(|index| speller.number(index))
    }

    pub fn token_table(&self) -> String {
        let lines = Lines::new(self.source);
        let row = |&lexeme: &Lexeme| {
            let (line, column) = lines.position(lexeme.1.start);
            let note = if lexeme.1.start == lexeme.1.end { "(supplied)" } else { "" };
            [
                format!("{line}:{column}"),
                TABLES.name(parser::terminal(&lexeme.0)).to_owned(),
                self.token_text(lexeme),
                note.to_owned(),
            ]
        };
        let written = self.tokens.iter().map(row).filter(|[_, _, text, _]| !text.is_empty());
        table([["place", "token", "text", ""].map(String::from)].into_iter().chain(written))
    }

    /// The states are those of `lrgen states` for `mini.y`.
    pub fn moves(&self) -> String {
        const MAX_SHOWN: usize = 10;
        let (steps, speller) = (self.replay(), self.speller());
        let mut rows = vec![["move", "state", "stack", "effect"].map(String::from)];
        let mut stack: Vec<&str> = Vec::new();
        for step in &steps {
            stack.truncate(stack.len() - step.children.len());
            stack.push(step.text.as_deref().unwrap_or(step.symbol));
            let shown = stack[stack.len().saturating_sub(MAX_SHOWN)..].join(" ");
            let action = step.text.as_ref().map_or_else(
                || format!("reduce {}", step.rule(&steps)),
                |text| format!("shift {}", if text.is_empty() { step.symbol } else { text }),
            );
            let attributes = self
                .attributes(&speller, &step.step.attributes)
                .into_iter()
                .map(|(name, value)| format!("{name} = {value}"));
            let effects: Vec<String> =
                step.step.events.iter().map(|event| self.event(&speller, event)).chain(attributes).collect();
            rows.push([
                action,
                step.step.motion.state.to_string(),
                format!("{}{}", if stack.len() > MAX_SHOWN { "… " } else { "" }, shown.trim_start()),
                effects.join("; "),
            ]);
        }
        table(rows)
    }

    /// Offsets count from 0 in each function, as in the book's section 6.3.5, without padding.
    pub fn symbol_table(&self) -> String {
        let speller = self.speller();
        let mut offsets = FxHashMap::default();
        let row = |(id, variable): (u32, &crate::code::Variable)| {
            let width = variable.declared_type.as_ref().map_or(0, |known| known.width_after(0));
            let offset: &mut u64 = offsets.entry(variable.owner).or_default();
            *offset += u64::from(width);
            let scope = variable.owner.map_or(if variable.top_level { "top level" } else { "a block" }, |owner| {
                &self.program.function(owner).name
            });
            let sizes = if width == 0 {
                ["?".to_owned(), "?".to_owned()]
            } else {
                [width.to_string(), (*offset - u64::from(width)).to_string()]
            };
            let [width, offset] = sizes;
            [
                speller.variable(VariableId(id)).to_owned(),
                variable.declared_type.as_ref().map(ToString::to_string).unwrap_or_default(),
                width,
                offset,
                scope.to_owned(),
            ]
        };
        table(
            [["name", "type", "width", "offset", "in"].map(String::from)]
                .into_iter()
                .chain((0..).zip(&self.program.variables).map(row)),
        )
    }

    /// For each syntax error: where it showed, the repairs considered, and the one chosen.
    pub fn repairs(&self) -> String {
        let Some((written, recovery)) = &self.recovery else { return String::new() };
        let lines = Lines::new(self.source);
        let place = |at: usize| match written.get(at) {
            Some((_, span)) => {
                let (line, column) = lines.position(span.start);
                format!(
                    "{} at {line}:{column}",
                    if span.start == span.end {
                        "the statement's end".to_owned()
                    } else {
                        quoted(&self.source[span.range()])
                    }
                )
            }
            None => "the end".to_owned(),
        };
        let describe = |edit: &Edit| {
            let names: Vec<String> = edit.inserted.iter().map(|&inserted| terminal_words(inserted)).collect();
            let removed = if edit.removed > 1 {
                format!("{} tokens from {}", edit.removed, place(edit.at))
            } else {
                place(edit.at)
            };
            match (edit.removed, names.is_empty()) {
                _ if edit.swaps => format!("swap {} with the next token", place(edit.at)),
                (0, _) => format!("insert {} before {}", names.join(", "), place(edit.at)),
                (_, true) => format!("delete {removed}"),
                (_, false) => format!("replace {removed} by {}", names.join(", ")),
            }
        };
        let explain = |Repair { error, edit, strategy, considered, .. }: &Repair| {
            let heading = format!("The error shows at {}.\n", printable(&place(error.at)));
            let row = |(rank, candidate): (usize, &lrgen::recovery::Candidate)| {
                let outcome = candidate.stops_at.map_or("parses on".to_owned(), |at| format!("stops at {}", place(at)));
                let edits: Vec<String> = candidate.edits.iter().map(describe).collect();
                [
                    if rank == 0 { "  chosen" } else { "" }.to_owned(),
                    candidate.cost.to_string(),
                    candidate.score.to_string(),
                    edits.join(", and "),
                    outcome,
                ]
            };
            match (considered.is_empty(), strategy) {
                (true, Strategy::Panic) => format!("{heading}  panic mode: {}\n", printable(&describe(edit))),
                (true, _) => format!("{heading}  chosen: {}\n", printable(&describe(edit))),
                _ => {
                    heading
                        + &table(
                            [["", "cost", "score", "repair", "then the parser"].map(String::from)]
                                .into_iter()
                                .chain(considered.iter().enumerate().map(row)),
                        )
                }
            }
        };
        let stop = recovery
            .unrepaired
            .iter()
            .map(|error| format!("The error shows at {}, and recovery stops.\n", printable(&place(error.at))));
        recovery.repairs.iter().map(explain).chain(stop).collect()
    }
}

fn terminal_words(inserted: lrgen::Terminal) -> String {
    match inserted {
        terminal::NAME | terminal::INTEGER | terminal::REAL | terminal::CHARACTER | terminal::STRING => {
            "an operand".to_owned()
        }
        terminal::TYPE => "a type".to_owned(),
        terminal::RELATION => "a relation".to_owned(),
        terminal::EQUALITY => "`==`".to_owned(),
        terminal::ADDITIVE => "`+`".to_owned(),
        terminal::MULTIPLICATIVE => "`*`".to_owned(),
        terminal::STEP => "`++`".to_owned(),
        _ => quoted(TABLES.name(inserted)),
    }
}
