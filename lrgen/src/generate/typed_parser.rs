//! The parser for a grammar whose actions are names: a trait for them, and the code that calls it.
//!
//! Each type of nonterminal has a stack of its own. That needs no tags and no `unsafe`, and a rule
//! that only hands a value on costs nothing. Tokens wait whole on one more stack, so that a shift
//! does not have to branch on their kind.

use super::interface::{Argument, Interface, Method, Reduction};
use super::source::{self, HEADER, MAYBE_UNUSED, emit};
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::runtime::Tables;

/// The field that holds the shifted tokens.
const TOKENS: &str = "tokens";

pub fn write(grammar: &Grammar, interface: &Interface<'_>, tables: &Tables<'_>, variants: &[String]) -> String {
    let used = |symbol: &Symbol| grammar.productions.iter().any(|rule| rule.useful && rule.body.contains(symbol));
    let tokens: Vec<Symbol> = grammar.terminals().filter(|&terminal| terminal != Symbol::END).filter(used).collect();
    let mut types: Vec<&str> = Vec::new();
    for symbol in grammar.nonterminals().filter(used) {
        types.extend(grammar.symbol(symbol).value_type.as_deref().filter(|new| !types.contains(new)));
    }
    let token_lifetimes = lifetimes(tokens.iter().filter_map(|&token| grammar.symbol(token).value_type.as_deref()));
    let lifetimes = lifetimes(types.iter().copied().chain(token_lifetimes.iter().map(String::as_str)));
    let mut writer =
        Writer { output: HEADER.to_owned(), grammar, interface, variants, tokens, types, lifetimes, token_lifetimes };
    emit!(writer.output, "\n#[allow(unused_imports, clippy::wildcard_imports)]\nuse super::*;");
    writer.traits();
    writer.parse();
    writer.conversions();
    writer.semantics();
    writer.action_names();
    let (token, generics) = (writer.token(), angled(&writer.token_lifetimes));
    source::recover(&mut writer.output, &generics, &token);
    source::terminals(&mut writer.output, variants);
    source::tables(&mut writer.output, tables);
    writer.output
}

/// The lifetimes that types such as `&'source str` name.
fn lifetimes<'a>(types: impl Iterator<Item = &'a str>) -> Vec<String> {
    let name = |rest: &str| format!("'{}", rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(""));
    let mut names: Vec<String> =
        types.flat_map(|text| text.split('\'').skip(1)).map(name).filter(|name| name != "'static").collect();
    names.sort();
    names.dedup();
    names
}

fn angled(parameters: &[String]) -> String {
    if parameters.is_empty() { String::new() } else { format!("<{}>", parameters.join(", ")) }
}

struct Writer<'a> {
    output: String,
    grammar: &'a Grammar,
    interface: &'a Interface<'a>,
    variants: &'a [String],
    /// The terminals that the lexer has to supply.
    tokens: Vec<Symbol>,
    /// The type of each stack of values.
    types: Vec<&'a str>,
    lifetimes: Vec<String>,
    token_lifetimes: Vec<String>,
}

