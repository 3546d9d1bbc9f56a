//! Type expressions and their widths (the book's section 6.3).

use rustc_hash::FxHashMap;

use super::address::Address;
use super::basic::Basic;

/// A string that takes no allocation if it is short.
pub type Name = compact_str::CompactString;

/// An index into [`Types`], so equal types are equal numbers. The highest bit is `const`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

impl Type {
    pub const INT: Type = Type::of(Basic::Int);
    pub const FLOAT: Type = Type::of(Basic::Float);
    pub const CHAR: Type = Type::of(Basic::Char);
    pub const BOOL: Type = Type::of(Basic::Bool);
    pub const VOID: Type = Type::of(Basic::Void);
    pub const LONG: Type = Type::of(Basic::Long);
    /// That of `sizeof`.
    pub const SIZE: Type = Type::of(Basic::UnsignedLong);
    /// The widest array or record, in bytes.
    pub const MAX_WIDTH: u32 = 1 << 30;
    /// The most arrays and pointers that one type can be made of.
    pub const MAX_DEPTH: usize = 64;
    pub const POINTER_WIDTH: u32 = 8;
    const CONST: u32 = 1 << 31;

    pub const fn of(basic: Basic) -> Type {
        Type(basic as u32)
    }

    pub fn basic(self) -> Option<Basic> {
        Basic::ALL.get(self.plain().0 as usize).copied()
    }

    pub fn is_const(self) -> bool {
        self.0 & Type::CONST != 0
    }

    pub fn const_if(self, is_const: bool) -> Type {
        if is_const { Type(self.0 | Type::CONST) } else { self }
    }

    /// Without `const`.
    pub fn plain(self) -> Type {
        Type(self.0 & !Type::CONST)
    }

    /// Whether it is `float` or an integer type.
    pub fn is_number(self) -> bool {
        self.basic().is_some_and(|basic| basic != Basic::Void)
    }

    pub fn is_integer(self) -> bool {
        self.is_number() && self.plain() != Type::FLOAT
    }
}

