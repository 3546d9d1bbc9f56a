//! The preprocessor: its rules, its messages, and the way back to the user's text.

use std::process::Command;

use fastrand::Rng;
use mini::Options;
use mini::internal::{Lexer, Trace, expand};

use crate::{messages, mini, output};

/// The expansion, with a space between any two tokens.
#[track_caller]
fn expanded(source: &str) -> String {
    let expansion = expand(source, &[]);
    assert_eq!(expansion.diagnostics, [], "{source}");
    spaced(&expansion.text)
}

fn spaced(text: &str) -> String {
    Lexer::new(text).map(|(_, span)| &text[span.range()]).collect::<Vec<_>>().join(" ")
}

/// The text under each label of the only message.
#[track_caller]
fn labelled(source: &str) -> Vec<&str> {
    let diagnostics = mini::compile(source, Options::default()).diagnostics;
    assert_eq!(diagnostics.len(), 1, "{diagnostics:#?}");
    diagnostics[0].labels.iter().map(|label| &source[label.span.range()]).collect()
}

fn fixed(source: &str) -> String {
    mini::fix(source, Options::default()).text
}

#[test]
fn macros_follow_the_rules_of_c() {
    for (source, result) in [
        ("#define A B + 1\n#define B A * 2\nA; B", "A * 2 + 1; B + 1 * 2"),
        ("#define F(x) <x>\nF F(F(1)) F\n(\n2) F((a, b)) F()", "F < <1> > <2> <(a, b)> < >"),
        ("#define F(a) a * G\n#define G(a) F(a)\nF(2)(9)", "2 * 9 * G"),
        ("#define S(x) #x\n#define T(x) S(x)\n#define N 4\nS(N) T(N) S( a  +\n\"\\n\" )", r#""N" "4" "a + \"\\n\"""#),
        ("#define J(a, b, c) a ## b ## c\n#define xy 7\nJ(x, , y) J(, , ) J(1, 2, 3) J(<, =, )", "7 123 <="),
        ("#define P(f, ...) g(f, ## __VA_ARGS__) #__VA_ARGS__\nP(1) P(1, 2, 3)", r#"g(1) "" g(1, 2, 3) "2, 3""#),
        ("#define M -1\n#define E\n#define I(x) x\n-M; +E+; I(a)I(b); I(/)*", "- -1; + +; a b; / *"),
        ("#def\\\nine N /* a\nb */ 4 // c\nN\\\r\n \"N\" 'N' N_ éN // N", "4 \"N\" 'N' N_ éN"),
        ("#define true 1\n#define bool int\nbool b = true;\n#undef true\ntrue", "int b = 1; true"),
        ("#define L __LINE__\n\\\nL __STDC__", "3 1"),
        ("#pragma once\n#\n# define N 2\nN≤N", "2 ≤ 2"),
    ] {
        assert_eq!(expanded(source), spaced(result), "{source}");
    }
}

#[test]
fn a_macro_is_found_wherever_it_stands_in_plain_text() {
    let plain = "a = b + 1; ".repeat(3);
    for name in ["N", "_N", "MAX", "SIZE", "LIMIT", "BUCKETS", "größe", "Δ"] {
        for before in ["", "x=", "x = (", "\n", "/**/", "'a'+", "\"N\"", "\u{a0}"] {
            for after in ["", ";", "+y", " ", "\r\n", &format!(" {plain}")] {
                let text = |middle: &str| format!("{plain}x{name} {name}x {plain}{before}{middle}{after}");
                assert_eq!(expanded(&format!("#define {name} 7\n{}", text(name))), spaced(&text("7")));
            }
        }
    }
}

#[test]
fn conditions_have_64_bits_and_skip_what_they_do_not_need() {
    for condition in [
        "defined A && defined(A) && !defined B && B == 0",
        "1 << 40 > 0xffffffff && -1 < 0 && -1 > 0u && -7 / 2 == -3",
        "(1 || 1 / 0) && (0 ? 1 % 0 : 'a' == 97) && (~0 & 010 | A) == 11",
    ] {
        assert_eq!(expanded(&format!("#define A 3\n#if {condition}\nyes\n#else\nno\n#endif")), "yes", "{condition}");
    }
    let nested = "#if 0\n#if 1 +\ndon't\n#else\n#odd\n#endif\n#elif 1\na\n#elif 1 / 0\nb\n#else\nc\n#endif";
    assert_eq!(expanded(nested), "a");
}

#[test]
fn layout_and_comments_stay() {
    let source = "#define N 4 // four\n#if 0\nx\n#endif\n  a =  N; /* N */\n";
    assert_eq!(expand(source, &[]).text, " // four\n\n\n\n  a =  4; /* N */\n");
}

#[test]
fn texts_without_directives_keep_their_meaning() {
    assert_eq!(output("// C:\\\nprint(1); /*\n#define x\n*/ __LINE__ = 5; print(__LINE__, \"#if\");"), "1|5 #if");
    assert_eq!(output("# error handling\n# line two\nprint(1)"), "1");
    assert_eq!(output("#define N 2\n# it's N, twice\nprint(N * N)"), "4");
}

#[test]
fn headers_bring_their_macros() {
    let source = "#include <stdio.h>\n#include \"limits.h\"\n#include<math.h>\n# include <stdio.h>\n";
    assert_eq!(
        output(&format!("{source}print(EOF, INT_MIN, M_PI > 3, INFINITY > 1e308);")),
        "-1 -2147483648 true true"
    );
    assert!(expanded("#define NDEBUG\n#include <assert.h>\nassert(a < b)").ends_with("( ( void ) 0 )"));
    assert!(expanded("#include <assert.h>\nassert(a)").ends_with("assert ( a )"));
    assert_eq!(messages("#include <unistd.h>\nx = 1;"), [("W0031", 1)]);
}

#[test]
fn a_broken_include_gets_one_message_and_is_mended() {
    let rest = "\nint main() { return EOF; }\n";
    for line in [
        "#include <stdoi.h>",
        "#include <studio.h>",
        "#include <stdio>",
        "#include <Stdio.H>",
        "#include <stdio,h>",
        "#include < stdio.h >",
        "#include <stdio.h",
        "#include stdio.h>",
        "#include stdio.h",
        "#include (stdio.h)",
        "#include \"stdio.h",
        "#include <stdio.h>;",
        "include <stdio.h>",
        "#inlcude <stdio.h>",
    ] {
        let source = format!("{line}{rest}");
        assert!(matches!(messages(&source)[..], [(_, 1)]), "{line}");
        assert_eq!(fixed(&source), format!("#include <stdio.h>{rest}"));
    }
}

#[test]
fn a_slip_in_a_definition_is_blamed_only_if_a_use_fails() {
    for (wrong, right, statement) in [
        ("N 4;", "N 4", "int a[N]; a[0] = N + 1; return a[0];"),
        ("N = 4", "N 4", "return N;"),
        ("N=4;", "N 4", "return N;"),
        ("F (x) (x + 1)", "F(x) (x + 1)", "return F(2);"),
    ] {
        let program = |definition: &str| format!("#define {definition}\nint main() {{ {statement} }}");
        assert_eq!(messages(&program(wrong)), [("E0010", 1)], "{wrong}");
        assert_eq!(fixed(&program(wrong)), program(right));
    }
    assert_eq!(messages("#define N 4;\n#if N > 3\n#endif\nx = N;"), [("E0010", 1)]);
    let three = "#define A 1;\n#define STEP x++;\n#define B 2;\nx = (A + B);\nSTEP\ny = x;";
    assert_eq!(messages(three), [("E0010", 1), ("E0010", 3)]);
    assert_eq!(messages("#define A 1;\nx = A;\ny = (2;"), [("E0102", 3)]);
}

#[test]
fn an_error_without_a_repair_has_no_followers() {
    for (directives, code, line) in [
        ("#include \"list.h\"", "E0006", 1),
        ("#include \"mat.h\"", "E0006", 1),
        ("#include <iostream>", "E0009", 1),
        ("#include", "E0009", 1),
        ("#import x", "E0008", 1),
        ("#define", "E0010", 1),
        ("#define F(int x) x", "E0010", 1),
        ("#define F(x, x) x", "E0010", 1),
        ("#define F(x) #y", "E0010", 1),
        ("#define F(x) x ##", "E0010", 1),
        ("#define F(x) x\nF(1, 2)", "E0011", 2),
        ("#define F(x) x\nF(1;", "E0011", 2),
        ("#define F(x) x ## +\nF(1)", "E0011", 2),
        ("#define N 4\nint f(int N);", "E0011", 2),
        ("#ifdef X", "E0012", 1),
        ("#endif", "E0012", 1),
        ("#if 1\n#else\n#else\n#endif", "E0012", 3),
        ("#if 1 / 0\n#endif", "E0013", 1),
        ("#if (1\n#endif", "E0013", 1),
        ("#if 1.5\n#endif", "E0013", 1),
        ("#error it's wrong", "E0014", 1),
    ] {
        let source = format!("{directives}\nint main() {{ return UNKNOWN; }}");
        assert_eq!(messages(&source), [(code, line)], "{directives}");
        assert_eq!(fixed(&source), source);
    }
}

#[test]
fn messages_point_at_the_users_text() {
    assert_eq!(labelled("#define SQUARE(x) \\\n ((x) * (x))\nint main() { return SQUARE(1 + oops); }"), ["oops"]);
    assert_eq!(labelled("#define F(x) (x + oops)\nint main() { return F(1); }"), ["F(1)", "F"]);
    assert_eq!(labelled("#define I(x) x\n#define BAD oops\nint main() { return I(1 + BAD); }"), ["BAD", "BAD"]);

    let source = "#define ZERO (1 - n)\n#define I(x) x\nn = 1;\nprint(I(7 / ZERO));";
    assert!(mini(&["run", "-e", source, "--message-format", "short"]).failed(1).contains(":4:9"));
    let tokens = mini(&["trace", "-e", "#define LIMIT 4\nx = LIMIT;", "--tokens"]).quiet();
    assert!(tokens.lines().any(|row| row.contains("2:5") && row.ends_with('4')), "{tokens}");
    assert!(tokens.contains("2:10"), "{tokens}");
}

#[test]
fn a_repair_goes_where_it_is_certain() {
    for (wrong, right) in [
        ("#define I(x) x\na = I(b)\nc = 1;", "#define I(x) x\na = I(b);\nc = 1;"),
        ("#define T(x) (x + x)\na = T(2b);", "#define T(x) (x + x)\na = T(2*b);"),
        ("#define S {a = 1: b = 2;}\nS\nS\nc = 1;", "#define S {a = 1; b = 2;}\nS\nS\nc = 1;"),
    ] {
        assert_eq!(messages(wrong).len(), 1, "{wrong}");
        assert_eq!(fixed(wrong), right);
    }
    for source in ["#define EMPTY\nx = EMPTY;", "#define ADD(a, b) a b\nx = ADD(y, z);"] {
        let compilation = mini::compile(source, Options::default());
        assert!(compilation.has_errors() && compilation.program.is_none(), "{source}");
        assert_eq!(fixed(source), source);
    }
}

#[test]
fn what_grows_or_nests_too_far_is_refused() {
    let doubling = |first: &str| {
        let steps: String = (0..60).map(|n| format!("#define A{} A{n} A{n}\n", n + 1)).collect();
        format!("#define A0 {first}\n{steps}A60")
    };
    let nested = |open: &str, depth: usize| format!("{}1{}", open.repeat(depth), ")".repeat(depth));
    for source in [
        doubling("a_name_that_is_long_enough_to_make_this_quick"),
        doubling(""),
        format!("#define J(x) x ## x\n#define D(x) J(x)\n{}", nested("D(", 60)),
        format!("#define I(x) x\n{}", nested("I(", 300)),
        format!("#if {}\n#endif", nested("(", 10_000)),
    ] {
        assert!(matches!(messages(&source)[..], [("E0015", _)]), "{}", &source[..40]);
    }
    let chain: String = (0..20_000).map(|n| format!("#if 1\n#define A{n} A{}\n", n + 1)).collect();
    assert_eq!(expanded(&format!("{chain}A0\n{}", "#endif\n".repeat(20_000))), "A20000");
}

#[test]
fn every_span_of_a_damaged_program_lies_in_its_text() {
    const PROGRAM: &str = "#include <stdio.h>\n#define N (4)\n#define E\n#define M(a, b) ((a) > (b) ? \\\n a : b)\n\
        #define S(x) print(#x, x ## 1)\nint main() {\n int é1 = M(N, EOF) E;\n#if N > 2\n S(é);\n#else\n é1++;\n#endif\n}";
    let extras =
        ["#", "##", "(", ")", ",", ";", "\\\n", "\n", "\"", "'", "/*", "//", " N ", " E ", " M", "≤", "{", "}", ""];
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let mut parts: Vec<String> = PROGRAM.chars().map(String::from).collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..parts.len());
            parts[at] = random.choice(extras).unwrap().to_owned();
        }
        let source = parts.concat();
        let trace = Trace::record(&source, Options::default(), 100).unwrap();
        for diagnostic in &trace.diagnostics {
            let changes = diagnostic.replacements.iter().map(|change| change.span);
            let mut spans = diagnostic.labels.iter().map(|label| label.span).chain(changes);
            assert!(spans.all(|span| source.get(span.range()).is_some()), "{source}");
        }
        trace.page("damaged.c");
        let directives =
            |text: &str| text.lines().filter(|line| line.starts_with("#if") || line.starts_with("#define")).count();
        assert!(directives(&fixed(&source)) >= directives(&source), "{source}");
    }
}

