//! Translates a large source in parts, one on each core.
//!
//! The cuts and the outlines are guesses. A wrong cut leaves a part that does not parse, and a wrong
//! outline one that does not follow from the part before it. Then one pass does the work.

use std::thread::{Builder, scope};

use lrgen::Span;
use lrgen_support::diagnostic::Diagnostic;

use super::compilation::Compilation;
use super::compile::MAX_SOURCE;
use crate::ir::Parts;
use crate::syntax::directives::{expand, expand_stretch, has_directive};
use crate::syntax::outline::{opens_long_block, outline};
use crate::syntax::{Lexer, Stream, Token, may_have_typedef};
use crate::translate::{Part, translate_part};

/// The code and the warnings. There are none unless the source falls into several parts that are independent and sound.
pub fn compile_in_parts(source: &str, cores: usize) -> Option<(Parts, Vec<Diagnostic>)> {
    /// A text that begins with so long a block is most likely all one function.
    const SAMPLE: usize = 1 << 17;
    let is_one_block = || source.as_bytes().get(..SAMPLE).is_some_and(opens_long_block);
    if cores < 2 || source.len() as u64 > MAX_SOURCE << 20 || is_one_block() {
        return None;
    }
    if !has_directive(source) {
        return translate_in_parts(source, cores);
    }
    let mut texts = on_each_core(&cut(source, cores, true), |span| expand_stretch(source, span))?.into_iter();
    let mut text = texts.next()?;
    text.extend(texts);
    let (parts, mut warnings) = translate_in_parts(&text, cores)?;
    // The stretches have kept no map of the way back, which few sources need.
    if !warnings.is_empty() {
        Some(expand(source, &[])).filter(|whole| whole.text == text)?.carry_back(source, &mut warnings);
        warnings.sort_by_key(|warning| warning.span().start);
    }
    Some((parts, warnings))
}

fn translate_in_parts(source: &str, cores: usize) -> Option<(Parts, Vec<Diagnostic>)> {
    let has_declarations = begins_as_program(source);
    let parts = on_each_core(&cut(source, cores, has_declarations), |span| {
        let earlier = if has_declarations { outline(&source[..span.start as usize]) } else { Vec::new() };
        let has_typedef = earlier.iter().chain([&span]).any(|stretch| may_have_typedef(&source[stretch.range()]));
        translate_part(source, Stream::of_stretches(source, earlier, has_typedef), span)
    })?;
    let warnings = Part::are_independent(&parts).then(|| Part::warnings(&parts, source))??;
    let parts = Parts::join(parts.into_iter().map(|part| (part.program, part.span.start)).collect())?;
    Some((parts, Compilation::new(source, None, warnings).diagnostics))
}

/// There are no results unless there are several spans, and each has one.
fn on_each_core<T: Send>(spans: &[Span], work: impl Fn(Span) -> Option<T> + Sync) -> Option<Vec<T>> {
    let (&first, others) = spans.split_first().filter(|(_, others)| !others.is_empty())?;
    scope(|scope| {
        let work = &work;
        let start = |&span: &Span| Builder::new().spawn_scoped(scope, move || work(span)).ok();
        let threads: Vec<_> = others.iter().map(start).collect::<Option<_>>()?;
        let later = threads.into_iter().map(|thread| thread.join().expect("translating does not panic"));
        std::iter::once(work(first)).chain(later).collect()
    })
}

/// Where each part `looks_back` over the text before it, which takes a third of that text's time, later parts are smaller.
fn cut(source: &str, count: usize, looks_back: bool) -> Vec<Span> {
    let ratio: f64 = if looks_back { 0.67 } else { 1.0 };
    let share = |parts: usize| (0..parts).map(|part| ratio.powi(part as i32)).sum::<f64>();
    let offset = |part: usize| (source.len() as f64 * share(part) / share(count)) as usize;
    let inner = (1..count).filter_map(|part| cut_after(source, offset(part)));
    let mut cuts: Vec<usize> = [0].into_iter().chain(inner).chain([source.len()]).collect();
    cuts.dedup();
    cuts.windows(2).map(|pair| (pair[0]..pair[1]).into()).collect()
}

/// The first line after `offset` that looks like the start of a statement or a function at the top level.
fn cut_after(source: &str, offset: usize) -> Option<usize> {
    let bytes = source.as_bytes();
    let begins_unit = |&start: &usize| {
        let before = bytes[..start].trim_ascii_end();
        (before.ends_with(b";") || before.ends_with(b"}"))
            && Lexer::new(&source[start..]).next().is_some_and(|(first, _)| match first {
                Token::Name(_) | Token::If | Token::For => true,
                _ => first.begins_declaration(),
            })
    };
    let begins_line = |&start: &usize| bytes[start - 1] == b'\n' && bytes[start].is_ascii_alphabetic();
    (offset + 1..bytes.len()).filter(begins_line).find(begins_unit)
}

/// An exercise declares nothing, so its parts need no outlines.
fn begins_as_program(source: &str) -> bool {
    const SAMPLE: usize = 1000;
    Lexer::new(source).take(SAMPLE).any(|(token, _)| token.begins_declaration() || matches!(token, Token::Include(_)))
}
