//! Looks for what is valid but probably not meant. Nothing here changes the code.

use lrgen::Span;
use lrgen_support::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;

use super::attributes::Value;
use super::faults::{Destination, Fault, Warning};
use super::parser::Warnings;
use super::{Translator, Watcher};
use crate::analysis::flow;
use crate::ir::{Basic, Index, Instruction, Operand, Program, Type, VariableId};
use crate::messages::Code;
use crate::syntax::{Lexer, Symbol, Token};

/// The length in bytes beyond which a name's repetitions are counted.
pub const LONG_NAME: usize = 255;

/// How often a program does what programs seldom do. Recovery ranks repairs by these.
#[derive(Clone, Copy, Default)]
pub struct Facts {
    /// Such as `x;` and `a == b;`.
    pub idle_statements: u32,
    /// `if (x = 1)`
    pub assignments_tested: u32,
    /// `if (c);`
    pub empty_ifs: u32,
    pub comma_operators: u32,
    /// `a < b < c`
    pub chained_comparisons: u32,
    pub misindented_elses: u32,
    pub declarations_as_bodies: u32,
    pub unknown_functions: u32,
    pub format_faults: u32,
    /// Code that no run reaches, and functions that can end without their result.
    pub flaws_in_flow: u32,
    /// `a ^ b` and `a ** b`, which in an exercise mean something else.
    pub possible_powers: u32,
}

/// Where things stood. Parentheses change a phrase's span, so comparing spans tells `if (x = 1)`
/// from the deliberate `if ((x = 1))`.
#[derive(Default)]
pub struct Evidence {
    last_assignment: Span,
    last_equals: Span,
    pub last_equality: Span,
    last_ordering: Span,
    last_condition: Option<Span>,
    /// The first `;` between a function's header and a `{`, and how many messages came before it.
    stray_semicolon: Option<(Span, usize)>,
    /// Each `break`, `continue`, `goto` and `return`, with the instruction after it.
    jumps: Vec<(Index, Span)>,
    /// The first `float` stored in a name that is an `int` only because nothing is declared.
    implicit_narrowing: Option<Span>,
    /// Each `else` that starts its line, between its `if` and its column.
    pub elses: Vec<(Span, Span, usize)>,
    /// Each body that is no block, after its header.
    pub bare_bodies: Vec<(Span, Span)>,
    /// Of each function that owes a result: its last instruction, its name and its `}`.
    pub function_ends: Vec<(Index, Span, Span)>,
    pub initialised: Vec<VariableId>,
    /// The current function's locals that have no initialiser, each with the instruction after its declaration.
    pub unset: Vec<(VariableId, Index)>,
    /// The last right operand of a comma.
    pub last_of_commas: Span,
    /// The undeclared names that are pointers only to judge by a `*`.
    pub assumed_pointers: Vec<VariableId>,
    pub last_element: Span,
    /// The last element that was itself an array, with its variable and its number of subscripts.
    pub last_row: Option<(Span, VariableId, u32)>,
    /// If the last declarator was a function's, the last type before its end.
    pub last_prototype: Option<Span>,
    /// Whether the top level calls a function before its definition.
    pub has_early_call: bool,
}

impl Evidence {
    /// Whether what comes after the instruction `end` can still decide on a message.
    pub fn looks_ahead(&self, end: Index) -> bool {
        self.has_early_call
            || self.implicit_narrowing.is_some()
            || self.stray_semicolon.is_some()
            || self.jumps.last().is_some_and(|&(next, _)| next == end)
    }
}

