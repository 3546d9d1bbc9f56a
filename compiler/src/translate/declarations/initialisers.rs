//! `int x = 1;` and `int a[2][2] = {{1, 2}, {3}};`, which become assignments.

use lrgen::Span;

use super::base_types::{Base, Storage};
use super::variables::Declared;
use crate::ir::{Address, Basic, Index, Instruction, Kind, Number, Operator, Relation, Size, Test, Type, VariableId};
use crate::translate::attributes::{Expr, Offset, Place, Value};
use crate::translate::faults::DeclarationFault;
use crate::translate::parser::Initialisers;
use crate::translate::{Translator, Watcher};

/// How far an initialiser has filled its variable.
pub struct Initialiser {
    whole: Place,
    /// The arrays and records that are being filled, from the outermost.
    levels: Vec<Level>,
    /// The bytes before this offset have their values.
    filled: u32,
    start: Index,
    /// Whether it can run a second time, when its variable is no longer all zeros.
    may_repeat: bool,
    faulty: bool,
}

#[derive(Clone, Copy)]
struct Part {
    of_type: Type,
    offset: u32,
}

#[derive(Clone, Copy)]
struct Level {
    part: Part,
    /// How many of its elements or fields have been begun.
    begun: u32,
    /// C lets inner braces be left out.
    has_braces: bool,
}

impl<W: Watcher> Initialisers for Translator<'_, W> {
    fn begin_initialiser(&mut self, &mut Declared { base, variable, span }: &mut Declared) {
        let whole =
            variable.map_or(Place::FAULTY, |variable| Place::whole(variable.into(), self.declared_type(variable)));
        let faulty = variable.is_some_and(|variable| self.symbols.accepts_anything(variable));
        let may_repeat = self.context.may_repeat() && base.storage != Some(Storage::Static);
        self.initialiser =
            Some(Initialiser { whole, levels: Vec::new(), filled: 0, start: self.nextinstr(), may_repeat, faulty });
        match (variable, self.program.types.kind(whole.of_type)) {
            (None, _) => self.initialiser_fault(span, DeclarationFault::TypeInitialised),
            (_, Kind::Array(Size::Computed { .. }, _)) => {
                self.initialiser_fault(span, DeclarationFault::ComputedInitialised)
            }
            (Some(variable), _) => self.initialise_linked(variable, span),
        }
    }

    fn open_list(&mut self, span: Span) {
        let part = self.next_part(span).unwrap_or(Part { of_type: Type::INT, offset: 0 });
        self.current().levels.push(Level { part, begun: 0, has_braces: true });
    }

    fn initial_value(&mut self, expression: Expr, span: Span) {
        let value = self.value(expression, span);
        let string =
            self.program.string_at(value.address).filter(|_| matches!(expression, Expr::Place(_))).map(<[u8]>::to_vec);
        // `char s[] = {"abc"}` means what it does without its braces.
        if let (Some(string), Some(&Level { part, begun: 0, .. })) = (&string, self.current().levels.last())
            && self.holds_text(part.of_type)
        {
            let begun = self.fill_with_text(part, string, span);
            return self.current().levels.last_mut().into_iter().for_each(|level| level.begun = begun);
        }
        while let Some(part) = self.next_part(span) {
            let types = &self.program.types;
            let is_compound = types.is_array(part.of_type) || types.is_record(part.of_type);
            match &string {
                Some(string) if self.holds_text(part.of_type) => {
                    let begun = self.fill_with_text(part, string, span);
                    self.finish(Level { part, begun, has_braces: false });
                }
                _ if !is_compound || part.of_type.plain() == value.of_type => self.fill(part, value, span),
                _ if self.current().levels.is_empty() => {
                    self.initialiser_fault(span, DeclarationFault::ListNeeded(part.of_type))
                }
                _ => {
                    self.current().levels.push(Level { part, begun: 0, has_braces: false });
                    continue;
                }
            }
            break;
        }
    }

    fn close_list(&mut self) {
        let levels = &mut self.current().levels;
        let own = levels.iter().rposition(|level| level.has_braces).expect("the list was opened");
        let level = levels[own];
        levels.truncate(own);
        self.finish(level);
    }

    fn initialised(&mut self, Declared { base, variable, span }: Declared) -> Base {
        let Initialiser { start, .. } = self.initialiser.take().expect("an initialiser is being read");
        self.evidence.initialised.extend(variable);
        if base.storage == Some(Storage::Static) && self.symbols.depth > 0 {
            self.run_once(start, span);
        }
        base
    }
}

