//! Generated parsers, built as an outside project builds them.

use std::fs;
use std::path::Path;

use crate::common::{Outcome, read, root, run};
use crate::lrgen;

#[test]
fn faults_in_actions_are_reported_at_their_place() {
    let rules = [
        "e: 'x' { one } | e e { one } ;",
        "e: 'x' { one } | 'y' { two } | 'z' { x + 1 } ;",
        "e: 'x' { one(@2) } ;",
        "e: 'x' { one } | '(' e e ')' ;",
        "e: 'x' { loop } ;",
    ];
    let shown = rules
        .map(|rule| format!("{rule}\n{}", lrgen("generate", &format!("%type <i32> e\n%%\n{rule}"), &[]).failed(1)));
    insta::assert_snapshot!(shown.concat());
}

#[test]
fn actions_are_never_left_out_in_silence() {
    for (grammar, cause) in [
        ("%%\ne: 'x' { one } | 'y' { x + 1 } ;", "this is not the name of a method"),
        ("%{ %}\n%%\ne: 'x' { one } ;", "code for another generator"),
    ] {
        let outcome = lrgen("generate", grammar, &[]);
        assert!(outcome.stdout.contains("lrgen::Tree"), "{grammar}");
        let said = outcome.failed(0);
        assert!(said.contains("warning: all actions are left out") && said.contains(cause), "{said}");
    }
    lrgen("generate", "%{ %}\n%%\ne: 'x' {} ;", &[]).quiet();
}

#[test]
fn further_methods_of_an_action_get_only_spans() {
    let generate =
        |action: &str| lrgen("generate", &format!("%type <i32> e\n%%\ne: 'x' {{ one }} | e '!' {{ {action} }} ;"), &[]);
    let parser = generate("twice(@2); note(@2, @$)").quiet();
    let called = |call: &str| parser.find(call).unwrap_or_else(|| panic!("{call}: {parser}"));
    assert!(
        called("let value = Actions::twice(actions, value_0, span_1);")
            < called(" Actions::note(actions, span_1, span);")
    );
    assert!(generate("twice; note($1)").failed(1).contains("only the first method"));
}

#[test]
fn generating_is_reproducible_and_only_warns_of_conflicts() {
    let grammar = read("examples/grammars/ambiguous.txt");
    let outcome = lrgen("generate", &grammar, &[]);
    assert_eq!(outcome, lrgen("generate", &grammar, &[]));
    assert!(
        outcome.stdout.contains("pub enum Token")
            && outcome.failed(0).contains("warning: the table has 4 shift/reduce")
    );
}

#[test]
fn a_sample_shapes_the_parser_and_a_faulty_one_only_warns() {
    let grammar = read("examples/calculator/src/calculator.y");
    let generate = |sample: &str| lrgen("generate", &format!("{grammar}/* %sample {sample} */"), &[]);
    let plain = lrgen("generate", &grammar, &[]).quiet();
    let comparisons = |parser: &str| parser.matches("if step >= ").count();
    assert!(comparisons(&generate("number * (NUMBER + number)").quiet()) > comparisons(&plain));
    for (sample, cause) in [
        ("number +", "it ends too early"),
        ("number + )", "its symbol 3, `)`, cannot stand there"),
        ("( expression )", "`expression` is no terminal"),
        ("number ^ number", "`^` does not begin with a terminal"),
    ] {
        let outcome = generate(sample);
        assert_eq!(outcome.stdout, plain);
        let said = outcome.failed(0);
        assert!(said.contains(&format!("warning: the sample is not used: {cause}")), "{said}");
    }
}

#[test]
fn the_tutorial_shows_the_calculator() {
    for file in ["build.rs", "src/calculator.y"] {
        assert!(read("docs/generator.md").contains(&read(&format!("examples/calculator/{file}"))), "{file}");
    }
    let source = read("examples/calculator/src/main.rs");
    let shown: String = read("docs/generator.md")
        .split("```rust\n")
        .skip(2)
        .map(|block| format!("{}\n", block.split("```").next().unwrap()))
        .collect();
    assert!(shown.starts_with(source.split("#[test]").next().unwrap()));
}

fn cargo(folder: &Path, arguments: &[&str]) -> Outcome {
    let (manifest, target) = (folder.join("Cargo.toml"), root().join("target/outside"));
    let places = ["--quiet", "--manifest-path", manifest.to_str().unwrap(), "--target-dir", target.to_str().unwrap()];
    run(env!("CARGO"), &[&arguments[..1], &places, &arguments[1..]].concat(), "")
}

const BORROWING: &str = r#"%token <&'source str> WORD
%token <std::rc::Rc<()>> SHARED
%type <Vec<&'source str>> lines
%%
lines: %empty | lines WORD <usize>{ count($1, $2) } ';' { line } | lines error ';' | lines pair ';' ;
pair: SHARED | SHARED SHARED ;"#;

const USER: &str = r#"mod tree;
mod parser {
    lrgen::include_parser!("calculator");
}

#[derive(Clone)]
pub enum Token<'source> {
    Word(&'source str),
    Shared(std::rc::Rc<()>),
    Semicolon,
    Error,
}

struct Lines;

impl<'source> parser::Actions<'source> for Lines {
    fn count(&mut self, lines: &mut Vec<&'source str>, word: &mut &'source str) -> usize {
        *word = word.trim();
        lines.len()
    }

    fn line(&mut self, mut lines: Vec<&'source str>, word: &'source str, count: usize) -> Vec<&'source str> {
        lines.insert(count, word);
        lines
    }
}