impl<W: Watcher> Warnings for Translator<'_, W> {
    fn assignment(&mut self, assignment: Span, equals: Span) {
        (self.evidence.last_assignment, self.evidence.last_equals) = (assignment, equals);
    }

    fn tested(&mut self, condition: Span) {
        self.evidence.last_condition = Some(condition);
        if self.evidence.last_assignment.end > condition.start {
            self.check_assignment_in(condition);
        }
    }

    fn equality(&mut self, left: Span, whole: Span) {
        if left == std::mem::replace(&mut self.evidence.last_equality, whole) {
            self.report_chain(whole);
        }
    }

    fn ordering(&mut self, left: Span, whole: Span) {
        if left == std::mem::replace(&mut self.evidence.last_ordering, whole) {
            self.report_chain(whole);
        }
    }

    fn else_branch(&mut self, own_if: Span, else_span: Span, body: Span) {
        self.evidence.elses.extend(self.indentation_of(else_span).map(|column| (own_if, else_span, column)));
        self.body(else_span, body);
    }

    fn body(&mut self, header: Span, body: Span) {
        if body != self.symbols.last_block {
            self.evidence.bare_bodies.push((header, body));
        }
    }

    fn jump(&mut self, statement: Span) {
        self.evidence.jumps.push((self.nextinstr(), statement));
    }

    /// `if (c);`
    fn lone_semicolon(&mut self, semicolon: Span) {
        // Only the first `;` after a condition can be its body.
        let Some(condition) = self.evidence.last_condition.take() else { return };
        let Some(between) = self.source.get(condition.end as usize..semicolon.start as usize) else { return };
        let before = self.source[..condition.start as usize].trim_end().trim_end_matches('(').trim_end();
        if between.trim_matches([' ', '\t']) == ")"
            && before.ends_with("if")
            && self.token_after(semicolon).0 != Token::Else
        {
            self.facts.empty_ifs += 1;
            self.report(semicolon, Warning::EmptyIf);
        }
    }

    /// `int f(int n); { … }` is valid: a prototype, and then a block.
    fn declaration_end(&mut self, semicolon: Span) {
        let is_prototype = self.evidence.last_prototype.take() == Some(self.symbols.last_type);
        if is_prototype && self.symbols.depth == 0 && self.token_after(semicolon).0 == Token::LeftBrace {
            self.evidence.stray_semicolon.get_or_insert((semicolon, self.diagnostics.len()));
        }
    }

    fn declaration_body(&mut self, declaration: Span) {
        self.facts.declarations_as_bodies += 1;
        self.report(declaration, Warning::DeclarationAsBody);
    }
}

