//! Finds the change that an unknown name calls for, where only one makes sense: another spelling, a
//! declaration or an `#include`. That takes all its uses, so it waits for the end of the program.

use lrgen::Span;
use lrgen_support::diagnostic::{Diagnostic, Replacement};
use lrgen_support::text::{Lines, closest, quoted};

use super::attributes::Place;
use super::faults::{Warning, sure_spelling};
use super::{Translator, Watcher};
use crate::ir::{Basic, Type, VariableId};
use crate::library::format::{Family, Operand};
use crate::library::{Header, LibraryFunction};
use crate::messages::Code;
use crate::syntax::directives::include_line;
use crate::syntax::{Lexer, Symbol, Token};

/// Each name that is looked into costs a sweep.
const MAX_NAMES: usize = 50;

#[derive(Default)]
pub struct Unknowns {
    /// The name in the header of the last function.
    pub function: Span,
    names: Vec<Unknown>,
    /// In the order of the source.
    uses: Vec<Use>,
    /// Those that a repair includes already.
    headers: Vec<Header>,
}

struct Unknown {
    variable: VariableId,
    function: Option<Span>,
    /// The one variable in scope that is spelled nearly alike.
    similar: Option<VariableId>,
}

#[derive(Clone, Copy)]
struct Use {
    variable: VariableId,
    span: Span,
    function: Option<Span>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Read,
    /// It gets a value of this type, which its old value may have a part in.
    Updated(Basic),
    Assigned(Basic),
    /// It gets a value of no known numeric type.
    Obscure,
    /// `scanf` sets it, and needs this type.
    Scanned(&'static str),
    PrintedAsFloat,
}

impl Role {
    /// Whether the name needs no earlier value.
    fn sets(self) -> bool {
        matches!(self, Role::Assigned(_) | Role::Scanned(_))
    }
}

impl<W: Watcher> Translator<'_, W> {
    pub(super) fn note_unknown(&mut self, variable: VariableId, similar: Option<VariableId>) {
        if self.unknowns.names.len() < MAX_NAMES {
            let function = self.function.map(|_| self.unknowns.function);
            self.unknowns.names.push(Unknown { variable, function, similar });
        }
    }

    pub(super) fn note_use(&mut self, variable: VariableId, span: Span) {
        if self.unknowns.names.iter().any(|unknown| unknown.variable == variable) {
            let function = self.function.map(|_| self.unknowns.function);
            self.unknowns.uses.push(Use { variable, span, function, role: Role::Read });
        }
    }

    #[inline(always)]
    pub(super) fn note_store(&mut self, place: Place, given: Type, assignment: Span) {
        if !self.unknowns.uses.is_empty() {
            self.note_assignment(place, given, assignment);
        }
    }

    #[cold]
    fn note_assignment(&mut self, place: Place, given: Type, assignment: Span) {
        let uses = &self.unknowns.uses;
        let at = uses.partition_point(|earlier| earlier.span.start < assignment.start);
        let Some(target) = uses.get(at).filter(|target| Some(target.variable) == place.variable()) else { return };
        let (is_plain, inside) = (self.token_after(target.span).0 == Token::Equals, &uses[at + 1..]);
        let is_settled = |other: &Use| other.variable == target.variable || matches!(other.role, Role::Assigned(_));
        self.unknowns.uses[at].role = match given.basic() {
            Some(basic) if is_plain && inside.iter().all(|other| matches!(other.role, Role::Assigned(_))) => {
                Role::Assigned(basic)
            }
            Some(basic) if inside.iter().all(is_settled) => Role::Updated(basic),
            _ => Role::Obscure,
        };
    }

    /// A format tells the type of the name that is this argument, or that it is the address of.
    pub(super) fn note_conversion(&mut self, argument: Span, family: Family, operand: Operand, is_long: bool) {
        let at = self.unknowns.uses.partition_point(|earlier| earlier.span.end < argument.end);
        let Some(name) = self.unknowns.uses.get_mut(at).filter(|name| name.span.end == argument.end) else { return };
        let before = self.source.get(argument.start as usize..name.span.start as usize).map(str::trim);
        name.role = match (family, before, operand) {
            (Family::Scan, Some("&"), Operand::Integer(basic)) => Role::Scanned(basic.name()),
            (Family::Scan, Some("&"), Operand::Character) => Role::Scanned("char"),
            (Family::Scan, Some("&"), Operand::Float) => Role::Scanned(if is_long { "double" } else { "float" }),
            (Family::Print, Some(""), Operand::Float) => Role::PrintedAsFloat,
            _ => name.role,
        };
    }

