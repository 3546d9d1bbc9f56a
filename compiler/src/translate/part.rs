//! Translates one part of a source, and tells what it has in common with the others.
//!
//! A part is translated after an outline of the text before it, whose code is thrown away.
//! Whatever else can reach across a cut has to be ruled out here. A part keeps the warnings in
//! `LOCAL_WARNINGS`, and any other message leaves the work to one pass. A warning that a part can miss,
//! because it weighs several functions, belongs in `reaches_out` or `are_independent`.

use lrgen::Span;
use lrgen_support::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;

use super::faults::{Describe, Subject, Warning};
use super::symbols::{Binding, Entry, Meaning};
use super::warnings::{Evidence, LONG_NAME};
use super::{MAX_MESSAGES, Translation, Translator, parser};
use crate::ir::{FunctionId, Instruction, Program, Variable};
use crate::library::Header;
use crate::messages::Code;
use crate::syntax::{Stream, Symbol};

/// These look only at one statement or function, and at the declarations before it.
const LOCAL_WARNINGS: [Code; 13] = {
    use Code::*;
    [
        AssignmentAsCondition,
        ChainedComparison,
        EmptyIf,
        Format,
        LabelForCase,
        MisleadingElse,
        MisleadingIndentation,
        MissingReturn,
        Narrowing,
        PointerTypes,
        ReturnWithValue,
        Unset,
        Unused,
    ]
};

/// A part that is sound.
pub struct Part {
    pub program: Program,
    pub span: Span,
    warnings: Vec<Diagnostic>,
    before: Declarations,
    after: Declarations,
    /// The functions that were called before their parameters were known.
    blind_calls: Vec<FunctionId>,
    /// By function, where it is declared.
    signatures: Vec<Option<Span>>,
    /// The global variables that this part neither uses nor initialises, in order.
    unused: Vec<Span>,
}

/// What the top level has declared at some point.
#[derive(PartialEq, Eq)]
struct Declarations {
    /// Where each name is declared, and the width of its type, in order.
    names: Vec<(u32, Option<u32>)>,
    records: usize,
    headers: Vec<Header>,
    has_types: bool,
    are_required: bool,
}

/// `tokens` are those of the outline. There is no part if it needs more than one pass, or has a message that it cannot keep.
pub fn translate_part(source: &str, mut tokens: Stream<'_>, span: Span) -> Option<Part> {
    let mut translator = Translator::<()> { source, is_unfinished: true, ..Translator::default() };
    parser::parse(&mut translator, &mut tokens).ok()?;
    translator.forget_outline();
    let before = translator.declarations();
    tokens.resume(span);
    parser::parse(&mut translator, &mut tokens).ok()?;
    // The `halt` makes way for the next part.
    translator.program.instructions.pop();
    if translator.reaches_out() {
        return None;
    }
    let (after, unused) = (translator.declarations(), translator.take_unused());
    let has_undeclared = translator.unplace_undeclared();
    let (mut blind_calls, mut signatures) = (Vec::new(), vec![None; translator.program.functions.len()]);
    for function in translator.symbols.functions.values() {
        blind_calls.extend(function.blind_call.map(|_| function.id));
        signatures[function.id.index()] = function.declaration.as_ref().map(|&(_, span)| span);
    }
    let (program, warnings) = translator.finish_part(span)?;
    let is_consistent = !has_undeclared || after.is_empty();
    is_consistent.then_some(Part { program, span, warnings, before, after, blind_calls, signatures, unused })
}

impl Part {
    /// Whether these, in order, have the code and the warnings of one pass.
    pub fn are_independent(parts: &[Part]) -> bool {
        let [first, .., last] = parts else { return true };
        let style = |declared: &Declarations| (declared.has_types, declared.are_required, declared.is_empty());
        let follows = |pair: &[Part]| pair[0].after == pair[1].before && style(&pair[1].after) == style(&first.after);

        let blindly_called = parts
            .iter()
            .flat_map(|part| part.blind_calls.iter().map(|&id| (part.name_of(id), part.signatures[id.index()])));
        let mut signatures: FxHashMap<&str, Option<Span>> =
            blindly_called.clone().map(|(name, _)| (name, None)).collect();
        for (function, &signature) in last.program.functions.iter().zip(&last.signatures) {
            signatures.entry(&function.name).and_modify(|at_the_end| *at_the_end = signature);
        }
        parts.windows(2).all(follows) && blindly_called.into_iter().all(|(name, known)| known == signatures[name])
    }

