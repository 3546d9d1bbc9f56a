//! Declaring and defining functions (the book's section 6.9).

use lrgen::Span;

use super::base_types::{Base, Storage};
use super::declarators::{Declarator, Derivation, Parameter, ParameterList};
use crate::ir::{Address, Constant, FunctionId, Instruction, Size, Type};
use crate::library::LibraryFunction;
use crate::syntax::Symbol;
use crate::translate::attributes::{Expr, List, Value};
use crate::translate::faults::{DeclarationFault, Destination, Fault, Warning};
use crate::translate::jumps::Context;
use crate::translate::parser::{Functions, Parameters};
use crate::translate::symbols::{FunctionEntry, Meaning, Shape, Signature};
use crate::translate::{Translator, Watcher};

/// `int f(int a, int b)`.
struct Header {
    name: Symbol,
    span: Span,
    result: Type,
    storage: Option<Storage>,
    list: ParameterList,
}

/// The function whose body is being read.
pub struct Definition {
    header: Header,
    /// The top level's labels, set aside until its end.
    outer: Context,
}

impl<W: Watcher> Functions for Translator<'_, W> {
    fn prototype(&mut self, base: Base, declarator: Declarator) -> Base {
        self.require_declarations();
        let header = self.take_header(base, declarator);
        self.check_repeated_parameters(
            header.list.parameters.iter().flatten().filter_map(|parameter| parameter.variable),
        );
        self.forget_parameters(&header.list);
        self.declare_function(&header);
        if self.symbols.names.find(header.name).is_some_and(|outer| outer.depth < self.symbols.depth) {
            self.symbols.bind(header.name, Meaning::Function, header.span);
        }
        self.evidence.last_prototype = Some(self.symbols.last_type);
        base
    }

    fn header(&mut self, base: Base, declarator: Declarator) {
        self.require_declarations();
        self.begin_definition(base, declarator);
    }

    fn bare_header(&mut self, name: Symbol, span: Span) {
        self.none();
        self.begin_definition(
            Base { of_type: Type::INT, storage: None, tag: None },
            Declarator { name, span, derivations: 1 },
        );
    }

    fn untyped_header(&mut self, name: Symbol, span: Span) {
        self.fixed();
        self.header(Base { of_type: Type::INT, storage: None, tag: None }, Declarator { name, span, derivations: 1 });
    }

    /// Gives the jump that takes the top level's control over the function's code.
    fn begin_function(&mut self) -> List {
        let Definition { mut header, outer } = self.definition.take().expect("the header has been read");
        header.list.parameters.get_or_insert_default();
        let Header { name, span, result, .. } = header;
        let function = self.function_entry(name, span).id;
        let first = self.function_entry(name, span).declaration.as_ref().map(|&(_, first)| first);
        match first.filter(|_| self.program.function(function).defined && name != Symbol::BLANK) {
            Some(first) => self.report(span, Fault::Redefined(first)),
            None => self.declare_function(&header),
        }
        if header.list.is_variadic {
            self.report(span, DeclarationFault::VariadicDefinition);
        }
        if result != Type::VOID {
            self.has_fixed_width(result, span);
        }
        self.function = Some(function);
        self.unknowns.function = span;
        self.symbols.open_scope();
        self.adopt_parameters(function, &header);

        let skip = self.open_goto();
        self.watcher.attribute(span, &mut self.program);
        self.emit_for(span, Instruction::Begin { function });
        header.list.sizes.take().into_iter().for_each(|sizes| self.put_back(sizes));
        self.definition = Some(Definition { header, outer });
        skip
    }

    fn end_function(&mut self, skip: List, body: List, closing_brace: Span) -> List {
        let function = self.function.take().expect("the function was begun");
        let Definition { header, outer } = self.definition.take().expect("the function was begun");
        self.backpatch(body, self.nextinstr());
        if header.result != Type::VOID && header.name != Symbol::MAIN {
            self.evidence.function_ends.push((self.nextinstr(), header.span, closing_brace));
        }
        self.emit_for(closing_brace, Instruction::End { function });
        self.symbols.close_scope();
        self.leave_context(outer);
        self.check_unset_variables();
        if self.static_initialisers.is_empty() {
            return skip;
        }
        self.backpatch(skip, self.nextinstr());
        std::mem::take(&mut self.static_initialisers).into_iter().for_each(|code| self.put_back(code));
        List::EMPTY
    }

    fn return_nothing(&mut self, span: Span) -> List {
        if let Some(result) = self.result_type().filter(|&result| result != Type::VOID) {
            self.report(span, Warning::ReturnWithoutValue(result));
        }
        self.emit(Instruction::Return { value: None });
        List::EMPTY
    }

    fn return_value(&mut self, expression: Expr, value_span: Span) -> List {
        let value = if self.result_type() == Some(Type::VOID) {
            if !matches!(expression, Expr::Void) {
                self.report(value_span, Warning::ReturnWithValue);
            }
            self.discard_here(expression, value_span);
            None
        } else {
            let value = self.value(expression, value_span);
            Some(self.coerce(value, self.result_type().unwrap_or(value.of_type), Destination::Result, value_span))
        };
        self.emit(Instruction::Return { value });
        List::EMPTY
    }
}

