//! What each command does.

use std::io::{self, BufWriter, IsTerminal, LineWriter, Write};
use std::mem::ManuallyDrop;
use std::path::Path;

use lrgen_support::console::{self, Failure, Input};
use lrgen_support::diagnostic::Replacement;
use lrgen_support::text::{Lines, quoted};
use mini::internal::{
    self, Code, Conventions, Format, MAX_SOURCE, Refusal, Request, Settings, Stop, Streams, Style, Tables,
};

use crate::arguments::{Check, Common, Compare, Compile, Fix, Run, Show, Trace, VerdictFormat};
use crate::input::{COMMAND_LINE, read, read_program, translate};

pub fn compile(arguments: &Compile, common: &Common) -> Result<(), Failure> {
    let output = arguments.output.as_deref().filter(|path| !console::is_standard(path));
    arguments.source.file.iter().try_for_each(|file| console::keep_apart(file, output))?;
    let input = read(&arguments.source)?;
    let annotate = arguments.annotate || arguments.format == Format::Json;
    if let Some(fault) = arguments.conventions.misfit(&input.name, &input.text) {
        return Err(Failure::Call(fault));
    }
    let style = Style {
        format: arguments.format,
        start: arguments.start,
        annotate: annotate.then_some(&input.text),
        declarations: arguments.declarations,
        colour: output.is_none() && console::wants_colour(common.color, &io::stdout()),
    };
    if style.is_plain()
        && arguments.conventions == Conventions::default()
        && let Some((parts, warnings)) = internal::load_in_parts(&input.name, &input.text, common.options())
    {
        common.tell(&input, &warnings);
        let parts = ManuallyDrop::new(parts);
        return console::write(output, |output| internal::write_parts(&parts, style.start, output));
    }
    let compilation = arguments.conventions.load(&input.name, &input.text, common.options(), annotate);
    common.tell(&input, &compilation.diagnostics);
    let has_errors = compilation.has_errors();
    let program = compilation.program.filter(|_| !has_errors || output.is_none()).ok_or(Failure::Reported)?;
    if has_errors {
        common.remark("note: the listing is that of the repaired program");
    }
    console::write(output, |output| internal::write_listing(&program, style, output))?;
    // The process is about to end, and that frees a million names faster than dropping them does.
    std::mem::forget(program);
    if has_errors { Err(Failure::Reported) } else { Ok(()) }
}

pub fn check(arguments: &Check, common: &Common) -> Result<(), Failure> {
    let literal = arguments.text.iter().map(|text| Ok(Input::literal(COMMAND_LINE, text)));
    let (mut faulty, mut unread, mut warned) = (0, 0, 0);
    for input in literal.chain(arguments.files.iter().map(|file| Input::read(file, MAX_SOURCE))) {
        let (input, diagnostics) = match input {
            Ok(input) => {
                let diagnostics = match internal::load_in_parts(&input.name, &input.text, common.options()) {
                    Some((_, warnings)) => warnings,
                    None => translate(&input, common, false).diagnostics,
                };
                (input, diagnostics)
            }
            Err(Failure::NotText { name, message }) => (
                Input::literal(&name, ""),
                vec![mini::Diagnostic::new(mini::Severity::Error, Some(Code::NotAProgram.id()), message)],
            ),
            Err(failure) => {
                failure.report();
                unread += 1;
                continue;
            }
        };
        common.report(&input, &diagnostics)?;
        let has_errors = diagnostics.iter().any(mini::Diagnostic::is_error);
        faulty += usize::from(has_errors);
        warned += usize::from(!has_errors && !diagnostics.is_empty());
    }
    let total = arguments.files.len();
    if total > 1 {
        let unreadable = if unread > 0 { format!(", {unread} unreadable") } else { String::new() };
        let clean = total - faulty - warned - unread;
        common.remark(&format!(
            "checked {total} files: {clean} clean, {warned} with warnings, {faulty} with errors{unreadable}"
        ));
    }
    match (unread, faulty) {
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::Reported),
        _ => Err(Failure::ReportedCall),
    }
}

