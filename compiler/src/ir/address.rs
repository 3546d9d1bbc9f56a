//! What instructions work on (the book's section 6.2.1).

use std::fmt;

use lrgen_support::text::c_literal;

use super::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub u32);

impl VariableId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl FunctionId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An [`Operand`] in four bytes, which keeps an instruction to sixteen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Variable(VariableId),
    Temporary(u32),
    Integer(u32),
    /// An index into the program's constants.
    Constant(u32),
}

impl Address {
    pub const ZERO: Address = Address(2);
    /// The largest integer that is its own address.
    pub const MAX_INTEGER: u64 = (1 << 30) - 1;

    pub fn operand(self) -> Operand {
        let number = self.0 >> 2;
        match self.0 & 3 {
            0 => Operand::Variable(VariableId(number)),
            1 => Operand::Temporary(number),
            2 => Operand::Integer(number),
            _ => Operand::Constant(number),
        }
    }

    pub fn variable(self) -> Option<VariableId> {
        if let Operand::Variable(id) = self.operand() { Some(id) } else { None }
    }

    pub fn temporary(self) -> Option<u32> {
        if let Operand::Temporary(number) = self.operand() { Some(number) } else { None }
    }

    /// Whether it is a variable or a temporary.
    pub fn is_name(self) -> bool {
        matches!(self.operand(), Operand::Variable(_) | Operand::Temporary(_))
    }

    /// Counts variables and integers by turns: the first variable, 0, the second variable, 1, …
    /// Temporaries and other constants come after all of those.
    pub fn rank(self) -> usize {
        self.0.rotate_right(1) as usize
    }
}

impl From<Operand> for Address {
    fn from(operand: Operand) -> Address {
        Address(match operand {
            Operand::Variable(VariableId(number)) => number << 2,
            Operand::Temporary(number) => number << 2 | 1,
            Operand::Integer(number) => number << 2 | 2,
            Operand::Constant(number) => number << 2 | 3,
        })
    }
}

impl From<VariableId> for Address {
    fn from(variable: VariableId) -> Address {
        Operand::Variable(variable).into()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Number(Number),
    /// Without the zero that ends it.
    String(Vec<u8>),
}

/// A literal that reads back as the same constant.
impl fmt::Display for Constant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Constant::Number(number) => number.fmt(formatter),
            Constant::String(bytes) => formatter.write_str(&c_literal(bytes, '"')),
        }
    }
}
