//! The options of the command line, and their conversion to [`Options`].

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};

use super::inherited::{BisonArguments, LexArguments};
use crate::cflags::CFlags;
use crate::diagnostics::{Form, Warnings};
use crate::limits::{Limit, Limits};
use crate::options::{Actions, Detail, Engine, Mode, Options, Recover, Runtime};

/// The Yacc for Rust: reads a .y grammar and writes a Rust parser.
#[derive(Parser)]
#[command(name = "lalrgen", version, args_override_self = true, infer_long_args = true)]
pub struct Arguments {
    /// The grammar; calc.y gives calc.rs in the current folder, and `-` is standard input
    #[arg(required_unless_present_any = ["completions", "lsp"])]
    pub grammar: Option<PathBuf>,
    /// Its scanner, LEXER.l, and any C files that belong to the program, in any order
    #[arg(value_name = "MORE")]
    pub others: Vec<PathBuf>,

    /// Write the parser to FILE, or with `-` to standard output
    #[arg(short, long, visible_alias = "output-file", value_name = "FILE", help_heading = "Files")]
    pub output: Option<PathBuf>,
    /// Also write the report, y.output
    #[arg(short, long, help_heading = "Files")]
    verbose: bool,
    /// Write the report, with more in it
    #[arg(short, long, value_name = "LIST", value_delimiter = ',', value_parser = detail())]
    #[arg(help_heading = "Files")]
    report: Vec<Option<Detail>>,
    /// Write the report to FILE
    #[arg(long, value_name = "FILE", help_heading = "Files")]
    pub report_file: Option<PathBuf>,
    /// Also write the automaton for Graphviz, to calc.dot or FILE
    #[arg(short, long, value_name = "FILE", require_equals = true, help_heading = "Files")]
    pub graph: Option<Option<PathBuf>>,
    /// Also write the report as a web page, to calc.html or FILE
    #[arg(long, value_name = "FILE", require_equals = true, help_heading = "Files")]
    pub html: Option<Option<PathBuf>>,
    /// Write no parser; rewrite C actions, or grmtools' files, for lalrgen: calc_rs.y, calc_rs.l
    #[arg(long, conflicts_with_all = ["defines", "main", "parse", "classify"], help_heading = "Files")]
    port: bool,
    /// Also write the token numbers, to calc.tokens.rs or FILE
    #[arg(short, long, value_name = "FILE", require_equals = true, help_heading = "Files")]
    defines: Option<Option<PathBuf>>,
    /// The same as --defines
    #[arg(short = 'H', long, value_name = "FILE", require_equals = true, help_heading = "Files")]
    #[arg(conflicts_with_all = ["port", "parse", "classify", "sample"])]
    header: Option<Option<PathBuf>>,
    /// Use Yacc's name for the parser: y.tab.rs
    #[arg(short, long, help_heading = "Files")]
    pub yacc: bool,
    /// Use the names PREFIX.tab.rs and PREFIX.output
    #[arg(short = 'b', long, value_name = "PREFIX", help_heading = "Files")]
    pub file_prefix: Option<OsString>,
    /// Replace a file even if lalrgen did not write it
    #[arg(long, help_heading = "Files")]
    pub force: bool,
    /// Write nothing; fail if an output is missing or stale
    #[arg(long, conflicts_with_all = ["parse", "classify"], help_heading = "Files")]
    pub check: bool,

