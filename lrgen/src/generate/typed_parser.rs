//! The parser for a grammar whose actions are names: a trait for them, and `parse`, which calls it.

use super::interface::{Interface, Method, Reduction};
use super::reductions::Reductions;
use super::source::{self, HEADER, MAYBE_UNUSED, emit};
use super::values::{Values, angled};
use super::{folded_parse, observed_parse, sample};
use crate::grammar::{Grammar, Symbol};
use crate::runtime::Tables;
use crate::tables::folded::FoldedTable;
use crate::tables::lr::Table;
use lrgen_support::diagnostic::Diagnostic;

pub fn write(
    grammar: &Grammar,
    grammar_source: &str,
    interface: &Interface<'_>,
    table: &Table,
    tables: &Tables<'_>,
    variants: &[String],
    diagnostics: &mut Vec<Diagnostic>,
) -> String {
    let values = Values::new(grammar, variants);
    let mut writer = Writer { output: HEADER.to_owned(), grammar, interface, values: &values };
    emit!(writer.output, "\n#[allow(unused_imports, clippy::wildcard_imports)]\nuse super::*;");
    writer.traits();
    let reductions = Reductions::new(grammar, interface, &values);
    let has_code: Vec<bool> = reductions.calls.iter().map(Option::is_some).collect();
    let folded = FoldedTable::new(table, tables, &has_code).and_then(|folded| {
        let sample = sample::runs(grammar, grammar_source, tables, &folded, diagnostics);
        folded_parse::body(grammar, &values, &reductions, tables, &folded, &sample)
    });
    writer.parse(
        "/// Parses `tokens` to their end or their first error, and runs the actions on the way.",
        "parse",
        folded.as_deref().unwrap_or("    parse_observed(actions, tokens)"),
    );
    writer.parse(
        "/// The same, a move at a time, with a call of `observe` after each.\n#[doc(hidden)]",
        "parse_observed",
        &observed_parse::body(grammar, &values),
    );
    writer.conversions();
    values.declare(&mut writer.output);
    observed_parse::semantics(&mut writer.output, &values, &reductions);
    writer.output += &reductions.functions;
    writer.action_names();
    source::recover(&mut writer.output, &angled(&values.token_lifetimes), &values.token());
    source::terminals(&mut writer.output, variants);
    source::tables(&mut writer.output, tables);
    writer.output
}

struct Writer<'a> {
    output: String,
    grammar: &'a Grammar,
    interface: &'a Interface<'a>,
    values: &'a Values<'a>,
}

impl Writer<'_> {
    fn traits(&mut self) {
        let generics = angled(&self.values.lifetimes);
        let mut groups: Vec<&str> = Vec::new();
        for method in &self.interface.methods {
            groups.extend(method.group.filter(|group| !groups.contains(group)));
        }
        let bounds: Vec<String> = groups.iter().map(|group| format!("{group}{generics}")).collect();
        let bounds = if bounds.is_empty() { String::new() } else { format!(": {}", bounds.join(" + ")) };
        self.action_trait(None, &format!("Actions{generics}{bounds}"));
        emit!(
            self.output,
            "    /// Hears of every move of `parse_observed`, and of the value that it leaves on top of the stack."
        );
        emit!(self.output, "    #[doc(hidden)]\n    #[inline(always)]");
        emit!(
            self.output,
            "    fn observe(&mut self, _step: lrgen::runtime::Move, _value: &dyn std::any::Any) {{}}\n}}"
        );
        for group in groups {
            self.action_trait(Some(group), &format!("{group}{generics}"));
            emit!(self.output, "}}");
        }
    }

    fn action_trait(&mut self, group: Option<&str>, header: &str) {
        emit!(self.output, "\n/// What the parser does when it reduces.");
        emit!(
            self.output,
            "#[allow(non_snake_case, clippy::too_many_arguments, clippy::ptr_arg, clippy::wrong_self_convention)]"
        );
        emit!(self.output, "pub trait {header} {{");
        for Method { name, parameters, result, productions, .. } in
            self.interface.methods.iter().filter(|method| method.group == group)
        {
            for &id in productions {
                emit!(self.output, "    /// - {}", source::documented(self.grammar, id));
            }
            let parameters: String =
                parameters.iter().map(|(name, value_type)| format!(", {name}: {value_type}")).collect();
            let result =
                result.filter(|&result| result != "()").map(|result| format!(" -> {result}")).unwrap_or_default();
            emit!(self.output, "    fn {name}(&mut self{parameters}){result};");
        }
    }

    fn parse(&mut self, documentation: &str, name: &str, body: &str) {
        let (generics, token) = (angled(&self.values.lifetimes), self.values.token());
        let result = self.grammar.symbol(self.grammar.start()).value_type.as_deref().unwrap_or("()");
        emit!(
            self.output,
            "
{documentation}
{MAYBE_UNUSED}
#[allow(unused_variables, unused_assignments, unused_mut, unused_labels, unreachable_code, clippy::all)]
pub fn {name}{generics}(
    actions: &mut impl Actions{generics},
    tokens: impl IntoIterator<Item = ({token}, lrgen::Span)>,
) -> Result<{result}, lrgen::ParseError> {{
{body}
}}"
        );
    }

    fn conversions(&mut self) {
        let (generics, token) = (angled(&self.values.token_lifetimes), self.values.token());
        let has_value = |token: Symbol| self.grammar.symbol(token).value_type.is_some();
        let anonymous = angled(&vec!["'_".to_owned(); self.values.token_lifetimes.len()]);
        emit!(
            self.output,
            "\n/// The terminal that a token stands for.\n#[inline(always)]\n#[allow(unreachable_patterns)]"
        );
        emit!(
            self.output,
            "pub fn terminal(token: &Token{anonymous}) -> lrgen::Terminal {{\n    lrgen::Terminal(match token {{"
        );
        for &token in &self.values.tokens {
            let payload = if has_value(token) { "(_)" } else { "" };
            emit!(self.output, "        Token::{}{payload} => {},", self.values.variants[token.index()], token.0);
        }
        emit!(self.output, "        _ => {},\n    }})\n}}", self.grammar.terminal_count);

        emit!(
            self.output,
            "\n/// The token of a terminal that carries no value.\n#[allow(clippy::match_single_binding)]"
        );
        emit!(
            self.output,
            "pub fn token{generics}(terminal: lrgen::Terminal) -> Option<{token}> {{\n    match terminal.0 {{"
        );
        for &token in self.values.tokens.iter().filter(|&&token| !has_value(token)) {
            emit!(self.output, "        {} => Some(Token::{}),", token.0, self.values.variants[token.index()]);
        }
        emit!(self.output, "        _ => None,\n    }}\n}}");
    }

    fn action_names(&mut self) {
        let mut names = vec![String::new(); self.grammar.productions.len()];
        for (id, reduction) in &self.interface.reductions {
            if let Reduction::Calls { calls, .. } = reduction {
                let Method { group, name, .. } = &self.interface.methods[calls[0].0];
                names[id.index()] = format!("{}::{name}", group.unwrap_or("Actions"));
            }
        }
        emit!(
            self.output,
            "\n/// By production, for traces.\n#[doc(hidden)]\n{MAYBE_UNUSED}\npub const ACTION_NAMES: &[&str] = &{names:#?};"
        );
    }
}
