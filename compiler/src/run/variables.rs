//! The top level's variables, for `--set` and `--vars`.

use super::layout::Place;
use super::library::parse_number;
use super::machine::Machine;
use super::pointer::Pointer;
use super::shapes::is_temporary;
use super::show::Printer;
use super::trap::{Stop, Trap};
use super::usage::names;
use super::value::{Shape, Value};
use crate::ir::naming::Naming;
use crate::ir::{Address, Basic, Number, Operand};
use crate::syntax::literal;

impl Machine<'_, '_> {
    /// Gives a variable the value in `text`, or an array the values in `1,2,3`.
    pub(super) fn preset(&mut self, name: &str, text: &str) -> Result<(), Stop> {
        let program = self.layout.program;
        let found =
            names(program).zip(&program.variables).find(|(_, variable)| variable.top_level && variable.name == name);
        let (address, place) = found
            .and_then(|(address, _)| Some((address, self.layout.top_level_place(address)?)))
            .ok_or_else(|| Stop::Preset(format!("the program has no top-level variable `{name}`")))?;
        // With no declaration, only its value tells whether `v` in `addr(v)` is an array.
        let is_array = self.layout.usages[address].is_array || is_sparse(place) && text.contains(',');
        let done = if is_array {
            self.preset_array(place, text)
        } else {
            parse(text, place.shape).and_then(|value| self.set(place, value).ok())
        };
        done.ok_or_else(|| Stop::Preset(format!("`{name}` cannot be set to `{text}`")))
    }

    fn preset_array(&mut self, array: Place, text: &str) -> Option<()> {
        let element = if array.declared.is_some() { array.element? } else { Shape::Dynamic };
        let width = array.element.unwrap_or(Shape::INT).width() as i64;
        let start = if array.declared.is_some() {
            Pointer::from_bits(self.get(array).ok()?.bits())
        } else {
            self.address(array)
        };
        for (index, text) in (0..).zip(text.split(',')) {
            let value = parse(text.trim_matches(['[', ']', '{', '}', ' ']), element)?;
            self.memory.store(start.advanced(index * width), value).ok()?;
        }
        Some(())
    }

    /// Writes what the settings ask for.
    pub fn show_variables(&mut self) -> Result<(), Stop> {
        let (program, settings) = (self.layout.program, self.layout.settings);
        let variables = || names(program).zip(&program.variables);
        let top_level = variables().filter(|(_, variable)| variable.top_level && settings.show_variables);
        let mut shown: Vec<_> = top_level.map(|(address, variable)| (address, variable.name.clone())).collect();
        if settings.show_temporaries {
            // A listing's temporaries are variables.
            let written = variables().filter(|&(address, variable)| {
                !variable.top_level && variable.declared_type.is_none() || is_temporary(program, address)
            });
            shown.extend(written.map(|(address, variable)| (address, variable.name.clone())));
            let numbering = Naming::new(program).temporaries;
            let made = |index| (Operand::Temporary(index).into(), format!("t{}", numbering.number(index)).into());
            shown.extend((0..program.temporary_count).map(made));
        }
        // The run may be inside a call.
        let base = std::mem::take(&mut self.base);
        let outcome = shown.iter().try_for_each(|(address, name)| self.show(*address, name));
        self.base = base;
        outcome.map_err(|trap| self.stop(trap))
    }

    fn show(&mut self, address: Address, name: &str) -> Result<(), Trap> {
        let Some(place) = self.layout.top_level_place(address) else { return Ok(()) };
        let contents = self.contents(address, place)?;
        let output = &mut *self.library.console.streams.output;
        write!(output, "{name} = ")?;
        let mut printer = Printer { program: self.layout.program, memory: &self.memory, output };
        contents.print(&mut printer)?;
        Ok(printer.output.write_all(b"\n")?)
    }

    pub(super) fn contents(&self, address: Address, place: Place) -> Result<Contents, Trap> {
        let holder = is_sparse(place).then(|| self.address(place));
        Ok(Contents { value: self.get(place)?, place, holder, is_array: self.layout.usages[address].is_array })
    }
}

/// What a variable holds.
pub struct Contents {
    value: Value,
    place: Place,
    /// The object of an undeclared variable, which may have become an array.
    holder: Option<Pointer>,
    is_array: bool,
}

impl Contents {
    pub fn print(self, printer: &mut Printer<'_>) -> Result<(), Trap> {
        let holder = self.holder.map(|holder| printer.memory.object(holder)).transpose()?;
        match holder.filter(|object| object.size() > 1) {
            Some(array) => printer.sparse(array),
            None => printer.value(self.value, self.place, self.is_array),
        }
    }
}

fn is_sparse(place: Place) -> bool {
    place.is_boxed && place.shape == Shape::Dynamic
}

fn parse(text: &str, shape: Shape) -> Option<Value> {
    let is_quoted = text.len() > 2 && text.starts_with('\'') && text.ends_with('\'');
    let is_letter = text.len() == 1 && text.starts_with(char::is_alphabetic);
    let character = || literal::character(text).filter(|_| is_quoted || is_letter);
    let wide = || match shape {
        Shape::Number(basic @ Basic::Unsigned) => Some(Number { basic, bits: text.parse::<u32>().ok()?.into() }),
        Shape::Number(basic @ Basic::UnsignedLong) => Some(Number { basic, bits: text.parse().ok()? }),
        Shape::Number(basic @ Basic::Long) => Some(Number::integer(basic, text.parse().ok()?)),
        _ => None,
    };
    let number = parse_number(text)
        .or_else(wide)
        .or_else(|| text.parse().ok().map(Number::truth))
        .or_else(|| character().map(|byte| Number::integer(Basic::Char, byte.into())))?;
    Value::from(number).convert(shape).ok().filter(|_| shape != Shape::Pointer)
}
