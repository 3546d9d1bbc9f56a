//! The known confusions, such as `=<` for `<=`, each with its cost on the scale of `costs.rs`.

use lrgen::Terminal;

use super::page::{Bracket, Page};
use super::vocabulary;
use crate::code::{self, Operator};
use crate::lexer::Token;
use crate::translate::parser::terminal::*;

/// `add` takes how many tokens go, what comes instead, and the cost.
pub fn propose(page: &Page<'_>, at: usize, add: &mut impl FnMut(usize, &[Terminal], u32)) {
    use Token::*;
    let Some(token) = page.token(at) else { return };
    let joined = page.token(at + 1).filter(|_| page.touches_previous(at + 1));
    let ends_line = page.starts_line(at + 1);
    match (token, joined) {
        (Equals, Some(Relation(code::Relation::Less | code::Relation::Greater))) => add(2, &[RELATION], 10),
        (Equals, Some(Bang)) | (Equality(_), Some(Equals)) => add(2, &[EQUALITY], 16),
        (Relation(_) | Equals | Bang, _) if page.token(at + 1) == Some(Equals) => {
            add(2, &[if let Relation(_) = token { RELATION } else { EQUALITY }], 20)
        }
        (Additive(_) | Multiplicative(_), None) if page.token(at + 1) == Some(Equals) => add(2, &[COMPOUND], 24),
        (Equals, Some(Multiplicative(Operator::Multiply | Operator::Divide))) => add(2, &[COMPOUND], 36),
        (Colon, _) if page.token(at + 1) == Some(Equals) => add(2, &[EQUALS], 16),
        (LeftBrace, _) if at > 1 && matches!(page.token(at - 2), Some(Type(_))) => {
            add(0, &[LEFT_PAREN, RIGHT_PAREN], 14)
        }
        (Comma, _) if is_in_case(page, at) => add(1, &[COLON, CASE], 16),
        (LeftBracket, Some(RightBracket)) => add(2, &[], 34),
        _ => {}
    }
    let mut replace =
        |choices: &[(Terminal, u32)]| choices.iter().for_each(|&(terminal, cost)| add(1, &[terminal], cost));
    match (token, page.text(at)) {
        (Comma, _) => {
            replace(&[(SEMICOLON, if ends_line || page.bracket(at) == Some(Bracket::ForHeader) { 18 } else { 36 })])
        }
        (Semicolon, _) => replace(&[(COMMA, 34), (COLON, 30), (AND, 50)]),
        (Colon, _) => replace(&[(SEMICOLON, 22)]),
        (Equals, _) => replace(&[(EQUALITY, if page.bracket(at).is_some() { 20 } else { 44 })]),
        (Equality(_) | Becomes, _) => replace(&[(EQUALS, 32)]),
        (Relation(_), _) => replace(&[(EQUALS, 50)]),
        (Unequal, _) => replace(&[(EQUALITY, 10)]),
        (Step(_), _) => replace(&[(ADDITIVE, 34)]),
        (Additive(_), _) => replace(&[(
            STEP,
            if at > 0 && (page.starts_statement(at - 1) || page.token_before(at - 1) == Some(Semicolon)) {
                30
            } else {
                52
            },
        )]),
        (For, _) => replace(&[(WHILE, 36)]),
        (While | If, _) => replace(&[(FOR, 44)]),
        (LeftBracket | LeftBrace, _) => {
            replace(&[(LEFT_PAREN, if matches!(page.token_before(at), Some(Name(_))) { 40 } else { 24 })])
        }
        (RightBracket | RightBrace, _) => replace(&[(RIGHT_PAREN, 22)]),
        (LeftParen, _) => replace(&[(LEFT_BRACKET, 42)]),
        (RightParen, _) => replace(&[(RIGHT_BRACKET, 32), (LEFT_PAREN, 44)]),
        (Invalid(_), ".") => replace(&[(COMMA, 22), (SEMICOLON, 22), (MULTIPLICATIVE, 36)]),
        (Invalid(_), "&") => {
            replace(&[(AND, 14), (COMMA, if page.bracket(at) == Some(Bracket::Arguments) { 12 } else { 40 })])
        }
        (Invalid(_), "|") => replace(&[(OR, 14)]),
        (Invalid(_), "\\") => replace(&[(MULTIPLICATIVE, 20), (COMPOUND, 40)]),
        (Invalid(_), _) if ends_line => replace(&[(SEMICOLON, 26)]),
        (Name(_), word) => {
            vocabulary::meant_by(word, page.notation).into_iter().for_each(|(terminals, cost)| add(1, &terminals, cost))
        }
        _ => {}
    }
    if page.text(at) == "\\" && joined == Some(Equals) {
        add(2, &[COMPOUND], 16);
    }
}

/// As the `,` of `case 1, 2:` is.
fn is_in_case(page: &Page<'_>, at: usize) -> bool {
    const REACH: usize = 40;
    let is_value = |token: Token| token.is_atom() || matches!(token, Token::Comma | Token::Additive(_));
    let mut before = page.tokens[..at].iter().rev().take(REACH).map(|&(token, _)| token);
    let mut after = page.tokens[at..].iter().take(REACH).map(|&(token, _)| token);
    before.find(|&token| !is_value(token)) == Some(Token::Case)
        && after.find(|&token| !is_value(token)) == Some(Token::Colon)
}
