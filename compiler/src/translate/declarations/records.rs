//! `struct` and the book's `record` (Figure 6.18).

use lrgen::Span;

use super::base_types::{Base, Specifiers, Tag};
use super::declarators::Declarator;
use crate::ir::{Kind, RecordId, Type};
use crate::syntax::Symbol;
use crate::translate::attributes::List;
use crate::translate::faults::{DeclarationFault, Fault};
use crate::translate::parser::Records;
use crate::translate::symbols::{Binding, Meaning};
use crate::translate::{Translator, Watcher};

impl<W: Watcher> Records for Translator<'_, W> {
    /// A tag that is new here declares a record whose fields come later.
    fn tagged(&mut self, tag: Symbol, span: Span) -> Specifiers {
        let of_type = match self.symbols.tags.find(tag) {
            Some(Binding { meaning: Meaning::Type(of_type), .. }) => of_type,
            _ => self.declare_tag(tag, span).1,
        };
        Specifiers::tagged(of_type, Tag::Mentioned(tag))
    }

    fn begin_tagged(&mut self, tag: Symbol, span: Span) -> Type {
        if let Some(Binding { meaning: Meaning::Type(of_type), span: first, .. }) = self.own_tag(tag) {
            match self.program.types.kind(of_type) {
                Kind::Record(id) if !self.program.types.record(id).is_complete && !self.open_records.contains(&id) => {
                    self.open_records.push(id);
                    return of_type;
                }
                _ => self.report(span, Fault::Redeclared(first)),
            }
        }
        let record = self.declare_tag(tag, span);
        self.open_record(record)
    }

    fn begin_struct(&mut self) -> Type {
        let record = self.program.types.new_record(None, true);
        self.open_record(record)
    }

    fn begin_record(&mut self) -> Type {
        let record = self.program.types.new_record(None, false);
        self.open_record(record)
    }

    /// D → T id ;
    fn member(&mut self, base: Base, Declarator { name, span, derivations }: Declarator) -> Base {
        let record = *self.open_records.last().expect("a field stands in a record");
        let of_type = self.without_storage(base, span);
        let of_type = self.derive(of_type, derivations, span);
        let of_type = if self.has_fixed_width(of_type, span) { of_type } else { Type::INT };
        let position = self.program.types.record(record).fields.len();
        if let Some((_, first)) = self.symbols.fields.insert((record, name), (position, span)) {
            self.reject(span, Fault::Redeclared(first));
        }
        self.program.types.add_field(record, self.name(name, span), of_type);
        base
    }

    fn field_declaration(&mut self, _base: Base) {}

    /// T → record { D }
    fn end_record(&mut self, of_type: Type, span: Span) -> Specifiers {
        let record = self.open_records.pop().expect("the record was begun");
        self.program.types.complete(record);
        if self.program.types.width(of_type) > Some(Type::MAX_WIDTH) {
            self.reject(span, DeclarationFault::TooLarge);
        }
        Specifiers::tagged(of_type, Tag::Defined)
    }

    /// `struct s { … };`, or `struct s;`, which hides any outer record of that tag.
    fn tag_alone(&mut self, base: Base, semicolon: Span) -> List {
        match base.tag {
            Some(Tag::Mentioned(tag)) if self.own_tag(tag).is_none() => {
                let span = self.symbols.tags.find(tag).map_or(semicolon, |outer| outer.span);
                self.declare_tag(tag, span);
            }
            Some(_) => {}
            None => self.report(Span::at(semicolon.start), DeclarationFault::NameMissing),
        }
        List::EMPTY
    }
}

impl<W: Watcher> Translator<'_, W> {
    fn own_tag(&self, tag: Symbol) -> Option<Binding> {
        self.symbols.tags.find(tag).filter(|binding| binding.depth == self.tag_depth())
    }

    /// In C, a tag that is new in a parameter list is lost at its end, which no one ever wants.
    fn tag_depth(&self) -> u32 {
        self.symbols.depth - self.parameter_lists.len() as u32
    }

    fn declare_tag(&mut self, tag: Symbol, span: Span) -> (RecordId, Type) {
        let (id, of_type) = self.program.types.new_record(Some(self.name(tag, span)), true);
        self.symbols.tags.bind(tag, Binding { meaning: Meaning::Type(of_type), depth: self.tag_depth(), span });
        (id, of_type)
    }

    fn open_record(&mut self, (id, of_type): (RecordId, Type)) -> Type {
        self.open_records.push(id);
        of_type
    }
}
