//! A table by name that needs no hashing, since a name is a small number.

use super::names::Symbol;

/// Names that are close in the text are close in memory here, which a hash table cannot offer.
pub struct SymbolMap<Value> {
    /// By symbol, its position in `entries`, or one beyond them.
    positions: Vec<u32>,
    entries: Vec<(Symbol, Value)>,
}

impl<Value> Default for SymbolMap<Value> {
    fn default() -> Self {
        SymbolMap { positions: Vec::new(), entries: Vec::new() }
    }
}

impl<Value> SymbolMap<Value> {
    pub fn get(&self, name: Symbol) -> Option<&Value> {
        Some(&self.entries.get(*self.positions.get(name.index())? as usize)?.1)
    }

    pub fn get_mut(&mut self, name: Symbol) -> Option<&mut Value> {
        Some(&mut self.entries.get_mut(*self.positions.get(name.index())? as usize)?.1)
    }

    pub fn insert(&mut self, name: Symbol, value: Value) {
        if let Some(old) = self.get_mut(name) {
            return *old = value;
        }
        self.positions.resize(self.positions.len().max(name.index() + 1), u32::MAX);
        self.positions[name.index()] = self.entries.len() as u32;
        self.entries.push((name, value));
    }

    /// In the order in which they were added.
    pub fn iter(&self) -> impl Iterator<Item = &(Symbol, Value)> {
        self.entries.iter()
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.entries.iter().map(|(_, value)| value)
    }
}
