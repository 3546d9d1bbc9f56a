//! What programs mean, and what is wrong with them.

use crate::{messages, mini, mini_with, output};

#[test]
fn arithmetic_and_conversions_are_cs() {
    for (source, expected) in [
        ("print(-7 / 2, -7 % 2, 2147483647 + 1, -2147483648 / -1, 010, 0x1F);", "-3 -1 -2147483648 -2147483648 8 31"),
        ("print(1 / 2.0, 1e21, 1e-7, 3.0, (int) -2.7, (float) 'a');", "0.5 1e21 1e-7 3.0 -2 97.0"),
        ("char c = 321; bool b = 0.5; print(c, b, c + 1, (int) c, +c, (char) 66, (bool) 2);", "A true 66 65 65 B true"),
        ("int i; char c; print(i = 'a', c = 98, c++, ++c, i = c, 1 ? 'a' : 1, 0 ? 1 : 2.5);", "97 b b d 100 97 2.5"),
        ("char s[2]; print(s[0] = 65, s[0] += 1, s[0]++, s);", "A B B C"),
        ("char up(char c) { return c - 32; } float half(float x) { return x / 2; } print(up(97), half(3));", "A 1.5"),
        ("x = 2.9; y = 1 < 2; print(x, y, 1 < 2, !5);", "2 1 true false"),
    ] {
        assert_eq!(output(source), expected, "{source}");
    }
}

#[test]
fn statements_and_declarations_work_as_documented() {
    for (source, expected) in [
        (
            "for (i = 0; i < 4; i++) switch (i) { default: print(9); case 0: print(0); break; case -1 + 2: continue; case 2: }",
            "0|9|0",
        ),
        ("i = 3; again: print(i); if (--i) goto again; goto end; end:", "3|2|1"),
        ("do { if (++i < 3) continue; print(i); } while (i < 4);", "3|4"),
        (
            "int[2][3] a = {1, 2, 3, {4}}; int[2] b[3]; b[2, 1] = a[1, 0]; print(a, b);",
            "[[1, 2, 3], [4, 0, 0]] [[0, 0], [0, 0], [0, 4]]",
        ),
        ("for (int i = 0; i < 2; i++) { int a[8] = {i}, b[2] = {}; print(a[7], b[1]); a[7] = b[1] = 5; }", "0 0|0 0"),
        ("int x = 1; { int x = 2; { float x = 3; print(x); } print(x); } print(x);", "3.0|2|1"),
        ("int main() { print(half(5)); } float half(float x) { return x / 2; } print(0);", "0|2.5"),
        (
            "bool odd(int); bool even(int n) { return n == 0 || odd(n - 1); } bool odd(int n) { return n && even(n - 1); } print(odd(7));",
            "true",
        ),
        ("main() { x = 2; x > 1 ? print(\"big\") : print(\"small\"); }", "big"),
        ("int length(char s[]) { int n; while (s[n]) n++; return n; } print(length(\"a\\tb\"));", "3"),
        ("print(1); return; print(2);", "1"),
        ("größe = 2; 長さ = größe × 3; intérêt = 長さ − 1; print(intérêt ≥ 5)；", "true"),
    ] {
        assert_eq!(output(source), expected, "{source}");
    }
}

#[test]
fn variables_can_be_set_and_shown() {
    let run = |source, flags: &[&str]| mini(&[&["run", "--vars", "-e", source], flags].concat());
    assert_eq!(run("y = x * a[1];", &["--set", "x=5", "--set", "a=1,2"]).quiet(), "y = 10\nx = 5\na = [1, 2]\n");
    assert_eq!(run("{ float v; v = v + 1; { int inner; inner = 1; } }", &["--set", "v=2"]).quiet(), "v = 3.0\n");
    assert!(run("x = 1;", &["--set", "y=1"]).failed(2).contains("no top-level variable `y`"));
    assert!(run("x = 1;", &["--set", "x=many"]).failed(2).contains("cannot be set"));
}

#[test]
fn read_takes_numbers_of_either_kind() {
    let source = "int n = read(); float x = read(); print(n, x, read());";
    assert_eq!(mini_with(&["run", "-e", source], " 3\n2.5, -1").quiet(), "3 2.5 -1\n");
    assert!(mini_with(&["run", "-e", source], "3 four").failed(1).contains("`four`"));
}

