//! Pseudocode has to give the listing of the same program in the C notation.

use crate::{messages, mini, output};

#[test]
fn pseudocode_gives_the_listing_of_its_c_form() {
    for (pseudocode, c) in [
        ("IF a <> b THEN x := 1 ELSE x := 2", "if (a != b) x = 1; else x = 2;"),
        ("if not a < b and c = d then x := 1", "if (!(a < b) && c == d) x = 1;"),
        ("if (a) or (b) then x := 1; else x := 2;", "if (a || b) x = 1; else x = 2;"),
        (
            "if a then\n x := 1\n y := 2\nelse\n x := 3\n y := 4\nendif\nz := 5",
            "if (a) { x = 1; y = 2; } else { x = 3; y = 4; } z = 5;",
        ),
        (
            "while a do\n if b then x := 1; y := 2 elsif c then x := 2; y := 3 fi\n a--\nend while",
            "while (a) { if (b) { x = 1; y = 2; } else if (c) { x = 2; y = 3; } a--; }",
        ),
        ("if (a) do i := 1 while (b)", "if (a) do i = 1; while (b);"),
        ("while a < b { a := a + 1 }", "while (a < b) a = a + 1;"),
        ("while (a < b) do a = a + 1", "while (a < b) a = a + 1;"),
        ("while (a < b)\ndo begin a++; b-- end", "while (a < b) { a++; b--; }"),
        ("if (a < b) x := 1\nelse { y := 2 }", "if (a < b) x = 1; else y = 2;"),
        ("if a then begin x := 1 end; else x := 2", "if (a) x = 1; else x = 2;"),
        ("x := a +\n  b\n  * c\ny := f(1,\n 2)", "x = a + b * c; y = f(1, 2);"),
        ("x := a = b\ny = z = 0", "x = a == b; y = z = 0;"),
        ("do i := i + 1 while i < n\nx := 1", "do i = i + 1; while (i < n); x = 1;"),
        ("do { while a do b := 1 } while (c);", "do { while (a) b = 1; } while (c);"),
        ("repeat i := i + 1; j := 2 until i = n", "do { i = i + 1; j = 2; } while (!(i == n));"),
        ("for (i := 0; i < n; i++) s := s + i", "for (i = 0; i < n; i++) s = s + i;"),
        ("begin end := 1; while i < end do i++ end.", "end = 1; while (i < end) i++;"),
        (
            "int a[] = {1,\n2}\nint f(int n)\nbegin\n return n\nend\na[0] := f(2)",
            "int a[] = {1, 2}; int f(int n) { return n; } a[0] = f(2);",
        ),
        (
            "switch (x) begin\ncase 1: y := x ? 1 : 2\n break\ndefault: y := 3 end",
            "switch (x) { case 1: y = x ? 1 : 2; break; default: y = 3; }",
        ),
    ] {
        assert_eq!(mini(&["-e", pseudocode]).quiet(), mini(&["-e", c]).quiet(), "{pseudocode}");
    }
}

#[test]
fn counting_loops_count_both_ways() {
    assert_eq!(output("for i := 1 to 3 do if i = 2 then continue else print(i)"), "1|3");
    assert_eq!(output("for (i = 3 downto 1) begin print(i); if i < 3 then break end"), "3|2");
    assert_eq!(output("for i := 1 to 0 do print(i)\nprint(i)"), "1");
}

#[test]
fn the_text_decides_the_notation() {
    assert_eq!(output("then = 1; begin = 2; not = 3; print(then + begin + not);"), "6");
    assert_eq!(messages("x = 1\ny = 2;"), [("E0101", 1)]);
    assert_eq!(messages("If (x) y = 2;"), [("E0109", 1)]);
    assert_eq!(messages("end = 1\nbegin = end;"), [("E0101", 1)]);
    assert_eq!(messages("x := 1\ny := (2\nz := 3"), [("E0102", 2)]);
    assert_eq!(messages("while a do begin\n  x := 1\ny := 2"), [("E0102", 2)]);
}

#[test]
fn the_notation_can_be_forced() {
    assert_eq!(mini(&["-e", "x = 1", "--syntax", "pseudocode"]).quiet(), "100: x = 1\n101: halt\n");
    assert!(mini(&["-e", "x := 1;", "--syntax", "c"]).failed(1).contains("`:=` should be `=`"));
}
