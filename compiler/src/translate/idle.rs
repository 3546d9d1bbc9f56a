//! Warns of statements that change nothing.

use lrgen::Span;

use super::attributes::{Expr, Offset};
use super::faults::Warning;
use super::{Translator, Watcher};
use crate::ir::{Operand, Relation};
use crate::syntax::{Lexer, Token};

impl<W: Watcher> Translator<'_, W> {
    /// A statement whose value is all that it has. A lone `a + b` is an exercise, but `a` would vanish.
    #[cold]
    pub(super) fn note_idle(&mut self, expression: Expr, span: Span) {
        self.facts.idle_statements += 1;
        let vanishes = match expression {
            Expr::Variable(_) => true,
            Expr::Place(place) => place.offset == Offset::None,
            Expr::Value(value) => !matches!(value.address.operand(), Operand::Temporary(_)),
            _ => false,
        };
        let span = Some(self.evidence.last_of_commas).filter(|last| last.end == span.end).unwrap_or(span);
        if self.is_at_fault(span) {
            return;
        }
        let is_declared = self.symbols.first_declaration.is_some();
        let equality = || Lexer::new(self.text(span)).find(|&(token, _)| token == Token::Equality(Relation::Equal));
        if vanishes {
            self.report(span, Warning::NoEffect);
        } else if let Some((_, sign)) = (is_declared && span == self.evidence.last_equality).then(equality).flatten() {
            let sign = Span { start: span.start + sign.start, end: span.start + sign.end };
            self.report(sign, Warning::ComparisonAsStatement);
        } else if self.function.is_some() && !self.has_effects(span) {
            self.report(span, Warning::ResultUnused);
        }
    }

    fn has_effects(&self, expression: Span) -> bool {
        let mut previous = Token::Semicolon;
        Lexer::new(self.text(expression)).any(|(token, _)| {
            let follows_name = matches!(std::mem::replace(&mut previous, token), Token::Name(_));
            matches!(token, Token::Equals | Token::Becomes | Token::Compound(_) | Token::Step(_))
                || (follows_name && token == Token::LeftParen)
        })
    }
}
