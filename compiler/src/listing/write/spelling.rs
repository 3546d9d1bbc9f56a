//! How an instruction and its parts are written, in every form of the listing.

use std::borrow::Cow;

use lrgen_support::text::{Lines, printable};

use super::pieces::{Padded, Pieces};
use super::{Format, Style};
use crate::analysis::flow;
use crate::ir::naming::Naming;
use crate::ir::{Address, FunctionId, Index, Instruction, Operand, Program, RecordId, Test, Type, VariableId};

pub struct Speller<'a> {
    pub program: &'a Program,
    pub style: Style<'a>,
    first_number: u64,
    naming: Naming,
    /// By [`Address::rank`], the short names and the small integers. One table for both spares
    /// a branch that no processor can predict.
    spelled: Vec<Padded>,
    /// With symbolic labels: for each instruction and for the end, the number of its label.
    labels: Vec<Option<u32>>,
    lines: Option<Lines<'a>>,
    /// By instruction, if a listing keeps its own.
    written_numbers: &'a [u32],
}

impl<'a> Speller<'a> {
    pub fn new(program: &'a Program, style: Style<'a>) -> Speller<'a> {
        Speller::for_part(program, style, Naming::new(program), 0)
    }

    /// For code that follows `earlier` instructions of other parts.
    pub fn for_part(program: &'a Program, style: Style<'a>, naming: Naming, earlier: usize) -> Speller<'a> {
        let mut numbers = (0..).map(|index| naming.labels.number(index));
        let targets =
            if style.format == Format::Labels { flow::jump_targets(&program.instructions) } else { Vec::new() };
        let labels = targets.into_iter().map(|is_target| if is_target { numbers.next() } else { None }).collect();
        let count = naming.variables.len().max(program.instructions.len().min(SMALL_INTEGERS));
        let name = |number: usize| naming.variables.get(number).map_or(Padded::EMPTY, |name| Padded::new(name));
        let integer = |number: usize| match number {
            ..SMALL_INTEGERS => Padded::new(itoa::Buffer::new().format(number)),
            _ => Padded::EMPTY,
        };
        let spelled = (0..count).flat_map(|number| [name(number), integer(number)]).collect();
        let (first_number, lines) = (u64::from(style.start) + earlier as u64, style.annotate.map(Lines::new));
        Speller { program, style, first_number, naming, spelled, labels, lines, written_numbers: &[] }
    }

    /// A listing that was read keeps the numbers that it was written with.
    pub fn with_written_numbers(self) -> Speller<'a> {
        Speller { written_numbers: &self.program.line_numbers, ..self }
    }

    pub fn number(&self, index: usize) -> u64 {
        match self.written_numbers {
            [] => self.first_number + index as u64,
            [.., last] => self.written_numbers.get(index).map_or(u64::from(*last) + 1, |&number| number.into()),
        }
    }

    pub fn label(&self, index: usize) -> Option<u32> {
        self.labels.get(index).copied().flatten()
    }

    pub fn variable(&self, id: VariableId) -> &str {
        &self.naming.variables[id.index()]
    }

    /// As in `int a[2][3]`, or just the name if the variable has no type.
    pub fn declaration(&self, id: VariableId) -> String {
        let name = self.variable(id);
        self.program.variable(id).declared_type.map_or_else(|| name.to_owned(), |known| self.declare(known, name))
    }

    pub fn declare(&self, declared: Type, name: &str) -> String {
        self.program.types.declare_with(declared, name.to_owned(), &|id| self.record(id))
    }

    pub fn cast(&self, target: Type) -> String {
        ["(", &self.declare(target.plain(), ""), ")"].concat()
    }

    /// As in `struct node`.
    pub fn record(&self, id: RecordId) -> String {
        let keyword = if self.program.types.record(id).is_padded { "struct" } else { "record" };
        format!("{keyword} {}", self.record_name(id))
    }

    pub fn record_name(&self, id: RecordId) -> &str {
        &self.naming.records[id.0 as usize]
    }

    pub fn address(&self, address: Address) -> String {
        let mut text = String::new();
        self.write_address(&mut text, address);
        text
    }

    pub fn instruction(&self, index: usize) -> String {
        self.spell(index, self.program.instructions[index])
    }

    /// An instruction as it would read at `index`.
    pub fn spell(&self, index: usize, instruction: Instruction) -> String {
        let mut text = String::new();
        self.write_instruction(&mut text, index, &instruction);
        text
    }

    /// The line, from 1, that an instruction comes from, if the source is to be shown.
    pub fn line(&self, index: usize) -> Option<usize> {
        let origin =
            self.program.origins.get(index).filter(|_| self.program.instructions[index] != Instruction::Halt)?;
        Some(self.lines.as_ref()?.index(origin.start) + 1)
    }

    /// The comment to put above an instruction, if it begins the code of a source line.
    pub fn annotation(&self, index: usize) -> Option<String> {
        const MAX_CHARACTERS: usize = 160;
        let line = self.line(index).filter(|&line| index == 0 || self.line(index - 1) != Some(line))?;
        let lines = self.lines.as_ref()?;
        let mut characters = lines.text[lines.span(line - 1).range()].trim().chars();
        let text: String = characters.by_ref().take(MAX_CHARACTERS).collect();
        Some(format!("// {line}: {}{}", printable(&text), if characters.next().is_some() { "…" } else { "" }))
    }

    /// The two lines that end the listing of a lone condition, with `number` naming each jump.
    pub fn open_lists(&self, number: impl Fn(usize) -> u64) -> String {
        let line = |(name, list): (&str, &Vec<Index>)| {
            let members: Vec<String> = list.iter().map(|jump| number(jump.get()).to_string()).collect();
            format!("{name} = {{{}}}\n", members.join(", "))
        };
        ["truelist", "falselist"].into_iter().zip(self.program.open_lists.iter().flatten()).map(line).collect()
    }

    #[inline(always)]
    pub fn write_instruction(&self, output: &mut impl Pieces, index: usize, instruction: &Instruction) {
        match *instruction {
            Instruction::Copy { to, from } => {
                self.write_result(output, to);
                self.write_address(output, from);
            }
            Instruction::Binary { to, left, operator, right } => {
                self.write_result(output, to);
                self.write_operation(output, left, operator.symbol(), right);
            }
            Instruction::Compare { to, left, .. } if self.program.is_negation(*instruction) => {
                self.write_unary(output, to, "not ", left)
            }
            Instruction::Compare { to, left, relation, right } => {
                self.write_result(output, to);
                self.write_operation(output, left, relation.symbol(), right);
            }
            Instruction::Minus { to, from } => self.write_unary(output, to, "minus ", from),
            Instruction::Complement { to, from } => self.write_unary(output, to, "~", from),
            Instruction::Cast { to, target, from } => self.write_unary(output, to, &(self.cast(target) + " "), from),
            Instruction::AddressOf { to, of } => self.write_unary(output, to, "&", of),
            Instruction::LoadIndirect { to, pointer } => self.write_unary(output, to, "*", pointer),
            Instruction::StoreIndirect { pointer, from } => {
                output.text("*");
                self.write_result(output, pointer);
                self.write_address(output, from);
            }
            Instruction::Allocate { array, width } => {
                output.text(&format!("alloc {}, {}", self.address(array), self.address(width)))
            }
            Instruction::Load { to, array, offset } => {
                self.write_result(output, to);
                self.write_element(output, array, offset);
            }
            Instruction::Store { array, offset, from } => {
                self.write_element(output, array, offset);
                output.text(" = ");
                self.write_address(output, from);
            }
            Instruction::Goto { target } => {
                output.text("goto ");
                self.write_target(output, index, target);
            }
            Instruction::IfValue { test, value, target } => {
                self.write_test(output, test);
                self.write_address(output, value);
                output.text(" goto ");
                self.write_target(output, index, target);
            }
            Instruction::IfRelation { test, left, relation, right, target } => {
                self.write_test(output, test);
                self.write_operation(output, left, relation.symbol(), right);
                output.text(" goto ");
                self.write_target(output, index, target);
            }
            Instruction::Param { value } => {
                output.text("param ");
                self.write_address(output, value);
            }
            Instruction::Call { to, function, count } => {
                if let Some(to) = to {
                    self.write_result(output, to);
                }
                output.text("call ");
                output.text(&self.program.function(function).name);
                output.text(", ");
                output.number(count.into());
            }
            Instruction::Return { value: Some(value) } => {
                output.text("return ");
                self.write_address(output, value);
            }
            Instruction::Return { value: None } => output.text("return"),
            Instruction::Begin { function } => {
                output.text("function ");
                output.text(&self.header(function));
            }
            Instruction::End { function } => {
                output.text("end ");
                output.text(&self.program.function(function).name);
            }
            Instruction::Halt => output.text("halt"),
        }
    }

    #[inline(always)]
    fn write_test(&self, output: &mut impl Pieces, test: Test) {
        match test {
            Test::If => output.text("if "),
            Test::IfFalse => output.text("ifFalse "),
        }
    }

    #[inline(always)]
    fn write_result(&self, output: &mut impl Pieces, to: Address) {
        self.write_address(output, to);
        output.text(" = ");
    }

    #[inline(always)]
    fn write_operation(&self, output: &mut impl Pieces, left: Address, symbol: &str, right: Address) {
        self.write_address(output, left);
        output.sign(symbol);
        self.write_address(output, right);
    }

    #[inline(always)]
    fn write_unary(&self, output: &mut impl Pieces, to: Address, prefix: &str, from: Address) {
        self.write_result(output, to);
        output.text(prefix);
        self.write_address(output, from);
    }

    #[inline(always)]
    fn write_element(&self, output: &mut impl Pieces, array: Address, offset: Address) {
        self.write_address(output, array);
        output.text("[");
        self.write_address(output, offset);
        output.text("]");
    }

    #[inline(always)]
    fn write_address(&self, output: &mut impl Pieces, address: Address) {
        if let Some(index) = address.temporary() {
            output.text("t");
            return output.number(self.naming.temporaries.number(index).into());
        }
        if let Some(text) = self.spelled.get(address.rank()).filter(|text| text.length() > 0) {
            return output.padded(text);
        }
        output.text(&self.unusual_address(address));
    }

    #[cold]
    fn unusual_address(&self, address: Address) -> Cow<'_, str> {
        match address.operand() {
            Operand::Variable(id) => self.variable(id).into(),
            Operand::Temporary(_) => self.address(address).into(),
            Operand::Integer(value) => value.to_string().into(),
            Operand::Constant(index) => self.program.constants[index as usize].to_string().into(),
        }
    }

    #[inline(always)]
    fn write_target(&self, output: &mut impl Pieces, jump: usize, target: Index) {
        match (self.style.format, target) {
            // With no numbers to put on lists, open jumps get the book's names from section 6.6.
            (Format::Labels, Index::OPEN) => output.text(match self.program.exit_of(jump) {
                Some(true) => "B.true",
                Some(false) => "B.false",
                None => "_",
            }),
            (Format::Labels, _) => output.text(&format!("L{}", self.label(target.get()).unwrap_or_default())),
            (_, Index::OPEN) => output.text("_"),
            _ => output.number(self.number(target.get())),
        }
    }

    /// `f(a, b)`, or with declarations `int f(int a, int b[])`.
    pub fn header(&self, id: FunctionId) -> String {
        let function = self.program.function(id);
        let typed = self.style.declarations;
        let mut header = String::with_capacity(80);
        if let Some(result) = function.result.filter(|_| typed) {
            header += &self.declare(result.plain(), "");
            header += if header.ends_with('*') { "" } else { " " };
        }
        header.extend([&function.name, "("]);
        for (position, &id) in function.parameters.iter().enumerate() {
            header += if position > 0 { ", " } else { "" };
            header += &if typed { Cow::from(self.declaration(id)) } else { self.variable(id).into() };
        }
        header + ")"
    }
}

const SMALL_INTEGERS: usize = 1024;