    pub(super) fn mend_unknown_variables(&mut self) {
        for unknown in std::mem::take(&mut self.unknowns.names) {
            let first = self.program.variable(unknown.variable).span;
            let is_its = |diagnostic: &Diagnostic| Code::Undeclared.marks(diagnostic) && diagnostic.span() == first;
            let Some(index) = self.diagnostics.iter().position(is_its) else { continue };
            // Its uses in another function get their own message once these are mended.
            let is_own = |each: &Use| each.variable == unknown.variable && each.function == unknown.function;
            let uses: Vec<Use> = self.unknowns.uses.iter().copied().filter(is_own).collect();
            let (label, replacements) = if let Some(header) = Header::defining(self.text(first)) {
                (format!("it needs `#include <{}>`", header.name()), Vec::from_iter(self.include_once(header)))
            } else if let Some(similar) = unknown.similar.filter(|&similar| self.is_misspelling(similar, &uses)) {
                let name = &self.program.variable(similar).name;
                let replacements = uses.iter().map(|each| Replacement::new(each.span, name.as_str()));
                (format!("did you mean {}?", quoted(name)), replacements.collect())
            } else if let Some((declaration, replacement)) = self.declaration_for(&unknown, &uses) {
                (format!("declare it with {}", quoted(&declaration)), vec![replacement])
            } else {
                continue;
            };
            let diagnostic = &mut self.diagnostics[index];
            (diagnostic.labels[0].message, diagnostic.replacements) = (label, replacements);
            diagnostic.notes.clear();
        }
    }

    /// A slip of the finger happens once, unless it is in the declaration. A name used again and again was meant.
    fn is_misspelling(&self, similar: VariableId, uses: &[Use]) -> bool {
        let (entry, Some(first)) = (self.symbols.entries[similar.index()], uses.first()) else { return false };
        let only_case_differs = self.text(first.span).eq_ignore_ascii_case(&self.program.variable(similar).name);
        (uses.len() == 1 || !entry.used || (only_case_differs && !first.role.sets()))
            && !(entry.of_type.is_number() && uses.iter().any(|each| self.has_parts(each.span)))
    }

    fn has_parts(&self, name: Span) -> bool {
        matches!(self.token_after(name).0, Token::LeftBracket | Token::Dot | Token::Arrow)
    }

    /// A name that is set before it is read, as a loop's counter is, lacks only its type, which its values tell.
    fn declaration_for(&self, unknown: &Unknown, uses: &[Use]) -> Option<(String, Replacement)> {
        let first = uses.first().filter(|first| first.role.sets())?;
        let (mut widest, mut scanned) = (Basic::Char, None);
        for each in uses {
            match each.role {
                _ if self.has_parts(each.span) => return None,
                Role::Assigned(basic) | Role::Updated(basic) => {
                    widest = if widest == basic { basic } else { widest.max(basic) }
                }
                Role::PrintedAsFloat => widest = Basic::Float,
                Role::Scanned(name) if *scanned.get_or_insert(name) != name => return None,
                Role::Scanned(_) | Role::Read | Role::Obscure => {}
            }
        }
        // The names that it is worked out from are mended first.
        let is_counter =
            self.source[..first.span.start as usize].trim_end().trim_end_matches('(').trim_end().ends_with("for");
        if uses.iter().any(|each| each.role == Role::Obscure) && scanned.is_none() && !is_counter {
            return None;
        }
        let name = self.symbols.entries[unknown.variable.index()].name;
        let outermost = u32::from(unknown.function.is_some());
        let mut later = self.symbols.entries.iter().zip(&self.program.variables).skip(unknown.variable.index());
        let last = uses[uses.len() - 1].span;
        let end = unknown.function.map_or(Some(u32::MAX), |function| self.body_of(function).map(|body| body.end))?;
        if later.any(|(entry, variable)| {
            entry.declared && entry.name == name && entry.depth <= outermost && variable.span.start < end.max(last.end)
        }) {
            return None;
        }
        let type_name = scanned.unwrap_or(if widest == Basic::Float { "double" } else { widest.name() });
        let declaration = format!("{type_name} {};", self.text(first.span));
        let replacement = self.first_in_scope(unknown.function, &declaration)?;
        Some((declaration, replacement))
    }

