//! The tokens and their patterns. `look_alikes.rs` folds signs such as `≤` to these.

use logos::{Lexer, Logos};

use super::literal;
use super::names::{Names, Symbol};
use crate::ir::{Basic, Operator, Relation};
use crate::library::Header;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(extras = Names, utf8 = false)]
#[logos(skip r"[ \t\r\n\f\v\x1a]+")]
#[repr(u8)]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z_0-9]*", name)]
    Name(Symbol),
    #[regex("[0-9]+|0[xX][0-9a-fA-F]+", |lexer| literal::integer(lexer.slice()))]
    #[regex("([0-9]+|0[xX][0-9a-fA-F]+)([uU](l|L|ll|LL)?|(l|L|ll|LL)[uU]?)", |_| literal::UNUSUAL_INTEGER)]
    Integer(u32),
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?[fFlL]?")]
    #[regex(r"[0-9]+[eE][-+]?[0-9]+[fFlL]?")]
    Real,
    #[regex(r"'([^'\\\r\n]|\\[^\r\n]|\\[0-7][0-7][0-7]?|\\x[0-9a-fA-F][0-9a-fA-F]?)'")]
    Character,
    #[token("\"", string)]
    String,
    /// The one directive that `directives/` leaves in the text.
    #[regex(r"#include <[a-z]+\.h>", header)]
    Include(Header),

    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("int", |_| Specifier::Basic(Basic::Int))]
    #[token("float", |_| Specifier::Basic(Basic::Float))]
    #[token("double", |_| Specifier::Basic(Basic::Float))]
    #[token("char", |_| Specifier::Basic(Basic::Char))]
    #[token("bool", |_| Specifier::Basic(Basic::Bool))]
    #[token("void", |_| Specifier::Basic(Basic::Void))]
    #[token("short", |_| Specifier::Short)]
    #[token("long", |_| Specifier::Long)]
    #[token("signed", |_| Specifier::Signed)]
    #[token("unsigned", |_| Specifier::Unsigned)]
    #[token("const", |_| Specifier::Const)]
    #[token("static", |_| Specifier::Static)]
    #[token("extern", |_| Specifier::Extern)]
    #[token("auto", |_| Specifier::Hint)]
    #[token("register", |_| Specifier::Hint)]
    #[token("volatile", |_| Specifier::Hint)]
    #[token("restrict", |_| Specifier::Hint)]
    #[token("inline", |_| Specifier::Hint)]
    Type(Specifier),
    /// The parser gets it as a specifier, once `type_names.rs` has seen it.
    #[token("typedef")]
    Typedef,
    #[token("struct")]
    Struct,
    #[token("enum")]
    Enum,
    #[token("sizeof")]
    Sizeof,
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

    #[token("<", |_| Relation::Less)]
    #[token("<=", |_| Relation::LessOrEqual)]
    #[token(">", |_| Relation::Greater)]
    #[token(">=", |_| Relation::GreaterOrEqual)]
    Relation(Relation),
    #[token("==", |_| Relation::Equal)]
    #[token("!=", |_| Relation::NotEqual)]
    Equality(Relation),
    #[token("+", |_| Operator::Add)]
    #[token("-", |_| Operator::Subtract)]
    Additive(Operator),
    #[token("*")]
    Star,
    #[token("/", |_| Operator::Divide)]
    #[token("%", |_| Operator::Remainder)]
    Multiplicative(Operator),
    #[token("<<", |_| Operator::ShiftLeft)]
    #[token(">>", |_| Operator::ShiftRight)]
    Shift(Operator),
    #[token("&")]
    Ampersand,
    #[token("^")]
    Caret,
    #[token("|")]
    Bar,
    #[token("~")]
    Tilde,
    #[token("+=", |_| Operator::Add)]
    #[token("-=", |_| Operator::Subtract)]
    #[token("*=", |_| Operator::Multiply)]
    #[token("/=", |_| Operator::Divide)]
    #[token("%=", |_| Operator::Remainder)]
    #[token("<<=", |_| Operator::ShiftLeft)]
    #[token(">>=", |_| Operator::ShiftRight)]
    #[token("&=", |_| Operator::BitAnd)]
    #[token("^=", |_| Operator::Xor)]
    #[token("|=", |_| Operator::BitOr)]
    Compound(Operator),
    #[token("++", |_| Operator::Add)]
    #[token("--", |_| Operator::Subtract)]
    Step(Operator),
    #[token("&&")]
    And,
    #[token("||")]
    Or,
    #[token("!")]
    Bang,
    #[token("=")]
    Equals,
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("->")]
    Arrow,
    #[token("...")]
    Ellipsis,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,

    /// Pseudocode's `:=`, which the parser gets as `=`.
    #[token(":=")]
    Becomes,
    /// Pseudocode's `<>`, which the parser gets as `!=`.
    #[token("<>")]
    Unequal,

    // These have no patterns. `type_names.rs`, `pseudocode/` and `exercise/` make them from names and signs.
    Record,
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
    Xor,
    Power,
    LoneCondition,
    /// Yacc's `error`.
    Error,

    #[regex(r"[0-9]*\.[0-9]+\.[0-9.]*|[0-9]+\.\.[0-9.]*", |_| Flaw::Number)]
    Invalid(Flaw),
    /// A comment or an unusual blank.
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Trivia,
}

