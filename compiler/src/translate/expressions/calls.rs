//! Calls: every argument is worked out, and then come the `param`s and the `call`.

use lrgen::Span;

use crate::ir::{Instruction, Type};
use crate::library::Header;
use crate::syntax::Symbol;
use crate::translate::attributes::{Expr, List, Offset, Place, Value};
use crate::translate::faults::{Destination, Fault, TypeFault};
use crate::translate::parser::Calls;
use crate::translate::symbols::{FunctionEntry, Shape, Signature};
use crate::translate::{Translator, Watcher};

#[derive(Clone, Copy, Debug)]
pub struct Argument {
    expression: Expr,
    span: Span,
}

impl<W: Watcher> Calls for Translator<'_, W> {
    fn include(&mut self, header: Header, span: Span) -> List {
        self.symbols.last_type = span;
        self.require_declarations();
        if !self.symbols.headers.contains(&header) {
            self.symbols.headers.push(header);
        }
        List::EMPTY
    }

    fn first_argument(&mut self, expression: Expr, span: Span) -> u32 {
        self.next_argument(0, expression, span)
    }

    fn next_argument(&mut self, count: u32, mut expression: Expr, span: Span) -> u32 {
        // A bare name may yet turn out to be an array.
        if !matches!(expression, Expr::Variable(_) | Expr::Place(Place { offset: Offset::None, .. })) {
            self.keep_for_later(&mut expression, span);
        }
        self.arguments.push(Argument { expression, span });
        count + 1
    }

    fn call_without_arguments(&mut self, name: Symbol, name_span: Span) -> Expr {
        self.call(name, 0, name_span)
    }

    /// E → id ( A )
    fn call(&mut self, name: Symbol, count: u32, name_span: Span) -> Expr {
        let arguments = self.arguments.split_off(self.arguments.len() - count as usize);
        if let Some(variable) = self.symbols.find_declared(name) {
            self.symbols.entry(variable).used = true;
            if !self.symbols.accepts_anything(variable) {
                self.report(name_span, TypeFault::NotAFunction(variable, count));
            }
            self.last_fault = Some(name_span);
            return Expr::Value(Value::integer(0));
        }
        if let (Symbol::ADDR, None, [only]) = (name, self.symbols.first_declaration, &arguments[..])
            && let Some(place) = only.expression.place()
        {
            let (array, bytes) = (self.assume_array(place), self.program.types.pointer_to(Type::VOID));
            return Expr::Value(self.address_of(array, bytes));
        }
        let (Signature { result, mut parameters, is_variadic }, declaration) = self.signature(name, name_span);
        let given = arguments.len();
        if let Some(wanted) =
            parameters.take_if(|wanted| given < wanted.len() || (given > wanted.len() && !is_variadic))
        {
            self.report(name_span, Fault::ArgumentCount { wanted: wanted.len(), is_variadic, given, declaration });
        } else if count > u32::from(u16::MAX) {
            self.report(name_span, Fault::TooManyArguments);
        }
        let parameter = |position: usize| parameters.as_ref()?.get(position).copied();
        let passed =
            |(position, argument): (usize, Argument)| (self.pass(argument, parameter(position)), argument.span);
        let values: Vec<(Value, Span)> = arguments.into_iter().enumerate().map(passed).collect();
        for &(Value { address, .. }, _) in &values {
            self.emit(Instruction::Param { value: address });
        }
        let &mut FunctionEntry { id: function, library, .. } = self.function_entry(name, name_span);
        match (declaration, library, name) {
            (None, Some(library), _) if library.is_variadic && self.symbols.first_declaration.is_some() => {
                self.check_format(library, name_span, &values)
            }
            (None, _, Symbol::PRINT) => self.check_print(name_span, &values),
            _ => {}
        }
        self.evidence.has_early_call |=
            self.function.is_none() && !self.program.function(function).defined && declaration.is_some();
        let instruction = self.emit(Instruction::Call { to: None, function, count: count as u16 });
        if self.program.types.is_record(result) {
            self.width(result, name_span);
        }
        if result == Type::VOID { Expr::Void } else { Expr::Call { instruction, result } }
    }
}

impl<W: Watcher> Translator<'_, W> {
    /// A function's types as far as they are known, and where they are written.
    fn signature(&mut self, name: Symbol, span: Span) -> (Signature, Option<Span>) {
        if name == Symbol::BLANK {
            self.report_blank(span);
        }
        let foreknown = self.hindsight.signature(name, &mut self.program.types);
        let entry = self.function_entry(name, span);
        let (known, library) = (entry.declaration.clone(), entry.library);
        let known = match known {
            Some((Signature { parameters: Some(_), .. }, _)) => known,
            _ => {
                entry.blind_call.get_or_insert(span);
                foreknown.or(known)
            }
        };
        let unknown = |result: Type| Signature { result, parameters: None, is_variadic: false };
        let types = &mut self.program.types;
        let signature = match (known, library, name) {
            (Some((signature, declaration)), ..) => return (signature, Some(declaration)),
            (None, Some(function), _) if self.symbols.headers.contains(&function.header) => Signature {
                result: function.result.in_program(types),
                parameters: Some(function.parameters.iter().map(|parameter| parameter.in_program(types)).collect()),
                is_variadic: function.is_variadic,
            },
            // Without its header a function gives an `int`, but no `int` could stand for a pointer.
            (None, Some(function), _) if self.symbols.first_declaration.is_some() => unknown(
                Some(function.result.in_program(types)).filter(|result| result.basic().is_none()).unwrap_or(Type::INT),
            ),
            (.., Symbol::PRINT) => unknown(Type::VOID),
            (.., Symbol::READ) => Signature { parameters: Some([].into()), ..unknown(Type::INT) },
            _ => unknown(Type::INT),
        };
        (signature, None)
    }

    /// Checks an argument against its parameter, if that is known, and converts it.
    fn pass(&mut self, Argument { expression, span }: Argument, parameter: Option<Type>) -> Value {
        if let (Expr::Place(place), None) = (expression, parameter)
            && place.variable().is_some_and(|variable| self.symbols.entry(variable).shape == Shape::Undecided)
        {
            return Value::new(place.base, place.of_type);
        }
        match (self.value(expression, span), parameter) {
            (value, Some(wanted)) => Value::new(self.coerce(value, wanted, Destination::Argument, span), wanted),
            // `print((int) 'a')` has to show a number.
            (value, None) if value.is_promoted() => self.cast_to(value, value.of_type),
            (value, None) => value,
        }
    }
}
