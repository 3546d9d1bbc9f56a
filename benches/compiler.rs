//! `cargo bench --bench compiler`

mod inputs;

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use mini::Options;
use mini::internal::{Lexer, Style, write_listing};

fn stages(criterion: &mut Criterion) {
    let source = inputs::program(1 << 20);
    let program = mini::compile(&source, Options::default()).program.expect("the input is valid");
    let mut group = criterion.benchmark_group("1 MiB");
    group.throughput(Throughput::Bytes(source.len() as u64));
    group.bench_function("lex", |bencher| bencher.iter(|| Lexer::new(black_box(&source)).count()));
    group.bench_function("compile", |bencher| bencher.iter(|| mini::compile(black_box(&source), Options::default())));
    group.bench_function("list", |bencher| {
        bencher.iter(|| write_listing(&program, Style::default(), &mut std::io::sink()))
    });
}

/// Each hundred lines have one mistake, of four kinds in turn.
fn recovery(criterion: &mut Criterion) {
    let valid = inputs::program(4 << 10);
    let lines: Vec<&str> = valid.lines().collect();
    let length = (100..).find(|&line| !lines[line].starts_with([' ', '}'])).expect("a statement begins after line 100");
    let (first, second) = lines[..length].split_at(length / 2);
    let slips = [(" = ", " = * "), (";", ""), (")", ""), (" < ", " =< ")];
    let broken =
        slips.map(|(right, wrong)| format!("{}\n{}\n", first.join("\n"), second.join("\n").replacen(right, wrong, 1)));
    let mut group = criterion.benchmark_group("mistakes");
    for count in [1, 4, 40, 400] {
        let source: String = broken.iter().cycle().take(count).map(String::as_str).collect();
        let errors =
            mini::compile(&source, Options::default()).diagnostics.iter().filter(|found| found.is_error()).count();
        assert_eq!(errors, count);
        group.throughput(Throughput::Elements(count as u64));
        group.bench_function(BenchmarkId::from_parameter(count), |bencher| {
            bencher.iter(|| mini::compile(&source, Options::default()))
        });
    }
}

criterion_group!(benches, stages, recovery);
criterion_main!(benches);