/// A word of those that begin a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Specifier {
    Basic(Basic),
    /// A name that a `typedef` has declared.
    Name(Symbol),
    Short,
    Long,
    Signed,
    Unsigned,
    Const,
    Static,
    Extern,
    Typedef,
    /// Advice to an optimiser, which changes nothing here.
    Hint,
}

impl Specifier {
    /// Whether it tells what kind of value something has.
    pub fn names_type(self) -> bool {
        use Specifier::*;
        matches!(self, Basic(_) | Name(_) | Short | Long | Signed | Unsigned)
    }
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Stray,
    Number,
    /// A word that begins with a digit of another script.
    Digit,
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

    pub fn begins_declaration(self) -> bool {
        matches!(self, Token::Type(_) | Token::Typedef | Token::Struct | Token::Enum | Token::Record)
    }

    /// Whether this is a keyword that version 1 of the language did not have, and so can be a name too.
    pub fn is_later_keyword(self) -> bool {
        self == Token::Sizeof || (self.begins_declaration() && !matches!(self, Token::Type(Specifier::Basic(_))))
    }

    /// Whether this is a keyword that C has only from `stdbool.h`, and so can be a name too.
    pub fn is_boolean_keyword(self) -> bool {
        matches!(self, Token::True | Token::False | Token::Type(Specifier::Basic(Basic::Bool)))
    }

    /// Whether this token can stand between two operands.
    pub fn is_infix(self) -> bool {
        use Token::*;
        matches!(
            self,
            Relation(_)
                | Equality(_)
                | Additive(_)
                | Star
                | Multiplicative(_)
                | Shift(_)
                | Ampersand
                | Caret
                | Bar
                | Compound(_)
                | Power
                | And
                | Or
                | Xor
                | Equals
                | Question
        )
    }
}

fn name(lexer: &mut Lexer<'_, Token>) -> Symbol {
    let span = lexer.span();
    lexer.extras.symbol(&lexer.source()[span.start..], span.end - span.start)
}

fn header(lexer: &mut Lexer<'_, Token>) -> Option<Header> {
    Header::find(str::from_utf8(lexer.slice()).ok()?.strip_prefix("#include <")?.strip_suffix('>')?)
}

// Callbacks finish what can be long, because logos recurses on a pattern that loops through several states.

fn string(lexer: &mut Lexer<'_, Token>) -> Token {
    let mut escaped = false;
    while let Some(&byte) = lexer.remainder().first().filter(|byte| !matches!(byte, b'\n' | b'\r')) {
        lexer.bump(1);
        if byte == b'"' && !escaped {
            return Token::String;
        }
        escaped = !escaped && byte == b'\\';
    }
    Token::Invalid(Flaw::OpenString)
}

fn line_comment(lexer: &mut Lexer<'_, Token>) {
    let ends_line = |rest: &[u8]| {
        matches!(rest[0], b'\n' | b'\r' | b'\x0b')
            || ["\u{2028}", "\u{2029}"].iter().any(|end| rest.starts_with(end.as_bytes()))
    };
    let rest = lexer.remainder();
    lexer.bump((0..rest.len()).find(|&at| ends_line(&rest[at..])).unwrap_or(rest.len()));
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> Token {
    let end = lexer.remainder().windows(2).position(|pair| pair == b"*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 2));
    if end.is_some() { Token::Trivia } else { Token::Invalid(Flaw::OpenComment) }
}