impl<W: Watcher> Translator<'_, W> {
    /// The top-level statements have run, and `main` comes next.
    pub fn end_top_level(&mut self, span: Span) {
        if self.is_unfinished {
            return;
        }
        self.leave_context(Context::default());
        self.lift_outer_block(span);
        self.check_definitions();
        let main = self.symbols.functions.get(Symbol::MAIN).filter(|main| self.program.function(main.id).defined);
        if let Some(&FunctionEntry { id, declaration: Some((_, span)), .. }) = main {
            let count = self.program.function(id).parameters.len() as u16;
            if count > 0 {
                self.pass_command_line(count, span);
            }
            self.emit_for(span, Instruction::Call { to: None, function: id, count });
        }
    }

    /// `main` gets a command line that holds only its own name.
    fn pass_command_line(&mut self, count: u16, span: Span) {
        let text = self.program.types.pointer_to(Type::CHAR);
        let of_type = self.program.types.array_of(Size::Fixed(2), text);
        let array: Address = self.add_hidden_variable("arguments".into(), of_type, span).into();
        let from = self.program.constant(Constant::String(b"main".into()));
        self.emit_for(span, Instruction::Store { array, offset: Address::ZERO, from });
        for value in [Value::integer(1).address, array].into_iter().take(count.into()) {
            self.emit_for(span, Instruction::Param { value });
        }
    }

    /// A function exists from its first mention on.
    pub fn function_entry(&mut self, name: Symbol, span: Span) -> &mut FunctionEntry {
        if self.symbols.functions.get(name).is_none() {
            let text = self.name(name, span);
            let (id, library) = (self.program.add_function(&text), LibraryFunction::find(&text));
            let entry = FunctionEntry { id, declaration: None, is_static: false, blind_call: None, library };
            self.symbols.functions.insert(name, entry);
        }
        self.symbols.functions.get_mut(name).expect("it has been added")
    }

    /// The result type of the current function. A fragment at the top level may return anything.
    fn result_type(&self) -> Option<Type> {
        self.program.function(self.function?).result
    }

    fn begin_definition(&mut self, base: Base, declarator: Declarator) {
        let header = self.take_header(base, declarator);
        self.definition = Some(Definition { header, outer: std::mem::take(&mut self.context) });
    }

    /// The derivation nearest to the name makes the function, and the others its result.
    fn take_header(&mut self, base: Base, Declarator { name, span, derivations }: Declarator) -> Header {
        let mut result = self.derive(base.of_type, derivations - 1, span).plain();
        if self.program.types.is_array(result) {
            self.report(span, DeclarationFault::ArrayReturned);
            result = Type::INT;
        }
        if base.storage == Some(Storage::Typedef) {
            self.report(span, DeclarationFault::FunctionType);
        }
        // For anything else, `derive` has met the function and reported it.
        let list = match self.derivations.pop() {
            Some(Derivation::Function(list)) => list,
            _ => self.new_parameter_list(None),
        };
        Header { name, span, result, storage: base.storage, list }
    }

    fn adopt_parameters(&mut self, function: FunctionId, header: &Header) {
        for (variable, entry) in
            self.program.variables.iter_mut().zip(&self.symbols.entries).skip(header.list.first_variable)
        {
            variable.owner = Some(function).filter(|_| entry.declared);
        }
        let (mut parameters, list) = (Vec::new(), header.list.parameters.as_deref().unwrap_or_default());
        for &Parameter { variable, of_type, span } in list {
            let Some(variable) = variable else {
                self.report(span, DeclarationFault::UnnamedParameter);
                continue;
            };
            parameters.push(variable);
            let name = self.symbols.entry(variable).name;
            if name != Symbol::BLANK {
                self.check_unique(name, span);
                self.symbols.bind(name, Meaning::Variable(variable), span);
            }
            if !self.has_fixed_width(of_type, span) {
                self.symbols.entry(variable).shape = Shape::Any;
            }
        }
        let text = self.program.types.pointer_to(Type::CHAR);
        let wanted = [Type::INT, self.program.types.pointer_to(text)];
        let differs = |(parameter, wanted): (&Parameter, Type)| !self.program.types.agree(parameter.of_type, wanted);
        if header.name == Symbol::MAIN && (list.len() > wanted.len() || list.iter().zip(wanted).any(differs)) {
            self.report(header.span, DeclarationFault::MainParameters);
        }
        let definition = &mut self.program.functions[function.index()];
        (definition.parameters, definition.result, definition.defined) = (parameters, Some(header.result), true);
    }

    fn declare_function(&mut self, &Header { name, span, result, storage, ref list }: &Header) {
        if name == Symbol::BLANK {
            return self.report_blank(span);
        }
        // A prototype in a block has always been able to hide a variable of the top level.
        let linked = self.symbols.linked.get(name).filter(|linked| self.symbols.depth == 0 || !linked.is_defined);
        if let Some(first) =
            self.symbols.rival(name).or(linked.map(|linked| self.program.variable(linked.variable).span))
        {
            self.report(span, Fault::Redeclared(first));
        }
        let is_static = storage == Some(Storage::Static);
        if is_static && self.symbols.depth > 0 {
            self.report(span, DeclarationFault::StorageOutOfPlace);
        }
        let parameters =
            list.parameters.as_ref().map(|list| list.iter().map(|parameter| parameter.of_type.plain()).collect());
        let new = Signature { result, parameters, is_variadic: list.is_variadic };
        let entry = self.function_entry(name, span);
        let was_static = std::mem::replace(&mut entry.is_static, is_static);
        entry.is_static |= was_static;
        let (old, is_called) = (entry.declaration.clone(), entry.blind_call.is_some());
        let types = &self.program.types;
        match old {
            Some((old, first)) if old.contradicts(&new, types) => {
                self.report(span, Fault::ConflictingTypes(first, old.name(types), new.name(types)))
            }
            Some((_, first)) if is_static && !was_static => self.report(span, DeclarationFault::StaticAndNot(first)),
            Some((Signature { parameters: Some(_), .. }, _)) => return,
            _ if is_called => self.hindsight.learn_signature(name, &new, span, types),
            _ => {}
        }
        self.function_entry(name, span).declaration = Some((new, span));
    }
}
