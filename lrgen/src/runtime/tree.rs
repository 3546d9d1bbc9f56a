//! The plain parse tree that a grammar without action names builds.

use std::fmt;

use super::{Frame, Move, ParseError, Semantics, Span, Stack, Tables, Terminal, drive};

/// A parse tree. Its nodes lie in one vector, so that no depth overflows the call stack.
#[derive(Clone, Debug)]
pub struct Tree<'a> {
    entries: Vec<Entry<'a>>,
}

#[derive(Clone, Debug)]
struct Entry<'a> {
    symbol: &'a str,
    production: Option<u16>,
    span: Span,
    children: Vec<usize>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    tree: &'a Tree<'a>,
    index: usize,
}

impl Tree<'_> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: self.entries.len() - 1 }
    }
}

impl<'a> Node<'a> {
    /// The name of the node's grammar symbol.
    pub fn symbol(self) -> &'a str {
        self.entry().symbol
    }

    /// The number of the production applied here, counted from 1; none at a token.
    pub fn production(self) -> Option<usize> {
        self.entry().production.map(usize::from)
    }

    /// The text that the node covers.
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// The node's children, left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> {
        self.entry().children.iter().map(move |&index| Node { tree: self.tree, index })
    }

    fn entry(self) -> &'a Entry<'a> {
        &self.tree.entries[self.index]
    }
}

/// The tree on one line, as in `E(E(id) + T(id))`.
impl fmt::Display for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `None` closes the parenthesis of a finished node.
        let mut pending = vec![Some(self.root())];
        let mut separator = "";
        while let Some(step) = pending.pop() {
            match step {
                None => formatter.write_str(")")?,
                Some(node) => write!(formatter, "{separator}{}", node.symbol())?,
            }
            separator = " ";
            if let Some(node) = step.filter(|node| node.production().is_some()) {
                formatter.write_str("(")?;
                separator = "";
                pending.push(None);
                pending.extend(node.children().rev().map(Some));
            }
        }
        Ok(())
    }
}

/// Parses a sequence of terminals into a tree.
pub fn parse_tree<'a>(
    tables: &Tables<'a>,
    tokens: impl Iterator<Item = (Terminal, Span)>,
) -> Result<Tree<'a>, ParseError> {
    let mut builder = Builder { tables, entries: Vec::new() };
    let mut stack = drive(tables, &mut builder, tokens)?;
    // The parser accepts without reducing by production 0, whose body its author may have made longer.
    let length = stack.depth();
    let children = take_nodes(stack.frames(length));
    if children.len() > 1 {
        builder.add_inner_node(0, stack.phrase(length), children);
    }
    Ok(Tree { entries: builder.entries })
}

struct Builder<'t, 'a> {
    tables: &'t Tables<'a>,
    entries: Vec<Entry<'a>>,
}

impl Builder<'_, '_> {
    fn add_inner_node(&mut self, production: u16, span: Span, children: Vec<usize>) {
        let (head, _) = self.tables.productions[usize::from(production)];
        let symbol = self.tables.symbol_names[usize::from(head)];
        self.entries.push(Entry { symbol, production: Some(production), span, children });
    }
}

fn take_nodes(frames: &mut [Frame<Option<usize>>]) -> Vec<usize> {
    frames.iter_mut().filter_map(|frame| frame.value.take()).collect()
}

impl Semantics for Builder<'_, '_> {
    type Token = Terminal;
    /// The symbol's node. A `$` that a production shifts has none.
    type Value = Option<usize>;

    fn terminal(&self, token: &Terminal) -> Terminal {
        *token
    }

    fn shift(&mut self, token: Option<Terminal>, step: Move) -> Option<usize> {
        let symbol = self.tables.name(token?);
        self.entries.push(Entry { symbol, production: None, span: step.span, children: Vec::new() });
        Some(self.entries.len() - 1)
    }

    fn reduce(&mut self, production: u16, stack: &mut Stack<Option<usize>>) {
        let (_, length) = self.tables.productions[usize::from(production)];
        let children = take_nodes(stack.frames(length.into()));
        let step = stack.reduce(self.tables, production);
        self.add_inner_node(production, step.span, children);
        stack.put(Some(self.entries.len() - 1));
    }
}
