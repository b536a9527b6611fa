//! A C program with its names resolved, its types known and its conversions spelled out.

use std::collections::HashMap;
use std::rc::Rc;

use super::Refusal;
use super::classes::Operation;
use super::preprocess::Unit;
use super::types::{CHAR, Record, RecordId, Records, Signature, Type, UNSIGNED_CHAR};
use crate::index::{IndexVec, id_type};
use crate::limits::Limits;
use crate::options::Options;
use crate::source::Span;

id_type!(VariableId);
id_type!(FunctionId);
id_type!(ConstantId);

/// The keyword that is all the body of a stub.
pub const TODO: &str = "todo!()";

/// All translation units, linked.
#[derive(Default)]
pub struct Program {
    pub limits: Limits,
    /// With `-funsigned-char`, a `char` is still [`CHAR`](super::CHAR), and widens without a sign.
    pub is_char_unsigned: bool,
    pub is_cpp: bool,
    pub warnings: Vec<Refusal>,
    pub records: Records,
    pub variables: IndexVec<VariableId, Variable>,
    pub functions: IndexVec<FunctionId, Function>,
    pub constants: IndexVec<ConstantId, Constant>,
    /// The value of each `const` variable of C++ that is known before the program runs.
    pub constant_variables: HashMap<VariableId, Expr>,
    /// The assignments that give the other globals of C++ their first values.
    pub startup: Vec<Expr>,
    /// The Rust that `--map-type` gives for a struct, a union, or a pointer to one.
    pub mapped_types: HashMap<Type, String>,
    /// Declarations outside functions that could not be read, each with its extent.
    pub refused: Vec<(Span, Refusal)>,
    /// The most telling declaration of each function, other than its definition.
    pub prototypes: HashMap<FunctionId, Prototype>,
    pub linked_variables: HashMap<String, VariableId>,
    pub linked_functions: HashMap<String, FunctionId>,
    /// What tells that two units mean one struct, or one constant.
    pub linked_tags: HashMap<String, RecordId>,
    pub linked_constants: HashMap<(Span, String), ConstantId>,
}

pub struct Variable {
    pub name: String,
    pub of_type: Type,
    pub span: Span,
    pub storage: Storage,
    /// Of a static variable.
    pub initializer: Option<Expr>,
    /// How many local variables of the same name it hides.
    pub hides: usize,
    /// If so, it is a pointer, and its name means what that points to.
    pub is_reference: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Automatic,
    Global,
    StaticLocal,
    /// Declared `extern`, and not defined so far.
    Undefined,
    Library,
    /// One that the generated parser hands to a fragment, such as `$1` or a `%parse-param`.
    Given,
}

pub struct Function {
    pub name: String,
    /// That of the definition, whatever a caller was told.
    pub signature: Rc<Signature>,
    pub span: Span,
    pub is_library: bool,
    pub parameters: Vec<VariableId>,
    pub body: Option<Statement>,
}

impl Function {
    pub fn is_stub(&self) -> bool {
        let is_todo = |expr: &&Expr| matches!(expr.kind, ExprKind::Keyword(TODO));
        self.body.as_ref().is_some_and(|body| body.exprs().iter().any(is_todo))
    }
}

#[derive(Clone)]
pub struct Prototype {
    pub span: Span,
    pub signature: Rc<Signature>,
    pub parameter_names: Vec<Option<String>>,
}

/// A member of an enum, a macro for a number, a token or a start condition.
pub struct Constant {
    pub name: String,
    pub value: Expr,
    pub span: Span,
    pub origin: ConstantOrigin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ConstantOrigin {
    Enum,
    Macro,
    /// The generated module defines it.
    Generated,
    /// A token whose constant there has another name.
    Numbered,
}

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub of_type: Type,
    pub span: Span,
    /// Of the tree, which passes walk by recursion.
    pub height: usize,
}

