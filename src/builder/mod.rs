//! The interface for `build.rs`.

mod cargo;
mod run;

use std::fmt;
use std::path::{Path, PathBuf};

use crate::limits::Limit;
use crate::options::{Actions, Detail, Engine, Mode, Options, Recover, Runtime};
use run::Run;

/// Generates parsers with options other than the defaults.
///
/// ```no_run
/// lalrgen::Builder::new().engine(lalrgen::Engine::Table).report(&[]).build("grammars");
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    options: Options,
    /// The grammar's scanner and C files.
    companions: Vec<PathBuf>,
    out_dir: Option<PathBuf>,
    force: bool,
    check: bool,
}

/// The reason that no parser was generated. It displays as the messages, with their snippets of the
/// grammar.
#[derive(Clone)]
pub struct Error(String);

impl Builder {
    /// All options at their defaults.
    pub fn new() -> Builder {
        Builder::default()
    }

    /// The Lex file whose scanner gives the grammar its tokens.
    ///
    /// ```no_run
    /// lalrgen::Builder::new().scanner("src/calc.l").build("src/calc.y");
    /// ```
    pub fn scanner(mut self, path: impl Into<PathBuf>) -> Builder {
        self.companions.push(path.into());
        self
    }

    /// A C file that belongs to a program with C actions. There may be several.
    pub fn c_file(mut self, path: impl Into<PathBuf>) -> Builder {
        self.companions.push(path.into());
        self
    }

    /// The flags with which the C code is compiled, as `--cflags`. Folders are relative to the
    /// crate's root.
    ///
    /// ```no_run
    /// lalrgen::Builder::new().cflags("-Iinclude -DSCALE=10").build("src/calc.y");
    /// ```
    pub fn cflags(mut self, flags: &str) -> Builder {
        self.options.cflags.add(flags);
        self
    }

    /// The language of the actions, as `--actions`. By default it is detected.
    pub fn actions(mut self, actions: Actions) -> Builder {
        self.options.actions = Some(actions);
        self
    }

    /// The kind of parser. By default it is what `%define lr.type` says, or LALR(1).
    pub fn mode(mut self, mode: Mode) -> Builder {
        self.options.mode = Some(mode);
        self.options.glr = mode == Mode::Glr;
        self
    }

    /// States as code or as tables, as `--engine`.
    pub fn engine(mut self, engine: Engine) -> Builder {
        self.options.engine = engine;
        self
    }

    /// Embed the runtime or import it, as `--runtime`.
    pub fn runtime(mut self, runtime: Runtime) -> Builder {
        self.options.runtime = runtime;
        self
    }

    /// Whether your code has the same line numbers in the parser as in the grammar. Turning this
    /// off is the same as `-l`.
    pub fn line_matching(mut self, is_on: bool) -> Builder {
        self.options.line_matching = is_on;
        self
    }

    /// Whether the parser traces its moves when `YYDEBUG` is set, as `-t`.
    pub fn trace(mut self, is_on: bool) -> Builder {
        self.options.trace = is_on;
        self
    }

    /// Whether a parser that builds trees gets a `main`, as `--main`.
    pub fn main(mut self, is_on: bool) -> Builder {
        self.options.main = is_on;
        self
    }

    /// The prefix to use instead of `yy` in `yyparse`, `yylex` and `yyerror`, as `-p`.
    pub fn prefix(mut self, prefix: &str) -> Builder {
        self.options.prefix = Some(prefix.to_owned());
        self
    }

    /// Whether `calc.y` also gives `calc.tokens.rs`, as `-d`.
    pub fn token_numbers(mut self, is_on: bool) -> Builder {
        self.options.token_numbers = is_on;
        self
    }

    /// Also writes the report, `calc.output` for `calc.y`, as `-v` and `--report`.
    pub fn report(mut self, details: &[Detail]) -> Builder {
        self.options.report = Some(details.to_vec());
        self
    }

    /// Whether `calc.y` also gives the automaton for Graphviz, `calc.dot`, as `--graph`.
    pub fn graph(mut self, is_on: bool) -> Builder {
        self.options.graph = is_on;
        self
    }

    /// Whether `calc.y` also gives the page `calc.html`, as `--html`. It needs the feature `html`.
    pub fn html(mut self, is_on: bool) -> Builder {
        self.options.html = is_on;
        self
    }

    /// What the parser does after a syntax error, as `--recover`.
    pub fn recover(mut self, recover: Recover) -> Builder {
        self.options.recover = recover;
        self
    }

    /// Which warnings are shown, and which are errors, as `-W`.
    ///
    /// ```no_run
    /// lalrgen::Builder::new().warnings("error,no-precedence").build("src/calc.y");
    /// ```
    pub fn warnings(mut self, list: &str) -> Builder {
        self.options.warnings.choose(list);
        self
    }

    /// Raises or lowers a limit, as `--limit`.
    ///
    /// ```no_run
    /// lalrgen::Builder::new().limit(lalrgen::Limit::States, 1_000_000).build("src/sql.y");
    /// ```
    pub fn limit(mut self, limit: Limit, most: usize) -> Builder {
        self.options.limits[limit] = most;
        self
    }

    /// Short for [`limit`](Builder::limit) with [`Limit::States`], as `--max-states`.
    pub fn max_states(self, limit: usize) -> Builder {
        self.limit(Limit::States, limit)
    }

    /// Where the files go. By default it is Cargo's `OUT_DIR`. A file `.lalrgen` there lists them,
    /// so that they can be removed when their grammar is gone.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Builder {
        self.out_dir = Some(folder.into());
        self
    }

    /// Whether a parser may replace a file that lalrgen did not write, as `--force`.
    pub fn force(mut self, is_on: bool) -> Builder {
        self.force = is_on;
        self
    }

    /// Whether to write nothing, and to fail if an output is missing or stale, as `--check`.
    ///
    /// ```no_run
    /// // A test that the parser in `src` is what its grammar gives, or with `UPDATE=1` makes it so.
    /// let is_update = std::env::var_os("UPDATE").is_some();
    /// lalrgen::Builder::new().out_dir("src").check(!is_update).try_build("src/calc.y")?;
    /// # Ok::<(), lalrgen::Error>(())
    /// ```
    pub fn check(mut self, is_on: bool) -> Builder {
        self.check = is_on;
        self
    }

    /// Does what [`build`](crate::build) does, with these options.
    pub fn build(&self, path: impl AsRef<Path>) {
        let run = Run::of(self, path.as_ref());
        cargo::rerun_if_changed(&run.watched);
        match run.outcome() {
            Ok(warnings) => cargo::warn(&warnings),
            Err(error) => {
                eprintln!("{error}");
                std::process::exit(1);
            }
        }
    }

    /// Writes the same files as [`Builder::build`], but prints nothing and never exits. Returns the
    /// text of the warnings.
    ///
    /// ```
    /// let folder = std::env::temp_dir().join(format!("lalrgen-doc-{}", std::process::id()));
    /// std::fs::create_dir_all(&folder)?;
    /// std::fs::write(folder.join("sum.y"), "%%\nsum: sum '+' sum | 'n';")?;
    ///
    /// let warnings = lalrgen::Builder::new().out_dir(&folder).try_build(folder.join("sum.y"))?;
    /// assert!(warnings.contains("shift/reduce conflict"));
    /// assert!(folder.join("sum.rs").exists());
    /// # std::fs::remove_dir_all(folder)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_build(&self, path: impl AsRef<Path>) -> Result<String, Error> {
        Run::of(self, path.as_ref()).outcome()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// As `Display`, so that `unwrap` and `?` in `main` show the messages as they are meant.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
