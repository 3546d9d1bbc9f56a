//! Grammars far beyond real use, and grammars with characters that would control a terminal.

use crate::{counts, lrgen};

fn alternatives(count: usize) -> String {
    format!("S -> {}", (0..count).map(|number| format!("t{number}")).collect::<Vec<_>>().join(" | "))
}

#[test]
fn what_is_too_large_is_refused_with_its_limit() {
    for (command, grammar, cause) in [
        ("check", alternatives(10_001), "10001 terminals, and the limit is 10000"),
        ("check", format!("S -> {}", "| a ".repeat(100_000)), "100001 rules, and the limit is 100000"),
        ("table", alternatives(5000), "the limit is 20000000 cells"),
    ] {
        assert!(lrgen(command, &grammar, &[]).failed(1).contains(cause), "{cause}");
    }
}

#[test]
fn an_item_of_a_very_long_rule_is_clipped() {
    let states = lrgen("states", &format!("S -> {}", "a ".repeat(300)), &[]).quiet();
    assert!(states.contains(&format!("S → … {0}· {0}…", "a ".repeat(50))));
}

#[test]
fn an_open_quote_or_raw_string_in_an_action_hides_no_brace() {
    assert_eq!(counts(r#"%% a: 'x' { f(\" } | 'y' { R"(" R"(" } ;"#, &[])[0], 2);
}

#[test]
fn no_output_has_a_control_character() {
    let arrows = "S\u{1b}\u{9b} -> S\u{1b}\u{9b} a\u{7f} | \u{7}";
    let typed = "%token <T\u{1b}> A \"\u{9b}\"\n%%\ns: A { act } ;";
    let mut outcomes =
        vec![lrgen("generate", typed, &[]), lrgen("generate", arrows, &[]), lrgen("report", arrows, &[])];
    for format in ["text", "json", "markdown", "latex"] {
        outcomes
            .extend(["check", "sets", "states", "table"].map(|command| lrgen(command, arrows, &["--format", format])));
        outcomes.push(lrgen("transform", arrows, &["--left-recursion", "--format", format]));
        outcomes.push(lrgen("parse", arrows, &["\u{7} a\u{7f}", "--format", format]));
    }
    for outcome in outcomes {
        let is_raw = |character: char| character.is_control() && !"\n\t".contains(character);
        assert!(
            outcome.status == 0 && !outcome.stdout.contains(is_raw) && !outcome.stderr.contains(is_raw),
            "{outcome:?}"
        );
    }
}