pub fn fix(arguments: &Fix, common: &Common) -> Result<(), Failure> {
    let file = arguments.source.file.as_deref().filter(|_| arguments.write);
    if file.is_some_and(console::is_standard) {
        return Err(Failure::Call("`--write` needs a file, not standard input".into()));
    }
    let input = read_program(&arguments.source)?;
    let fixed = mini::fix(&input.text, common.options());
    if file.is_some() && fixed.is_beyond_repair() {
        common.tell(&input, &mini::compile(&input.text, common.options()).diagnostics);
        return Err(Failure::Input(format!(
            "{} is left as it was: only discarding some of its text would make it parse",
            input.name
        )));
    }
    // Under a wrongly guessed code page, what looks like a stray sign or quote is part of a character.
    let mut changes = fixed.repaired.iter().flat_map(|diagnostic| &diagnostic.replacements);
    if input.encoding.code_page().is_some() && changes.any(|change| !input.text[change.span.range()].is_ascii()) {
        common.tell(&input, &mini::compile(&input.text, common.options()).diagnostics);
        if file.is_none() {
            input.print()?;
        }
        return Err(Failure::Input(format!(
            "{} is left as it was: a repair would change characters whose code page is only a guess",
            input.name
        )));
    }
    if file.is_some() && !fixed.repaired.is_empty() {
        console::write(file, |output| output.write_all(&input.encoding.encode(&fixed.text)))?;
    }
    let lines = Lines::new(&input.text);
    for diagnostic in fixed.repaired.iter().take(common.message_limit()) {
        let (line, _) = lines.position(diagnostic.span().start);
        let changes = described(&diagnostic.replacements, &input.text);
        common.remark(&format!("{}:{line}: fixed: {} ({changes})", input.name, diagnostic.message));
    }
    let result = Input { text: fixed.text, ..input };
    common.tell(&result, &fixed.remaining.diagnostics);
    if file.is_none() {
        result.print()?;
    }
    if fixed.remaining.has_errors() { Err(Failure::Reported) } else { Ok(()) }
}

/// As in "added `;`, removed `)`".
fn described(replacements: &[Replacement], source: &str) -> String {
    let describe = |change: &Replacement| match (source[change.span.range()].trim(), change.text.trim()) {
        ("", new) => format!("added {}", quoted(new)),
        (old, "") => format!("removed {}", quoted(old)),
        (old, new) => format!("wrote {} for {}", quoted(new), quoted(old)),
    };
    let mut changes: Vec<String> = replacements.iter().map(describe).collect();
    changes.dedup();
    changes.join(", ")
}

/// Gives the exit status.
pub fn run(arguments: Run, common: &Common) -> Result<u8, Failure> {
    let input = read(&arguments.source)?;
    let compilation = translate(&input, common, true);
    common.tell(&input, &compilation.diagnostics);
    let has_errors = compilation.has_errors();
    let mut program = compilation.program.filter(|_| !has_errors).ok_or(Failure::Reported)?;
    if arguments.fall_through {
        internal::remove_redundant_jumps(&mut program);
    }
    let settings = Settings {
        presets: arguments.set,
        show_variables: arguments.vars,
        show_temporaries: arguments.temporaries,
        max_steps: arguments.max_steps,
    };
    let mut outcome = Ok(0);
    console::write(None, |output| {
        let is_terminal = io::stdout().is_terminal();
        let output = console::harmless(output, is_terminal);
        // On a terminal, each line shows as soon as it is printed.
        let output: &mut dyn Write =
            if is_terminal { &mut LineWriter::new(output) } else { &mut BufWriter::with_capacity(1 << 16, output) };
        let mut errors = io::stderr();
        let errors = &mut console::harmless(&mut errors, io::stderr().is_terminal());
        match internal::run(&program, &settings, Streams { input: &mut io::stdin().lock(), output, errors }) {
            Err(Stop::Output(error)) => return Err(error),
            other => outcome = other,
        }
        output.flush()
    })?;
    outcome.map(|status| if arguments.status { status as u8 } else { 0 }).map_err(|stop| match stop {
        Stop::Fault(diagnostic) => {
            common.tell(&input, &[diagnostic]);
            Failure::Reported
        }
        Stop::Preset(message) => Failure::Call(message),
        Stop::Output(_) => Failure::ReportedCall,
    })
}

