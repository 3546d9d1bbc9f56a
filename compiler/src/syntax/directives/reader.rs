//! Goes through a text once, obeying its directives and handing each use of a macro to the expander.

use lrgen::Span;
use lrgen_support::diagnostic::Diagnostic;
use lrgen_support::text::{printable, quoted};

use super::conditionals::Conditionals;
use super::expander::Expander;
use super::expansion::Expansion;
use super::macros::Macro;
use super::output::Output;
use super::pieces::{Kind, Piece, Scanner, place_of};
use super::recognition::{DIRECTIVES, lacks_hash, nearest};
use super::sieve::Sieve;
use super::slips::{self, SlipId};
use super::{arithmetic, include, splices};
use crate::library::{DISABLED_ASSERT, Header, PREDEFINED_MACROS};
use crate::messages::Code;

/// Each slip in `mended`, which is in order, is an error and is read as it was meant.
pub fn expand(source: &str, mended: &[SlipId]) -> Expansion {
    let (joined, splices) = splices::join_lines(source);
    let mut reader = Reader::new(Expander::new(source, &joined, &splices), Span::from(0..joined.len()), mended);
    reader.diagnostics = splices::continued_comments(&joined, &splices);
    reader.read();

    let Reader { expander, output: Output { editor, runs, .. }, slips, mut diagnostics, .. } = reader;
    for Diagnostic { labels, replacements, .. } in &mut diagnostics {
        labels.iter_mut().for_each(|label| label.span = splices.back(label.span));
        replacements.iter_mut().for_each(|change| change.span = splices.back(change.span));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
    let definitions: Vec<_> = expander.macros.definitions.iter().map(|it| (it.name.place, it.uses.get())).collect();
    let slips = slips.into_iter().filter(|&(_, number)| definitions[number].1 > 0).map(|(id, _)| id).collect();
    let (text, edits) = editor.finish();
    Expansion { text, diagnostics, slips, edits, splices, runs, definitions }
}

/// What these whole lines of a source become, after the directives before them. There is nothing if they
/// have a message, or if a use of a macro or a skipped group goes on past their end.
pub fn expand_stretch(source: &str, stretch: Span) -> Option<String> {
    let (joined, splices) = splices::join_lines(source);
    let stretch = Span { start: splices.forward(stretch.start), end: splices.forward(stretch.end) };
    let mut reader = Reader::new(Expander::new(source, &joined, &splices), stretch, &[]);
    reader.expander.share_limit(stretch);
    reader.output.keeps_runs = false;
    reader.read();
    let is_silent = reader.diagnostics.is_empty() && splices::continued_comments(&joined, &splices).is_empty();
    (is_silent && reader.skipped_from.is_none()).then(|| reader.output.editor.finish_at(stretch.end))?
}

struct Reader<'a> {
    /// Where macros are replaced. Before it, only the directives count.
    stretch: Span,
    scanner: Scanner<'a>,
    expander: Expander<'a>,
    output: Output<'a>,
    conditionals: Conditionals,
    /// Where the directive begins that started the skipping.
    skipped_from: Option<u32>,
    mended: &'a [SlipId],
    /// Each with the number of its macro.
    slips: Vec<(SlipId, usize)>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn new(expander: Expander<'a>, stretch: Span, mended: &'a [SlipId]) -> Reader<'a> {
        Reader {
            stretch,
            scanner: Scanner::new(expander.spellings.source),
            output: Output::new(expander.spellings.source, stretch.start),
            expander,
            conditionals: Conditionals::default(),
            skipped_from: None,
            mended,
            slips: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    fn read(&mut self) {
        self.supply(PREDEFINED_MACROS);
        let (source, Span { start, end }) = (self.expander.spellings.source, self.stretch);
        let (mut last, mut skimmed, directives) = (None, 0, Sieve::default());
        loop {
            if self.scanner.end > skimmed {
                skimmed = match self.scanner.upcoming.is_some_and(|next| next.place.start < start) {
                    true => self.scanner.skim(&directives, start),
                    false => self.scanner.skim(&self.expander.macros.sieve, end),
                };
            }
            let Some(piece) = self.scanner.next() else { break };
            let before = last.replace(piece);
            let outcome = match piece.kind {
                _ if piece.place.start >= end => return,
                Kind::Hash if piece.starts_line => self.marked_line(piece),
                Kind::Name if self.skipped_from.is_some() => continue,
                Kind::Name if piece.starts_line && lacks_hash(source, &piece, &self.scanner) => {
                    self.unmarked_line(piece)
                }
                Kind::Name if piece.place.start < start => continue,
                Kind::Name if self.expander.macros.find(self.text(piece)).is_some() => self.use_of_macro(before, piece),
                _ => continue,
            };
            if let Err(error) = outcome {
                let is_refusal = Code::ExpansionLimit.marks(&error);
                self.diagnostics.push(error);
                if is_refusal {
                    return;
                }
            }
        }
        self.diagnostics.extend(self.conditionals.unclosed());
    }

    fn use_of_macro(&mut self, before: Option<Piece>, name: Piece) -> Result<(), Diagnostic> {
        let pieces = self.expander.expand(vec![name], Some(&mut self.scanner))?;
        if let Some(error) = before.and_then(|before| slips::declared_macro(before, name, &pieces, &self.expander)) {
            return Err(error);
        }
        // A macro with parameters is a plain name where no `(` follows.
        if !matches!(pieces[..], [only] if only.spelling == name.spelling) {
            self.output.expansion(Span { end: self.scanner.end, ..name.place }, &pieces, &self.expander.spellings);
        }
        Ok(())
    }

    fn marked_line(&mut self, hash: Piece) -> Result<(), Diagnostic> {
        let line: Vec<Piece> = self.scanner.rest_of_line().collect();
        let Some((&word, rest)) = line.split_first() else { return self.directive("", hash.place, &[]) };
        let (written, head) = (self.text(word), hash.place.to(word.place));
        if DIRECTIVES.contains(&written) {
            return self.directive(written, head, rest);
        }
        let meant = nearest(written, DIRECTIVES);
        let is_remark = word.follows_space && !matches!(meant, Some("include" | "define"));
        if is_remark || self.skipped_from.is_some() {
            return Ok(());
        }
        let message = format!("there is no directive {}", quoted(&format!("#{written}")));
        let Some(meant) = meant else {
            return Err(Code::UnknownDirective.at(head, message, "").note("a comment begins with `//`"));
        };
        let error = Code::UnknownDirective.at(head, message, format!("write `#{meant}`"));
        self.diagnostics.push(error.replace(word.place, meant));
        self.directive(meant, head, rest)
    }

    fn unmarked_line(&mut self, word: Piece) -> Result<(), Diagnostic> {
        let written = self.text(word);
        let error = Code::UnknownDirective.at(word.place, "a directive begins with `#`", format!("write `#{written}`"));
        self.diagnostics.push(error.replace(Span::at(word.place.start), "#"));
        let rest: Vec<Piece> = self.scanner.rest_of_line().collect();
        self.directive(written, word.place, &rest)
    }

    /// Obeys a directive and takes it out of the text. `head` holds its `#` and its `word`.
    fn directive(&mut self, word: &str, head: Span, rest: &[Piece]) -> Result<(), Diagnostic> {
        let mut header = None;
        let outcome = match word {
            "if" | "ifdef" | "ifndef" | "elif" | "else" => self.group(word, head, rest),
            "endif" => self.conditionals.close(head).map(|()| self.pass_over(rest)),
            _ if self.conditionals.is_skipping() => Ok(()),
            "include" => self.include(head, rest).map(|found| header = found),
            "define" => self.define(head, rest),
            "undef" => self.lone_name(word, head, rest).map(|name| self.expander.macros.remove(name)),
            "error" => Err(self.users_message(Code::ErrorDirective, head, rest)),
            "warning" => Err(self.users_message(Code::WarningDirective, head, rest)),
            _ => Ok(()),
        };
        let start = self.skipped_from.take().unwrap_or(head.start);
        if self.conditionals.is_skipping() {
            self.skipped_from = Some(start);
        } else if start >= self.stretch.start {
            let kept = header.map(|header| format!("#include <{}>", header.name()));
            self.output.directive(Span { start, end: self.scanner.end }, &kept.unwrap_or_default());
        }
        outcome
    }

    /// Begins a group of a conditional, which is read or skipped.
    fn group(&mut self, word: &str, head: Span, rest: &[Piece]) -> Result<(), Diagnostic> {
        match word {
            "elif" | "else" => self.conditionals.divide(word, head)?,
            _ => self.conditionals.open(head),
        }
        if word == "else" {
            self.pass_over(rest);
        }
        let holds = match word {
            _ if !self.conditionals.is_seeking() => false,
            "if" | "elif" => arithmetic::holds(head, rest, &mut self.expander)?,
            "else" => true,
            _ => {
                self.lone_name(word, head, rest).map(|name| self.expander.macros.find(name).is_some())?
                    == (word == "ifdef")
            }
        };
        if holds {
            self.conditionals.choose();
        }
        Ok(())
    }

    fn define(&mut self, head: Span, line: &[Piece]) -> Result<(), Diagnostic> {
        let name = self.macro_name("define", head, line)?;
        let Expander { macros, spellings, .. } = &mut self.expander;
        let mut defined = Macro::read(name, &line[1..], spellings)?;
        if let Some(slip) = slips::find(name, &line[1..], spellings)
            && let Ok(meant) = Macro::read(name, &slip.meant, spellings)
        {
            self.slips.push((slip.id, macros.definitions.len()));
            if self.mended.binary_search(&slip.id).is_ok() {
                self.diagnostics.push(slip.error);
                defined = meant;
            }
        }
        self.diagnostics.extend(macros.define(defined, spellings));
        Ok(())
    }

    fn include(&mut self, head: Span, line: &[Piece]) -> Result<Option<Header>, Diagnostic> {
        let is_computed = line.first().is_some_and(|&first| self.expander.macros.find(self.text(first)).is_some());
        let (name, extra) = match is_computed {
            true => (line, &[][..]),
            false => line.split_at(include::name_length(line, &self.expander.spellings)),
        };
        let pieces = if is_computed { self.expander.expand(name.to_vec(), None)? } else { name.to_vec() };
        let written = self.expander.spellings.join(&pieces);
        let (header, diagnostic) = include::resolve(&written, place_of(name).unwrap_or(head));
        self.diagnostics.extend(diagnostic);
        self.pass_over(extra);

        self.supply(header.map_or(&[], Header::macros));
        if header == Some(Header::Assert) {
            self.expander.macros.remove("assert");
            self.supply(if self.expander.macros.find("NDEBUG").is_some() { &[DISABLED_ASSERT] } else { &[] });
        }
        Ok(header)
    }

    fn supply(&mut self, definitions: &[&str]) {
        definitions.iter().for_each(|definition| self.expander.macros.supply(definition, &mut self.expander.spellings));
    }

    fn macro_name(&self, word: &str, head: Span, line: &[Piece]) -> Result<Piece, Diagnostic> {
        let name = line.first().copied().filter(|&name| name.kind == Kind::Name && self.text(name) != "defined");
        let span = line.first().map_or(head, |first| first.place);
        name.ok_or_else(|| Code::BadDefinition.at(span, format!("`#{word}` needs the name of a macro"), ""))
    }

    fn lone_name(&mut self, word: &str, head: Span, line: &[Piece]) -> Result<&'a str, Diagnostic> {
        let name = self.macro_name(word, head, line)?;
        self.pass_over(&line[1..]);
        Ok(self.text(name))
    }

    /// Warns of what follows a complete directive. It is no error, since gcc takes it.
    fn pass_over(&mut self, extra: &[Piece]) {
        let Some(span) = place_of(extra) else { return };
        self.diagnostics.push(match extra {
            &[only] if self.text(only) == ";" => {
                Code::PassedOver.at(span, "a directive does not end in `;`", "remove this").replace(span, "")
            }
            _ => Code::PassedOver.at(span, "the directive is complete before this text", "this is passed over"),
        });
    }

    fn users_message(&self, code: Code, head: Span, line: &[Piece]) -> Diagnostic {
        let words = self.expander.spellings.join(line);
        let message = if words.is_empty() { "the program asks for a message here" } else { &words };
        code.at(head, printable(message), "this directive was reached")
    }

    /// The text of a piece that the scanner gave.
    fn text(&self, piece: Piece) -> &'a str {
        &self.expander.spellings.source[piece.place.range()]
    }
}
