//! What is known of a listing while it is read: its names, labels and code so far.

use std::borrow::Cow;

use lrgen::Span;
use lrgen_support::diagnostic::Diagnostic;
use lrgen_support::text::quoted;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    Address, Basic, Constant, FunctionId, Index, Instruction, Number, Program, RecordId, Type, Variable, VariableId,
};
use crate::messages::Code;
use crate::syntax::plain_name;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Label<'a> {
    Number(u32),
    Name(Cow<'a, str>),
    Open,
}

/// Until `linking` has run, each function has its own variable for each name that it mentions,
/// and a jump's target is an index into `references`.
#[derive(Default)]
pub struct Reader<'a> {
    pub source: &'a str,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub variables: FxHashMap<(Option<FunctionId>, Cow<'a, str>), VariableId>,
    pub statics: FxHashSet<VariableId>,
    pub records: FxHashMap<Cow<'a, str>, (RecordId, Type)>,
    pub labels: FxHashMap<Label<'a>, (Index, Span)>,
    pub references: Vec<(Label<'a>, Span)>,
    /// The function being read, and its name in its header.
    pub function: Option<(FunctionId, Span)>,
    functions: FxHashMap<Cow<'a, str>, FunctionId>,
    warned: FxHashSet<&'static str>,
    /// The temporary for each triple's value.
    pub triples: FxHashMap<u32, Address>,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a str) -> Reader<'a> {
        Reader { source, ..Reader::default() }
    }

    pub fn report(&mut self, span: Span, message: String, label: &str) {
        self.diagnostics.push(Code::BadListing.at(span, message, label));
    }

    /// Each kind of guess is told once.
    pub fn warn(&mut self, span: Span, message: &str, label: &'static str) {
        if self.warned.insert(label) {
            self.diagnostics.push(Code::LooseListing.at(span, message, label));
        }
    }

    pub fn emit(&mut self, instruction: Instruction, span: Span) {
        self.program.instructions.push(instruction);
        self.program.origins.push(span);
    }

    /// Emits `value` with a new temporary for its result.
    pub fn split_off(&mut self, value: Instruction, span: Span) -> Address {
        self.warn(span, "this is more than one three-address instruction", "a temporary is added");
        let temporary = self.program.new_temporary();
        self.emit(value.with_result(temporary), span);
        temporary
    }

    pub fn call_named(&mut self, name: Cow<'a, str>, arguments: Vec<Address>, span: Span) -> Instruction {
        let count = self.whole_number(&Constant::Number(Number::int(arguments.len() as i32)), span);
        arguments.into_iter().for_each(|value| self.emit(Instruction::Param { value }, span));
        let function = *self.functions.entry(name).or_insert_with_key(|name| self.program.add_function(name));
        Instruction::Call { to: None, function, count }
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    pub fn variable(&mut self, owner: Option<FunctionId>, span: Span) -> VariableId {
        let name = plain_name(self.text(span));
        let variable =
            |name: String| Variable { name: name.into(), declared_type: None, owner, top_level: false, span };
        *self
            .variables
            .entry((owner, name))
            .or_insert_with_key(|(_, name)| self.program.add_variable(variable(name.to_string())))
    }

    pub fn current_function(&self) -> Option<FunctionId> {
        self.function.map(|(function, _)| function)
    }

    pub fn function_named(&mut self, span: Span) -> FunctionId {
        let name = plain_name(self.text(span));
        *self.functions.entry(name).or_insert_with_key(|name| self.program.add_function(name))
    }

    pub fn place_label(&mut self, label: Label<'a>, span: Span) {
        if let Some((_, first)) = self.labels.insert(label, (Index(self.program.instructions.len() as u32), span)) {
            let message = format!("{} marks two lines", quoted(self.text(span)));
            self.diagnostics.push(Code::BadListing.at(span, message, "the second").label(first, "the first"));
        }
    }

    pub fn refer_to(&mut self, label: Label<'a>, span: Span) -> Index {
        self.references.push((label, span));
        Index(self.references.len() as u32 - 1)
    }

    pub fn whole_number<T: TryFrom<i32> + Default>(&mut self, constant: &Constant, span: Span) -> T {
        let number = match *constant {
            Constant::Number(Number { basic: Basic::Int, bits }) => T::try_from(bits as i32).ok(),
            _ => None,
        };
        number.unwrap_or_else(|| {
            self.report(span, format!("{} is not a number that can stand here", quoted(self.text(span))), "");
            T::default()
        })
    }
}
