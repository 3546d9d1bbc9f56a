use logos::Logos;
use lrgen::{Span, Strategy};

mod parser {
    lrgen::include_parser!("calculator");
}

#[derive(Clone, Logos)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    /// A token that the grammar does not name is a syntax error.
    Unknown,
}

struct Calculator {
    warnings: Vec<String>,
}

impl parser::Actions for Calculator {
    fn add(&mut self, left: f64, right: f64) -> f64 {
        left + right
    }

    fn subtract(&mut self, left: f64, right: f64) -> f64 {
        left - right
    }

    fn multiply(&mut self, left: f64, right: f64) -> f64 {
        left * right
    }

    fn divide(&mut self, left: f64, right: f64, divisor: Span) -> f64 {
        if right == 0.0 {
            self.warnings.push(format!("the divisor at byte {} is zero", divisor.start));
        }
        left / right
    }

    fn negate(&mut self, operand: f64) -> f64 {
        -operand
    }
}

fn calculate(text: &str) -> Result<(f64, Vec<String>), lrgen::ParseError> {
    let lexer = Token::lexer(text).spanned();
    let tokens: Vec<_> = lexer.map(|(token, range)| (token.unwrap_or(Token::Unknown), range.into())).collect();

    let (repaired, recovery) = parser::recover(&tokens, Strategy::Phrase, |_| Token::Number(1.0));
    let warnings = recovery.repairs.iter().map(|repair| format!("repaired token {}", repair.edit.at + 1)).collect();

    let mut calculator = Calculator { warnings };
    let value = parser::parse(&mut calculator, repaired)?;
    Ok((value, calculator.warnings))
}

fn main() -> Result<(), lrgen::ParseError> {
    let (value, warnings) = calculate(&std::env::args().nth(1).unwrap_or_default())?;
    warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    println!("{value}");
    Ok(())
}

#[test]
fn it_calculates_and_recovers() {
    assert_eq!(calculate("2 + 3 * -4 - 1"), Ok((-11.0, vec![])));
    assert_eq!(calculate("2 * (3 + 4"), Ok((14.0, vec!["repaired token 7".into()])));
    assert_eq!(calculate("1 / 0"), Ok((f64::INFINITY, vec!["the divisor at byte 4 is zero".into()])));
}
