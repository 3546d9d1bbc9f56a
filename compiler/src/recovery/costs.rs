//! How likely each mistake is. Ten points more make a mistake about a third as likely.

use lrgen::recovery::{BACK_UP, Costs, Proposal};
use lrgen::{Edit, Terminal};

use super::braces::Braces;
use super::page::{Bracket, Page};
use super::{brace_costs, slips, vocabulary};
use crate::codes::Code;
use crate::lexer::Token;
use crate::translate::parser::terminal::*;
use crate::translate::translate;

/// For a replacement that is no known slip.
const ANY_REPLACEMENT: u32 = 66;
/// The most tokens that one edit deletes. A longer run can only be made a comment.
pub const MAX_DELETED: usize = 3;
const SWAP: u32 = 52;
/// How many tokens before the error a brace may be missing or extra.
const BRACE_REACH: usize = 1500;

pub struct MiniCosts<'a> {
    page: &'a Page<'a>,
    braces: Braces<'a>,
    /// What a repair may put in.
    insertable: Vec<Terminal>,
}

impl Costs for MiniCosts<'_> {
    fn propose(&self, at: usize, error: usize, proposals: &mut Vec<Proposal>) {
        brace_costs::propose(self.page, &self.braces, at, error, proposals);
        if self.cuts_off_else(at, error) {
            proposals.push(Proposal::new(1, &[], 20));
        }
        if error - at > BACK_UP && !self.opens_long_line(at, error) {
            return;
        }
        let page = self.page;
        // The parser mostly notices a mistake at once, and nearly always on its line or the next.
        let last_read = error.saturating_sub(1).max(at);
        let distance = (error - at).min(10) as u32 + 8 * (page.line(last_read) - page.line(at)).min(3) as u32;
        // What pseudocode supplied is not in the text, so it cannot be removed.
        let written = (at..)
            .take(100)
            .take_while(|&next| page.is_written(next) && (next < at + MAX_DELETED || !page.starts_line(next)))
            .count();
        let mut add = |removed: usize, inserted: &[Terminal], cost: u32| {
            if removed <= written {
                proposals.push(Proposal::new(removed, inserted, cost + distance));
            }
        };
        for &terminal in &self.insertable {
            let insertion = self.insertion(terminal, at);
            add(0, &[terminal], insertion);
            if page.terminals.get(at).is_some_and(|&written| written != terminal) {
                add(1, &[terminal], ANY_REPLACEMENT + insertion.min(60) / 6);
            }
        }
        add(1, &[], self.deletion(at));
        let run = (at + 1..page.tokens.len()).take(MAX_DELETED - 1).take_while(|&next| !page.starts_line(next)).count();
        // Neighbours that are both too many are one slip more often than two.
        (2..=run + 1).for_each(|count| {
            add(count, &[], (at..at + count).map(|removed| self.deletion(removed)).sum::<u32>() * 7 / 8)
        });
        slips::propose(page, at, &mut add);
        self.prose(at).into_iter().for_each(|count| add(count, &[], 50));
        if run > 0 && page.is_written(at) && page.is_written(at + 1) && page.terminals[at] != page.terminals[at + 1] {
            proposals.push(Proposal::swap(page.terminals[at], page.terminals[at + 1], SWAP + distance));
        }
    }

    fn distant_places(&self, error: usize) -> Vec<usize> {
        let page = self.page;
        let is_brace = |at: usize| matches!(page.token(at), Some(Token::LeftBrace | Token::RightBrace));
        let is_place = |&at: &usize| {
            (self.braces.surplus() != 0 && (page.starts_line(at) || is_brace(at)))
                || self.cuts_off_else(at, error)
                || self.opens_long_line(at, error)
        };
        (error.saturating_sub(BRACE_REACH)..error).rev().filter(is_place).collect()
    }

    fn synchronises(&self, at: usize) -> bool {
        use Token::*;
        let is_keyword = matches!(
            self.page.token(at),
            Some(If | While | For | Do | Switch | Return | Type(_) | PseudoIf | PseudoWhile | PseudoFor | Repeat)
        );
        // A line that ends with an operand probably ends a statement, even without its `;`.
        let follows_line = self.page.starts_line(at)
            && (is_keyword
                || self.page.token_before(at).is_some_and(|last| last.ends_operand() || matches!(last, Step(_))));
        self.page.starts_statement(at)
            || follows_line
            || matches!(self.page.token(at), Some(Semicolon | LeftBrace | RightBrace))
    }

    fn starts_phrase(&self, at: usize) -> bool {
        self.page.starts_statement(at) && self.page.token_before(at) != Some(Token::Else)
    }

    /// Many repairs parse. Few also use only declared names, and leave no statement such as `x;`.
    fn review(&self, edits: &[&Edit]) -> u32 {
        let tokens = super::apply(self.page, edits.iter().copied());
        let Ok(translation) = translate::<()>(self.page.source, &tokens) else { return 0 };
        let is = |code: Option<&str>, wanted: Code| code == Some(wanted.id());
        let penalties = translation.diagnostics.iter().map(|diagnostic| match diagnostic.code {
            _ if diagnostic.is_error() => 24,
            code if is(code, Code::Blank) || is(code, Code::Unused) || is(code, Code::Narrowing) => 0,
            _ => 8,
        });
        penalties.sum::<u32>() + 20 * translation.idle_statements.len() as u32
    }
}

