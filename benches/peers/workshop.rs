//! The folder where programs are built and timed.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const LALRGEN: &str = env!("CARGO_BIN_EXE_lalrgen");
pub const RUSTC: [&str; 3] = ["rustc", "-O", "--edition=2021"];

pub struct Workshop(pub PathBuf);

/// What a program with a harness says of one parse.
pub struct Measure {
    pub seconds: f64,
    pub peak_kib: f64,
    pub result: String,
}

/// A file of the project.
pub fn source(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

pub fn program(name: &str) -> String {
    source(&format!("benches/programs/{name}"))
}

impl Workshop {
    pub fn open() -> Workshop {
        let workshop = Workshop(Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers"));
        for name in INCLUDED {
            workshop.write(name, program(name));
        }
        workshop
    }

    pub fn inside(&self, folder: &str) -> Workshop {
        Workshop(self.0.join(folder))
    }

    /// Leaves a file that would not change, lest Cargo build it again.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.join(name);
        if !fs::read(&path).is_ok_and(|old| old == content.as_ref()) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
    }

    /// An input for a harness.
    pub fn write_tokens(&self, name: &str, codes: &[impl Copy + Into<u16>]) {
        let bytes: Vec<u8> = codes.iter().flat_map(|&code| code.into().to_le_bytes()).collect();
        self.write(name, bytes);
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap_or_default()
    }

    pub fn remove(&self, name: &str) {
        let _ = fs::remove_file(self.0.join(name));
    }

    /// A program that starts with `./` is in here.
    pub fn command(&self, words: &[&str]) -> Command {
        let local = words[0].strip_prefix("./").map(|name| self.0.join(name));
        let mut command = Command::new(local.unwrap_or(words[0].into()));
        command.args(&words[1..]).current_dir(&self.0);
        command
    }

    pub fn run(&self, words: &[&str]) -> String {
        let output = self.command(words).output();
        let output = output.unwrap_or_else(|error| panic!("this needs {}: {error}", words[0]));
        assert!(output.status.success(), "{words:?}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into_owned()
    }

    pub fn timed(&self, words: &[&str]) -> f64 {
        let start = Instant::now();
        self.run(words);
        start.elapsed().as_secs_f64()
    }

    pub fn peak_mib(&self, words: &[&str]) -> f64 {
        self.run(&[&["time", "--format=%M", "--output=peak"], words].concat());
        self.read("peak").trim().parse::<f64>().unwrap() / 1024.0
    }

    /// Runs a command that makes `product`, unless it has done so from the same `sources`.
    pub fn make(&self, product: &str, sources: &[&str], words: &[&str]) {
        let mut hasher = DefaultHasher::new();
        (words, self.run(&["rustc", "--version"])).hash(&mut hasher);
        sources.iter().chain(&INCLUDED).for_each(|name| self.read(name).hash(&mut hasher));
        let (stamp, hash) = (format!("{product}.made"), hasher.finish().to_string());
        if self.read(&stamp) != hash || !self.0.join(product).exists() {
            self.run(words);
            self.write(&stamp, hash);
        }
    }

    /// Makes the program `name` from `name.rs`.
    pub fn rustc(&self, name: &str) {
        let source = format!("{name}.rs");
        self.make(name, &[&source], &[&RUSTC[..], &[&source]].concat());
    }

    /// Makes `name.y`, `name.rs` and the program.
    pub fn lalrgen(&self, name: &str, grammar: &str, flags: &[&str]) {
        let file = format!("{name}.y");
        self.write(&file, grammar);
        self.run(&[&[LALRGEN, &file], flags].concat());
        self.rustc(name);
    }

    /// Makes `name.y`, `name.c` and the program.
    pub fn bison(&self, name: &str, grammar: &str) {
        let (file, parser) = (format!("{name}.y"), format!("{name}.c"));
        self.write(&file, grammar);
        self.make(&parser, &[&file], &["bison", "-Wnone", &file, "-o", &parser]);
        self.gcc(name);
    }

    /// Makes `name.l` and `name.c`.
    pub fn flex(&self, name: &str, rules: &str) {
        let file = format!("{name}.l");
        self.write(&file, rules);
        self.run(&["flex", "-o", &format!("{name}.c"), &file]);
    }

    /// Makes the program `name` from `name.c`.
    pub fn gcc(&self, name: &str) {
        let source = format!("{name}.c");
        self.make(name, &[&source], &["gcc", "-O2", &source, "-o", name]);
    }

    pub fn measure(&self, program: &str, input: &str) -> Measure {
        let output = self.run(&[&format!("./{program}"), input]);
        let words: Vec<&str> = output.split_whitespace().collect();
        Measure {
            seconds: words[0].parse().unwrap(),
            peak_kib: words[1].parse().unwrap(),
            result: words[2].to_owned(),
        }
    }

    /// The time of each program on the input. All must give the first one's result.
    pub fn race(&self, programs: &[String], input: &str) -> Vec<f64> {
        let wanted = self.measure(&programs[0], input).result;
        in_turns(25, programs.len(), |which| {
            let measure = self.measure(&programs[which], input);
            assert_eq!(measure.result, wanted, "{} and {} disagree", programs[which], programs[0]);
            measure.seconds
        })
    }
}

/// What the programs include.
const INCLUDED: [&str; 6] =
    ["harness.rs", "harness.h", "digits.rs", "text-harness.rs", "text-harness.h", "calc-flex.l"];

/// The median of each contestant's measurements.
pub fn in_turns(
    rounds: usize,
    contestants: usize,
    mut measure: impl FnMut(usize) -> f64,
) -> Vec<f64> {
    let all: Vec<f64> = (0..rounds * contestants).map(|turn| measure(turn % contestants)).collect();
    let median = |which: usize| {
        let mut own: Vec<f64> = all.iter().copied().skip(which).step_by(contestants).collect();
        own.sort_by(f64::total_cmp);
        own[rounds / 2]
    };
    (0..contestants).map(median).collect()
}
