//! Files and standard streams, as the `lrgen` and `mini` commands both use them.

use std::borrow::Cow;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::ColorChoice;

use crate::diagnostic::Diagnostic;
use crate::text::{self, Encoding, Lines, printable};

/// Why a command ends early.
#[derive(Debug)]
pub enum Failure {
    /// The input is at fault, and the messages have been printed: status 1.
    Reported,
    /// The input is at fault: status 1.
    Input(String),
    /// A file is no text, or is too long: status 1.
    NotText { name: String, message: String },
    /// Some file could not be used, and that has been said: status 2.
    ReportedCall,
    /// A wrong call, or a file that cannot be read or written: status 2.
    Call(String),
    /// Whoever read the output has stopped, which is no fault.
    ClosedPipe,
}

impl Failure {
    /// Prints the failure and gives the exit status.
    pub fn report(&self) -> u8 {
        if let Failure::Input(message) | Failure::NotText { message, .. } | Failure::Call(message) = self {
            tell(&format!("error: {}\n", printable(message)));
        }
        match self {
            Failure::ClosedPipe => 0,
            Failure::Reported | Failure::Input(_) | Failure::NotText { .. } => 1,
            Failure::ReportedCall | Failure::Call(_) => 2,
        }
    }

    fn writing(name: &str, error: &io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::Call(format!("cannot write {name}: {}", reason(error))),
        }
    }
}

/// The exit status for a command's outcome.
pub fn exit(outcome: Result<(), Failure>) -> ExitCode {
    ExitCode::from(outcome.map_or_else(|failure| failure.report(), |()| 0))
}

/// A text, with the name under which messages show it.
pub struct Input {
    pub name: String,
    pub text: String,
    pub encoding: Encoding,
}

impl Input {
    /// Reads a file of at most `max_mebibytes`, or standard input for `-`.
    pub fn read(path: &Path, max_mebibytes: u64) -> Result<Input, Failure> {
        let name = if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() };
        let limit = max_mebibytes << 20;
        let mut bytes = Vec::new();
        let outcome = if is_standard(path) {
            io::stdin().lock().take(limit + 1).read_to_end(&mut bytes)
        } else if path.is_dir() {
            return Err(Failure::Call(format!("{name} is a folder, not a file")));
        } else {
            File::open(path).and_then(|file| {
                bytes.reserve_exact(file.metadata()?.len().min(limit) as usize + 1);
                file.take(limit + 1).read_to_end(&mut bytes)
            })
        };
        outcome.map_err(|error| Failure::Call(format!("cannot read {name}: {}", reason(&error))))?;
        if bytes.len() as u64 > limit {
            return Err(Failure::NotText {
                message: format!("{name} is larger than the limit of {max_mebibytes} MiB"),
                name,
            });
        }
        match text::decode(bytes) {
            Ok((text, encoding)) => Ok(Input { name, text, encoding }),
            Err(kind) => {
                Err(Failure::NotText { message: format!("{name} is {kind}; save it as plain text in UTF-8"), name })
            }
        }
    }

    /// A message about this text. On a line that a guessed code page may have garbled, an error says so.
    pub fn explained<'a>(&self, lines: &Lines<'_>, diagnostic: &'a Diagnostic) -> Cow<'a, Diagnostic> {
        let line = || &self.text[lines.span(lines.index(diagnostic.span().start)).range()];
        if self.encoding == Encoding::Legacy && diagnostic.is_error() && !line().is_ascii() {
            let note = "the file is not valid UTF-8, so it was read as Windows-1252; save it as UTF-8";
            return Cow::Owned(diagnostic.clone().note(note));
        }
        Cow::Borrowed(diagnostic)
    }

    /// A text given on the command line.
    pub fn literal(name: &str, text: &str) -> Input {
        Input { name: name.to_owned(), text: text.to_owned(), encoding: Encoding::Utf8 { mark: false } }
    }
}

/// Whether `path` is `-`, which stands for a standard stream.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Refuses an output path that names the input file.
pub fn keep_apart(input: &Path, output: Option<&Path>) -> Result<(), Failure> {
    match output.map(|output| (fs::canonicalize(input), fs::canonicalize(output))) {
        Some((Ok(read), Ok(written))) if read == written && read.is_file() => {
            Err(Failure::Call(format!("the output would overwrite the input, {}", input.display())))
        }
        _ => Ok(()),
    }
}

/// Writes to the file at `path`, whole or not at all, or else to standard output.
pub fn write(path: Option<&Path>, produce: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    match path.filter(|path| !is_standard(path)) {
        Some(path) => {
            replace_file(path, produce).map_err(|error| Failure::writing(&path.display().to_string(), &error))
        }
        None => {
            let mut output = io::stdout().lock();
            produce(&mut output).and_then(|()| output.flush()).map_err(|error| Failure::writing("the output", &error))
        }
    }
}

/// Reads a command line, or exits. Help and usage errors obey `--color` too.
pub fn parse_arguments<Arguments: clap::Parser>(words: Vec<OsString>) -> Arguments {
    let has = |when: &str| {
        words.iter().any(|word| *word == *format!("--color={when}"))
            || words.windows(2).any(|pair| pair[0] == "--color" && pair[1] == when)
    };
    let choice = [ColorChoice::Never, ColorChoice::Always].into_iter().find(|choice| has(&choice.to_string()));
    let matches = Arguments::command().color(choice.unwrap_or_default()).get_matches_from(words);
    Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
}

/// Prints the completion script of a command.
pub fn print_completions(shell: clap_complete::Shell, mut command: clap::Command) -> Result<(), Failure> {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    write(None, |output| output.write_all(&script))
}

/// Writes `text` to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    write(None, |output| output.write_all(text.as_bytes()))
}

/// Standard output for text of the user's own. A terminal gets no control characters from it.
pub fn harmless(output: &mut dyn Write) -> impl Write {
    struct Filter<'a>(&'a mut dyn Write, bool);

    impl Write for Filter<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            let Filter(output, true) = self else { return self.0.write(bytes) };
            let shown = |character: char| if character == '\n' { character } else { text::visible(character) };
            let text: String = String::from_utf8_lossy(bytes).replace("\r\n", "\n").chars().map(shown).collect();
            output.write_all(text.as_bytes()).map(|()| bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            self.0.flush()
        }
    }

    Filter(output, io::stdout().is_terminal())
}

/// Writes `text` to standard error. If that fails, there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Whether to colour what goes to `stream`.
pub fn wants_colour(choice: ColorChoice, stream: &impl IsTerminal) -> bool {
    let variable = |name: &str| std::env::var_os(name).unwrap_or_default();
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb",
    }
}

fn replace_file(path: &Path, produce: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if let Some(metadata) = &existing {
        // A device or a pipe cannot be replaced, only written to.
        if !metadata.is_file() {
            return produce(&mut File::options().write(true).open(path)?);
        }
        if metadata.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
    }
    // A symbolic link stays one: its target is what gets replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| folder != &Path::new("")).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(metadata) = existing {
        // Not everyone may give a file away, and that is no reason to fail.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(file.as_file(), None, Some(metadata.gid()));
            let _ = fchown(file.as_file(), Some(metadata.uid()), None);
        }
        file.as_file().set_permissions(metadata.permissions())?;
    }
    produce(file.as_file_mut())?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

/// The system's message without its error number.
fn reason(error: &io::Error) -> String {
    let message = error.to_string();
    message.split(" (os error").next().unwrap_or_default().to_lowercase()
}
