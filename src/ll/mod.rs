//! Rewrites a grammar for top-down use.
//!
//! Each of the user's nonterminals becomes a *procedure*. A *prefix* in it is the symbols that it
//! has parsed and not yet reduced, with the items that they fit. Following all of a prefix's
//! items at once factors rules that begin alike. Reducing inside the procedure turns left recursion
//! into a loop. Each reduction stays in the rules as a mark, so actions run in the LR order.
//!
//! ```text
//! as_written  whether the grammar is LL(1) with no rewriting
//! analysis    what is known of the grammar as a whole
//! budget      what rewriting has cost so far
//! prefixes    the prefixes of one procedure
//! next_tokens the tokens that can come after a prefix
//! choice      the moves that can be made there
//! obstacle    what keeps a token from choosing one
//! factored    choices that one token settles, opening up other nonterminals as needed
//! calls       which nonterminals need not be opened up
//! literal     choices among the rules as written
//! rewrite     procedures, from the start symbol on
//! procedure   their choices as rules
//! refusal     why a grammar is not LL(1), in the user's terms
//! plain       the functions of `--ll1=plain`
//! layout      the numbers that the runtime reads
//! ```

mod analysis;
mod as_written;
mod budget;
mod calls;
mod choice;
mod factored;
mod layout;
mod literal;
mod next_tokens;
mod obstacle;
pub mod plain;
mod prefixes;
mod procedure;
pub mod refusal;
mod rewrite;

pub use as_written::{Clash, clashes};
pub use layout::Layout;
pub use rewrite::rewrite;

use crate::grammar::{RuleId, SymbolId, TokenSet};
use crate::index::{IndexVec, id_type};

id_type!(PartId);
id_type!(PrefixId);

/// The rewritten grammar. Its first parts are `$accept`'s.
pub struct Rewritten {
    pub parts: IndexVec<PartId, Part>,
    pub prefixes: IndexVec<PrefixId, Prefix>,
    /// For each start symbol, where the parse begins.
    pub starts: Vec<PartId>,
}

/// A nonterminal of the rewritten grammar.
pub struct Part {
    /// The user's nonterminal that it is a part of.
    pub symbol: SymbolId,
    /// 0 for the whole of that nonterminal.
    pub number: u32,
    pub role: Role,
    pub prefix: PrefixId,
    pub branches: Vec<Branch>,
    pub selection: Selection,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    /// The start of a procedure.
    Entry(Context),
    Rest,
    /// The point where parsing continues after error recovery.
    Catch,
}

/// How a part picks its branch.
#[derive(Clone, Copy, PartialEq)]
pub enum Selection {
    /// It has one, and looks at no token.
    Only,
    /// By the token, with this branch for the tokens that none has.
    Predict(Option<usize>),
    /// By a search, even if only one branch has the token.
    Search,
}

pub struct Branch {
    pub tokens: TokenSet,
    pub steps: Vec<(Step, PrefixId)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Match(SymbolId),
    Call(PartId),
    Reduce(RuleId),
    /// These end a branch.
    Goto(PartId),
    Return,
    Accept,
    Fail,
}

pub struct Prefix {
    /// The prefix without its last symbol, and that symbol.
    pub below: Option<(PrefixId, SymbolId)>,
    pub catch: Option<PartId>,
}

/// How a left-recursive nonterminal must treat the tokens with which it could continue, as its
/// caller requires. This is precedence climbing: the right operand of `*` is an expression that
/// declines `+`. Each list is sorted.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Context {
    /// It ends before these.
    pub declined: Vec<SymbolId>,
    /// These are errors, by `%nonassoc`.
    pub forbidden: Vec<SymbolId>,
    /// Both ways must be tried.
    pub contested: Vec<SymbolId>,
}

impl Rewritten {
    /// `expr`, `expr'1`
    pub fn name(&self, grammar: &crate::grammar::Grammar, part: PartId) -> String {
        match &self.parts[part] {
            Part { symbol, number: 0, .. } => grammar.name(*symbol).to_owned(),
            Part { symbol, number, .. } => format!("{}'{number}", grammar.name(*symbol)),
        }
    }

    /// Whether some choice needs more than one token.
    pub fn backtracks(&self) -> bool {
        self.parts
            .iter()
            .any(|part| part.selection == Selection::Search || !part.contested().is_empty())
    }
}

impl Part {
    /// The tokens that several branches have.
    pub fn contested(&self) -> Vec<SymbolId> {
        let mut tokens: Vec<SymbolId> =
            self.branches.iter().flat_map(|branch| branch.tokens.iter()).collect();
        tokens.sort_unstable();
        tokens
            .chunk_by(|one, other| one == other)
            .filter(|same| same.len() > 1)
            .map(|same| same[0])
            .collect()
    }
}

impl Branch {
    /// Whether the step is a call that only reductions follow.
    pub fn is_last_call(&self, index: usize) -> bool {
        let is_mark = |step: &(Step, PrefixId)| matches!(step.0, Step::Reduce(_) | Step::Return);
        matches!(self.steps[index].0, Step::Call(_)) && self.steps[index + 1..].iter().all(is_mark)
    }
}
