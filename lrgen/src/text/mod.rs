//! Text as people save it: its encoding, its lines, and what is safe to show of it.

mod encoding;
mod lines;

pub use encoding::{Encoding, decode};
pub use lines::Lines;

/// The character itself, or a picture of it if it would control a terminal.
pub fn visible(character: char) -> char {
    match character {
        '\t' => '\t',
        '\u{c}' => ' ',
        '\0'..='\u{1f}' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'),
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    }
}

/// One line of text with every character made [`visible`].
pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// A piece of the user's text in backticks, cut short if it is long.
pub fn quoted(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a`, `a or b`, `a, b or c`.
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// The candidate that `word` is most likely a misspelling of, if any is near enough.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_LENGTH: usize = 64;
    let allowed = word.chars().count() / 3;
    let lowercase = word.to_lowercase();
    let comparable = |candidate: &&str| word.len() <= MAX_LENGTH && candidate.len().abs_diff(word.len()) <= 2 * allowed;
    let distances = candidates.into_iter().filter(comparable).filter(|&candidate| candidate != word);
    let distances = distances.map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate));
    distances.filter(|&(distance, _)| distance <= allowed).min().map(|(_, candidate)| candidate)
}

/// The inside of a literal, with C's escapes replaced.
pub fn unescape(inside: &str) -> String {
    let mut text = String::new();
    let mut rest = inside;
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        let (skip, radix, most) = match escape.as_bytes().first() {
            Some(b'x') => (1, 16, 2),
            Some(b'u') => (1, 16, 4),
            Some(b'U') => (1, 16, 8),
            _ => (0, 8, 3),
        };
        let end = skip + escape[skip..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let numbered = u32::from_str_radix(&escape[skip..end], radix).ok().and_then(char::from_u32);
        let letter = escape.chars().next().unwrap_or('\\');
        let named = "abtnvfr".find(letter).map_or(letter, |index| char::from(7 + index as u8));
        text.push(numbered.unwrap_or(named));
        rest = escape.get(if numbered.is_some() { end } else { letter.len_utf8() }..).unwrap_or_default();
    }
    text + rest
}

/// `text` as it has to stand inside a quoted Graphviz label in order to show as itself.
pub fn graphviz_escape(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// A tree with one node a line, joined by box-drawing characters. Very deep nodes are indented no further.
pub fn outline(root: usize, children: impl Fn(usize) -> Vec<usize>, label: impl Fn(usize) -> String) -> Vec<String> {
    const MAX_MARGIN: usize = 400;
    let mut lines = Vec::new();
    let mut pending = vec![(root, String::new(), "", "")];
    while let Some((node, margin, branch, below)) = pending.pop() {
        lines.push(format!("{margin}{branch}{}", label(node)));
        let margin = if margin.len() < MAX_MARGIN { margin + below } else { margin };
        for (from_last, child) in children(node).into_iter().rev().enumerate() {
            let (branch, below) = if from_last == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            pending.push((child, margin.clone(), branch, below));
        }
    }
    lines
}

/// `text` as it has to stand in HTML, between tags or in a quoted attribute, in order to show as itself.
pub fn html_escape(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