#[test]
fn faults_in_a_run_are_reported_where_they_happen() {
    for (source, expected) in [
        ("print(1);\nx = 1 +\n  2 % y;", "3:3: error[E0301]"),
        ("int a[2][3];\na[0][3] = 1;", "2:6: error[E0302]: the index 3"),
        ("int a[2];\nprint(a[1073741824]);", "2:9: error[E0302]"),
        ("void f(int a[]) { a[2] = 1; }\nint b[2]; f(b);", "1:19: error[E0302]: the index 2 is out of bounds for `b`"),
        ("a[-1] = 0;", "1:1: error[E0302]: the index -1"),
        ("goto _;", "1:1: error[E0307]"),
        ("x = _;", "1:5: error[E0307]"),
    ] {
        let said = mini(&["run", "--message-format", "short", "-e", source]).failed(1);
        assert!(said.contains(expected), "{source}: {said}");
    }
}

#[test]
fn each_semantic_fault_gets_one_message() {
    for (source, code) in [
        ("x = 1; x = x + 1; int y = 2;", "E0201"),
        ("{ int x = 1; } x = 2; x[1] = x;", "E0201"),
        ("int f(int a, int a) { return a; }", "E0202"),
        ("int f(int); float f(int n) { return n; }", "E0202"),
        ("void f() {} void f() {}", "E0202"),
        ("x = 1; x[0] = 2;", "E0205"),
        ("a[0] = 1; x = a;", "E0206"),
        ("void f() {} int x = f() + 1;", "E0206"),
        ("int f() { return 1; } int x = f;", "E0206"),
        ("a[1.5] = 0;", "E0207"),
        ("switch (1.5) {}", "E0207"),
        ("(a + b)++;", "E0208"),
        ("++x++;", "E0208"),
        ("int a[2], b[2]; a = b[0];", "E0208"),
        ("read(x);", "E0209"),
        ("void f(int n) {} f(\"text\");", "E0210"),
        ("switch (x) { case 1: continue; }", "E0212"),
        ("default: x = 1;", "E0212"),
        ("switch (x) { case 'a': case 97: }", "E0213"),
        ("here: ; void f() { goto here; }", "E0214"),
        ("x = 2147483648;", "W0008"),
        ("x = 09;", "E0215"),
        ("x = 'é';", "E0215"),
        ("switch (x) { case y: }", "E0216"),
        ("int a[0];", "E0217"),
        ("void x;", "E0217"),
        ("int a[100000][100000];", "E0217"),
        ("int a[2] = 1;", "E0218"),
        ("int a[1][2] = {{1, 2}, {3, 4}};", "E0218"),
    ] {
        assert_eq!(messages(source), [(code, 1)], "{source}");
    }
}

#[test]
fn ordinary_fragments_get_no_warning() {
    for source in [
        "while ((x = next()) != 0) if ((y = x)) f(y);",
        "if (a < b == c < d) x = 1; if ((a < b) < c) x = 2;",
        "while (a[i++] != 0); if (a[0]); else x = 1;",
        "if (a)\n  x = 1;\nelse if (b)\n  x = 2;\nelse\n  x = 3;",
        "if (a)\n  if (b) x = 1;\n  else x = 2;\nelse x = 3;",
        "switch (x) { case 1: return 1; break; default: y = 2; }",
        "int f(int n) { while (1) if (n++ > 9) return n; }",
        "int f(int n) { do { return n; } while (n); }",
        "int f(int n) { if (n) return 1; else return 2; }",
        "float x; int[3][4] a;",
        "area = 3.14 * r * r; int_part = area;",
        "int n = 1e6;",
    ] {
        assert_eq!(messages(source), [], "{source}");
    }
}

#[test]
fn a_program_that_prints_is_warned_when_an_undeclared_name_loses_a_fraction() {
    assert_eq!(messages("x = 0.5;\ny = 1.5; print(x);"), [("W0008", 1)]);
}

