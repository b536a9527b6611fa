//! What the tests share: folders and commands, random grammars, and an oracle.

pub mod earley;
pub mod grammars;
pub mod random;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Every kind of parser, and for LR each engine.
pub const MODES: [&str; 5] =
    ["--engine=code", "--engine=table", "--ll1", "--ll1=table", "--backtrack"];
pub const LR_ENGINES: &[&str] = MODES.split_at(2).0;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The `.y` files in a folder of `testdata`.
pub fn cases(folder: &str) -> Vec<PathBuf> {
    files(folder, "y")
}

pub fn files(folder: &str, wanted: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(root().join("testdata").join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut cases: Vec<PathBuf> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == wanted))
        .collect();
    cases.sort();
    assert!(!cases.is_empty());
    cases
}

/// Whether the programs are installed. If not, the test is skipped, or under CI fails.
pub fn has(programs: &[&str]) -> bool {
    let missing = programs.iter().find(|program| {
        Command::new(program).arg("--version").stdin(Stdio::null()).output().is_err()
    });
    let Some(missing) = missing else { return true };
    assert!(std::env::var("CI").as_deref() != Ok("true"), "{missing} is not installed");
    // Not `eprintln!`, which the test harness would hide.
    std::io::stderr()
        .write_all(format!("SKIPPED: a test needs {missing}, which is not installed\n").as_bytes())
        .unwrap();
    false
}

pub fn expect_file(path: &Path, actual: &str) {
    if std::env::var_os("UPDATE").is_some() {
        fs::write(path, actual).unwrap();
    }
    let expected = fs::read_to_string(path).unwrap_or_default();
    assert!(
        actual == expected,
        "{} differs; `UPDATE=1 cargo test` would make it:\n{actual}",
        path.display()
    );
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn has_conflicts(&self) -> bool {
        self.stderr.contains("[-Wconflicts-")
    }

    #[track_caller]
    pub fn ok(self) -> Run {
        assert_eq!(self.status, 0, "{}{}", self.stdout, self.stderr);
        self
    }
}

/// A folder of its own, removed unless the test fails.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new() -> Folder {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("é {}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        Folder(path)
    }

    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Folder {
        let folder = Folder::new();
        folder.write(name, content);
        folder
    }

    /// With a copy of the file, as `g.y`.
    pub fn of(grammar: &Path) -> Folder {
        Folder::with("g.y", fs::read(root().join(grammar)).unwrap())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.0.join(name).parent().unwrap()).unwrap();
        fs::write(self.0.join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.0.join(name)).unwrap()).into_owned()
    }

    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = fs::read_dir(&self.0)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The words of a command line. `lalrgen` is the one under test, and `./name` is in here.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let mut command = match words.next().unwrap() {
            "lalrgen" => Command::new(env!("CARGO_BIN_EXE_lalrgen")),
            local if local.starts_with("./") => Command::new(self.0.join(local)),
            program => Command::new(program),
        };
        command.args(words).current_dir(&self.0).env_remove("YYDEBUG");
        command
    }

    pub fn run(&self, line: &str) -> Run {
        self.feed(line, "")
    }

    pub fn feed(&self, line: &str, input: &str) -> Run {
        finish(self.command(line), input)
    }

    /// Runs a script, in which `$LALRGEN` is the command under test.
    pub fn shell(&self, script: &str) -> Run {
        let mut shell = self.command("sh -c");
        shell.arg(script).env("LALRGEN", env!("CARGO_BIN_EXE_lalrgen"));
        finish(shell, "")
    }

    /// Puts the runtime crate here, for `--extern lalrgen_runtime -L.`. It is compiled once for all.
    pub fn build_runtime(&self) {
        const NAME: &str = "liblalrgen_runtime.rlib";
        static LIBRARY: OnceLock<Vec<u8>> = OnceLock::new();

        let library = LIBRARY.get_or_init(|| {
            let mut rustc =
                self.command("rustc --edition=2021 --crate-type=rlib --crate-name=lalrgen_runtime");
            rustc.args(["--cfg", "feature=\"std\""]).arg(root().join("runtime/src/lib.rs"));
            finish(rustc, "").ok();
            fs::read(self.0.join(NAME)).unwrap()
        });
        self.write(NAME, library);
    }

    /// Makes `./g` from `g.y`.
    #[track_caller]
    pub fn build(&self, flags: &str) {
        self.run(&format!("lalrgen g.y {flags}")).ok();
        self.run("rustc -Dwarnings -Funsafe-code g.rs").ok();
    }
}

pub fn finish(mut command: Command, input: &str) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program need not read all of its input.
        scope.spawn(move || drop(stdin.write_all(input.as_bytes())));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run {
        status: output.status.code().unwrap_or(-1),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }
}
