//! The symbol table: what each name means at this point of the program.

use std::collections::BTreeMap;
use std::rc::Rc;

use lrgen::Span;

use crate::ir::{FunctionId, RecordId, Type, Types, VariableId};
use crate::library::{Header, LibraryFunction};
use crate::syntax::{Symbol, SymbolMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Variable(VariableId),
    Enumerator(i32),
    /// That of a `typedef` or of a tag.
    Type(Type),
    /// A prototype in a block, which hides what its name means outside.
    Function,
}

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub meaning: Meaning,
    /// How many scopes were open at its declaration.
    pub depth: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Known,
    /// An undeclared name that has been neither indexed nor used as a value.
    Undecided,
    /// The blank, or a name whose fault has been reported. Nothing more is said about it.
    Any,
}

/// What the translation needs of a variable at each use.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub name: Symbol,
    /// For a parameter that is declared as an array, this is a pointer.
    pub of_type: Type,
    pub shape: Shape,
    pub declared: bool,
    pub used: bool,
    pub depth: u32,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub result: Type,
    /// As in C, the prototype `int f();` leaves the parameters open.
    pub parameters: Option<Rc<[Type]>>,
    pub is_variadic: bool,
}

impl Signature {
    pub fn contradicts(&self, other: &Signature, types: &Types) -> bool {
        let differ = |(own, others): (&Rc<[Type]>, &Rc<[Type]>)| {
            own.len() != others.len() || own.iter().zip(others.iter()).any(|(&own, &other)| !types.agree(own, other))
        };
        !types.agree(self.result, other.result)
            || self.parameters.as_ref().zip(other.parameters.as_ref()).is_some_and(differ)
    }

    /// As in `int (char *, int)`.
    pub fn name(&self, types: &Types) -> String {
        let parameters: Vec<String> =
            self.parameters.iter().flat_map(|list| list.iter()).map(|&of| types.name(of)).collect();
        types.declare(self.result, &format!("({})", parameters.join(", ")))
    }
}

#[derive(Clone, Debug)]
pub struct FunctionEntry {
    pub id: FunctionId,
    /// Its types and where they were first written.
    pub declaration: Option<(Signature, Span)>,
    pub is_static: bool,
    /// The first call that had to guess at the types.
    pub blind_call: Option<Span>,
    /// The standard function of this name.
    pub library: Option<LibraryFunction>,
}

/// A variable that several declarations can name: one at the top level, or an `extern` one.
#[derive(Clone, Copy, Debug)]
pub struct Linked {
    pub variable: VariableId,
    pub is_static: bool,
    /// Where it has an initialiser.
    pub initialised: Option<Span>,
    /// Whether it has a declaration that is not just `extern`.
    pub is_defined: bool,
}

/// The book chains a table for each scope. Here one array maps each name to its innermost
/// meaning, and a scope remembers what it hid, so a look-up takes one step at any depth.
#[derive(Default)]
pub struct Scopes {
    innermost: Vec<Option<Binding>>,
    /// Each name declared in an open scope, with that scope's depth and the meaning that it hides.
    hidden: Vec<(Symbol, u32, Option<Binding>)>,
}

impl Scopes {
    pub fn find(&self, name: Symbol) -> Option<Binding> {
        self.innermost.get(name.index()).copied().flatten()
    }

    /// A meaning of depth 0 lasts for good.
    pub fn bind(&mut self, name: Symbol, binding: Binding) {
        self.innermost.resize(self.innermost.len().max(name.index() + 1), None);
        let outer = self.innermost[name.index()].replace(binding);
        self.hidden.extend((binding.depth > 0).then_some((name, binding.depth, outer)));
    }

    pub fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.innermost.iter().flatten()
    }

    fn forget_below(&mut self, depth: u32) {
        while let Some((name, _, outer)) = self.hidden.pop_if(|&mut (_, own, _)| own > depth) {
            self.innermost[name.index()] = outer;
        }
    }
}

#[derive(Default)]
pub struct SymbolTable {
    pub names: Scopes,
    /// The names after `struct`, which are apart from all others.
    pub tags: Scopes,
    /// How many scopes are open.
    pub depth: u32,
    /// By variable.
    pub entries: Vec<Entry>,
    pub functions: SymbolMap<FunctionEntry>,
    pub linked: SymbolMap<Linked>,
    /// Each field's position in its record, and where it is declared. In a tree, those of one record lie together.
    pub fields: BTreeMap<(RecordId, Symbol), (usize, Span)>,
    pub headers: Vec<Header>,
    /// The depths of the open scopes that hold a `for`'s counters.
    pub for_scopes: Vec<u32>,
    pub last_type: Span,
    /// The first `#include`, function, or scalar that is no counter. With one, names must be declared.
    pub first_declaration: Option<Span>,
    /// The block that ended last.
    pub last_block: Span,
}

impl SymbolTable {
    pub fn entry(&mut self, variable: VariableId) -> &mut Entry {
        &mut self.entries[variable.index()]
    }

    pub fn meaning(&self, name: Symbol) -> Option<Meaning> {
        Some(self.names.find(name)?.meaning)
    }

    pub fn find(&self, name: Symbol) -> Option<VariableId> {
        if let Meaning::Variable(variable) = self.meaning(name)? { Some(variable) } else { None }
    }

    /// The variable that a declaration gave this name.
    pub fn find_declared(&self, name: Symbol) -> Option<VariableId> {
        self.find(name).filter(|variable| self.entries[variable.index()].declared)
    }

    /// Where the current scope has already declared this name, unless as a function.
    pub fn rival(&self, name: Symbol) -> Option<Span> {
        let is_declared = |binding: &Binding| match binding.meaning {
            Meaning::Variable(variable) => self.entries[variable.index()].declared,
            Meaning::Enumerator(_) | Meaning::Type(_) => true,
            Meaning::Function => false,
        };
        self.names
            .find(name)
            .filter(|binding| binding.depth == self.depth)
            .filter(is_declared)
            .map(|binding| binding.span)
    }

    /// Gives a name its meaning to the end of the current scope.
    pub fn bind(&mut self, name: Symbol, meaning: Meaning, span: Span) {
        self.names.bind(name, Binding { meaning, depth: self.depth, span });
    }

    pub fn accepts_anything(&self, variable: VariableId) -> bool {
        self.entries[variable.index()].shape == Shape::Any
    }

    pub fn open_scope(&mut self) {
        self.depth += 1;
    }

    pub fn close_scope(&mut self) {
        self.depth -= 1;
        self.for_scopes.pop_if(|depth| *depth > self.depth);
        self.names.forget_below(self.depth);
        self.tags.forget_below(self.depth);
    }

    /// Closes a scope, but hands each variable that hides nothing on to the scope round it. Gives those.
    pub fn close_scope_leniently(&mut self) -> Vec<VariableId> {
        let own = self.names.hidden.iter().rev().take_while(|&&(_, depth, _)| depth == self.depth);
        let fresh = own
            .filter(|(.., outer)| outer.is_none())
            .filter_map(|&(name, ..)| Some((name, self.find(name)?, self.names.find(name)?.span)));
        let fresh: Vec<(Symbol, VariableId, Span)> = fresh.collect();
        self.close_scope();
        for &(name, variable, span) in &fresh {
            self.bind(name, Meaning::Variable(variable), span);
            self.entry(variable).depth = self.depth;
        }
        fresh.into_iter().map(|(_, variable, _)| variable).collect()
    }
}
