//! The intermediate representation, three-address code: what the translation makes, and what the listings and the machine read.

mod address;
mod basic;
mod instruction;
pub mod naming;
mod number;
mod operators;
mod parts;
mod types;

pub use address::{Address, Constant, FunctionId, Operand, VariableId};
pub use basic::Basic;
pub use instruction::{Index, Instruction};
use lrgen::Span;
pub use number::{Number, Undefined};
pub use operators::{Operator, Relation, Test};
pub use parts::Parts;
pub use types::{Kind, Name, RecordId, Size, Type, Types};

/// A translated program.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) instructions: Vec<Instruction>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) functions: Vec<Function>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) types: Types,
    pub(crate) temporary_count: u32,
    /// The temporaries whose types their instructions do not show, in order: pointers, records and fields.
    pub(crate) temporary_types: Vec<(Address, Type)>,
    /// For a lone condition, its truelist and its falselist.
    pub(crate) open_lists: Option<[Vec<Index>; 2]>,
    /// The `false` that only negations compare with, so that they can be printed as `not x`.
    pub(crate) negator: Option<Address>,
    /// The source of each instruction; empty unless it was asked for.
    pub(crate) origins: Vec<Span>,
    /// The number under which a listing has each instruction; empty for a program.
    pub(crate) line_numbers: Vec<u32>,
    /// What the translation knows of its subscripts and the instructions do not; kept with the origins.
    pub(crate) subscripts: Vec<Subscript>,
}

/// An index that `product = index * width` turns into an offset. In a run, that product never wraps.
#[derive(Clone, Debug)]
pub struct Subscript {
    pub product: Address,
    /// The array as messages name it, and the number of elements in this dimension, if that is known.
    pub bound: Option<(String, Address)>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// The name in the source. [`naming`] makes names distinct.
    pub name: Name,
    /// None in a listing that does not declare the variable: each value then has its own type.
    /// A parameter that is declared as an array holds a pointer.
    pub declared_type: Option<Type>,
    /// The function in whose activation records it lives.
    pub owner: Option<FunctionId>,
    /// Whether `--vars` and `--set` see it.
    pub top_level: bool,
    /// Its declaration, or its first use.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    /// None if it was never declared.
    pub result: Option<Type>,
    pub parameters: Vec<VariableId>,
    /// Whether the program holds its code.
    pub defined: bool,
}

impl Program {
    pub(crate) fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }

    pub(crate) fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.index()]
    }

    pub(crate) fn add_variable(&mut self, variable: Variable) -> VariableId {
        self.variables.push(variable);
        VariableId(self.variables.len() as u32 - 1)
    }

    pub(crate) fn add_function(&mut self, name: &str) -> FunctionId {
        self.functions.push(Function { name: name.into(), result: None, parameters: Vec::new(), defined: false });
        FunctionId(self.functions.len() as u32 - 1)
    }

    /// The address of a constant. A small integer is its own address, and needs no entry.
    pub(crate) fn constant(&mut self, constant: Constant) -> Address {
        match constant {
            Constant::Number(Number { basic: Basic::Int, bits: small @ 0..=Address::MAX_INTEGER }) => {
                Operand::Integer(small as u32).into()
            }
            _ => {
                self.constants.push(constant);
                Operand::Constant(self.constants.len() as u32 - 1).into()
            }
        }
    }

    pub(crate) fn number(&mut self, number: Number) -> Address {
        self.constant(Constant::Number(number))
    }

    pub(crate) fn int(&mut self, value: i32) -> Address {
        self.number(Number::int(value))
    }

    /// The number at `address`, if that is a constant.
    pub(crate) fn number_at(&self, address: Address) -> Option<Number> {
        match address.operand() {
            Operand::Integer(value) => Some(Number::int(value as i32)),
            Operand::Constant(index) => match self.constants[index as usize] {
                Constant::Number(number) => Some(number),
                Constant::String(_) => None,
            },
            Operand::Variable(_) | Operand::Temporary(_) => None,
        }
    }

    /// The string at `address`, if that is a constant.
    pub(crate) fn string_at(&self, address: Address) -> Option<&[u8]> {
        let Operand::Constant(index) = address.operand() else { return None };
        if let Constant::String(bytes) = &self.constants[index as usize] { Some(bytes) } else { None }
    }

    /// The type to which an assignment to this variable or temporary converts, if it has one.
    pub(crate) fn declared_type(&self, address: Address) -> Option<Type> {
        if let Some(id) = address.variable() {
            return self.variable(id).declared_type;
        }
        let place = self.temporary_types.binary_search_by_key(&address.temporary(), |(other, _)| other.temporary());
        place.ok().map(|place| self.temporary_types[place].1)
    }

    /// `to = not from`, which is a comparison with `false`.
    pub(crate) fn negation(&mut self, to: Address, from: Address) -> Instruction {
        let right = self.negator.unwrap_or_else(|| self.number(Number::truth(false)));
        self.negator = Some(right);
        Instruction::Compare { to, left: from, relation: Relation::Equal, right }
    }

    pub(crate) fn is_negation(&self, instruction: Instruction) -> bool {
        matches!(instruction, Instruction::Compare { right, .. } if Some(right) == self.negator)
    }

    /// Whether an open jump is on the truelist or on the falselist, if on either.
    pub(crate) fn exit_of(&self, jump: usize) -> Option<bool> {
        let mut lists = [true, false].into_iter().zip(self.open_lists.as_ref()?);
        lists.find(|(_, list)| list.binary_search(&Index(jump as u32)).is_ok()).map(|(exit, _)| exit)
    }

    /// The book's `new Temp()`.
    pub(crate) fn new_temporary(&mut self) -> Address {
        self.temporary_count += 1;
        Operand::Temporary(self.temporary_count - 1).into()
    }
}
