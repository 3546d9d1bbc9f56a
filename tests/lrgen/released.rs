//! Parsers that version 0.1 generated. Users keep such files, so these have to work with every later runtime.

use lrgen::{Span, Strategy};

/// From `S -> ( S ) S | ε`.
mod brackets {
    include!("fixtures/released/brackets.rs");
}

/// From `sum: NUMBER | sum '+' NUMBER { add(@$) } ;`.
mod sum {
    include!("fixtures/released/sum.rs");
}

#[derive(Clone)]
pub enum Token {
    Number(u32),
    Plus,
}

struct Adder;

impl sum::Actions for Adder {
    fn add(&mut self, left: u32, right: u32, _: Span) -> u32 {
        left + right
    }
}

#[test]
fn a_stored_tree_parser_still_works() {
    let tokens = ["(", ")"].map(|name| (brackets::Token::from_name(name).unwrap(), Span::default()));
    assert_eq!(brackets::parse(tokens).unwrap().to_string(), "S(( S() ) S())");
}

#[test]
fn a_stored_typed_parser_still_works() {
    let tokens = [Token::Number(2), Token::Plus, Token::Number(3), Token::Number(4)];
    let (repaired, _) =
        sum::recover(&tokens.map(|token| (token, Span::default())), Strategy::Phrase, |_| Token::Number(0));
    assert_eq!(sum::parse(&mut Adder, repaired), Ok(9));
}
