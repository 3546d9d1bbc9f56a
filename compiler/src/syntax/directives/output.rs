//! Writes the expanded text, and notes where each part of it comes from.

use lrgen::Span;
use lrgen_support::text::ends_line;

use super::edits::Editor;
use super::expansion::Run;
use super::pieces::{Piece, Spellings};

pub struct Output<'a> {
    source: &'a str,
    pub editor: Editor<'a>,
    pub runs: Vec<Run>,
    /// Only messages need them.
    pub keeps_runs: bool,
}

impl<'a> Output<'a> {
    pub fn new(source: &'a str, start: u32) -> Output<'a> {
        Output { source, editor: Editor::new(source, start), runs: Vec::new(), keeps_runs: true }
    }

    /// Leaves `text` and the line breaks of a directive, or of a group that is skipped.
    pub fn directive(&mut self, span: Span, text: &str) {
        let line_breaks = self.source[span.range()].chars().filter(|&character| ends_line(character));
        self.editor.replace(span, true, |new| new.extend(text.chars().chain(line_breaks)));
    }

    /// Puts `pieces` in the place of a macro's use.
    pub fn expansion(&mut self, span: Span, pieces: &[Piece], spellings: &Spellings<'_>) {
        if let Some(first) = pieces.first() {
            self.keep_apart(span.start, spellings.of(first));
        }
        self.editor.replace(span, false, |new| {
            for (index, piece) in pieces.iter().enumerate() {
                let text = spellings.of(piece);
                let was_adjacent = index > 0 && pieces[index - 1].spelling.end == piece.spelling.start;
                let is_written = piece.spelling.end as usize <= self.source.len();
                if index > 0 && (piece.follows_space || (!(was_adjacent && is_written) && may_fuse(new, text))) {
                    new.push(' ');
                }
                let run = Run {
                    span: Span::from(new.len()..new.len() + text.len()),
                    spelling: is_written.then_some(piece.spelling.start),
                    brought_by: (piece.place != piece.spelling).then_some(piece.place),
                    definition: piece.definition,
                };
                *new += text;
                match self.runs.last_mut() {
                    _ if !self.keeps_runs => {}
                    Some(last) if index > 0 && continues(last, &run, self.source, new) => last.span.end = run.span.end,
                    _ => self.runs.push(run),
                }
            }
        });
        self.keep_apart(span.end, &self.source[span.end as usize..]);
    }

    /// Adds a space at `offset` if the text so far might make one token with `next`.
    fn keep_apart(&mut self, offset: u32, next: &str) {
        if may_fuse(self.editor.copy_to(offset), next) {
            self.editor.replace(Span::at(offset), false, |new| new.push(' '));
        }
    }
}

fn may_fuse(before: &str, after: &str) -> bool {
    let stands_alone = |byte: u8| byte.is_ascii_whitespace() || b"()[]{},;".contains(&byte);
    ![before.bytes().last(), after.bytes().next()].into_iter().any(|byte| byte.is_none_or(stands_alone))
}

/// Whether `next` follows `run` in the source just as it does in the `expanded` text.
fn continues(run: &Run, next: &Run, source: &str, expanded: &str) -> bool {
    let gap = &expanded[run.span.end as usize..next.span.start as usize];
    (run.brought_by, run.definition) == (next.brought_by, next.definition)
        && match (run.written(run.span), next.spelling) {
            (Some(written), Some(start)) => source.get(written.end as usize..start as usize) == Some(gap),
            (written, start) => written.is_none() && start.is_none(),
        }
}
