//! The attributes of statements, conditions and expressions: what the parser's stack holds for them.

use crate::ir::{Address, Index, Instruction, Operand, Operator, Type, VariableId};

/// A list of open jumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct List {
    pub(super) first: Index,
    pub(super) last: Index,
}

impl List {
    pub const EMPTY: List = List { first: Index::OPEN, last: Index::OPEN };

    pub fn is_empty(self) -> bool {
        self.first == Index::OPEN
    }

    /// One of the jumps. Unlike the rest, it can still be found after backpatching.
    pub fn any_jump(self) -> Option<Index> {
        (!self.is_empty()).then_some(self.first)
    }

    /// The jumps, in ascending order.
    pub fn members(self, code: &[Instruction]) -> Vec<Index> {
        let links = std::iter::successors(Some(self.first), |jump| code.get(jump.get())?.target());
        let mut members: Vec<Index> = links.take_while(|&jump| jump != Index::OPEN).collect();
        members.sort_unstable();
        members
    }
}

impl Default for List {
    fn default() -> List {
        List::EMPTY
    }
}

/// The attributes of the book's `B`.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub truelist: List,
    pub falselist: List,
}

/// The attribute of `E`. A parser that works bottom up meets `a[i]` before it knows whether that
/// is read or assigned, and `a < b` before it knows whether that is tested or added. So the last
/// step of an expression's code waits for `value`, `test` or `discard`, in `value.rs`.
#[derive(Clone, Copy, Debug)]
#[repr(u32)]
pub enum Expr {
    Value(Value),
    /// The commonest operand: a name that can be assigned a number or a pointer, and is its own value.
    Variable(Value),
    Place(Place),
    /// A place just assigned, which cannot be assigned again.
    Stored(Place),
    /// An assignment's value, whose address is a variable, waiting since this instruction to be used.
    Waiting(Value, Index),
    Jumps(Condition),
    /// A call that gets a result only if one is wanted.
    Call {
        instruction: Index,
        result: Type,
    },
    /// `place++`, which saves the old value only if that is wanted.
    Step(Place, Operator),
    Void,
}

/// The book's `E.addr` and `E.type`. An array's value is a pointer to its first element.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub address: Address,
    pub of_type: Type,
    pub marks: Marks,
}

/// A [`Value`]'s flags, in one word. With a field of one byte, every `Expr` would be copied in splinters.
#[derive(Clone, Copy, Debug)]
pub struct Marks(u32);

const PROMOTED: u32 = 1;
const ASSIGNED: u32 = 2;

/// What can be assigned. Variables, elements, fields and `*p` are all a base, an offset and a type.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub base: Address,
    pub base_type: Type,
    pub offset: Offset,
    pub of_type: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offset {
    /// The base itself.
    None,
    /// `base[offset]`, in bytes from the start of an array or a record, or from where a pointer points.
    Bytes(Address),
    /// `*base`
    Indirect,
}

impl Expr {
    /// The place that it names, if it names one.
    pub fn place(self) -> Option<Place> {
        match self {
            Expr::Variable(value) => Some(Place::whole(value.address, value.of_type)),
            Expr::Place(place) => Some(place),
            _ => None,
        }
    }
}

impl Value {
    pub fn new(address: Address, of_type: Type) -> Value {
        Value { address, of_type: of_type.plain(), marks: Marks(0) }
    }

    pub fn integer(value: u32) -> Value {
        Value::new(Operand::Integer(value).into(), Type::INT)
    }

    /// Whether the address holds a narrower integer that counts as an `int` without any code.
    pub fn is_promoted(self) -> bool {
        self.marks.0 & PROMOTED != 0
    }

    /// The same value as one of `of_type`, which it is `promoted` to if it was narrower.
    pub fn widened(self, of_type: Type, promoted: bool) -> Value {
        Value { of_type, marks: Marks(self.marks.0 | if promoted { PROMOTED } else { 0 }), ..self }
    }

    /// Whether it is an assignment's value, which a later change to its address must not affect.
    pub fn is_assigned(self) -> bool {
        self.marks.0 & ASSIGNED != 0
    }

    pub fn assigned(self) -> Value {
        Value { marks: Marks(self.marks.0 | ASSIGNED), ..self }
    }
}

impl Place {
    /// Stands for a place whose fault has been reported.
    pub const FAULTY: Place = Place::whole(Address::ZERO, Type::INT);

    pub const fn whole(base: Address, of_type: Type) -> Place {
        Place { base, base_type: of_type, offset: Offset::None, of_type }
    }

    /// The variable, if this is all of one.
    pub fn variable(self) -> Option<VariableId> {
        self.base.variable().filter(|_| self.offset == Offset::None)
    }
}
