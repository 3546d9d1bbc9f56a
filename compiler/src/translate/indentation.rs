//! Warns where the indentation says one thing and the grammar another.

use lrgen::Span;
use lrgen_support::text::columns;

use super::faults::Warning;
use super::{Translator, Watcher};
use crate::syntax::{Lexer, Token, pseudocode};

impl<W: Watcher> Translator<'_, W> {
    /// The number of blanks before a token that starts its line.
    pub(super) fn indentation_of(&self, token: Span) -> Option<usize> {
        let before = self.source[..token.start as usize].trim_end_matches([' ', '\t']);
        before.ends_with(['\n', '\r']).then(|| token.start as usize - before.len())
    }

    /// Finds each `else` that starts its line right under some other `if` than its own.
    pub(super) fn check_misleading_elses(&mut self) {
        for (own_if, else_span, column) in std::mem::take(&mut self.evidence.elses) {
            self.compare_indentation(own_if, else_span, column);
        }
    }

    fn compare_indentation(&mut self, own_if: Span, else_span: Span, column: usize) {
        /// How many bytes before its own `if` the other is looked for.
        const REACH: usize = 400;
        let own = own_if.start as usize;
        let bytes = self.source.as_bytes();
        let line_starts =
            (own.saturating_sub(REACH)..=own).rev().filter(|&at| at == 0 || matches!(bytes[at - 1], b'\n' | b'\r'));
        let mut lines = line_starts.map(|start| (start, self.source[start..].trim_start_matches([' ', '\t'])));
        let indentation = |start: usize, rest: &str| bytes.len() - rest.len() - start;
        let Some((start, rest)) =
            lines.find(|&(start, rest)| !rest.starts_with(['\n', '\r']) && indentation(start, rest) <= column)
        else {
            return;
        };
        let line = rest.strip_prefix("else ").unwrap_or(rest);
        let other = bytes.len() - line.len();
        let is_if = line.strip_prefix("if").is_some_and(|rest| rest.starts_with([' ', '(']));
        let follows_else = self.source[..own].trim_end().ends_with("else");
        if is_if && other < own && indentation(start, rest) == column && !follows_else {
            self.facts.misindented_elses += 1;
            self.report(else_span, Warning::MisleadingElse { own: own_if, other: (other..other + 2).into() });
        }
    }

    /// Finds each statement that stands right under a one-statement body, as if it belonged to it.
    pub(super) fn check_misleading_indentation(&mut self) {
        let mut reported = None;
        for (header, body) in std::mem::take(&mut self.evidence.bare_bodies) {
            if body.end == body.start + 1 {
                self.check_empty_loop(header, body);
            }
            let Some(next) = self.line_after(body).filter(|&next| reported != Some(next)) else { continue };
            let Some(own) = self.column(next.start).filter(|&own| own > 0) else { continue };
            if self.column(header.start).is_some_and(|outer| outer < own)
                && self.column(body.start) == Some(own)
                && self.begins_statement(next)
            {
                reported = Some(next);
                self.report(next, Warning::MisleadingIndentation(header, Span::at(body.end)));
            }
        }
    }

    /// `while (c);` is an idiom, unless what follows is laid out as the body.
    fn check_empty_loop(&mut self, header: Span, body: Span) {
        let before = self.source[..body.start as usize].trim_end_matches([' ', '\t']);
        if !(matches!(self.text(header), "for" | "while") && before.ends_with(')') && self.text(body) == ";") {
            return;
        }
        let is_indented = |next: Span| {
            let columns = self.column(header.start).zip(self.column(next.start));
            self.begins_statement(next) && columns.is_some_and(|(outer, own)| outer + 1 < own)
        };
        if self.source[body.end as usize..].trim_start().starts_with('{')
            || self.line_after(body).is_some_and(is_indented)
        {
            self.report(body, Warning::EmptyLoop);
        }
    }

    /// The token after `span`, if it begins a line.
    fn line_after(&self, span: Span) -> Option<Span> {
        let mut lexer = Lexer::new(self.source);
        lexer.seek(span.end);
        let (_, next) = lexer.next()?;
        self.source[span.end as usize..next.start as usize].contains(['\n', '\r']).then_some(next)
    }

    /// There is none far into a long line.
    fn column(&self, offset: u32) -> Option<usize> {
        const REACH: usize = 200;
        let before = &self.source[..offset as usize];
        let length = before.bytes().rev().take(REACH).position(|byte| matches!(byte, b'\n' | b'\r'));
        let length = length.or((before.len() < REACH).then_some(before.len()))?;
        Some(columns(&before[before.len() - length..]))
    }

    fn begins_statement(&self, span: Span) -> bool {
        let text = self.text(span);
        text != "}"
            && !matches!(
                pseudocode::meaning(text)[..],
                [Token::Else | Token::Until | Token::RightBrace | Token::Case | Token::Default, ..]
            )
    }
}