/// Some text of names, uses and signs. In a body, `parameters` may take `#` and `##`.
fn random_text(random: &mut Rng, parameters: &[&str], depth: usize) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..4) {
        let parameter = random.choice(parameters).copied();
        text += &match (random.usize(..12), parameter) {
            (0..=2, Some(parameter)) => format!(" {parameter} "),
            (3, Some(parameter)) => format!(" #{parameter} "),
            (4, Some(parameter)) => format!(" {} ## {parameter} ", random.choice(["M", "x", parameters[0]]).unwrap()),
            (0..=6, _) if depth < 3 => {
                let count = random.usize(..5);
                let arguments: Vec<_> = (0..count.max(1)).map(|_| random_text(random, parameters, depth + 1)).collect();
                format!(" M{count}({})", arguments.join(","))
            }
            (7 | 8, _) => format!(" M{} ", random.usize(..8)),
            _ => random.choice([" 1 ", " 5 ", " x ", "+", "-", "<", "(y)", r#""a\n""#, " '\"'"]).unwrap().to_owned(),
        };
    }
    text
}

fn random_condition(random: &mut Rng, depth: usize) -> String {
    let operators = ["+", "-", "*", "/", "%", "<<", ">>", "<", ">=", "==", "!=", "&", "|", "^", "&&", "||"];
    let atoms = ["0", "1", "7", "63", "2u", "0xffffffffffffffff", "4000000000", "'a'", "x", "defined M5"];
    match if depth < 4 { random.usize(..7) } else { 0 } {
        0 => random.choice(atoms).unwrap().to_owned(),
        1 => format!("{}({})", random.choice(["-", "~", "!", ""]).unwrap(), random_condition(random, depth + 1)),
        2 => [" ? ", " : ", ""].map(|sign| random_condition(random, depth + 1) + sign).concat(),
        _ => [random.choice(operators).unwrap(), ""]
            .map(|sign| random_condition(random, depth + 1) + " " + sign)
            .join(" "),
    }
}

/// `M0` to `M3` have as many parameters, `M4` is variadic, and the others have none.
fn random_program(random: &mut Rng) -> String {
    let mut program = String::new();
    for number in 0..8 {
        let (list, parameters) = match number {
            0..=3 => (format!("({})", ["a", "b", "c"][..number].join(", ")), &["a", "b", "c"][..number]),
            4 => ("(a, ...)".to_owned(), &["a", "__VA_ARGS__"][..]),
            _ => (String::new(), &[][..]),
        };
        let body = random_text(random, parameters, 1);
        program += &format!("#define M{number}{list} {}\n", body.replace("M0(", "M1("));
    }
    for _ in 0..3 {
        let [first, second] = [(); 2].map(|()| random_text(random, &[], 0).replace("M0(", "M0() ("));
        program += &format!("#if {}\nyes {first};\n#else\nno {second};\n#endif\n", random_condition(random, 0));
    }
    program
}

#[test]
#[ignore = "needs gcc"]
fn gcc_expands_random_programs_alike() {
    const PROGRAMS: u64 = 1000;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("macros.c");
    let mut valid = 0;
    for seed in 0..PROGRAMS {
        let source = random_program(&mut Rng::with_seed(seed));
        std::fs::write(&path, &source).unwrap();
        let gcc = Command::new("gcc").args(["-E", "-P", "-w"]).arg(&path).output().unwrap();
        let ours = expand(&source, &[]);
        assert_eq!(ours.is_broken(), !gcc.status.success(), "seed {seed}\n{source}\n{:?}", ours.diagnostics);
        if gcc.status.success() {
            assert_eq!(spaced(&ours.text), spaced(&String::from_utf8_lossy(&gcc.stdout)), "seed {seed}\n{source}");
            valid += 1;
        }
    }
    assert!(valid > PROGRAMS / 2, "only {valid} programs were valid");
}
