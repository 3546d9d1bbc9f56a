//! The parser for a grammar without action names. It has its own tokens and builds a plain tree.

use super::source::{self, HEADER, MAYBE_UNUSED, emit};
use crate::runtime::Tables;

pub fn write(tables: &Tables<'_>, variants: &[String]) -> String {
    let mut output = HEADER.to_owned();
    emit!(output, "\n/// The grammar's tokens.\n#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
    emit!(output, "#[allow(missing_docs, clippy::enum_variant_names, clippy::upper_case_acronyms)]\npub enum Token {{");
    variants[1..].iter().for_each(|variant| emit!(output, "    {variant},"));
    emit!(output, "}}\n\n#[rustfmt::skip]\nconst TOKENS: &[Token] = &[");
    variants[1..].iter().for_each(|variant| emit!(output, "    Token::{variant},"));
    emit!(
        output,
        "];

impl Token {{
    /// The token with this text or alias, or else this name, in the grammar.
    {MAYBE_UNUSED}
    pub fn from_name(name: &str) -> Option<Token> {{
        TOKENS.iter().copied().find(|token| TABLES.name(terminal(token)) == name)
    }}
}}

/// Parses `tokens` to their end or their first error.
{MAYBE_UNUSED}
pub fn parse(
    tokens: impl IntoIterator<Item = (Token, lrgen::Span)>,
) -> Result<lrgen::Tree<'static>, lrgen::ParseError> {{
    lrgen::runtime::parse_tree(&TABLES, tokens.into_iter().map(|(token, span)| (terminal(&token), span)))
}}

/// The terminal that a token stands for.
pub fn terminal(token: &Token) -> lrgen::Terminal {{
    lrgen::Terminal({})
}}

/// The token of a terminal.
pub fn token(terminal: lrgen::Terminal) -> Option<Token> {{
    TOKENS.get(usize::from(terminal.0).checked_sub(1)?).copied()
}}",
        if variants.len() > 1 { "*token as u16 + 1" } else { "std::mem::size_of_val(token) as u16" }
    );
    source::recover(&mut output, "", "Token");
    source::terminals(&mut output, variants);
    source::tables(&mut output, tables);
    output
}