    /// From a function's `{` to its `}`.
    fn body_of(&self, function: Span) -> Option<Span> {
        let mut lexer = Lexer::new(self.source);
        lexer.seek(function.end);
        let (_, open) = lexer.find(|&(token, _)| token == Token::LeftBrace)?;
        let mut depth = 1;
        let (_, close) = lexer.find(|&(token, _)| {
            depth += i32::from(token == Token::LeftBrace) - i32::from(token == Token::RightBrace);
            depth == 0
        })?;
        Some(open.to(close))
    }

    /// Puts a declaration before the first statement of a function or of the top level, and lays it out like that one.
    fn first_in_scope(&self, function: Option<Span>, declaration: &str) -> Option<Replacement> {
        let mut lexer = Lexer::new(self.source);
        let start = function.map_or(Some(0), |function| Some(self.body_of(function)?.start + 1))?;
        lexer.seek(start);
        let (_, statement) = lexer.find(|(token, _)| !matches!(token, Token::Include(_)))?;
        let lines = Lines::new(self.source);
        let line = lines.index(statement.start);
        let (margin, indentation) = (lines.span(line).start, lines.indentation(line));
        Some(match margin + indentation.len() as u32 == statement.start {
            true => Replacement::new(Span::at(margin), format!("{indentation}{declaration}{}", lines.line_end())),
            false if function.is_some() => Replacement::new(Span::at(start), format!(" {declaration}")),
            false => Replacement::new(Span::at(statement.start), format!("{declaration} ")),
        })
    }

    /// An exercise may call `sqrt` as it calls `f`, and is left alone.
    fn is_c_program(&self) -> bool {
        !self.symbols.headers.is_empty() || self.symbols.functions.get(Symbol::MAIN).is_some()
    }

    fn include_once(&mut self, header: Header) -> Option<Replacement> {
        let is_new = !self.unknowns.headers.contains(&header) && !self.symbols.headers.contains(&header);
        self.unknowns.headers.push(header);
        (is_new && self.is_c_program()).then(|| include_line(self.source, header))
    }

    pub(super) fn check_unknown_functions(&mut self) {
        if self.symbols.first_declaration.is_none() {
            return;
        }
        let is_built_in = |name: &Symbol| [Symbol::PRINT, Symbol::READ, Symbol::BLANK].contains(name);
        let undeclared =
            self.symbols.functions.iter().filter(|(name, entry)| entry.declaration.is_none() && !is_built_in(name));
        let calls = undeclared.filter_map(|(_, entry)| Some((entry.blind_call?, entry.library)));
        let mut calls: Vec<(Span, Option<LibraryFunction>)> = calls.collect();
        calls.sort_by_key(|&(call, _)| call);
        for (earlier, (call, library)) in calls.into_iter().enumerate() {
            let warning = match library {
                Some(LibraryFunction { header, .. }) if self.symbols.headers.contains(&header) => continue,
                Some(LibraryFunction { header, .. }) => Warning::HeaderMissing(header, self.include_once(header)),
                None if earlier < MAX_NAMES => self.unknown_function(self.text(call)),
                None => Warning::UnknownFunction(None, Vec::new()),
            };
            self.facts.unknown_functions += u32::from(library.is_none());
            self.report(call, warning);
        }
    }

    fn unknown_function(&self, name: &str) -> Warning {
        let defined = self.program.functions.iter().filter(|function| function.defined);
        let defined = defined.map(|function| function.name.as_str());
        let standard: Vec<&str> = match self.is_c_program() {
            true => LibraryFunction::all().map(|function| function.name).collect(),
            false => Vec::new(),
        };
        let built_in = ["print", "read"].into_iter().filter(|_| self.symbols.headers.is_empty());
        let known = defined.clone().chain(standard).chain(built_in);
        // C has many functions that mini lacks, such as `sqrtf` and `vprintf`, and those are no misspellings.
        let is_safe = |meant: &&str| {
            defined.clone().any(|own| own == *meant)
                || (["printf", "scanf"].contains(meant) && name.to_lowercase().starts_with(&meant[..1]))
        };
        let sure = sure_spelling(name, known.clone()).filter(is_safe).filter(|_| self.is_c_program());
        let is_call =
            |&(_, span): &(Token, Span)| self.text(span) == name && self.token_after(span).0 == Token::LeftParen;
        let calls = sure.map(|_| Lexer::new(self.source).filter(is_call).map(|(_, span)| span).collect());
        Warning::UnknownFunction(closest(name, known).map(String::from), calls.unwrap_or_default())
    }
}
