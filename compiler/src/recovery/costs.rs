//! How likely each mistake is. Ten points more make a mistake about a third as likely.

use lrgen::recovery::{BACK_UP, Costs, Proposal};
use lrgen::{Edit, Terminal};

use super::braces::Braces;
use super::page::{Bracket, Page};
use super::vocabulary;
use crate::code::{Operator, Relation};
use crate::codes::Code;
use crate::lexer::Token;
use crate::translate::parser::terminal::*;
use crate::translate::translate;

/// For a replacement that is no known slip.
const ANY_REPLACEMENT: u32 = 66;
/// The most tokens that one edit deletes. A longer run can only be made a comment.
pub const MAX_DELETED: usize = 3;
const SWAP: u32 = 52;
/// For each point by which a brace edit spoils or improves the layout.
const PER_MISFIT: i32 = 5;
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
        self.propose_braces(at, error, proposals);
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
        self.slips(at, &mut add);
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
            // `propose_braces` has these.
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

    /// The known confusions. `add` takes how many tokens go, what comes instead, and the cost.
    fn slips(&self, at: usize, add: &mut impl FnMut(usize, &[Terminal], u32)) {
        use Token::*;
        let page = self.page;
        let Some(token) = page.token(at) else { return };
        let joined = page.token(at + 1).filter(|_| page.touches_previous(at + 1));
        let ends_line = page.starts_line(at + 1);
        match (token, joined) {
            (Equals, Some(Relation(self::Relation::Less | self::Relation::Greater))) => add(2, &[RELATION], 10),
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
            (LeftBracket, Some(RightBracket)) => add(2, &[], 34),
            _ => {}
        }
        let mut replace = |terminal: Terminal, cost: u32| add(1, &[terminal], cost);
        match (token, page.text(at)) {
            (Comma, _) => {
                replace(SEMICOLON, if ends_line || page.bracket(at) == Some(Bracket::ForHeader) { 18 } else { 36 })
            }
            (Semicolon, _) => {
                [(COMMA, 34), (COLON, 30), (AND, 50)].into_iter().for_each(|(terminal, cost)| replace(terminal, cost))
            }
            (Colon, _) => replace(SEMICOLON, 22),
            (Equals, _) => replace(EQUALITY, if page.bracket(at).is_some() { 20 } else { 44 }),
            (Equality(_) | Becomes, _) => replace(EQUALS, 32),
            (Relation(_), _) => replace(EQUALS, 50),
            (Unequal, _) => replace(EQUALITY, 10),
            (Step(_), _) => replace(ADDITIVE, 34),
            (Additive(_), _) => replace(
                STEP,
                if at > 0 && (page.starts_statement(at - 1) || page.token_before(at - 1) == Some(Semicolon)) {
                    30
                } else {
                    52
                },
            ),
            (For, _) => replace(WHILE, 36),
            (While | If, _) => replace(FOR, 44),
            (LeftBracket | LeftBrace, _) => {
                replace(LEFT_PAREN, if matches!(page.token_before(at), Some(Name(_))) { 40 } else { 24 })
            }
            (RightBracket | RightBrace, _) => replace(RIGHT_PAREN, 22),
            (LeftParen, _) => replace(LEFT_BRACKET, 42),
            (RightParen, _) => {
                [(RIGHT_BRACKET, 32), (LEFT_PAREN, 44)].into_iter().for_each(|(terminal, cost)| replace(terminal, cost))
            }
            (Invalid(_), ".") => [(COMMA, 22), (SEMICOLON, 22), (MULTIPLICATIVE, 36)]
                .into_iter()
                .for_each(|(terminal, cost)| replace(terminal, cost)),
            (Invalid(_), "&") => {
                [(AND, 14), (COMMA, if page.bracket(at) == Some(Bracket::Arguments) { 12 } else { 40 })]
                    .into_iter()
                    .for_each(|(terminal, cost)| replace(terminal, cost))
            }
            (Invalid(_), "|") => replace(OR, 14),
            (Invalid(_), "\\") => {
                [(MULTIPLICATIVE, 20), (COMPOUND, 40)].into_iter().for_each(|(terminal, cost)| replace(terminal, cost))
            }
            (Invalid(_), _) if ends_line => replace(SEMICOLON, 26),
            (Name(_), word) => vocabulary::meant_by(word, page.notation)
                .into_iter()
                .for_each(|(terminals, cost)| add(1, &terminals, cost)),
            _ => {}
        }
        if page.text(at) == "\\" && joined == Some(Equals) {
            add(2, &[COMPOUND], 16);
        }
    }

    fn propose_braces(&self, at: usize, error: usize, proposals: &mut Vec<Proposal>) {
        use Token::*;
        let page = self.page;
        // A brace that the count does not call for needs a second edit to balance it.
        let mut add = |removed: usize, inserted: &[Terminal], base: i32, misfit: i32, surplus: isize| {
            let against_count = i32::from(self.braces.surplus().signum() != surplus) * 25;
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
            self.braces.adding_close(at),
            1,
        );
        add(0, &[LEFT_BRACE], if follows_header { 34 } else { 56 }, self.braces.adding_open(at), -1);
        match page.token(at) {
            Some(RightBrace) => add(1, &[], 30, self.braces.removing_close(at), -1),
            Some(LeftBrace) => add(1, &[], if follows_header { 44 } else { 30 }, self.braces.removing_open(at), 1),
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
                if at == error && page.token(at + 1) == Some(Semicolon) && self.braces.surplus() == 0 =>
            {
                proposals.push(Proposal::new(1, &[RIGHT_BRACE], 26))
            }
            Some(Else) if self.braces.surplus() == 0 => proposals.push(Proposal::new(0, &[RIGHT_BRACE], 16)),
            _ if page.token(error) == Some(Else) && follows_header && self.braces.indents_block(at) => {
                proposals.push(Proposal::new(0, &[LEFT_BRACE], 16).opening())
            }
            _ => {}
        }
    }
}
