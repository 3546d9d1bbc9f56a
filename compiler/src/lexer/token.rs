//! The tokens and their patterns.
//!
//! The second spellings are what a program turns into on a slide, in a PDF or on a Chinese or
//! Japanese keyboard. Whatever can be long is finished by a callback, because logos recurses on
//! a pattern that loops through several states.

use logos::{Lexer, Logos};

use super::literal;
use super::names::{Names, Symbol};
use crate::code::{Basic, Operator, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(extras = Names<'s>)]
#[logos(skip r"[ \t\r\n\f\v]+")]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| lexer.extras.intern_at(lexer.source(), lexer.span()))]
    #[regex(
        r"([A-Za-z_][A-Za-z0-9_]*)?[µÀ-ÖØ-öø-\u{1fff}\u{3040}-\u{d7ff}\u{1d400}-\u{1d7cb}\u{20000}-\u{3ffff}]",
        foreign_name
    )]
    Name(Symbol),
    #[regex("[0-9]+", |lexer| literal::integer(lexer.slice()))]
    #[regex("0[xX][0-9a-fA-F]+", |lexer| literal::integer(lexer.slice()))]
    Integer(u32),
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?[fF]?")]
    #[regex(r"[0-9]+[eE][-+]?[0-9]+")]
    Real,
    #[regex(r#"['‘’′]([^'’′\\\r\n]|\\[^\r\n]|\\[0-7][0-7][0-7]?|\\x[0-9a-fA-F][0-9a-fA-F]?)['‘’′]"#)]
    Character,
    #[regex(r#"["“”„″＂]"#, string)]
    String,
    #[token("true")]
    True,
    #[token("false")]
    False,

    #[token("int", |_| Basic::Int)]
    #[token("float", |_| Basic::Float)]
    #[token("double", |_| Basic::Float)]
    #[token("char", |_| Basic::Char)]
    #[token("bool", |_| Basic::Bool)]
    #[token("void", |_| Basic::Void)]
    Type(Basic),
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("do")]
    Do,
    #[token("for")]
    For,
    #[token("switch")]
    Switch,
    #[token("case")]
    Case,
    #[token("default")]
    Default,
    #[token("break")]
    Break,
    #[token("continue")]
    Continue,
    #[token("goto")]
    Goto,
    #[token("return")]
    Return,

    #[regex("[<＜]", |_| Relation::Less)]
    #[regex("[<＜][=＝]|[≤⩽≦]", |_| Relation::LessOrEqual)]
    #[regex("[>＞]", |_| Relation::Greater)]
    #[regex("[>＞][=＝]|[≥⩾≧]", |_| Relation::GreaterOrEqual)]
    Relation(Relation),
    #[regex("[=＝][=＝]", |_| Relation::Equal)]
    #[regex("[!！][=＝]|≠", |_| Relation::NotEqual)]
    Equality(Relation),
    #[regex("[+＋]", |_| Operator::Add)]
    #[regex("[-−–‐‑－]", |_| Operator::Subtract)]
    Additive(Operator),
    #[regex("[*×∗⋅＊]", |_| Operator::Multiply)]
    #[regex("[/÷∕／]", |_| Operator::Divide)]
    #[regex("[%％]", |_| Operator::Remainder)]
    Multiplicative(Operator),
    #[regex("[+＋][=＝]", |_| Operator::Add)]
    #[regex("[-−–‐‑－][=＝]", |_| Operator::Subtract)]
    #[regex("[*×∗⋅＊][=＝]", |_| Operator::Multiply)]
    #[regex("[/÷∕／][=＝]", |_| Operator::Divide)]
    #[regex("[%％][=＝]", |_| Operator::Remainder)]
    Compound(Operator),
    #[regex("[+＋][+＋]", |_| Operator::Add)]
    #[regex("[-−–‐‑－][-−–‐‑－]", |_| Operator::Subtract)]
    Step(Operator),
    #[regex("[&＆][&＆]|∧")]
    And,
    #[regex("[|｜][|｜]|[∨‖]")]
    Or,
    #[regex("[!！¬]")]
    Bang,
    #[regex("[=＝]")]
    Equals,
    #[regex("[?？]")]
    Question,
    #[regex("[:：]")]
    Colon,
    #[regex("[;；\u{37e}]", priority = 3)]
    Semicolon,
    #[regex("[,，]")]
    Comma,
    #[regex("[(（]")]
    LeftParen,
    #[regex("[)）]")]
    RightParen,
    #[regex(r"[\[［]")]
    LeftBracket,
    #[regex(r"[\]］]")]
    RightBracket,
    #[regex("[{｛]")]
    LeftBrace,
    #[regex("[}｝]")]
    RightBrace,

    /// Pseudocode's `:=`, which the parser gets as `=`.
    #[regex("[:：][=＝]|[←≔]")]
    Becomes,
    /// Pseudocode's `<>`, which the parser gets as `!=`.
    #[token("<>")]
    Unequal,

    // These have no patterns. The lexer reads pseudocode's words as names.
    PseudoIf,
    Then,
    PseudoWhile,
    PseudoDo,
    PseudoFor,
    /// `to` counts by adding, and `downto` by subtracting.
    To(Operator),
    Repeat,
    Until,
    Not,
    LoneCondition,
    /// Yacc's `error`.
    Error,

    /// A comment or an unusual blank.
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    #[regex("[\u{a0}\u{ad}\u{2000}-\u{200f}\u{2028}\u{2029}\u{202f}\u{205f}\u{2060}\u{3000}\u{feff}\u{1a}]")]
    Trivia,
    #[regex(r"[0-9]*\.[0-9]+\.[0-9.]*|[0-9]+\.\.[0-9.]*", |_| Flaw::Number)]
    Invalid(Flaw),
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Stray,
    Number,
    /// A string that runs to the end of its line.
    OpenString,
    /// A comment that runs to the end of the input.
    OpenComment,
}

impl Token {
    /// Whether an operand can end with this token.
    pub fn ends_operand(self) -> bool {
        self.is_atom() || matches!(self, Token::RightParen | Token::RightBracket)
    }

    /// Whether this token is an operand by itself.
    pub fn is_atom(self) -> bool {
        use Token::*;
        matches!(self, Name(_) | Integer(_) | Real | Character | String | True | False)
    }

    /// Whether this token can stand between two operands.
    pub fn is_infix(self) -> bool {
        use Token::*;
        matches!(
            self,
            Relation(_) | Equality(_) | Additive(_) | Multiplicative(_) | Compound(_) | And | Or | Equals | Question
        )
    }
}

fn foreign_name<'s>(lexer: &mut Lexer<'s, Token>) -> Symbol {
    // Many scripts have marks inside words that Unicode does not count as letters.
    let continues =
        |c: char| c.is_alphanumeric() || c == '_' || (('\u{300}'..='\u{1fff}').contains(&c) && c != '\u{37e}');
    let rest = lexer.remainder();
    lexer.bump(rest.find(|character| !continues(character)).unwrap_or(rest.len()));
    lexer.extras.intern(lexer.slice())
}

fn string(lexer: &mut Lexer<'_, Token>) -> Token {
    let (length, closed) = literal::string_length(lexer.slice(), lexer.remainder());
    lexer.bump(length);
    if closed { Token::String } else { Token::Invalid(Flaw::OpenString) }
}

fn line_comment(lexer: &mut Lexer<'_, Token>) {
    let rest = lexer.remainder();
    lexer.bump(rest.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(rest.len()));
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> Token {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 2));
    if end.is_some() { Token::Trivia } else { Token::Invalid(Flaw::OpenComment) }
}
