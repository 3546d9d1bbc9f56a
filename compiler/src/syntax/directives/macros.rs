//! Reads what follows `#define`, and keeps the macros.

use std::cell::Cell;
use std::rc::Rc;

use compact_str::CompactString;
use lrgen::Span;
use lrgen_support::diagnostic::Diagnostic;
use lrgen_support::text::quoted;
use rustc_hash::FxHashMap;

use super::pieces::{Kind, Piece, Spellings};
use super::sieve::Sieve;
use crate::messages::Code;

pub struct Macro {
    pub name: Piece,
    /// None for a macro that is used without parentheses.
    pub parameter_count: Option<usize>,
    /// Whether the last parameter takes all further arguments.
    pub is_variadic: bool,
    pub body: Vec<Item>,
    /// Its place among the user's definitions. Those of headers have none.
    pub number: Option<u32>,
    /// Whether its own expansion is being read.
    pub is_active: Cell<bool>,
    pub uses: Cell<u32>,
}

/// A piece of a body, with the `#` or `##` before it.
#[derive(Clone, Copy)]
pub struct Item {
    pub piece: Piece,
    pub parameter: Option<usize>,
    pub is_stringified: bool,
    pub is_pasted: bool,
}

#[derive(Default)]
pub struct Macros {
    by_name: FxHashMap<CompactString, Rc<Macro>>,
    /// It catches every name that has been a macro's.
    pub sieve: Sieve,
    /// All of the user's definitions, in order.
    pub definitions: Vec<Rc<Macro>>,
}

impl Macros {
    pub fn find(&self, name: &str) -> Option<&Rc<Macro>> {
        self.by_name.get(name)
    }

    pub fn remove(&mut self, name: &str) {
        self.by_name.remove(name);
    }

    /// Adds one of the user's macros, with a warning if it changes an earlier one.
    pub fn define(&mut self, new: Macro, spellings: &Spellings<'_>) -> Option<Diagnostic> {
        let new = Rc::new(Macro { number: Some(self.definitions.len() as u32), ..new });
        self.definitions.push(new.clone());
        let name = spellings.of(&new.name);
        let old = self.insert(name, new.clone()).filter(|old| !old.is_same_as(&new, spellings))?;
        let message = format!("the macro {} is defined again", quoted(name));
        let warning = Code::RedefinedMacro.at(new.name.place, message, "this definition holds from here on");
        Some(match old.number {
            Some(_) => warning.label(old.name.place, "the earlier definition"),
            None => warning.note("the standard library defines it"),
        })
    }

    /// Adds a macro of the library, unless its name is taken.
    pub fn supply(&mut self, definition: &str, spellings: &mut Spellings<'_>) {
        let name = definition.split([' ', '(']).next().unwrap_or_default();
        if self.find(name).is_none() {
            let line = spellings.scan(definition);
            let supplied = Macro::read(line[0], &line[1..], spellings).expect("the library's macros are sound");
            self.insert(name, Rc::new(supplied));
        }
    }

    fn insert(&mut self, name: &str, new: Rc<Macro>) -> Option<Rc<Macro>> {
        self.sieve.add(name);
        self.by_name.insert(name.into(), new)
    }
}

impl Macro {
    /// `rest` is the line after the macro's name.
    pub fn read(name: Piece, mut rest: &[Piece], spellings: &Spellings<'_>) -> Result<Macro, Diagnostic> {
        let parameters = match rest.first() {
            Some(open) if open.kind == Kind::LeftParen && !open.follows_space => {
                Some(Parameters::read(&mut rest, spellings)?)
            }
            _ => None,
        };
        Ok(Macro {
            name,
            parameter_count: parameters.as_ref().map(|parameters| parameters.positions.len()),
            is_variadic: parameters.as_ref().is_some_and(|parameters| parameters.is_variadic),
            body: read_body(rest, parameters.as_ref(), spellings)?,
            number: None,
            is_active: Cell::new(false),
            uses: Cell::new(0),
        })
    }

