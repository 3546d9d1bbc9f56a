//! Symbol tables, with type expressions, widths and offsets (the book's section 6.3).

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::content::Content;
use crate::analysis::storage::widths_and_offsets;
use crate::ir::{FunctionId, Kind, RecordId, Size, Type, VariableId};
use crate::listing::write::Speller;
use crate::views::table::table;

/// The table of the top level, and then those of the functions and the records.
pub struct Symbols(Vec<Table>);

struct Table {
    /// `top level`, `function`, `struct` or `record`.
    kind: &'static str,
    name: Option<String>,
    /// That of a function.
    expression: Option<String>,
    width: u64,
    entries: Vec<Entry>,
}

struct Entry {
    name: String,
    expression: Option<String>,
    /// Its width and its offset.
    storage: Option<(u64, u64)>,
}

impl Symbols {
    pub fn new(speller: &Speller<'_>) -> Symbols {
        let program = speller.program;
        let defined = (0..).map(FunctionId).zip(&program.functions).filter(|(_, function)| function.defined);
        let mut scopes: BTreeMap<_, Vec<Entry>> = defined.map(|(id, _)| (Some(id), Vec::new())).collect();
        for ((id, variable), storage) in (0..).map(VariableId).zip(&program.variables).zip(widths_and_offsets(program))
        {
            let expression = variable.declared_type.map(|declared| type_expression(speller, declared));
            let entry = Entry { name: speller.variable(id).to_owned(), expression, storage };
            scopes.entry(variable.owner).or_default().push(entry);
        }
        let scope = |(owner, entries): (Option<FunctionId>, Vec<Entry>)| Table {
            kind: if owner.is_some() { "function" } else { "top level" },
            name: owner.map(|id| program.function(id).name.to_string()),
            expression: owner.and_then(|id| function_type(speller, id)),
            width: entries.iter().filter_map(|entry| Some(entry.storage?.0)).sum(),
            entries,
        };
        let records = program.types.completed.iter().map(|&id| record(speller, id));
        Symbols(scopes.into_iter().map(scope).chain(records).collect())
    }
}

fn record(speller: &Speller<'_>, id: RecordId) -> Table {
    let types = &speller.program.types;
    let entries = types.record(id).fields.iter().map(|field| Entry {
        name: field.name.to_string(),
        expression: Some(type_expression(speller, field.declared_type)),
        storage: types.width(field.declared_type).map(|width| (width.into(), field.offset.into())),
    });
    Table {
        kind: if types.record(id).is_padded { "struct" } else { "record" },
        name: Some(speller.record_name(id).to_owned()),
        expression: None,
        width: types.record(id).width.into(),
        entries: entries.collect(),
    }
}

/// As in `array(2, array(3, int))`. A record is known by the name of its table, as in section 6.3.6.
fn type_expression(speller: &Speller<'_>, of: Type) -> String {
    match speller.program.types.kind(of) {
        Kind::Basic(basic) => basic.name().to_owned(),
        Kind::Pointer(target) => format!("pointer({})", type_expression(speller, target)),
        Kind::Array(Size::Fixed(count), element) => format!("array({count}, {})", type_expression(speller, element)),
        Kind::Array(_, element) => format!("array(?, {})", type_expression(speller, element)),
        Kind::Record(id) => format!("record({})", speller.record_name(id)),
    }
}

/// As in `int × float → int`.
fn function_type(speller: &Speller<'_>, id: FunctionId) -> Option<String> {
    let function = speller.program.function(id);
    let parameter = |&id: &VariableId| Some(type_expression(speller, speller.program.variable(id).declared_type?));
    let parameters: Vec<String> = function.parameters.iter().map(parameter).collect::<Option<_>>()?;
    let domain = if parameters.is_empty() { "void".to_owned() } else { parameters.join(" × ") };
    Some(format!("{domain} → {}", type_expression(speller, function.result?)))
}

impl Content for Symbols {
    fn text(&self) -> String {
        let row = |Entry { name, expression, storage }: &Entry| {
            let [width, offset] = storage
                .map_or(["?", "?"].map(String::from), |(width, offset)| [width, offset].map(|bytes| bytes.to_string()));
            [name.clone(), expression.clone().unwrap_or_else(|| "?".to_owned()), width, offset]
        };
        let section = |Table { kind, name, expression, width, entries }: &Table| {
            let name = name.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
            let expression = expression.as_ref().map(|expression| format!(": {expression}")).unwrap_or_default();
            let is_known = entries.iter().all(|entry| entry.storage.is_some());
            let width = if is_known { format!(", width {width}") } else { String::new() };
            let head = (!entries.is_empty()).then(|| ["name", "type", "width", "offset"].map(String::from));
            format!("{kind}{name}{expression}{width}\n{}", table(head.into_iter().chain(entries.iter().map(row))))
        };
        Vec::from_iter(self.0.iter().map(section)).join("\n")
    }

    fn json(&self) -> Value {
        let entry = |Entry { name, expression, storage }: &Entry| {
            let (width, offset) = storage.unzip();
            json!({"name": name, "type": expression, "width": width, "offset": offset})
        };
        let table = |Table { kind, name, expression, width, entries }: &Table| {
            let width = entries.iter().all(|entry| entry.storage.is_some()).then_some(width);
            let entries: Value = entries.iter().map(entry).collect();
            json!({"kind": kind, "name": name, "type": expression, "width": width, "symbols": entries})
        };
        json!({"tables": self.0.iter().map(table).collect::<Value>()})
    }
}