impl<'a> MiniCosts<'a> {
    pub fn new(page: &'a Page<'a>) -> MiniCosts<'a> {
        // One declaration would make every other name of the program undeclared.
        let declares = page.terminals.contains(&TYPE);
        let is_offered = |&terminal: &Terminal| match terminal {
            // The blank stands for any operand, and braces have rules of their own.
            INTEGER | REAL | CHARACTER | STRING | TRUE | FALSE | COMPOUND | LEFT_BRACE | RIGHT_BRACE => false,
            TYPE => declares,
            _ => vocabulary::belongs_to(terminal, page.notation),
        };
        MiniCosts {
            page,
            braces: Braces::new(page),
            insertable: crate::translate::parser::TABLES.terminals().filter(is_offered).collect(),
        }
    }

    fn insertion(&self, terminal: Terminal, at: usize) -> u32 {
        use Token::*;
        let page = self.page;
        let (before, after) = (page.token_before(at), page.token(at));
        let is_product =
            matches!((before, after), (Some(Integer(_) | Real | RightParen), Some(Name(_) | LeftParen | Integer(_))));
        match terminal {
            SEMICOLON if page.starts_line(at) => 10,
            SEMICOLON if matches!(after, Some(RightBrace | Else)) => 14,
            SEMICOLON => 34,
            RIGHT_PAREN => 28,
            RIGHT_BRACKET | THEN | PSEUDO_DO => 30,
            LEFT_PAREN if matches!(before, Some(If | While | For | Switch)) || after == Some(String) => 24,
            LEFT_PAREN if at > 0 && ["print", "write", "read"].contains(&page.text(at - 1)) => 8,
            TYPE if matches!((before, after), (Some(LeftParen | Comma), Some(Name(_))))
                && page.bracket(at) == Some(Bracket::Arguments) =>
            {
                22
            }
            LEFT_PAREN => 36,
            COMMA if before == Some(String) => 18,
            COMMA => 32,
            MULTIPLICATIVE if is_product && page.touches_previous(at) => 22,
            IF if before == Some(Else) => 20,
            COLON => 36,
            IF | FOR if after == Some(LeftParen) && page.starts_statement(at) => 26,
            NAME if matches!(after, Some(Relation(_) | Equality(_))) => 34,
            NAME if after == Some(LeftBracket) => 50,
            NAME => 39,
            EQUALS | MULTIPLICATIVE => 44,
            AND | FOR => 46,
            ADDITIVE | RELATION | EQUALITY | IF | WHILE | LEFT_BRACKET | PSEUDO_IF | PSEUDO_WHILE | TO | UNTIL => 52,
            _ => 60,
        }
    }

    fn deletion(&self, at: usize) -> u32 {
        use Token::*;
        let page = self.page;
        let is_doubled = page.token_before(at).is_some() && page.text(at - 1) == page.text(at);
        let cost = match page.token(at) {
            Some(Invalid(_)) => 24,
            Some(Semicolon) if matches!(page.token(at + 1), Some(Else | LeftBrace)) => 28,
            Some(RightParen | Comma | RightBracket) => 32,
            Some(Semicolon) if page.starts_line(at + 1) && !is_doubled => 48,
            Some(Semicolon) => 36,
            Some(LeftParen | LeftBracket | Else | Type(_)) => 38,
            Some(token) if token.is_infix() || matches!(token, Colon | Bang) => 38,
            Some(String) => 64,
            Some(token) if token.is_atom() => 46,
            // `brace_costs.rs` has these.
            Some(LeftBrace | RightBrace) => 90,
            _ => 50,
        };
        cost - 6 * u32::from(is_doubled && page.token(at) != Some(RightParen) && page.token(at) != Some(LeftParen))
    }

    /// A keyword that is wrong or missing shows only after the parenthesis, however long that is.
    fn opens_long_line(&self, at: usize, error: usize) -> bool {
        self.page.line(at) + 1 >= self.page.line(error)
            && self.page.bracket(at).is_none()
            && self.page.starts_statement(at)
    }

    /// The `;` of `if (c); { … } else`, however long the block is.
    fn cuts_off_else(&self, at: usize, error: usize) -> bool {
        let page = self.page;
        let ends_condition =
            page.token_before(at) == Some(Token::RightParen) && page.bracket(at - 1) == Some(Bracket::Condition);
        ends_condition && page.token(at) == Some(Token::Semicolon) && page.token(error) == Some(Token::Else)
    }

    /// If the rest of the line is a remark that lacks its `//`, the number of its tokens.
    fn prose(&self, at: usize) -> Option<usize> {
        let page = self.page;
        let is_word = |at: usize| matches!(page.token(at), Some(Token::Name(_)));
        let first_word = at + usize::from(!is_word(at));
        if !(page.starts_line(at) || page.starts_statement(at)) || !(first_word..first_word + 3).all(is_word) {
            return None;
        }
        let count = 1 + (at + 1..page.tokens.len()).take(100).take_while(|&next| !page.starts_line(next)).count();
        (count > MAX_DELETED && page.starts_line(at + count) && page.token(at + count - 1) != Some(Token::Semicolon))
            .then_some(count)
    }
}
