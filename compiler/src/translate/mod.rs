//! The parser's actions, which emit three-address code as it reduces. No tree is built.
//!
//! Start with `backpatching.rs`.

mod attributes;
mod backpatching;
mod declarations;
mod expressions;
mod faults;
mod formats;
mod hindsight;
mod idle;
mod indentation;
mod jumps;
mod lists;
mod loops;
mod mending;
mod part;
mod symbols;
mod undeclared;
mod unset;
mod warnings;
mod watcher;

/// Generated from `mini.y` by `build.rs`.
pub mod parser {
    lrgen::include_parser!("mini");
}

use std::any::Any;

pub use attributes::{Condition, Expr, List};
use declarations::{Base, Declarator, Declared, Specifiers};
use expressions::{Arm, Element, Mark};
pub use faults::OUT_OF_SCOPE;
use faults::{Describe, Subject};
use hindsight::Hindsight;
use loops::{CountedLoop, Counter};
use lrgen::runtime::Move;
use lrgen::{ParseError, Span};
use lrgen_support::diagnostic::Diagnostic;
pub use part::{Part, translate_part};
pub use warnings::Facts;
pub use watcher::{ListCall, Origins, Watcher};

use crate::ir::{
    Address, FunctionId, Index, Instruction, Name, Number, Operator, Program, RecordId, Relation, Type, Types,
};
use crate::library::Header;
use crate::messages::Code;
use crate::syntax::{Lexeme, Specifier, Stream, Symbol, Token, plain_name};

/// Enough to count, and no danger to memory.
const MAX_MESSAGES: usize = 100_000;

/// What comes of a sequence of tokens that parses.
pub struct Translation<W> {
    pub program: Program,
    /// The semantic errors and the warnings.
    pub diagnostics: Vec<Diagnostic>,
    pub facts: Facts,
    pub watcher: W,
}

impl<W> Translation<W> {
    /// Whether no other reading need be tried. `S1;`, `k <- 5;` and `r ^ 2` are C too, but in an exercise they mean something else.
    pub fn is_beyond_doubt(&self) -> bool {
        self.facts.idle_statements + self.facts.possible_powers == 0
            && !self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Parses and translates `tokens`.
pub fn translate<W: Watcher>(source: &str, tokens: &[Lexeme]) -> Result<Translation<W>, ParseError> {
    in_passes(source, |translator| translator.parse_observed(&mut tokens.iter().copied()))
}

/// The same, with widths that count elements.
pub fn translate_unscaled<W: Watcher>(source: &str, tokens: &[Lexeme]) -> Result<Translation<W>, ParseError> {
    in_passes(source, |translator| {
        translator.program.types = Types::unscaled();
        translator.parse_observed(&mut tokens.iter().copied())
    })
}

/// Lexes, parses and translates a source in the C notation.
pub fn translate_as_written<W: Watcher>(source: &str) -> Result<Translation<W>, ParseError> {
    in_passes(source, |translator| {
        let tokens = &mut Stream::new(source);
        if W::WATCHES { translator.parse_observed(tokens) } else { parser::parse(translator, tokens) }
    })
}

fn in_passes<W: Watcher>(
    source: &str,
    parse: impl Fn(&mut Translator<'_, W>) -> Result<(), ParseError>,
) -> Result<Translation<W>, ParseError> {
    /// Only an exercise's `**p` needs more than two.
    const MAX_PASSES: usize = 6;
    let (mut hindsight, mut passes) = (Hindsight::default(), 0);
    loop {
        let mut translator = Translator { source, hindsight, ..Translator::default() };
        parse(&mut translator)?;
        passes += 1;
        if !std::mem::take(&mut translator.hindsight.has_grown) || passes == MAX_PASSES {
            return Ok(translator.into_translation());
        }
        hindsight = translator.hindsight;
    }
}

#[derive(Default)]
struct Translator<'a, W> {
    source: &'a str,
    program: Program,
    diagnostics: Vec<Diagnostic>,
    watcher: W,
    symbols: symbols::SymbolTable,
    /// The loops and switches round the current statement, and the current function's labels.
    context: jumps::Context,
    /// The function being translated.
    function: Option<FunctionId>,
    definition: Option<declarations::Definition>,
    /// The code for that function's `static` variables.
    static_initialisers: Vec<expressions::SetAside>,
    // What has been read of the phrases that are still open, innermost last.
    arguments: Vec<expressions::Argument>,
    derivations: Vec<declarations::Derivation>,
    parameter_lists: Vec<declarations::ParameterList>,
    open_records: Vec<RecordId>,
    initialiser: Option<declarations::Initialiser>,
    /// The last phrase that was at fault, and so may have any type.
    last_fault: Option<Span>,
    /// Whether the text goes on after the tokens that the parser has.
    is_unfinished: bool,
    evidence: warnings::Evidence,
    unknowns: mending::Unknowns,
    facts: Facts,
    hindsight: Hindsight,
}

impl<W: Watcher> parser::Actions for Translator<'_, W> {
    fn observe(&mut self, step: Move, value: &dyn Any) {
        self.watcher.moved(step, value, &mut self.program);
    }
}

impl<'a, W: Watcher> Translator<'a, W> {
    /// Each type of iterator would get its own copy of the parser, so those in no hurry share this one.
    fn parse_observed(&mut self, tokens: &mut dyn Iterator<Item = Lexeme>) -> Result<(), ParseError> {
        parser::parse_observed(self, tokens)
    }

    fn into_translation(mut self) -> Translation<W> {
        self.check_program();
        let Translator { program, diagnostics, facts, watcher, .. } = self;
        Translation { program, diagnostics, facts, watcher }
    }

    /// The index that the next instruction will have.
    fn nextinstr(&self) -> Index {
        Index(self.program.instructions.len() as u32)
    }

    /// The book's `gen`, which is a keyword in Rust.
    fn emit(&mut self, instruction: Instruction) -> Index {
        let index = self.nextinstr();
        self.program.instructions.push(instruction);
        index
    }

    /// Emits an instruction that belongs to `span` rather than to the whole phrase.
    fn emit_for(&mut self, span: Span, instruction: Instruction) {
        self.emit(instruction);
        self.watcher.attribute(span, &mut self.program);
    }

    /// The source of a phrase. One that a repair invented has none, and reads as the blank.
    fn text(&self, span: Span) -> &'a str {
        self.source.get(span.range()).filter(|text| !text.is_empty()).unwrap_or("_")
    }

    fn name(&self, symbol: Symbol, span: Span) -> Name {
        plain_name(if symbol == Symbol::BLANK { "_" } else { self.text(span) }).into()
    }

    #[cold]
    fn report(&mut self, span: Span, fault: impl Describe) {
        let diagnostic = fault.describe(Subject { span, text: self.text(span), program: &self.program });
        if diagnostic.is_error() {
            self.last_fault = Some(span);
            // A warning about a part of the phrase would only distract.
            while self
                .diagnostics
                .pop_if(|last| Code::NoEffect.marks(last) && last.span().start >= span.start)
                .is_some()
            {}
        }
        if self.diagnostics.len() < MAX_MESSAGES * (1 + usize::from(diagnostic.is_error())) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a fault of this phrase, unless it may only follow from one that lies in it.
    #[cold]
    fn reject(&mut self, span: Span, fault: impl Describe) {
        if !self.is_at_fault(span) {
            self.report(span, fault);
        }
    }

    fn is_at_fault(&self, span: Span) -> bool {
        self.last_fault.is_some_and(|fault| fault.start >= span.start)
    }
}