/// The constructor at the root of a type expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Basic(Basic),
    Pointer(Type),
    Array(Size, Type),
    Record(RecordId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Size {
    Fixed(u32),
    /// `[]`
    Unknown,
    /// Known only at run time, when these addresses hold the number of elements and the width of them all.
    Computed {
        count: Address,
        width: Address,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RecordId(pub u32);

/// A `struct`, or the book's `record`.
#[derive(Clone, Debug)]
pub struct Record {
    pub tag: Option<Name>,
    /// A `struct` aligns its fields as C does. A `record` leaves no gaps, as in section 6.3.6.
    pub is_padded: bool,
    pub fields: Vec<Field>,
    /// Until its `}`, a record has no width that can be used.
    pub is_complete: bool,
    pub width: u32,
    alignment: u32,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub declared_type: Type,
    pub offset: u32,
}

/// Every type of a program that is not basic.
#[derive(Clone, Debug, Default)]
pub struct Types {
    kinds: Vec<Kind>,
    arrays: FxHashMap<Kind, Type>,
    /// By type, the pointers to it, without `const` and with it.
    pointers: Vec<[Option<Type>; 2]>,
    pub records: Vec<Record>,
    /// The records that are complete, each after those that it contains.
    pub completed: Vec<RecordId>,
    /// Whether each number and each pointer is 1 wide.
    is_unscaled: bool,
}

impl Types {
    /// A table whose widths count elements, not bytes.
    pub fn unscaled() -> Types {
        Types { is_unscaled: true, ..Types::default() }
    }

    pub fn pointer_to(&mut self, target: Type) -> Type {
        let (index, constness) = (target.plain().0 as usize, usize::from(target.is_const()));
        self.pointers.resize(self.pointers.len().max(index + 1), [None; 2]);
        *self.pointers[index][constness].get_or_insert_with(|| add(&mut self.kinds, Kind::Pointer(target)))
    }

    pub fn array_of(&mut self, size: Size, element: Type) -> Type {
        *self.arrays.entry(Kind::Array(size, element)).or_insert_with_key(|&kind| add(&mut self.kinds, kind))
    }

    /// A type unlike any other, with no fields yet.
    pub fn new_record(&mut self, tag: Option<Name>, is_padded: bool) -> (RecordId, Type) {
        self.records.push(Record { tag, is_padded, fields: Vec::new(), is_complete: false, width: 0, alignment: 1 });
        let id = RecordId(self.records.len() as u32 - 1);
        (id, add(&mut self.kinds, Kind::Record(id)))
    }

    /// The book's `top.put(id.lexeme, T.type, offset); offset = offset + T.width`.
    pub fn add_field(&mut self, id: RecordId, name: Name, declared_type: Type) {
        let (width, alignment) = (self.width(declared_type).unwrap_or(0), self.alignment(declared_type));
        let record = &mut self.records[id.0 as usize];
        let alignment = if record.is_padded { alignment } else { 1 };
        let offset = record.width.min(Type::MAX_WIDTH).next_multiple_of(alignment);
        record.fields.push(Field { name, declared_type, offset });
        (record.width, record.alignment) = (offset + width.min(Type::MAX_WIDTH + 1), record.alignment.max(alignment));
    }

    pub fn complete(&mut self, id: RecordId) {
        let record = &mut self.records[id.0 as usize];
        (record.width, record.is_complete) = (record.width.next_multiple_of(record.alignment), true);
        self.completed.push(id);
    }

    pub fn kind(&self, of: Type) -> Kind {
        of.basic().map_or_else(|| self.kinds[of.plain().0 as usize - Basic::ALL.len()], Kind::Basic)
    }

    pub fn record(&self, id: RecordId) -> &Record {
        &self.records[id.0 as usize]
    }

    /// What a pointer points to.
    pub fn target(&self, of: Type) -> Option<Type> {
        if let Kind::Pointer(target) = self.kind(of) { Some(target) } else { None }
    }

    /// An array is `const` if its elements are, and the other way round.
    pub fn element(&self, of: Type) -> Option<Type> {
        if let Kind::Array(_, element) = self.kind(of) { Some(element.const_if(of.is_const())) } else { None }
    }

    pub fn is_array(&self, of: Type) -> bool {
        matches!(self.kind(of), Kind::Array(..))
    }

    pub fn is_record(&self, of: Type) -> bool {
        matches!(self.kind(of), Kind::Record(_))
    }

    pub fn is_pointer(&self, of: Type) -> bool {
        self.target(of).is_some()
    }

    /// Whether it is a number or a pointer, and not `const`.
    pub fn is_assignable_scalar(&self, of: Type) -> bool {
        !of.is_const() && (of.is_number() || self.is_pointer(of))
    }

    /// What is left after every subscript.
    pub fn innermost(&self, of: Type) -> Type {
        self.element(of).map_or(of, |element| self.innermost(element))
    }

    /// The one scalar type that an array holds, or that a pointer leads to, if there is one.
    pub fn scalar_in(&self, base: Type) -> Option<Type> {
        let scalar = self.innermost(self.target(base).or(self.element(base))?).plain();
        (scalar.is_number() || self.is_pointer(scalar)).then_some(scalar)
    }

    /// There is none for `void`, nor if a size or a record's fields are not known. It saturates.
    pub fn width(&self, of: Type) -> Option<u32> {
        match self.kind(of) {
            Kind::Basic(Basic::Void) | Kind::Array(Size::Unknown | Size::Computed { .. }, _) => None,
            Kind::Basic(_) | Kind::Pointer(_) if self.is_unscaled => Some(1),
            Kind::Basic(basic) => Some(basic.width()),
            Kind::Pointer(_) => Some(Type::POINTER_WIDTH),
            Kind::Array(Size::Fixed(count), element) => Some(self.width(element)?.saturating_mul(count)),
            Kind::Record(id) => Some(self.record(id)).filter(|record| record.is_complete).map(|record| record.width),
        }
    }

    /// How many arrays and pointers it is made of.
    pub fn depth(&self, of: Type) -> usize {
        self.target(of).or(self.element(of)).map_or(0, |inner| 1 + self.depth(inner))
    }

    /// Whether two types can be one, if `const` is set aside and a size that is not fixed fits any.
    pub fn agree(&self, first: Type, second: Type) -> bool {
        match (self.kind(first), self.kind(second)) {
            (Kind::Array(Size::Fixed(first), _), Kind::Array(Size::Fixed(second), _)) if first != second => false,
            (Kind::Pointer(first), Kind::Pointer(second)) | (Kind::Array(_, first), Kind::Array(_, second)) => {
                self.agree(first, second)
            }
            (first, second) => first == second,
        }
    }

    /// As in `int[2][3]` and `struct node *`.
    pub fn name(&self, of: Type) -> String {
        self.declare(of, "")
    }

    /// As in `int a[2][3]` and `char *(*p)[4]`.
    pub fn declare(&self, of: Type, name: &str) -> String {
        self.declare_with(of, name.to_owned(), &|id| match self.record(id) {
            Record { tag: Some(tag), .. } => format!("struct {tag}"),
            Record { is_padded: true, .. } => "struct {…}".to_owned(),
            Record { .. } => "record {…}".to_owned(),
        })
    }

    /// The same, with records as `record_name` spells them.
    pub fn declare_with(&self, of: Type, declarator: String, record_name: &dyn Fn(RecordId) -> String) -> String {
        let qualifier = if of.is_const() { "const " } else { "" };
        let base = match self.kind(of) {
            Kind::Basic(basic) => basic.name().to_owned(),
            Kind::Record(id) => record_name(id),
            Kind::Pointer(target) => {
                let pointer = ["*", qualifier, &declarator].concat().trim_end().to_owned();
                let declarator = if self.is_array(target) { format!("({pointer})") } else { pointer };
                return self.declare_with(target, declarator, record_name);
            }
            Kind::Array(size, element) => {
                let size = if let Size::Fixed(count) = size { count.to_string() } else { String::new() };
                return self.declare_with(
                    element.const_if(of.is_const()),
                    format!("{declarator}[{size}]"),
                    record_name,
                );
            }
        };
        let blank = if declarator.is_empty() || declarator.starts_with('[') { "" } else { " " };
        [qualifier, &base, blank, &declarator].concat()
    }

    /// The same type in this table. A record, and a size that is computed, belong to their own.
    pub fn import(&mut self, other: &Types, of: Type) -> Option<Type> {
        let imported = match other.kind(of) {
            Kind::Basic(_) => of,
            Kind::Record(_) | Kind::Array(Size::Computed { .. }, _) => return None,
            Kind::Pointer(target) => self.import(other, target).map(|target| self.pointer_to(target))?,
            Kind::Array(size, element) => self.import(other, element).map(|element| self.array_of(size, element))?,
        };
        Some(imported.const_if(of.is_const()))
    }

    fn alignment(&self, of: Type) -> u32 {
        match self.kind(self.innermost(of)) {
            Kind::Record(id) => self.record(id).alignment,
            _ => self.width(self.innermost(of)).unwrap_or(1),
        }
    }
}

fn add(kinds: &mut Vec<Kind>, new: Kind) -> Type {
    kinds.push(new);
    Type((Basic::ALL.len() + kinds.len() - 1) as u32)
}