pub fn trace(arguments: &Trace, common: &Common) -> Result<(), Failure> {
    arguments.source.file.iter().try_for_each(|file| console::keep_apart(file, arguments.html.as_deref()))?;
    let input = read_program(&arguments.source)?;
    let trace = internal::Trace::record(&input.text, common.options(), arguments.start).map_err(|refusal| {
        common.tell(&input, &[refusal]);
        Failure::Reported
    })?;
    common.tell(&input, &trace.diagnostics);
    let text = if arguments.html.is_some() {
        trace.page(&Path::new(&input.name).file_name().unwrap_or_default().to_string_lossy())
    } else if arguments.dot {
        trace.tree_graph()
    } else {
        trace.text(Tables { tokens: arguments.tokens, moves: arguments.moves, symbols: arguments.symbols })
    };
    console::write(arguments.html.as_deref(), |output| output.write_all(text.as_bytes()))?;
    if trace.diagnostics.iter().any(mini::Diagnostic::is_error) { Err(Failure::Reported) } else { Ok(()) }
}

pub fn show(arguments: Show, common: &Common) -> Result<(), Failure> {
    let Show { view, source, format, output, start, live, conventions } = arguments;
    source.file.iter().try_for_each(|file| console::keep_apart(file, output.as_deref()))?;
    let input = read(&source)?;
    let request = Request { view, format, options: common.options(), conventions, start, live };
    let shown = internal::show(&input.name, &input.text, &request);
    common.tell(&input, &shown.diagnostics);
    let text = shown.output.map_err(|refusal| match refusal {
        Refusal::Diagnosed => Failure::Reported,
        Refusal::Misfit(cause) => Failure::Call(cause),
        Refusal::TooLarge(cause) => Failure::Input(cause),
    })?;
    console::write(output.as_deref(), |output| output.write_all(text.as_bytes()))
}

/// Status 1 is kept for a difference, so a fault in either text has status 2.
pub fn compare(arguments: &Compare, common: &Common) -> Result<(), Failure> {
    if console::is_standard(&arguments.exercise) && console::is_standard(&arguments.answer) {
        return Err(Failure::Call("only one of the two can be standard input".into()));
    }
    let read = |file| {
        Input::read(file, MAX_SOURCE).map_err(|failure| {
            failure.report();
            Failure::ReportedCall
        })
    };
    let inputs = [read(&arguments.exercise)?, read(&arguments.answer)?];
    let texts = inputs.each_ref().map(|input| internal::Text { name: &input.name, text: &input.text });
    let compared = internal::compare(texts, common.options());
    inputs.iter().zip(&compared.diagnostics).for_each(|(input, diagnostics)| common.tell(input, diagnostics));
    let comparison = compared.comparison.map_err(|refusal| match refusal {
        Refusal::Diagnosed => Failure::ReportedCall,
        Refusal::Misfit(cause) | Refusal::TooLarge(cause) => Failure::Call(cause),
    })?;
    console::print(&match arguments.format {
        VerdictFormat::Text => comparison.text(),
        VerdictFormat::Json => comparison.json(),
    })?;
    if comparison.differs() { Err(Failure::Reported) } else { Ok(()) }
}

pub fn explain(code: Option<&str>) -> Result<(), Failure> {
    let Some(code) = code else { return console::print(&internal::error_index()) };
    let unknown = || Failure::Call(format!("there is no code {}; `mini explain` lists them all", quoted(code)));
    console::print(&format!("{}\n", Code::find(code).ok_or_else(unknown)?.explanation()))
}
