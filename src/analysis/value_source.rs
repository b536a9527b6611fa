//! Where the value of a rule comes from. `value_choice` decides this, and `emit` writes the code
//! for it.

/// Where the value of a rule comes from. A symbol is given by its index in the rule's right side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueSource {
    /// No value, or none that anything reads.
    Nothing,
    /// The action is an expression.
    Expression,
    /// The action is an expression whose value is dropped, and so may have any type.
    Ignored,
    /// The value of `$$` after the action, if there is an action.
    Result(InitialResult),
    /// The value of a symbol after the action, if there is an action.
    Symbol(usize),
    Tuple(Vec<usize>),
    Option,
    List,
}

/// What `$$` is before the action assigns it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InitialResult {
    /// rustc checks that the action assigns it first.
    Unset,
    Default,
    /// `$$` and `$1` are one variable.
    First,
    /// A copy of a symbol's value, made at this offset in the action.
    Copy {
        symbol: usize,
        at: usize,
    },
    /// rustc decides. If the symbol has the rule's type, `$$` starts as its value, which must be
    /// `Copy` if `is_copied`. Otherwise `$$` starts as the default if `or_default`, or else is
    /// unset.
    IfSameType {
        symbol: usize,
        at: usize,
        is_copied: bool,
        or_default: bool,
    },
}

impl ValueSource {
    /// The positions from which the value is implicitly made, in a rule of this length.
    pub fn sources(&self, length: usize) -> Vec<usize> {
        match *self {
            ValueSource::Result(InitialResult::First) => vec![0],
            ValueSource::Result(
                InitialResult::Copy { symbol, .. } | InitialResult::IfSameType { symbol, .. },
            )
            | ValueSource::Symbol(symbol) => vec![symbol],
            ValueSource::Tuple(ref members) => members.clone(),
            ValueSource::Option | ValueSource::List if length > 0 => vec![0, length - 1],
            _ => Vec::new(),
        }
    }
}