    /// The LR construction; overrides `%define lr.type`
    #[arg(long, value_name = "KIND", group = "mode", help_heading = "Parser")]
    lr: Option<Construction>,
    /// A predictive parser: recursive descent, in a hand-written style with =plain, or =table
    #[arg(long, value_name = "FORM", group = "mode", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "code", help_heading = "Parser")]
    ll1: Option<Predictive>,
    /// Recursive descent that backtracks where it cannot predict; takes any grammar
    #[arg(long, group = "mode", help_heading = "Parser")]
    backtrack: bool,
    /// LALR(1) if no unexpected conflict is left, else --backtrack
    #[arg(long, group = "mode", help_heading = "Parser")]
    fallback: bool,
    /// Generalised LR, as %glr-parser: follows every side of a conflict; takes any grammar
    #[arg(long, conflicts_with_all = ["ll1", "backtrack", "fallback"], help_heading = "Parser")]
    glr: bool,
    /// What the parser does after a syntax error
    #[arg(long, value_name = "HOW", default_value = "rules", help_heading = "Parser")]
    recover: Recover,
    /// The language of the actions; detected by default
    #[arg(long, value_name = "LANGUAGE", help_heading = "Parser")]
    actions: Option<Actions>,
    /// The flags with which the C code is compiled, such as '-Igen -DSCALE=10'
    #[arg(long, value_name = "FLAGS", allow_hyphen_values = true, help_heading = "Parser")]
    cflags: Vec<String>,
    /// With --port, write your own Rust type for a C one, such as 'struct tree *=Box<Tree>'
    #[allow(rustdoc::invalid_html_tags, reason = "this is the text of --help")]
    #[arg(long, value_name = "C=RUST", requires = "port", value_parser = type_pair)]
    #[arg(help_heading = "Parser")]
    map_type: Vec<(String, String)>,
    /// With --actions=tree, add a `main` that behaves as --parse does
    #[arg(long, help_heading = "Parser")]
    main: bool,
    /// The form of an LR automaton
    #[arg(long, value_name = "FORM", default_value = "auto", help_heading = "Parser")]
    engine: Engine,
    /// Where the parser gets its runtime
    #[arg(long, value_name = "PLACE", default_value = "embedded", help_heading = "Parser")]
    runtime: Runtime,
    /// Do not give your code the same line numbers as in the grammar
    #[arg(short = 'l', long, help_heading = "Parser")]
    no_lines: bool,
    /// Make the parser print a trace when YYDEBUG is set
    #[arg(short = 't', long, help_heading = "Parser")]
    pub debug: bool,
    /// Use PREFIX instead of `yy` in yyparse, yylex and yyerror
    #[arg(short = 'p', long, value_name = "PREFIX", help_heading = "Parser")]
    name_prefix: Option<String>,
    /// Raise or lower a limit; the error for a limit gives its name
    #[arg(long, value_name = "NAME=N", value_delimiter = ',', value_parser = limit, help_heading = "Parser")]
    limit: Vec<(Limit, usize)>,
    /// Short for --limit states=N
    #[arg(long, value_name = "N", help_heading = "Parser")]
    max_states: Option<usize>,

    /// Show CATEGORY, hide it with no-CATEGORY, or fail on it with error=CATEGORY; also none and error
    ///
    /// The categories are conflicts-sr, conflicts-rr, counterexamples, precedence, useless, values,
    /// encoding, ignored, fallback and other. All are on by default.
    #[arg(short = 'W', long, value_name = "LIST", help_heading = "Messages")]
    warnings: Vec<String>,
    /// The form of messages
    #[arg(long, value_name = "FORM", default_value = "human", help_heading = "Messages")]
    pub message_format: Form,
    /// When messages have colour; auto is on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Messages")]
    pub color: Color,

    /// Write no parser; tell which of LL(1), LR(0), SLR(1), LALR(1) and LR(1) the grammar is in
    #[arg(long, conflicts_with_all = ["output", "defines", "main", "parse"], help_heading = "Trying a grammar")]
    classify: bool,
    /// Write no parser; parse each line of standard input as a sentence of tokens
    #[arg(long, group = "trial", conflicts_with_all = ["output", "defines", "main"], help_heading = "Trying a grammar")]
    pub parse: bool,
    /// With --parse, read all of standard input as one text, through the patterns or the .l file
    #[arg(long, requires = "parse", help_heading = "Trying a grammar")]
    pub text: bool,
    /// With --parse, show the stack, the input and the action at each step
    #[arg(long, requires = "parse", help_heading = "Trying a grammar")]
    pub trace: bool,
    /// Write no parser; print N random sentences that together use every rule
    #[arg(long, value_name = "N", group = "trial", help_heading = "Trying a grammar")]
    #[arg(conflicts_with_all = ["output", "defines", "main", "port", "check", "classify"])]
    pub sample: Option<usize>,
    /// With --sample, draw other sentences; the same seed gives the same ones
    #[arg(long, value_name = "N", requires = "sample", conflicts_with = "parse")]
    #[arg(help_heading = "Trying a grammar")]
    pub seed: Option<u64>,
    /// With --parse or --sample, the form of the output
    #[arg(long, requires = "trial", help_heading = "Trying a grammar")]
    pub format: Option<Format>,

    /// Run a language server for editors, on standard input and output
    #[arg(long, conflicts_with_all = ["grammar", "output", "port", "check", "classify", "trial"])]
    pub lsp: bool,
    /// Print a script that completes these options in SHELL
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,

