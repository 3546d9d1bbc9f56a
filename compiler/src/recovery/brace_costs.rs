//! The edits that add or remove a brace, each with its cost on the scale of `costs.rs`.

use lrgen::Terminal;
use lrgen::recovery::Proposal;

use super::braces::Braces;
use super::page::Page;
use crate::lexer::Token;
use crate::translate::parser::terminal::*;

/// For each point by which a brace edit spoils or improves the layout.
const PER_MISFIT: i32 = 5;

pub fn propose(page: &Page<'_>, braces: &Braces<'_>, at: usize, error: usize, proposals: &mut Vec<Proposal>) {
    use Token::*;
    // A brace that the count does not call for needs a second edit to balance it.
    let mut add = |removed: usize, inserted: &[Terminal], base: i32, misfit: i32, surplus: isize| {
        let against_count = i32::from(braces.surplus().signum() != surplus) * 25;
        let distance = (page.line(error) - page.line(at)).min(4) as i32;
        proposals.push(Proposal::new(
            removed,
            inserted,
            (base + (PER_MISFIT * misfit).max(-20) + against_count + distance) as u32,
        ));
    };
    let starts_list = page.token_before(at) == Some(Equals) && page.token_before(at - 1) == Some(RightBracket);
    let follows_header = matches!(page.token_before(at), Some(RightParen | Else | Do | Then | PseudoDo | Equals));
    add(
        0,
        &[RIGHT_BRACE],
        if page.starts_line(at) || page.token(at) == Some(Else) { 30 } else { 42 },
        braces.adding_close(at),
        1,
    );
    add(0, &[LEFT_BRACE], if follows_header { 34 } else { 56 }, braces.adding_open(at), -1);
    match page.token(at) {
        Some(RightBrace) => add(1, &[], 30, braces.removing_close(at), -1),
        Some(LeftBrace) => add(1, &[], if follows_header { 44 } else { 30 }, braces.removing_open(at), 1),
        _ => {}
    }
    match page.token(at) {
        Some(RightParen | RightBracket | LeftBrace) => add(1, &[RIGHT_BRACE], 38, 0, 1),
        Some(LeftParen | LeftBracket | RightBrace) => add(1, &[LEFT_BRACE], 42, 0, -1),
        _ => {}
    }
    // Two pairs of edits that keep the count: `= (1, 2)` for a list, and a block before `else`.
    match page.token(at) {
        Some(LeftParen | LeftBracket) if starts_list => proposals.push(Proposal::new(1, &[LEFT_BRACE], 10)),
        Some(RightParen | RightBracket)
            if at == error && page.token(at + 1) == Some(Semicolon) && braces.surplus() == 0 =>
        {
            proposals.push(Proposal::new(1, &[RIGHT_BRACE], 26))
        }
        Some(Else) if braces.surplus() == 0 => proposals.push(Proposal::new(0, &[RIGHT_BRACE], 16)),
        _ if page.token(error) == Some(Else) && follows_header && braces.indents_block(at) => {
            proposals.push(Proposal::new(0, &[LEFT_BRACE], 16).opening())
        }
        _ => {}
    }
}
