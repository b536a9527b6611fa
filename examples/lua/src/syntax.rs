//! The syntax tree. Names, numerals and most strings are borrowed from the text.

use std::borrow::Cow;
use std::ops::Range;

pub type Block<'t> = Vec<Statement<'t>>;

#[derive(Debug, PartialEq)]
pub struct Statement<'t> {
    pub kind: StatementKind<'t>,
    /// In bytes.
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub enum StatementKind<'t> {
    /// Each target is a `Name`, an `Index` or a `Field`.
    Assign {
        targets: Vec<Expr<'t>>,
        values: Vec<Expr<'t>>,
    },
    Call(Call<'t>),
    Label(&'t str),
    Break,
    Goto(&'t str),
    Do(Block<'t>),
    While {
        condition: Expr<'t>,
        body: Block<'t>,
    },
    Repeat {
        body: Block<'t>,
        until: Expr<'t>,
    },
    If {
        branches: Vec<(Expr<'t>, Block<'t>)>,
        otherwise: Option<Block<'t>>,
    },
    NumericFor {
        name: &'t str,
        bounds: Box<Bounds<'t>>,
        body: Block<'t>,
    },
    GenericFor {
        names: Vec<&'t str>,
        values: Vec<Expr<'t>>,
        body: Block<'t>,
    },
    /// `function a.b:c() end` has the path `a`, `b` and the method `c`.
    Function {
        path: Vec<&'t str>,
        method: Option<&'t str>,
        function: Function<'t>,
    },
    LocalFunction {
        name: &'t str,
        function: Function<'t>,
    },
    Local {
        names: Vec<LocalName<'t>>,
        values: Vec<Expr<'t>>,
    },
    /// Only ever the last of its block.
    Return(Vec<Expr<'t>>),
}

#[derive(Debug, PartialEq)]
pub struct Bounds<'t> {
    pub first: Expr<'t>,
    pub last: Expr<'t>,
    pub step: Option<Expr<'t>>,
}

/// `name <attribute>`
#[derive(Debug, PartialEq)]
pub struct LocalName<'t> {
    pub name: &'t str,
    pub attribute: Option<&'t str>,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'t> {
    Nil,
    Boolean(bool),
    /// As it is written.
    Number(&'t str),
    /// Lua's strings are bytes. One is copied only if it has an escape or a carriage return.
    String(Cow<'t, [u8]>),
    /// `...`
    Varargs,
    Function(Box<Function<'t>>),
    Table(Vec<Field<'t>>),
    Name(&'t str),
    /// `table[key]`
    Index(Box<[Expr<'t>; 2]>),
    /// `table.name`
    Field(Box<Expr<'t>>, &'t str),
    Call(Box<Call<'t>>),
    /// Parentheses cut a list of values down to one, so they are kept.
    Parenthesised(Box<Expr<'t>>),
    Unary(UnaryOperator, Box<Expr<'t>>),
    Binary(BinaryOperator, Box<[Expr<'t>; 2]>),
}

impl<'t> Expr<'t> {
    fn take_leftmost_part(&mut self) -> Option<Expr<'t>> {
        let part = match self {
            Expr::Binary(_, parts) | Expr::Index(parts) => &mut parts[0],
            Expr::Field(table, _) => table,
            Expr::Call(call) => &mut call.callee,
            _ => return None,
        };
        Some(std::mem::replace(part, Expr::Nil))
    }
}

/// The parser limits nesting, but not a chain like `a + b + c` or `a.b.c`. So that is dropped in a
/// loop, and cannot overflow the stack.
impl Drop for Expr<'_> {
    fn drop(&mut self) {
        let mut next = self.take_leftmost_part();
        while let Some(mut part) = next {
            next = part.take_leftmost_part();
        }
    }
}

/// `callee(arguments)`, or `callee:method(arguments)`
#[derive(Debug, PartialEq)]
pub struct Call<'t> {
    pub callee: Expr<'t>,
    pub method: Option<&'t str>,
    pub arguments: Vec<Expr<'t>>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'t> {
    pub parameters: Parameters<'t>,
    pub body: Block<'t>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Parameters<'t> {
    pub names: Vec<&'t str>,
    pub has_varargs: bool,
}

#[derive(Debug, PartialEq)]
pub enum Field<'t> {
    /// `[key] = value`
    Keyed(Expr<'t>, Expr<'t>),
    /// `name = value`
    Named(&'t str, Expr<'t>),
    Positional(Expr<'t>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnaryOperator {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinaryOperator {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