    /// Those of each part, and one for each global variable that none of them uses. There are none if one pass would leave some out.
    pub fn warnings(parts: &[Part], source: &str) -> Option<Vec<Diagnostic>> {
        let last = parts.last()?;
        let is_never_used = |variable: &&Span| {
            let mut knowing = parts.iter().filter(|part| variable.start < part.span.end);
            knowing.all(|part| part.unused.binary_search(variable).is_ok())
        };
        let describe = |&span: &Span| {
            Warning::Unused.describe(Subject { span, text: &source[span.range()], program: &last.program })
        };
        let own = parts.iter().flat_map(|part| part.warnings.iter().cloned());
        let all: Vec<Diagnostic> =
            own.chain(last.unused.iter().filter(is_never_used).map(describe)).take(MAX_MESSAGES).collect();
        (all.len() < MAX_MESSAGES).then_some(all)
    }

    fn name_of(&self, function: FunctionId) -> &str {
        &self.program.function(function).name
    }
}

impl Declarations {
    fn is_empty(&self) -> bool {
        self.names.is_empty() && !self.has_types
    }
}

impl Translator<'_, ()> {
    fn forget_outline(&mut self) {
        self.program.instructions.clear();
        self.program.temporary_types.clear();
        self.program.temporary_count = 0;
        self.evidence = Evidence::default();
        self.diagnostics.retain(Diagnostic::is_error);
    }

    fn declarations(&self) -> Declarations {
        let (symbols, types) = (&self.symbols, &self.program.types);
        let described = |binding: &Binding| match binding.meaning {
            Meaning::Variable(variable) => {
                let entry = symbols.entries[variable.index()];
                entry.declared.then(|| (binding.span.start, types.width(entry.of_type)))
            }
            Meaning::Type(named) => Some((binding.span.start, types.width(named))),
            Meaning::Enumerator(_) | Meaning::Function => Some((binding.span.start, None)),
        };
        let bound = symbols.names.bindings().chain(symbols.tags.bindings()).filter_map(described);
        let functions = symbols.functions.values().filter_map(|function| Some(function.declaration.as_ref()?.1));
        let linked = symbols.linked.values().map(|linked| self.program.variable(linked.variable).span);
        let mut names: Vec<_> = bound.chain(functions.chain(linked).map(|span| (span.start, None))).collect();
        // They are a few runs that are in order already, which this sort only merges.
        names.sort_by_key(|&(start, width)| u64::from(start) << 32 | u64::from(width.unwrap_or(0)));
        Declarations {
            names,
            records: types.records.len(),
            headers: symbols.headers.clone(),
            has_types: symbols.last_type != Span::default(),
            are_required: symbols.first_declaration.is_some(),
        }
    }

    /// Whether the part has anything that only the whole text can settle.
    fn reaches_out(&self) -> bool {
        // Parts tell their shared variables by their spans, and the sizes of one array have the same.
        let is_shared_size =
            |(variable, entry): (&Variable, &Entry)| entry.name == Symbol::BLANK && variable.owner.is_none();
        self.hindsight.has_grown
            || self.context.has_labels()
            || self.evidence.looks_ahead(self.nextinstr())
            || self.program.instructions.is_empty()
            || self.symbols.linked.values().any(|linked| !linked.is_defined)
            || self.program.variables.iter().any(|variable| variable.name.len() > LONG_NAME)
            || self.program.variables.iter().zip(&self.symbols.entries).any(is_shared_size)
    }

    /// Another part may use these, so this one must not warn of them.
    fn take_unused(&mut self) -> Vec<Span> {
        let mut unused = Vec::new();
        for linked in self.symbols.linked.values() {
            let is_used = std::mem::replace(&mut self.symbols.entries[linked.variable.index()].used, true);
            unused.extend(
                (!is_used && linked.initialised.is_none()).then(|| self.program.variable(linked.variable).span),
            );
        }
        unused.sort_unstable();
        unused
    }

    /// An undeclared name is the same variable wherever a part first meets it, so it loses its span.
    /// After one pass, it is an `int` or an array of them. Tells whether there is any.
    fn unplace_undeclared(&mut self) -> bool {
        let variables = self.program.variables.iter_mut().zip(&self.symbols.entries);
        variables.filter(|(_, entry)| !entry.declared).for_each(|(variable, _)| variable.span = Span::default());
        self.symbols.entries.iter().any(|entry| !entry.declared)
    }

    /// Checks the part as if it ended the program. Only the last one keeps that ending.
    fn finish_part(mut self, span: Span) -> Option<(Program, Vec<Diagnostic>)> {
        let (instructions, variables) = (self.program.instructions.len(), self.program.variables.len());
        self.is_unfinished = false;
        self.end_top_level(span);
        self.emit(Instruction::Halt);
        let is_last = span.end as usize == self.source.len();
        let translation = self.into_translation();
        let is_local = |warning: &Diagnostic| LOCAL_WARNINGS.iter().any(|code| code.marks(warning));
        let is_sound = translation.diagnostics.iter().all(is_local) && translation.is_beyond_doubt();
        let Translation { mut program, diagnostics, .. } = translation;
        if !is_last {
            program.instructions.truncate(instructions);
            program.variables.truncate(variables);
        }
        is_sound.then_some((program, diagnostics))
    }
}
