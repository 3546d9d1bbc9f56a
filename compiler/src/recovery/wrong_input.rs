//! Recognises texts that are no program at all.

use lrgen::Span;
use lrgen::diagnostic::Diagnostic;

use crate::codes::Code;

/// The message for a text that is the wrong kind of input.
pub fn not_a_program(source: &str) -> Option<Diagnostic> {
    if let Some(offset) = source.find("\x1b[0m") {
        return Some(Code::NotAProgram.at(
            Span::at(offset as u32),
            "this text has a terminal's colour codes in it",
            "copy it again without them",
        ));
    }
    let lines = || source.lines().take(2000).map(str::trim).filter(|line| !line.is_empty());
    let is_production = |line: &&str| {
        ["->", "→", "::="].iter().any(|arrow| {
            line.split_once(arrow)
                .is_some_and(|(head, body)| head.split_whitespace().count() == 1 && !body.ends_with(';'))
        })
    };
    let is_grammar = lines().any(|line| line == "%%" || line.starts_with("%token"))
        || 2 * lines().filter(|line| is_production(line) || line.starts_with('|')).count() > lines().count();
    is_grammar.then(|| {
        Code::NotAProgram.at(Span::at(0), "this is a grammar, not a mini program", "`lrgen check` reads grammars")
    })
}
