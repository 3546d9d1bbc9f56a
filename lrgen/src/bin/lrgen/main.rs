//! The `lrgen` command.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};
use lrgen::console::{self, Failure, Input};
use lrgen::diagnostic::Renderer;
use lrgen::lr::{self, Automaton, Method};

#[derive(Parser)]
#[command(version, about = "An LALR(1) parser generator for yacc grammars")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Count a grammar's rules, states and conflicts
    Check {
        grammar: PathBuf,
        #[arg(long, value_enum, default_value_t = Format::Text)]
        format: Format,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
}

fn main() -> ExitCode {
    let Command::Check { grammar, format } = Arguments::parse().command;
    console::exit(Input::read(&grammar, 16).and_then(|input| check(&input, format)))
}

fn check(input: &Input, format: Format) -> Result<(), Failure> {
    let renderer = Renderer::new(&input.name, &input.text);
    let mut diagnostics = Vec::new();
    let grammar = lrgen::read_grammar(&input.text, &mut diagnostics);
    diagnostics.iter().for_each(|diagnostic| console::tell(&renderer.human(diagnostic, false)));
    let grammar = grammar.ok_or(Failure::Reported)?;
    let too_large = |limit: lr::TooLarge| Failure::Input(limit.to_string());
    let automaton = Automaton::new(&grammar).map_err(too_large)?;
    let table = lr::build_table(&grammar, &automaton, Method::Lalr).map_err(too_large)?;
    let (rules, states, counts) = (grammar.rule_count(), table.rows.len(), table.conflict_counts());
    let (shift_reduce, reduce_reduce) = (counts.shift_reduce, counts.reduce_reduce);
    console::print(&match format {
        Format::Text => {
            format!("{rules} rules, {states} states, {shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce\n")
        }
        Format::Json => {
            let json = serde_json::json!({"rules": rules, "states": states, "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce});
            format!("{json}\n")
        }
    })?;
    if counts == grammar.expected {
        return Ok(());
    }
    lrgen::conflicts::report(&grammar, &automaton, &table)
        .iter()
        .for_each(|error| console::tell(&renderer.human(error, false)));
    Err(Failure::Reported)
}
