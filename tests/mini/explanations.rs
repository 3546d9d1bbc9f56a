//! `mini explain`, and the examples in it.

use mini::internal::Code;

use crate::common::read;
use crate::{mini, mini_with};

#[test]
fn each_wrong_example_gets_its_code_and_each_right_one_no_message() {
    for code in Code::ALL {
        let explanation = mini(&["explain", code.id()]).quiet();
        let examples: Vec<_> =
            explanation.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect();
        let [(wrong_info, wrong), (right_info, right)] = examples[..] else { panic!("{code:?} needs two examples") };
        let messages = |info: &str, source: &str| {
            let flags: Vec<&str> = info.split(' ').skip(2).filter(|&flag| flag != "abridged").collect();
            let command = if code.id().starts_with("E03") { "run" } else { "check" };
            let source = source.replace('…', &"(".repeat(1_000_000));
            if info.starts_with("tac") || command == "check" {
                mini_with(
                    &[&[command, "-", "--message-format", "short"], &flags[..]].concat(),
                    if info.starts_with("tac") { source + "102: halt\n103: halt\n" } else { source },
                )
                .stderr
            } else {
                mini(&[&[command, "-e", &source, "--message-format", "short"], &flags[..]].concat()).stderr
            }
        };
        let said = messages(wrong_info, wrong);
        assert!(said.lines().count() == 1 && said.contains(&format!("[{}]", code.id())), "{}: {said}", code.id());
        assert_eq!(messages(right_info, right), "", "{}", code.id());
    }
}

#[test]
fn the_error_index_is_what_explain_prints() {
    assert!(
        read("docs/error-index.md") == mini(&["explain"]).quiet(),
        "run `cargo run -q -- explain > docs/error-index.md`"
    );
}

#[test]
fn an_unknown_code_is_a_wrong_call() {
    assert!(mini(&["explain", "e0101"]).quiet().starts_with("E0101"));
    assert!(mini(&["explain", "E9999"]).failed(2).contains("no code `E9999`"));
}
