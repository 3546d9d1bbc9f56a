//! A source that is translated in parts has the listing and the warnings of one pass.

#[path = "../../../benches/inputs.rs"]
mod inputs;

use fastrand::Rng;
use mini::Options;
use mini::internal::{compile_in_parts, write_parts};

/// Whether the source fell into parts.
#[track_caller]
fn agrees_with_one_pass(source: &str, count: usize) -> bool {
    let Some((parts, warnings)) = compile_in_parts(source, count) else { return false };
    let whole = mini::compile(source, Options::default());
    assert_eq!(format!("{warnings:#?}"), format!("{:#?}", whole.diagnostics), "{count} parts of\n{source}");
    let mut listing = Vec::new();
    write_parts(&parts, 100, &mut listing).unwrap();
    assert_eq!(String::from_utf8(listing).unwrap(), whole.program.unwrap().to_string(), "{count} parts of\n{source}");
    true
}

#[test]
fn the_inputs_of_the_benchmarks_fall_into_parts() {
    for source in [inputs::program(8 << 10), inputs::modules(12 << 10)] {
        for count in [2, 3, 8] {
            assert!(agrees_with_one_pass(&source, count), "{count} parts of\n{source}");
        }
    }
}

#[test]
fn a_warning_does_not_cost_the_parts() {
    let source = inputs::modules(12 << 10) + "int unused;\nint last(int n) { if (n = MAX(n, 1)) return 1; }\n";
    assert_eq!(compile_in_parts(&source, 3).unwrap().1.len(), 3);
    assert!(agrees_with_one_pass(&source, 3));
}

#[test]
fn random_programs_agree() {
    let sources = (0..40).flat_map(|seed| [super::generate::program(seed).source(), super::memory::program(seed)]);
    for (source, count) in sources.zip([2, 3, 7].into_iter().cycle()) {
        agrees_with_one_pass(&source, count);
    }
}

/// Lines of an exercise that mean something else after one another, or only look like a place to cut.
const EXERCISE: &str = "\
x = a + 1;
t1 = x * 2 + t3;
a = b[i];
b[i] = 2.5 * x;
x = a[1];
y = m[i][j];
y = *p;
p = &x;
f(a, b);
f = 1;
t2(x + 1);
y = 2.5;
print(y);
if (a < b) x = 1;
if (a < b)¶x = 1;¶else¶x = 2;
if (a) x = 1;¶else y = 2;
while (a || b) {¶x = x - 1;¶y = x;¶}
do x = 1;¶while (x);
for (i = 0;¶i < 3;¶i++) x = i;
for (int k = 0; k < 3; k++) x = k;
while (true) x = 1;
again: x = 0;
goto again;
return x;
x = y ^ 2;
x;
int b[10];
int z = 1;
/* x = 1;¶y = 2; */
if (a) // ;¶x = 3;
y = (x = a) + f();
if (x = 1) y = 2;
if (a < b < c);
if (a)¶  if (b) x = 1;¶else x = 2;
while (a)¶  x = 1;¶  y = 2;
switch (x) { case 1: y = 1; break; }";

/// The same for a program.
const PROGRAM: &str = "\
#include <stdio.h>
#include <string.h>
#define g h
int g = 1;
int g;
extern int g;
int h = 2, t1 = 3;
int x_2 = 0;
int unused;
g = g + 1;
unused = 1;
int f(int);
int f();
int o(int); { print(1); }
int f(int x) { return x + 1; }
float f(float x) { return x; }
int strlen(int x) { return x; }
print(f(2));
print(strlen(\"};\"));
void a(void) { int x = 1; print(x + f(x)); }
void b(int x) { static int g = 5; g += x; print(g); }
void c(void) { extern int g; print(g * 2.5); }
void d(void) { struct s { int i; } v = {1}; print(((struct s *) &v)->i); }
void e(void) { int f(int); print(f(1)); }
void i(int n, int m[n][n]) { int x[n]; x[0] = m[1][1]; print(x[0]); }
void j(void) {¶int x = '}';¶print(x);¶}
void k(void) { printf(\"%d{\\n\", g); }
void l(void) { print(unused); }
void b(int);
b(1);
int p(int x) { int y, z; if (x) return y; }
void q(int x) { switch (x) { case1: return 1; } }
int narrow = 2.5;
char *u = \"a\"; int *y = u;
printf(\"%d %s\", 2.5);
struct s;
struct s { char c; int i; };
struct s v = {1, 2};
print(v.i, sizeof (struct s));
typedef int T;
typedef struct { int i; } *P;
T w = 4; print((T) w);
void m(P p) { T * x = &p->i; *x = 1; }
enum { ONE = 1, TWO };
print(TWO);
int n = 2; int r[n][n]; r[0][0] = 1;
print(r[1][1]);
{ int x = 1; print(x); }
for (int x = 0; x < 2; x++) print(x);
return 0;
int main(void) { print(1); return 0; }
int main(int count, char **x) { return count + x[0][0]; }
main() { print(2); }";

/// The same for the preprocessor.
const DIRECTIVES: &str = "\
#define N 2
#define N 3
#undef N
#define F(a, b) a + b
#define TWICE(statements) statements statements
#define LONG x = 1; \\¶y = 2;
#define E ex
#include <limits.h>
x = N + 1e+N;
y = F(N,¶x) + INT_MAX;
TWICE(x = 1;¶y = N;¶)
LONG
x = __LINE__;
Eé = E;
#ifdef N¶x = 1;¶y = N;¶#else¶x = 2;¶y = N;¶#endif
#if 0¶x = 1;¶#define N 4¶y = 1;¶#endif
/* x = 1;¶#define N 5¶y = 1;¶z = N; */
print(\"N\", 'N'); // N
x = 1;¶y = x;
#define TEST(a) if (a = N) y = 1;
TEST(x)
#warning here";

#[test]
fn nothing_reaches_across_a_cut() {
    let mut rng = Rng::with_seed(1);
    for lines in [EXERCISE, PROGRAM, DIRECTIVES] {
        let lines: Vec<String> = lines.lines().map(|line| line.replace('¶', "\n") + "\n").collect();
        let mut in_parts = 0;
        for _ in 0..150 {
            // A source grows by the lines that leave it without errors, and is tried with each that does not.
            let mut source = String::new();
            for _ in 0..10 {
                let longer = source.clone() + &lines[rng.usize(..lines.len())];
                in_parts += usize::from(agrees_with_one_pass(&longer, rng.usize(2..6)));
                let whole = mini::compile(&longer, Options::default());
                if whole.diagnostics.is_empty() || (!whole.has_errors() && rng.bool()) {
                    source = longer;
                }
            }
        }
        assert!(in_parts > 80, "only {in_parts} sources fell into parts");
    }
}