    /// Adds a label at the definition, if that is the user's.
    pub fn shown_in(&self, diagnostic: Diagnostic, spellings: &Spellings<'_>) -> Diagnostic {
        let label = format!("{} is defined here", quoted(spellings.of(&self.name)));
        if self.number.is_some() { diagnostic.label(self.name.place, label) } else { diagnostic }
    }

    fn is_same_as(&self, other: &Macro, spellings: &Spellings<'_>) -> bool {
        let key = |item: &Item| (spellings.of(&item.piece), item.parameter, item.is_stringified, item.is_pasted);
        (self.parameter_count, self.is_variadic) == (other.parameter_count, other.is_variadic)
            && self.body.iter().map(key).eq(other.body.iter().map(key))
    }
}

pub struct Parameters<'a> {
    pub positions: FxHashMap<&'a str, usize>,
    is_variadic: bool,
}

impl<'a> Parameters<'a> {
    /// Takes a list in parentheses off the front of `line`.
    pub fn read(line: &mut &[Piece], spellings: &'a Spellings<'_>) -> Result<Parameters<'a>, Diagnostic> {
        let mut parameters = Parameters { positions: FxHashMap::default(), is_variadic: false };
        let open = line[0].place;
        let mut take = || {
            let piece = line.split_off_first();
            piece.ok_or_else(|| fault(open, "the macro's parameters are never closed", "this `(` needs a `)`"))
        };
        take()?;
        loop {
            let piece = take()?;
            parameters.is_variadic = spellings.of(piece) == "...";
            let name = match piece.kind {
                Kind::RightParen if parameters.positions.is_empty() => return Ok(parameters),
                Kind::Name => spellings.of(piece),
                _ if parameters.is_variadic => "__VA_ARGS__",
                _ => return Err(fault(piece.place, "a macro's parameter has to be a name", "")),
            };
            if parameters.positions.insert(name, parameters.positions.len()).is_some() {
                return Err(fault(piece.place, &format!("the macro has two parameters {}", quoted(name)), ""));
            }
            let mut next = take()?;
            if !parameters.is_variadic && spellings.of(next) == "..." {
                parameters.is_variadic = true;
                next = take()?;
            }
            match next.kind {
                Kind::RightParen => return Ok(parameters),
                _ if parameters.is_variadic => return Err(fault(next.place, "only `)` can follow `...`", "")),
                Kind::Comma => {}
                _ => return Err(fault(next.place, "a macro's parameters are names with commas between", "no types")),
            }
        }
    }
}

fn read_body(
    mut line: &[Piece],
    parameters: Option<&Parameters<'_>>,
    spellings: &Spellings<'_>,
) -> Result<Vec<Item>, Diagnostic> {
    if let Some(edge) = [line.first(), line.last()].into_iter().flatten().find(|piece| spellings.of(piece) == "##") {
        return Err(fault(edge.place, "`##` needs something to join on each side", ""));
    }
    let position = |piece: &Piece| parameters?.positions.get(spellings.of(piece)).copied();
    let mut body = Vec::with_capacity(line.len());
    let mut is_pasted = false;
    while let Some(&piece) = line.split_off_first() {
        if spellings.of(&piece) == "##" {
            is_pasted = true;
            continue;
        }
        let is_stringified = piece.kind == Kind::Hash && parameters.is_some();
        let parameter = if is_stringified { line.split_off_first().and_then(position) } else { position(&piece) };
        if is_stringified && parameter.is_none() {
            return Err(fault(piece.place, "a parameter has to follow `#`", "this makes a string of an argument"));
        }
        body.push(Item { piece, parameter, is_stringified, is_pasted: std::mem::take(&mut is_pasted) });
    }
    Ok(body)
}

fn fault(span: Span, message: &str, label: &str) -> Diagnostic {
    Code::BadDefinition.at(span, message, label)
}