#[test]
fn only_a_relation_or_a_logical_operator_makes_a_lone_condition() {
    for source in ["!x", "(a < b)", "!(a + 1)", "f(x) < a[i] + 1", "true || x", "x + 1 = y or z", "not a"] {
        assert!(mini(&["-e", source]).quiet().contains("falselist"), "{source}");
    }
    for source in
        ["x", "a + b", "x = a < b", "f(a < b)", "(a < b) + 1", "a < b ? c : d", "true", "!a + 1", "a[i] = b < c"]
    {
        assert_eq!(mini(&["-e", source]).stdout, mini(&["-e", &format!("{source};")]).stdout, "{source}");
        assert!(mini(&["-e", source]).stdout.ends_with("halt\n"), "{source}");
    }
    assert_eq!(messages("a < b && (c < d"), [("E0102", 1)]);
}

#[test]
fn an_assignment_s_value_stays_what_was_assigned() {
    const CHANGES_ALL: &str =
        "int g = 1, x, y; char c; int f() { g = x = y = c = 9; return 0; } int first(int a, int b) { return a; }";
    for expression in [
        "(x = g) + f()",
        "(x = y = g) * (f() + 1)",
        "+(x = g) - f()",
        "(int) (c = g) + f()",
        "(x = g) + (y && f())",
        "((x = g) == f() + 1) + 0",
        "first(x = g, f())",
        "(x = g) + (g = 0)",
        "(x = g) + 0 * g++",
    ] {
        assert_eq!(output(&format!("{CHANGES_ALL} y = 1; print({expression});")), "1", "{expression}");
    }
}

#[test]
fn a_declaration_that_is_a_body_hides_nothing_after_it() {
    for statement in [
        "if (0) int x = 5;",
        "if (1) ; else int x = 5;",
        "if (0) int x = 5; else y = x - 7;",
        "while (0) int z, x = 5;",
        "do int x = 5; while (x < 7);",
        "switch (1) case 1: int x = 5;",
        "if (1) if (1) again: int x = 5;",
        "if (1) int x();",
    ] {
        assert_eq!(output(&format!("int x = 7, y; int main() {{ {statement} print(x, y); }}")), "7 0", "{statement}");
    }
    assert_eq!(output("int x = 7; if (1) int x = 5; print(x);"), "7");
    assert_eq!(output("int x = 7; switch (1) { case 1: int x = 5; print(x); }"), "5");
}

#[test]
fn a_prototype_hides_a_variable_to_the_end_of_its_block() {
    let source = "int main() { int f = 1; { int f(void); print(f()); } print(f); } int f(void) { return 8; }";
    assert_eq!(output(source), "8|1");
}

#[test]
fn a_numbered_escape_is_one_byte() {
    let source = r#"int second(char s[]) { return s[1]; } char e[] = {'\303', '\xa9'};
        print("\303\251", "\xc3\xa9", "\u00e9", e, second("\351!"), second("é"));"#;
    assert_eq!(output(source), "é é é é 33 -87");
    let listing = crate::mini(&["-e", source, "--declarations"]).quiet();
    assert!(listing.contains(r#"param "\351!""#), "{listing}");
    assert_eq!(crate::mini_with(&["run", "-"], listing).quiet(), "é é é é 33 -87\n");
}

#[test]
fn many_names_that_begin_alike_stay_apart() {
    let name = |number: usize| format!("{}{number}", "n".repeat(1 + number % 20));
    let statements = |statement: &dyn Fn(usize) -> String| (0..3000).map(statement).collect::<String>();
    let source = statements(&|number| format!("{} = {number};", name(number)))
        + &statements(&|number| format!("same += {} == {number};", name(number))).repeat(2);
    assert_eq!(mini_with(&["run", "-"], source + "print(same);").quiet(), "6000\n");
}

#[test]
fn no_name_begins_with_a_digit_of_any_script() {
    for number in ["३", "٣٤", "1۲", "๗x"] {
        assert_eq!(messages(&format!("x = {number};")), [("E0004", 1)], "{number}");
        assert_eq!(messages(&format!("int x; x = {number};")), [("E0004", 1)], "{number}");
    }
    assert_eq!(output("क३ = 1; print(क३);"), "1");
}