impl<W: Watcher> Translator<'_, W> {
    fn current(&mut self) -> &mut Initialiser {
        self.initialiser.as_mut().expect("an initialiser is being read")
    }

    /// Reports only the first fault of an initialiser.
    fn initialiser_fault(&mut self, span: Span, fault: DeclarationFault) {
        if !std::mem::replace(&mut self.current().faulty, true) {
            self.reject(span, fault);
        }
    }

    /// What the next value or list is for.
    fn next_part(&mut self, span: Span) -> Option<Part> {
        let Initialiser { whole, levels, faulty, .. } =
            self.initialiser.as_mut().expect("an initialiser is being read");
        let (whole, types) = (*whole, &self.program.types);
        while let Some(Level { part, begun, has_braces }) = levels.last_mut().filter(|_| !*faulty) {
            let inner = match types.kind(part.of_type) {
                Kind::Array(size, of_type) => {
                    let width = types.width(of_type).unwrap_or(1).max(1);
                    let count = if let Size::Fixed(count) = size { count } else { Type::MAX_WIDTH / width };
                    (*begun < count).then(|| (of_type, *begun * width))
                }
                Kind::Record(id) => {
                    types.record(id).fields.get(*begun as usize).map(|field| (field.declared_type, field.offset))
                }
                _ => (*begun == 0).then_some((part.of_type, 0)),
            };
            *begun += u32::from(inner.is_some());
            match inner {
                Some((of_type, offset)) => return Some(Part { of_type, offset: part.offset.saturating_add(offset) }),
                None if *has_braces => {
                    self.initialiser_fault(span, DeclarationFault::TooManyInitialisers(whole.variable()?));
                    return None;
                }
                None => drop(levels.pop()),
            }
        }
        (!*faulty).then_some(Part { of_type: whole.of_type, offset: 0 })
    }

    fn fill(&mut self, Part { of_type, offset }: Part, value: Value, span: Span) {
        let whole = self.current().whole;
        let place = match whole.of_type == of_type.plain() {
            true => whole,
            false => Place { offset: Offset::Bytes(self.byte_offset(offset)), of_type, ..whole },
        };
        self.store(place, value, span);
        self.current().filled = offset.saturating_add(self.program.types.width(of_type).unwrap_or(0));
    }

    fn holds_text(&self, of_type: Type) -> bool {
        matches!(self.program.types.element(of_type).and_then(Type::basic), Some(Basic::Char | Basic::UnsignedChar))
    }

    /// Gives the number of elements filled. As in C, the closing zero is left out if only it does not fit.
    fn fill_with_text(&mut self, array: Part, string: &[u8], span: Span) -> u32 {
        let room = self.program.types.width(array.of_type).unwrap_or(Type::MAX_WIDTH) as usize;
        if string.len() > room {
            self.initialiser_fault(span, DeclarationFault::StringTooLong { length: string.len(), room });
            return 0;
        }
        let of_type = self.program.types.innermost(array.of_type);
        for (offset, &byte) in (array.offset..).zip(string.iter().chain(&[0]).take(room)) {
            let character = self.literal(Number::integer(Basic::Char, byte.into()));
            self.fill(Part { of_type, offset }, character, span);
        }
        room.min(string.len() + 1) as u32
    }

    fn finish(&mut self, Level { mut part, begun, .. }: Level) {
        let Initialiser { whole, filled, may_repeat, faulty, .. } = *self.current();
        if let (Kind::Array(Size::Unknown, element), Some(variable)) =
            (self.program.types.kind(part.of_type), whole.variable())
        {
            part.of_type = self.program.types.array_of(Size::Fixed(begun.max(1)), element);
            self.retype(variable, part.of_type);
        }
        let end = part.offset.saturating_add(self.program.types.width(part.of_type).unwrap_or(0));
        // Variables start at zero, so what a list leaves out needs code only the second time round.
        if may_repeat && !faulty && filled < end {
            self.clear(whole, filled.max(part.offset), end);
        }
        self.current().filled = end;
    }

    fn byte_offset(&mut self, offset: u32) -> Address {
        self.program.int(offset as i32)
    }

    /// Sets the bytes from `start` to `end` to zero: a few one by one, and more by a loop. Records go byte by byte.
    fn clear(&mut self, whole: Place, start: u32, end: u32) {
        const MAX_UNROLLED: u32 = 4;
        let types = &self.program.types;
        let scalar = Some(types.innermost(whole.of_type).plain()).filter(|&scalar| !types.is_record(scalar));
        let (of_type, width) = scalar.map_or((Type::CHAR, 1), |scalar| (scalar, types.width(scalar).unwrap_or(1)));
        let basic = match scalar {
            Some(Type::FLOAT) => Basic::Float,
            Some(_) => Basic::Int,
            None => Basic::Char,
        };
        let zero = self.literal(Number::integer(basic, 0));
        if end - start <= MAX_UNROLLED * width {
            return (start..end)
                .step_by(width as usize)
                .for_each(|offset| self.fill(Part { of_type, offset }, zero, Span::default()));
        }
        let [start, width, end] = [start, width, end].map(|offset| self.byte_offset(offset));
        let offset = self.compute(Type::INT, |to| Instruction::Copy { to, from: start }).address;
        let target = self.emit(Instruction::Store { array: whole.base, offset, from: zero.address });
        self.emit(Instruction::Binary { to: offset, left: offset, operator: Operator::Add, right: width });
        self.emit(Instruction::IfRelation {
            test: Test::If,
            left: offset,
            relation: Relation::Less,
            right: end,
            target,
        });
    }

    /// The code of a `static` variable's initialiser moves behind its function, where the top level runs it.
    fn run_once(&mut self, start: Index, span: Span) {
        let is_local = |variable: VariableId| self.program.variable(variable).owner.is_some();
        let mut is_constant = true;
        for instruction in &self.program.instructions[start.get()..] {
            is_constant &= !matches!(instruction, Instruction::Call { .. });
            instruction.map(|address| is_constant &= !address.variable().is_some_and(is_local));
        }
        if !is_constant {
            self.reject(span, DeclarationFault::StaticNotConstant);
        } else if self.function.map_or(self.context.may_repeat(), |_| self.evidence.has_early_call) {
            self.report(span, DeclarationFault::StaticTooLate);
        } else if self.function.is_some() {
            let code = self.set_aside(start, span);
            self.static_initialisers.push(code);
        }
    }
}