    #[command(flatten)]
    pub bison: BisonArguments,
    #[command(flatten)]
    pub lex: LexArguments,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Color {
    #[value(alias = "tty")]
    Auto,
    #[value(alias = "yes")]
    Always,
    #[value(alias = "no")]
    Never,
}

#[derive(Clone, Copy, ValueEnum)]
enum Construction {
    Lalr,
    Ielr,
    Canonical,
    Slr,
    Lr0,
}

#[derive(Clone, Copy, ValueEnum)]
enum Predictive {
    Code,
    Plain,
    Table,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

impl Arguments {
    pub fn options(&self) -> Options {
        // Bison's `none` takes back what came before it.
        let details = self.report.rsplit(Option::is_none).next().unwrap_or_default();
        let wants_report = self.verbose || self.report_file.is_some() || !details.is_empty();
        let mut warnings = Warnings::default();
        if self.lex.nowarn {
            warnings.choose("none");
        }
        self.warnings.iter().for_each(|list| warnings.choose(list));
        let mut cflags = CFlags::default();
        self.cflags.iter().for_each(|line| cflags.add(line));
        Options {
            // These run no actions, so the code may be in any language.
            actions: if self.parse && self.actions == Some(Actions::Cst) {
                self.actions
            } else if self.parse || self.classify || self.sample.is_some() {
                Some(Actions::Tree)
            } else {
                self.actions
            },
            mode: match (self.lr, self.ll1) {
                (Some(Construction::Lalr), _) => Some(Mode::Lalr),
                (Some(Construction::Ielr), _) => Some(Mode::Ielr),
                (Some(Construction::Canonical), _) => Some(Mode::Canonical),
                (Some(Construction::Slr), _) => Some(Mode::Slr),
                (Some(Construction::Lr0), _) => Some(Mode::Lr0),
                (_, Some(Predictive::Code)) => Some(Mode::Ll1),
                (_, Some(Predictive::Plain)) => Some(Mode::Ll1Plain),
                (_, Some(Predictive::Table)) => Some(Mode::Ll1Table),
                _ if self.backtrack => Some(Mode::Backtrack),
                _ => self.fallback.then_some(Mode::Fallback),
            },
            glr: self.glr,
            engine: self.engine,
            runtime: self.runtime,
            line_matching: !self.no_lines,
            // `--parse` lists the reductions, unless it shows only the tree of a text.
            trace: self.debug || (self.parse && (self.trace || !self.text)),
            main: self.main,
            supplies_main: true,
            prefix: self.name_prefix.clone(),
            token_numbers: self.defines.is_some() || self.header.is_some(),
            report: wants_report.then(|| details.iter().flatten().copied().collect()),
            graph: self.graph.is_some(),
            html: self.html.is_some(),
            classify: self.classify,
            port: self.port,
            cflags,
            mapped_types: self.map_type.clone(),
            lex_settings: self.lex.settings(),
            recover: self.recover,
            warnings,
            limits: self.limits(),
        }
    }

    /// The name that the call gives the token numbers.
    pub fn token_file(&self) -> Option<&PathBuf> {
        [&self.header, &self.defines].into_iter().flatten().flatten().next()
    }

    /// The files to read, with `-` for standard input.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.grammar.iter().chain(&self.others)
    }

    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        let of_states = self.max_states.map(|most| (Limit::States, most));
        of_states.iter().chain(&self.limit).for_each(|&(limit, most)| limits[limit] = most);
        limits
    }
}

/// The value of `--map-type`. The C is checked when the program is read.
fn type_pair(text: &str) -> Result<(String, String), String> {
    let (c, rust) = text.split_once('=').ok_or("expected a C type, `=` and a Rust type")?;
    let (c, rust) = (c.trim(), rust.trim());
    if c.is_empty() || !c.chars().all(|one| one.is_ascii_alphanumeric() || " _*".contains(one)) {
        return Err(format!("`{c}` is not the name of a C type"));
    }
    let is_one_line = !rust.contains(['\n', '/']) && rust.len() <= 200;
    match is_one_line && syn::parse_str::<syn::Type>(rust).is_ok() {
        true => Ok((c.to_owned(), rust.to_owned())),
        false => Err(format!("`{rust}` is not a Rust type")),
    }
}

/// A word of `--report`, where `none` is `None`.
fn detail() -> impl TypedValueParser<Value = Option<Detail>> {
    let details = Detail::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    let words = PossibleValuesParser::new(details.chain([PossibleValue::new("none")]));
    words.map(|word| Detail::from_str(&word, false).ok())
}

/// `states=500000`
fn limit(setting: &str) -> Result<(Limit, usize), String> {
    let (name, most) = setting.split_once('=').ok_or("it must be a name, `=` and a number")?;
    let limit = Limit::all().find(|limit| limit.name() == name).ok_or_else(|| {
        format!("the limits are {}", Limit::all().map(Limit::name).collect::<Vec<_>>().join(", "))
    })?;
    Ok((limit, most.parse().map_err(|error| format!("`{most}` is not a count: {error}"))?))
}
