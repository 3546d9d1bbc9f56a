//! Skims a text for what it declares at the top level, many times faster than the lexer reads it.
//!
//! It may be wrong about an unusual text. Whoever uses an outline checks what came of it.

use logos::{Lexer, Logos, Skip};
use lrgen::Span;

use super::names::Symbol;
use super::token::Token;

#[derive(Clone, Copy, PartialEq, Eq, Logos)]
#[logos(utf8 = false)]
#[logos(skip br#"[^{};"'/]+|/"#)]
#[logos(skip("[\"']", quoted))]
#[logos(skip("//", |lexer| pass_through(lexer, b"\n")))]
#[logos(skip(r"/\*", |lexer| pass_through(lexer, b"*/")))]
enum Landmark {
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token(";")]
    Semicolon,
}

/// The stretches that hold the declarations, and the functions without what is in their bodies.
pub fn outline(source: &str) -> Vec<Span> {
    let (mut stretches, mut start) = (Vec::new(), 0);
    let (mut landmarks, mut tokens) = (Landmark::lexer(source.as_bytes()), super::lexer::Lexer::new(source));
    while let Some(landmark) = landmarks.next() {
        let head = Span::from(start..landmarks.span().end);
        tokens.confine(head);
        let is_declaration = begins_declaration(&mut tokens.by_ref().map(|(token, _)| token));
        let is_function = landmark == Ok(Landmark::LeftBrace) && is_declaration && ends_header(source, head);
        if landmark == Ok(Landmark::LeftBrace) {
            close_block(&mut landmarks);
            if is_declaration && !is_function {
                finish_declaration(&mut landmarks);
            }
        }
        let end = landmarks.span().end;
        if is_function {
            stretches.extend([head, Span::from(end - 1..end)]);
        } else if is_declaration {
            stretches.push(Span::from(start..end));
        }
        start = end;
    }
    stretches
}

/// Whether a block opens in the first half of this start of a text, and is still open at its end.
pub fn opens_long_block(sample: &[u8]) -> bool {
    let mut landmarks = Landmark::lexer(sample);
    while let Some(landmark) = landmarks.next().filter(|_| landmarks.span().start < sample.len() / 2) {
        if landmark == Ok(Landmark::LeftBrace) && !close_block(&mut landmarks) {
            return true;
        }
    }
    false
}

/// A name of a type is followed by `*` or by the name declared. No statement of a sound program is.
fn begins_declaration(tokens: &mut impl Iterator<Item = Token>) -> bool {
    match tokens.next() {
        Some(Token::Name(Symbol::MAIN) | Token::Include(_)) => true,
        Some(Token::Name(_)) => matches!(tokens.next(), Some(Token::Name(_) | Token::Star | Token::Type(_))),
        first => first.is_some_and(Token::begins_declaration),
    }
}

fn ends_header(source: &str, head: Span) -> bool {
    let text = source[head.range()].trim_end_matches('{').trim_ascii_end();
    // Only a comment can stand between the `)` and the `{`, and then the lexer has to tell.
    let last_token = || super::lexer::Lexer::new(text).last().map(|(token, _)| token);
    text.ends_with(')') || (text.contains(')') && last_token() == Some(Token::RightParen))
}

/// Tells whether it has an end.
fn close_block(landmarks: &mut Lexer<'_, Landmark>) -> bool {
    let mut depth = 1;
    while depth > 0
        && let Some(landmark) = landmarks.next()
    {
        depth += i32::from(landmark == Ok(Landmark::LeftBrace)) - i32::from(landmark == Ok(Landmark::RightBrace));
    }
    depth == 0
}

/// Goes on to the `;`, past any further fields and initialisers.
fn finish_declaration(landmarks: &mut Lexer<'_, Landmark>) {
    while landmarks.next() == Some(Ok(Landmark::LeftBrace)) {
        close_block(landmarks);
    }
}

fn quoted(lexer: &mut Lexer<'_, Landmark>) -> Skip {
    let (quote, mut is_escaped) = (lexer.slice()[0], false);
    let closes = |&byte: &u8| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && byte == b'\\';
        byte == quote && !was_escaped
    };
    lexer.bump(lexer.remainder().iter().position(closes).map_or(lexer.remainder().len(), |at| at + 1));
    Skip
}

fn pass_through<const LENGTH: usize>(lexer: &mut Lexer<'_, Landmark>, end: &[u8; LENGTH]) -> Skip {
    let found = lexer.remainder().windows(LENGTH).position(|window| window == end);
    lexer.bump(found.map_or(lexer.remainder().len(), |at| at + LENGTH));
    Skip
}