impl Writer<'_> {
    fn token(&self) -> String {
        format!("Token{}", angled(&self.token_lifetimes))
    }

    /// The field that holds the values of `symbol`, if it has any.
    fn stack(&self, symbol: Symbol) -> Option<String> {
        if self.grammar.is_terminal(symbol) {
            return (symbol != Symbol::END).then(|| TOKENS.to_owned());
        }
        let value_type = self.grammar.symbol(symbol).value_type.as_deref()?;
        self.types.iter().position(|&known| known == value_type).map(|index| format!("values_{index}"))
    }

    fn traits(&mut self) {
        let generics = angled(&self.lifetimes);
        let mut groups: Vec<&str> = Vec::new();
        for method in &self.interface.methods {
            groups.extend(method.group.filter(|group| !groups.contains(group)));
        }
        let bounds: Vec<String> = groups.iter().map(|group| format!("{group}{generics}")).collect();
        let bounds = if bounds.is_empty() { String::new() } else { format!(": {}", bounds.join(" + ")) };
        self.action_trait(None, &format!("Actions{generics}{bounds}"));
        emit!(self.output, "    /// Hears of every move, and of the value that it leaves on top of the stack.");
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

    fn parse(&mut self) {
        let (generics, token, start) = (angled(&self.lifetimes), self.token(), self.grammar.start());
        let result = self.grammar.symbol(start).value_type.as_deref().unwrap_or("()");
        let stacks: String = (0..self.types.len()).map(|index| format!(", values_{index}: Vec::new()")).collect();
        let value = self.stack(start).map(|stack| format!(".map(|()| pop(&mut parser.{stack}))")).unwrap_or_default();
        emit!(
            self.output,
            "
/// Parses `tokens` to their end or their first error, and runs the actions on the way.
{MAYBE_UNUSED}
pub fn parse{generics}(
    actions: &mut impl Actions{generics},
    tokens: impl IntoIterator<Item = ({token}, lrgen::Span)>,
) -> Result<{result}, lrgen::ParseError> {{
    let mut parser = Parser {{ actions, tokens: Vec::new(){stacks} }};
    lrgen::runtime::drive(&TABLES, &mut parser, tokens.into_iter()){value}
}}"
        );
    }

    fn conversions(&mut self) {
        let (generics, token) = (angled(&self.token_lifetimes), self.token());
        let has_value = |token: Symbol| self.grammar.symbol(token).value_type.is_some();
        let anonymous = angled(&vec!["'_".to_owned(); self.token_lifetimes.len()]);
        emit!(
            self.output,
            "\n/// The terminal that a token stands for.\n// By itself this is one load from a table. Inlined, it becomes a jump that is hard to predict.\n#[inline(never)]\n#[allow(unreachable_patterns)]"
        );
        emit!(
            self.output,
            "pub fn terminal(token: &Token{anonymous}) -> lrgen::Terminal {{\n    lrgen::Terminal(match token {{"
        );
        for &token in &self.tokens {
            let payload = if has_value(token) { "(_)" } else { "" };
            emit!(self.output, "        Token::{}{payload} => {},", self.variants[token.index()], token.0);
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
        for &token in self.tokens.iter().filter(|&&token| !has_value(token)) {
            emit!(self.output, "        {} => Some(Token::{}),", token.0, self.variants[token.index()]);
        }
        emit!(self.output, "        _ => None,\n    }}\n}}");
    }

    fn semantics(&mut self) {
        let (generics, token) = (angled(&self.lifetimes), self.token());
        let lifetimes: String = self.lifetimes.iter().map(|lifetime| format!("{lifetime}, ")).collect();
        emit!(
            self.output,
            "\nstruct Parser<'actions, {lifetimes}Implementation> {{\n    actions: &'actions mut Implementation,\n    tokens: Vec<{token}>,"
        );
        for (index, value_type) in self.types.iter().enumerate() {
            emit!(self.output, "    values_{index}: Vec<{value_type}>,");
        }
        emit!(
            self.output,
            "}}

{MAYBE_UNUSED}
#[inline(always)]
fn pop<Value>(values: &mut Vec<Value>) -> Value {{
    values.pop().expect(\"each symbol on the parser's stack has its value\")
}}

#[allow(irrefutable_let_patterns, clippy::match_single_binding, clippy::let_unit_value, clippy::unit_arg)]
impl<{lifetimes}Implementation: Actions{generics}> lrgen::runtime::Semantics for Parser<'_, {lifetimes}Implementation> {{
    type Token = {token};

    #[inline(always)]
    fn terminal(&self, token: &{token}) -> lrgen::Terminal {{
        terminal(token)
    }}

    #[inline(always)]
    fn shift(&mut self, token: {token}, stack: &lrgen::runtime::Stack<'_>) {{
        self.tokens.push(token);
        self.actions.observe(stack.last_move(None), &());
    }}

    #[inline(always)]
    fn reduce(&mut self, production: u16, stack: &mut lrgen::runtime::Stack<'_>) {{
        match production {{"
        );
        for (id, reduction) in &self.interface.reductions {
            emit!(
                self.output,
                "            // {}\n            {} => {{",
                crate::text::printable(&self.grammar.show_production(*id)),
                id.0
            );
            for line in self.reduction(*id, reduction) {
                emit!(self.output, "                {line}");
            }
            emit!(self.output, "            }}");
        }
        emit!(
            self.output,
            "            _ => unreachable!(\"the tables reduce only by useful productions\"),\n        }}\n    }}\n}}"
        );
    }

    fn action_names(&mut self) {
        let mut names = vec![String::new(); self.grammar.productions.len()];
        for Method { group, name, productions, .. } in &self.interface.methods {
            productions.iter().for_each(|id| names[id.index()] = format!("{}::{name}", group.unwrap_or("Actions")));
        }
        emit!(
            self.output,
            "\n/// By production, for traces.\n#[doc(hidden)]\n{MAYBE_UNUSED}\npub const ACTION_NAMES: &[&str] = &{names:#?};"
        );
    }

    fn reduction(&self, id: ProductionId, reduction: &Reduction<'_>) -> Vec<String> {
        let production = self.grammar.production(id);
        let target = self.stack(production.head);
        let store = |value: String| match &target {
            Some(stack) => vec![format!("let value = {value};"), format!("self.{stack}.push(value);")],
            None => vec![format!("{value};")],
        };
        let mut lines: Vec<String> = Vec::new();
        let mut passed = None;
        for (position, &symbol) in production.body.iter().enumerate().rev() {
            let Some(stack) = self.stack(symbol) else { continue };
            match (reduction, self.grammar.symbol(symbol).value_type.is_some()) {
                (Reduction::Pass, true) if stack != TOKENS => {}
                (Reduction::Pass | Reduction::Call { .. }, true) => {
                    let otherwise = if stack == TOKENS { " else { unreachable!() }" } else { "" };
                    lines.push(format!("let {} = pop(&mut self.{stack}){otherwise};", self.binding(symbol, position)));
                    passed = Some(format!("value_{position}"));
                }
                _ => lines.push(format!("self.{stack}.pop();")),
            }
        }
        match reduction {
            Reduction::Pass => lines.extend(passed.into_iter().flat_map(store)),
            Reduction::Default => lines.extend(store("Default::default()".into())),
            Reduction::Drop => {}
            Reduction::Call { method, arguments, context } => {
                lines.extend(self.borrow_left_values(arguments, context));
                let argument = |argument: &Argument| match *argument {
                    Argument::Value(position) | Argument::Left(position) => format!(", value_{position}"),
                    Argument::Span(position) => format!(", stack.span({})", context.len() - 1 - position),
                    Argument::WholeSpan => format!(", stack.phrase({})", context.len()),
                };
                let Method { group, name, .. } = self.interface.methods[*method];
                let arguments: String = arguments.iter().map(argument).collect();
                lines.extend(store(format!("{}::{name}(self.actions{arguments})", group.unwrap_or("Actions"))));
            }
        }
        lines.push(format!("stack.reduce(&TABLES, {});", id.0));
        // `Any` takes no borrowed values.
        lines.push(match target.filter(|_| self.lifetimes.is_empty()) {
            Some(stack) => format!(
                "self.{stack}.last().inspect(|&value| self.actions.observe(stack.last_move(Some({})), value));",
                id.0
            ),
            None => format!("self.actions.observe(stack.last_move(Some({})), &());", id.0),
        });
        lines
    }

    /// The pattern that names the value of the symbol at `position`.
    fn binding(&self, symbol: Symbol, position: usize) -> String {
        let variant = self.variants.get(symbol.index());
        variant.map_or(format!("value_{position}"), |variant| format!("Token::{variant}(value_{position})"))
    }

    /// One pattern for each stack lets a mid-rule action borrow several of its values at once.
    fn borrow_left_values(&self, arguments: &[Argument], context: &[Symbol]) -> Vec<String> {
        let wanted = |position: &usize| arguments.contains(&Argument::Left(*position));
        let mut stacks: Vec<String> =
            (0..context.len()).filter(wanted).filter_map(|position| self.stack(context[position])).collect();
        stacks.sort();
        stacks.dedup();
        let pattern = |stack: String| {
            let positions =
                (0..context.len()).filter(|&position| self.stack(context[position]).as_ref() == Some(&stack));
            let binding = |position: usize| {
                if wanted(&position) {
                    format!(", {}", self.binding(context[position], position))
                } else {
                    ", _".to_owned()
                }
            };
            let bindings: String = positions.skip_while(|position| !wanted(position)).map(binding).collect();
            format!("let [..{bindings}] = &mut self.{stack}[..] else {{ unreachable!() }};")
        };
        stacks.into_iter().map(pattern).collect()
    }
}
