//! The options that the command line and the builder share.

use crate::cflags::CFlags;
use crate::diagnostics::Warnings;
use crate::limits::Limits;

/// The language of a grammar's actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Actions {
    /// Rust
    Rust,
    /// C, which is translated to Rust
    C,
    /// Any: drop all code, and build a syntax tree
    Tree,
    /// Any: drop the actions, and build a lossless tree of any text
    Cst,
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
    /// As strong as canonical LR(1) at about the size of LALR(1), as `--lr=ielr`
    Ielr,
    /// Knuth's LR(1), as `--lr=canonical`
    Canonical,
    /// LR(0) states that reduce on FOLLOW sets, as `--lr=slr`
    Slr,
    /// LR(0) states that reduce on any token, as `--lr=lr0`
    Lr0,
    /// Generalised LR, which follows every side of a conflict, as `--glr`
    Glr,
    /// Recursive descent as a person writes it, with no tables, as `--ll1=plain`
    Ll1Plain,
}

/// What a parser does after a syntax error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Recover {
    /// Go on by the grammar's `error` rules, as in Yacc
    #[default]
    Rules,
    /// Find the cheapest insertions and deletions that let the parse go on
    Repair,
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
    /// All that Bison's `all` shows: not `sets` or `table`
    All,
    /// An example for each conflict
    #[cfg_attr(feature = "cli", value(alias = "cex"))]
    Counterexamples,
    /// Nullable, FIRST and FOLLOW
    Sets,
    /// The ACTION and GOTO table
    Table,
}

#[derive(Clone, Debug)]
pub struct Options {
    /// Detected, if `None`.
    pub actions: Option<Actions>,
    /// As the grammar says, if `None`.
    pub mode: Option<Mode>,
    /// As `%glr-parser`, which goes with any LR construction.
    pub glr: bool,
    pub engine: Engine,
    pub runtime: Runtime,
    pub line_matching: bool,
    pub trace: bool,
    pub main: bool,
    /// Whether a program with a scanner and no `main` gets one.
    pub supplies_main: bool,
    pub prefix: Option<String>,
    pub token_numbers: bool,
    /// No report is wanted, if `None`.
    pub report: Option<Vec<Detail>>,
    pub graph: bool,
    pub html: bool,
    /// Whether to tell the grammar's classes, in place of writing a parser.
    pub classify: bool,
    /// Whether to write the input again with Rust actions, in place of a parser.
    pub port: bool,
    pub cflags: CFlags,
    /// For `port`: C types, and the Rust to write for each.
    #[cfg_attr(not(feature = "port"), allow(dead_code))]
    pub mapped_types: Vec<(String, String)>,
    /// Names and values, as of an `%option` line before the scanner's own.
    pub lex_settings: Vec<(&'static str, Option<String>)>,
    pub recover: Recover,
    pub warnings: Warnings,
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            actions: None,
            mode: None,
            glr: false,
            engine: Engine::Auto,
            runtime: Runtime::Embedded,
            line_matching: true,
            trace: false,
            main: false,
            supplies_main: false,
            prefix: None,
            token_numbers: false,
            report: None,
            graph: false,
            html: false,
            classify: false,
            port: false,
            cflags: CFlags::default(),
            mapped_types: Vec::new(),
            lex_settings: Vec::new(),
            recover: Recover::Rules,
            warnings: Warnings::default(),
            limits: Limits::default(),
        }
    }
}

impl Options {
    pub fn shows(&self, detail: Detail) -> bool {
        let is_in_all = !matches!(detail, Detail::Sets | Detail::Table);
        let mut chosen = self.report.iter().flatten();
        chosen.any(|&chosen| chosen == detail || (chosen == Detail::All && is_in_all))
    }

    /// Whether the grammar's code is dropped, whatever its language.
    pub fn builds_tree(&self) -> bool {
        matches!(self.actions, Some(Actions::Tree | Actions::Cst))
    }

    pub fn is_lossless(&self) -> bool {
        self.actions == Some(Actions::Cst)
    }

    pub fn is_top_down(&self) -> bool {
        matches!(self.mode, Some(Mode::Ll1 | Mode::Ll1Table | Mode::Ll1Plain | Mode::Backtrack))
    }

    /// `is_declared` tells whether the grammar says `%glr-parser`.
    pub fn is_glr(&self, is_declared: bool) -> bool {
        (self.glr || is_declared) && !self.is_top_down() && self.mode != Some(Mode::Fallback)
    }

    /// An error message if the options contradict each other, or need a feature that is off.
    pub fn fault(&self) -> Option<String> {
        match &self.prefix {
            Some(prefix) if !crate::rust::is_identifier(prefix) => {
                Some(format!("the prefix `{prefix}` cannot begin a Rust name"))
            }
            _ if self.main && !self.builds_tree() => {
                Some("`--main` needs `--actions=tree` or `--actions=cst`".to_owned())
            }
            _ if self.is_lossless() && self.mode == Some(Mode::Ll1Plain) => {
                Some("`--ll1=plain` builds no lossless tree; use `--ll1`".to_owned())
            }
            _ if self.html && !cfg!(feature = "html") => {
                Some("`--html` needs lalrgen's feature `html`".to_owned())
            }
            _ if self.port && !cfg!(feature = "port") => {
                Some("`--port` needs lalrgen's feature `port`".to_owned())
            }
            _ if self.recover == Recover::Repair && self.is_top_down() => {
                Some("`--recover=repair` needs an LR parser".to_owned())
            }
            _ => self.warnings.fault.clone().or(self.cflags.fault.clone()),
        }
    }
}