fn main() {
    let tokens = ["id", "+", "id"].map(|name| (tree::Token::from_name(name).unwrap(), lrgen::Span::default()));
    println!("{}", tree::parse(tokens).unwrap());
    let tokens = [" a ", ";", "b", "c", ";", "d", ";"].map(|text| if text == ";" { Token::Semicolon } else { Token::Word(text) });
    let tokens = tokens.map(|token| (token, lrgen::Span::default()));
    let (repaired, _) = parser::recover(&tokens, lrgen::Strategy::Productions, Token::from);
    println!("{:?}", parser::parse(&mut Lines, repaired).unwrap());

    // Values on the stack are dropped, whether the parse succeeds or not.
    let shared = std::rc::Rc::new(());
    for length in 0..=8 {
        let tokens = [true, false, true, true, false, true, false, false];
        let token = |&is_shared: &bool| if is_shared { Token::Shared(shared.clone()) } else { Token::Semicolon };
        let _ = parser::parse(&mut Lines, tokens[..length].iter().map(|own| (token(own), lrgen::Span::default())));
    }
    assert_eq!(std::rc::Rc::strong_count(&shared), 1);
}

impl From<lrgen::Terminal> for Token<'_> {
    fn from(_: lrgen::Terminal) -> Self {
        Token::Word("")
    }
}
"#;

/// The rules for `pick` are LR(1) but not LALR(1). The sample uses only some of the rules.
const LISTS: &str = r#"%define lr.type ielr
%token <u32> NUMBER
%token <std::rc::Rc<()>> SHARED
%type <String> all row
%type <Vec<u32>> numbers
%%
all: row* ';'* pick? { all } ;
row: '-'? numbers NUMBER? '!' { row } ;
numbers: '[' NUMBER+ %sep SHARED ']' ;
pick: '<' x '<' | '>' y '<' | '<' y '>' | '>' x '>' ;
x: '!' ;
y: '!' ;
/* %sample [ NUMBER SHARED NUMBER ] ! [ NUMBER ] ! */"#;

const LISTS_USER: &str = r#"mod parser {
    lrgen::include_parser!("calculator");
}

#[derive(Clone)]
pub enum Token { Number(u32), Shared(std::rc::Rc<()>), Minus, Bang, Semicolon, LeftBracket, RightBracket, Less, Greater }

struct Rows;

impl parser::Actions for Rows {
    fn all(&mut self, row_list: Vec<String>, pick: bool) -> String {
        format!("{row_list:?} {pick}")
    }

    fn row(&mut self, minus: bool, numbers: Vec<u32>, number: Option<u32>) -> String {
        format!("{minus} {numbers:?} {number:?}")
    }
}

fn main() {
    let shared = std::rc::Rc::new(());
    let token = |character: char| match character.to_digit(10) {
        Some(digit) => Token::Number(digit),
        None if character == ',' => Token::Shared(shared.clone()),
        None => {
            let named = parser::TABLES.terminals().find(|&own| parser::TABLES.name(own) == character.to_string());
            named.and_then(parser::token).unwrap()
        }
    };
    for text in ["", "-[1,2,3]4![5]!;;>!<", "[1,2,]"] {
        let tokens = text.chars().map(|character| (token(character), lrgen::Span::default()));
        println!("{}", parser::parse(&mut Rows, tokens).unwrap_or("error".into()));
    }
    assert_eq!(std::rc::Rc::strong_count(&shared), 1);
}
"#;

#[test]
#[ignore = "builds a crate"]
fn a_crate_outside_the_workspace_builds_its_parser() {
    let folder = tempfile::tempdir().unwrap();
    let write = |file: &str, text: &str| fs::write(folder.path().join(file), text).unwrap();
    fs::create_dir(folder.path().join("src")).unwrap();
    for file in ["Cargo.toml", "build.rs", "src/calculator.y", "src/main.rs"] {
        write(
            file,
            &read(&format!("examples/calculator/{file}"))
                .replace("../../lrgen", root().join("lrgen").to_str().unwrap()),
        );
    }
    write("Cargo.lock", &read("Cargo.lock"));
    assert_eq!(cargo(folder.path(), &["run", "2 * (3 + 4)"]).quiet(), "14\n");

    let grammar = read("examples/calculator/src/calculator.y");
    write("src/calculator.y", &grammar.replace("'*'", "'%'"));
    assert!(cargo(folder.path(), &["check"]).failed(101).contains("`Percent`"));
    write("src/calculator.y", &grammar.replace("%left '+' '-'", ""));
    let said = cargo(folder.path(), &["check"]).failed(101);
    assert!(said.contains("shift/reduce conflict") && said.contains("┌─ src/calculator.y:"), "{said}");

    write("src/calculator.y", BORROWING);
    write("src/tree.rs", &lrgen("generate", &read("examples/grammars/expressions.txt"), &[]).quiet());
    write("src/main.rs", USER);
    cargo(folder.path(), &["clippy", "--", "-D", "warnings"]).quiet();
    assert_eq!(cargo(folder.path(), &["run"]).quiet(), "E(E(T(F(id))) + T(F(id)))\n[\"a\", \"d\"]\n");

    write("src/calculator.y", LISTS);
    write("src/main.rs", LISTS_USER);
    cargo(folder.path(), &["clippy", "--", "-D", "warnings"]).quiet();
    assert_eq!(
        cargo(folder.path(), &["run"]).quiet(),
        "[] false\n[\"true [1, 2, 3] Some(4)\", \"false [5] None\"] true\nerror\n"
    );
    write("src/calculator.y", &LISTS.replace("ielr", "lalr"));
    assert!(cargo(folder.path(), &["check"]).failed(101).contains("reduce/reduce conflict"));
}
