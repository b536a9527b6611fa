//! The choices that the command line and the builder both make.

/// The language of a grammar's actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Actions {
    /// Rust
    Rust,
    /// C, which gets its report but no parser
    C,
    /// Any: drop all code, and build a syntax tree
    Tree,
}

/// The kind of parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// LALR(1), as in Yacc
    Lalr,
    /// Predictive recursive descent, as `--ll1`
    Ll1,
    /// A predictive table and a stack, as `--ll1=table`
    Ll1Table,
    /// Recursive descent that backtracks where it cannot predict, as `--backtrack`
    Backtrack,
    /// `Lalr` if no unexpected conflict is left, else `Backtrack`, as `--fallback`
    Fallback,
}

/// The form that an LR automaton takes in the generated file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Engine {
    /// Code for a small automaton, tables for a large one
    #[default]
    Auto,
    /// States as code: faster to run
    Code,
    /// Compressed tables: faster to compile
    Table,
}

/// Where a parser gets the code that is the same for every grammar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Runtime {
    /// In the generated file, which then needs no dependency
    #[default]
    Embedded,
    /// From the crate lalrgen-runtime, of the same version as lalrgen
    Crate,
}

/// Something more for the report to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Detail {
    /// The states, which are always there
    #[cfg_attr(feature = "cli", value(alias = "state"))]
    States,
    /// Each state's closure, not only its kernel
    #[cfg_attr(feature = "cli", value(alias = "itemset"))]
    Itemsets,
    /// The lookaheads of each reduction
    #[cfg_attr(feature = "cli", value(alias = "lookahead"))]
    Lookaheads,
    /// The conflicts that precedence settled
    Solved,
    /// All of these
    All,
}

#[derive(Clone, Debug)]
pub struct Options {
    /// Detected, if `None`.
    pub actions: Option<Actions>,
    /// As the grammar says, if `None`.
    pub mode: Option<Mode>,
    pub engine: Engine,
    pub runtime: Runtime,
    pub line_matching: bool,
    pub trace: bool,
    pub main: bool,
    pub prefix: Option<String>,
    pub token_numbers: bool,
    /// No report is wanted, if `None`.
    pub report: Option<Vec<Detail>>,
    pub max_states: usize,
}

pub const DEFAULT_MAX_STATES: usize = 200_000;

impl Default for Options {
    fn default() -> Options {
        Options {
            actions: None,
            mode: None,
            engine: Engine::Auto,
            runtime: Runtime::Embedded,
            line_matching: true,
            trace: false,
            main: false,
            prefix: None,
            token_numbers: false,
            report: None,
            max_states: DEFAULT_MAX_STATES,
        }
    }
}

impl Options {
    pub fn shows(&self, detail: Detail) -> bool {
        self.report.iter().flatten().any(|&chosen| chosen == detail || chosen == Detail::All)
    }

    /// What is wrong with them, whatever the grammar.
    pub fn fault(&self) -> Option<String> {
        match &self.prefix {
            Some(prefix) if !crate::emit::is_identifier(prefix) => {
                Some(format!("the prefix `{prefix}` cannot begin a Rust name"))
            }
            _ if self.main && self.actions != Some(Actions::Tree) => {
                Some("`--main` needs `--actions=tree`".to_owned())
            }
            _ => None,
        }
    }
}