#[derive(Clone)]
pub enum ExprKind {
    Int(i128, Notation),
    Float(f64),
    /// Without the closing zero.
    String(Vec<u8>),
    Variable(VariableId),
    Function(FunctionId),
    Constant(ConstantId),
    SizeOf(Type),
    /// `-`, `~` or `!`
    Unary(char, Box<Expr>),
    /// In pointer arithmetic the pointer is on the left.
    Binary(&'static str, Box<Expr>, Box<Expr>),
    Conditional(Box<[Expr; 3]>),
    Comma(Box<Expr>, Box<Expr>),
    Assign {
        target: Box<Expr>,
        value: Box<Expr>,
        kind: Assignment,
    },
    /// In the value of `+=` or `++`, what the target holds.
    Current,
    /// What the translation has already put in the Rust variable of this name.
    Computed(String),
    Call(Box<Expr>, Vec<Expr>),
    /// A call of C++'s library. An argument that is only read as a string has [`Type::Text`].
    Standard(Operation, Vec<Expr>),
    /// To this expression's type.
    Convert(Box<Expr>),
    Address(Box<Expr>),
    Deref(Box<Expr>),
    /// By its position among the fields.
    Member(Box<Expr>, usize),
    /// In braces: the fields or elements that are given, by position.
    List(Vec<(usize, Expr)>),
    /// `va_arg`
    NextArgument(Box<Expr>),
    /// GNU's `({ ... })`, whose value is that of its last statement.
    Block(Vec<Statement>),
    /// A word of Yacc's or Lex's that Rust actions have too.
    Keyword(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Decimal,
    Hexadecimal,
    Character,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assignment {
    Plain,
    Update,
    /// `x++`, whose value is the old one.
    Postfix,
}

#[derive(Clone)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum StatementKind {
    Empty,
    Expr(Expr),
    Declare(VariableId, Option<Expr>),
    /// An array whose length is known only now. Its variable is a pointer.
    DeclareSized(VariableId, Expr),
    Block(Vec<Statement>),
    If(Expr, Box<Statement>, Option<Box<Statement>>),
    /// `while` and `for`; what a `for` begins with comes before it.
    Loop {
        condition: Option<Expr>,
        step: Option<Expr>,
        body: Box<Statement>,
    },
    Do(Box<Statement>, Expr),
    Switch(Expr, Vec<Statement>),
    /// Labels stand on their own in a list of statements. `None` is `default`.
    Case(Option<Expr>),
    Label(String),
    Goto(String),
    Break,
    Continue,
    Return(Option<Expr>),
    Refused(Refusal),
}

impl Expr {
    pub fn new(kind: ExprKind, of_type: Type, span: Span) -> Expr {
        let mut expr = Expr { kind, of_type, span, height: 0 };
        expr.height = expr.children().iter().map(|child| child.height + 1).max().unwrap_or(0);
        expr
    }

    pub fn int(value: i128, of_type: Type, span: Span) -> Expr {
        Expr::new(ExprKind::Int(value, Notation::Decimal), of_type, span)
    }

    /// Converts without a check.
    pub fn to(self, of_type: &Type) -> Expr {
        let span = self.span;
        if self.of_type == *of_type {
            self
        } else {
            Expr::new(ExprKind::Convert(Box::new(self)), of_type.clone(), span)
        }
    }

    /// What is left without conversions from one kind of address to another.
    pub fn pointed(&self) -> &Expr {
        match &self.kind {
            ExprKind::Convert(inner) if self.of_type.is_pointer() && !inner.of_type.is_number() => {
                inner.pointed()
            }
            _ => self,
        }
    }

    pub fn variable(&self) -> Option<VariableId> {
        if let ExprKind::Variable(id) = self.kind { Some(id) } else { None }
    }

    /// The function that this calls by name, and the arguments.
    pub fn direct_call(&self) -> Option<(FunctionId, &[Expr])> {
        let ExprKind::Call(callee, arguments) = &self.kind else { return None };
        if let ExprKind::Function(id) = callee.kind { Some((id, arguments)) } else { None }
    }
}

impl Program {
    pub fn new(options: &Options, units: &[Unit]) -> Program {
        Program {
            limits: options.limits,
            is_char_unsigned: options.cflags.is_char_unsigned,
            is_cpp: units.iter().any(|unit| unit.is_cpp),
            warnings: units.iter().flat_map(|unit| unit.macros.warnings.clone()).collect(),
            ..Program::default()
        }
    }

    /// The type whose range a value of this one has.
    pub fn range_of<'t>(&self, of_type: &'t Type) -> &'t Type {
        if self.is_char_unsigned && *of_type == CHAR { &UNSIGNED_CHAR } else { of_type }
    }

    /// The name of the library's function that `expr` calls.
    pub fn library_call<'e>(&self, expr: &'e Expr) -> Option<(&str, &'e [Expr])> {
        let (id, arguments) = expr.direct_call()?;
        self.functions[id].is_library.then(|| (self.functions[id].name.as_str(), arguments))
    }

    /// `record` must be a struct or a union with such a field.
    pub fn member(&self, record: Expr, position: usize) -> Expr {
        let (of_type, span) =
            (self.record_of(&record).fields()[position].of_type.clone(), record.span);
        Expr::new(ExprKind::Member(record.into(), position), of_type, span)
    }

    pub fn record_of(&self, record: &Expr) -> &Record {
        let Type::Record(id) = record.of_type else { unreachable!("only a record has members") };
        &self.records[id]
    }

    pub fn defined_function(&self, name: &str) -> Option<FunctionId> {
        let is_it = |function: &Function| function.name == name && function.body.is_some();
        self.functions.enumerated().find(|(_, function)| is_it(function)).map(|(id, _)| id)
    }

    pub fn declare(
        &mut self,
        name: &str,
        of_type: Type,
        span: Span,
        storage: Storage,
    ) -> VariableId {
        self.variables.push(Variable {
            name: name.to_owned(),
            is_reference: matches!(of_type, Type::Reference(_)),
            of_type: of_type.erased(),
            span,
            storage,
            initializer: None,
            hides: 0,
        })
    }
}