impl<W: Watcher> Translator<'_, W> {
    /// In a `switch`, `case1:` and `defualt:` are labels that no value leads to.
    pub(super) fn check_label_in_switch(&mut self, label: Span) {
        let word = self.text(label).to_lowercase();
        let value = word.strip_prefix("case").filter(|value| value.parse::<u32>().is_ok());
        let default = (strsim::osa_distance(&word, "default") <= 2).then(|| "default".to_owned());
        if let Some(meant) = value.map(|value| format!("case {value}")).or(default) {
            self.report(label, Warning::LabelForCase(meant));
        }
    }

    fn report_chain(&mut self, chain: Span) {
        self.facts.chained_comparisons += 1;
        self.report(chain, Warning::ChainedComparison);
    }

    fn check_assignment_in(&mut self, condition: Span) {
        let Evidence { last_assignment: assignment, last_equals: equals, .. } = self.evidence;
        // In `if (n % 2 = 0)`, the fault is the `=` and not what stands before it.
        let is_its_fault = |last: &mut Diagnostic| Code::NotAPlace.marks(last) && last.span().start == assignment.start;
        if self.diagnostics.pop_if(is_its_fault).is_some() {
            self.report(equals, Fault::EqualsForComparison);
        } else if assignment == condition
            && self.text(equals) != ":="
            && self.diagnostics.last().is_none_or(|last| last.span() != equals)
        {
            self.facts.assignments_tested += 1;
            self.report(equals, Warning::AssignmentAsCondition);
        }
    }

    /// A constant such as `2.0` or `1e6` loses nothing.
    pub(super) fn check_narrowing(&mut self, value: Value, target: Basic, destination: Destination, span: Span) {
        if matches!(target, Basic::Float | Basic::Bool) {
            return;
        }
        if value.of_type != Type::FLOAT {
            let wide = self
                .program
                .number_at(value.address)
                .filter(|number| number.basic == Basic::Long && target.width() <= 4);
            if wide.is_some_and(|number| number.convert(target).bits != number.bits) {
                self.report(span, Warning::ConstantTooWide(target));
            }
            return;
        }
        let variable = if let Destination::Place(base) = destination { base.variable() } else { None };
        let is_whole = self
            .program
            .number_at(value.address)
            .is_some_and(|real| real.convert(Basic::Int).as_float() == real.as_float());
        if variable.is_some_and(|variable| !self.symbols.entry(variable).declared) {
            if self.symbols.first_declaration.is_none() {
                self.evidence.implicit_narrowing.get_or_insert(span);
            }
        } else if !is_whole {
            self.report(span, Warning::Narrowing(target));
        }
    }

    /// `int f(int n, int n);`
    pub(super) fn check_repeated_parameters(&mut self, parameters: impl Iterator<Item = VariableId>) {
        let mut seen = FxHashMap::default();
        for parameter in parameters {
            let (name, span) = (self.symbols.entry(parameter).name, self.program.variable(parameter).span);
            if let Some(first) = seen.insert(name, span).filter(|_| name != Symbol::BLANK) {
                self.report(span, Warning::DeclaredAgain(first));
            }
        }
    }

    /// What can be judged only at the end.
    pub(super) fn check_program(&mut self) {
        self.limit_repeated_names();
        if self.symbols.first_declaration.is_some() {
            self.facts.possible_powers = 0;
        }
        // In C, or if it has errors, the block after such a prototype was meant as the function's body.
        if let Some((semicolon, earlier)) = self.evidence.stray_semicolon
            && (!self.symbols.headers.is_empty() || self.diagnostics.iter().skip(earlier).any(Diagnostic::is_error))
        {
            self.diagnostics.truncate(earlier);
            self.report(semicolon, Fault::SemicolonBeforeBody);
        }
        for pointer in std::mem::take(&mut self.evidence.assumed_pointers) {
            self.report(self.program.variable(pointer).span, Warning::AssumedPointer(pointer));
        }
        self.check_misleading_elses();
        self.check_misleading_indentation();
        let prints = self.symbols.functions.get(Symbol::PRINT).is_some();
        self.check_unknown_functions();
        self.mend_unknown_variables();
        // After an error, the code and the uses are incomplete.
        if !self.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            self.check_unused_variables();
            // In a fragment, `area = 3.14 * r` is ordinary. In a program that prints or has types, it gives a wrong answer.
            if let Some(span) =
                self.evidence.implicit_narrowing.filter(|_| prints || self.symbols.last_type != Span::default())
            {
                self.report(span, Warning::ImplicitNarrowing);
            }
            self.check_control_flow();
        }
    }

    /// A `switch` repeats its variable for each case, and an initialiser its array for each value.
    /// With a huge name, a small source would then have a listing that fits nowhere.
    fn limit_repeated_names(&mut self) {
        const MAX_BYTES: usize = 1 << 28;
        let Program { variables, instructions, .. } = &self.program;
        let long = variables.iter().filter(|variable| variable.name.len() > LONG_NAME);
        let Some(longest) = long.max_by_key(|variable| variable.name.len()) else { return };
        let mut bytes = 0usize;
        for instruction in instructions {
            instruction.map(|address| {
                if let Operand::Variable(id) = address.operand() {
                    bytes = bytes.saturating_add(variables[id.index()].name.len().saturating_sub(LONG_NAME));
                }
            });
        }
        if bytes > MAX_BYTES {
            self.report(longest.span, Fault::NameTooLong);
        }
    }

    fn check_unused_variables(&mut self) {
        // `int x = a + b;` at the top level is a result, which `--vars` shows.
        for variable in std::mem::take(&mut self.evidence.initialised) {
            self.symbols.entry(variable).used |= self.program.variable(variable).top_level;
        }
        // Declarations alone are an exercise in types and offsets.
        for index in 0..self.program.variables.len() {
            if !self.symbols.entries[index].used && self.program.instructions.len() > 1 {
                self.report(self.program.variables[index].span, Warning::Unused);
            }
        }
    }

    fn check_control_flow(&mut self) {
        if self.evidence.jumps.is_empty() && self.evidence.function_ends.is_empty() {
            return;
        }
        let reachable = flow::reachable(&self.program);
        for (end, name, closing_brace) in std::mem::take(&mut self.evidence.function_ends) {
            if reachable[end.get()] {
                self.facts.flaws_in_flow += 1;
                self.report(name, Warning::MissingReturn(closing_brace));
            }
        }
        for (next, statement) in std::mem::take(&mut self.evidence.jumps) {
            // The translation's own closing instructions are often out of reach, and no one's fault.
            use Instruction::{End, Goto, Halt};
            let is_written = !matches!(self.program.instructions[next.get()], Goto { .. } | End { .. } | Halt);
            let ends_block = self.source[statement.end as usize..].trim_start().starts_with('}');
            let is_loop_test = || ends_block && self.token_after(statement).0 == Token::While;
            if is_written && reachable[next.get() - 1] && !reachable[next.get()] && !is_loop_test() {
                self.facts.flaws_in_flow += 1;
                self.report(self.token_after(statement).1, Warning::Unreachable(statement));
            }
        }
    }

    /// The first token after `span` that is not a `}`.
    pub(super) fn token_after(&self, span: Span) -> (Token, Span) {
        let mut lexer = Lexer::new(self.source);
        lexer.seek(span.end);
        lexer.find(|&(token, _)| token != Token::RightBrace).unwrap_or((Token::RightBrace, span))
    }
}
