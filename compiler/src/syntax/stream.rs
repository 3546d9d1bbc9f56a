//! The tokens of a text in the C notation, made as the parser asks for them.

use lrgen::Span;

use super::lexer::{Lexeme, Lexer};
use super::type_names::Classifier;

pub struct Stream<'a> {
    lexer: Lexer<'a>,
    /// A text without a `typedef` needs none.
    classifier: Option<Classifier>,
}

pub fn may_have_typedef(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), b"typedef").is_some()
}

impl<'a> Stream<'a> {
    pub fn new(source: &'a str) -> Stream<'a> {
        Stream::of_stretches(source, vec![Span::from(0..source.len())], may_have_typedef(source))
    }

    pub fn of_stretches(source: &'a str, stretches: Vec<Span>, has_typedef: bool) -> Stream<'a> {
        let mut lexer = Lexer::new(source);
        lexer.confine_to_each(stretches);
        Stream { lexer, classifier: has_typedef.then(Classifier::new) }
    }

    /// Goes on with one more stretch, once the others have been read.
    pub fn resume(&mut self, stretch: Span) {
        self.lexer.confine(stretch);
    }
}

impl Iterator for Stream<'_> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        let (token, span) = self.lexer.next()?;
        // A text with the book's `record` is left to the other readings.
        Some((self.classifier.as_mut().map_or(token, |classifier| classifier.read(token, false)), span))
    }
}
