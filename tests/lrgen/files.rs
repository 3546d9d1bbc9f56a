//! Grammars as people paste them, and texts that are no grammar.

use crate::common::{files, read};
use crate::{counts, lrgen};

#[test]
fn pasted_grammars_give_the_clean_tables() {
    for (pasted, clean) in [
        ("%left *\nE －＞ E × E\u{200e} | E″ ≤ ﬁ\u{2028}E'' —> x\u{1a}", "%left *\nE -> E * E | E'' <= fi\nE'' -> x"),
        ("%left ‘-’\n%%\ne：\u{2009}e '−' e ｜ “ﬁ” ；\u{1a}", "%left '-'\n%%\ne: e '-' e | \"ﬁ\" ;"),
    ] {
        assert_eq!(lrgen("table", pasted, &[]).quiet(), lrgen("table", clean, &[]).quiet());
    }
    lrgen("parse", "E -> id * id <= id", &["id×id ≤ id"]).quiet();
}

#[test]
fn a_sign_and_its_plain_form_can_be_two_terminals() {
    assert_eq!(counts("E -> a × a | a * a", &[]), [2, 7, 0, 0]);
}

#[test]
fn a_program_is_named_as_the_cause() {
    for file in [files("examples", "mini"), files("examples", "tac")].concat() {
        assert!(lrgen("check", &read(&file), &[]).failed(1).contains("looks like a program"), "{file}");
    }
}

#[test]
fn colour_codes_are_named_as_the_cause() {
    for grammar in ["S -> \x1b[1ma\x1b[0m", "%%\ns: \x1b[1m'a'\x1b[0m ;"] {
        assert!(lrgen("check", grammar, &[]).failed(1).contains("colour codes"));
    }
    assert_eq!(counts("%%\ns: 'a' { puts(\"\x1b[0m\"); } ;", &[])[0], 1);
}
