//! Random expressions over all of C's numbers, which must have gcc's values and types.

use super::assert_as_with_gcc;
use crate::support::has;
use crate::support::random::Random;

const INTEGERS: &[&str] = &[
    "char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "unsigned",
    "long",
    "unsigned long",
    "long long",
    "_Bool",
];
const FLOATS: &[&str] = &["float", "double"];
const WHOLE_LITERALS: &str = "0 1 2 7 -1 -7 017 127 128 255 0x7fff 65535 2147483647 2147483648 \
    0x80000000 0xffffffff 4294967296 3u 5l 9ul 0x7fffffffffffffff 0xffffffffffffffff 'a' '\\377'";
const FLOAT_LITERALS: &str = "0.0 0.1 0.1f -2.5 1e10 3. .75f 16777217.0 1e-3";

/// `tame` keeps a float where its conversion to any integer is defined.
const HEAD: &str = r#"#include <stdio.h>
#include <math.h>
double tame(double x) { return fabs(x) < 127 ? fabs(x) : 1.5; }
void whole(int line, int size, long bits) { printf("%d: %d %ld\n", line, size, bits); }
void real(int line, int size, double x) { printf("%d: %d %.17g\n", line, size, x == x ? x : 0); }
"#;

struct Writer(Random);

impl Writer {
    fn word(&mut self, words: &'static str) -> &'static str {
        let words: Vec<&str> = words.split_whitespace().collect();
        words[self.0.below(words.len())]
    }

    /// A local, a global or an element of an array.
    fn variable(&mut self, is_float: bool) -> String {
        let number = match is_float {
            true => INTEGERS.len() + self.0.below(FLOATS.len()),
            false => self.0.below(INTEGERS.len()),
        };
        self.0.pick(&["local#", "global#", "array#[1]"]).replace('#', &number.to_string())
    }

    fn any(&mut self, depth: usize) -> String {
        if self.0.below(3) == 0 { self.float(depth) } else { self.integer(depth) }
    }

    /// Never 0 or -1.
    fn divisor(&mut self, depth: usize) -> String {
        format!("((({}) & 30) {})", self.integer(depth), self.word("+1 -33"))
    }

    fn integer(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.0.below(3) {
                0 => self.word(WHOLE_LITERALS).to_owned(),
                _ => self.variable(false),
            };
        };
        let left = self.integer(depth);
        match self.0.below(12) {
            0 => format!("{} ({left})", self.word("- ~ ! +")),
            1 => format!("({}) ({left})", self.0.pick(INTEGERS)),
            2 => format!("({}) tame({})", *self.0.pick(INTEGERS), self.float(depth)),
            3 => format!("({left}) {} {}", self.word("/ %"), self.divisor(depth)),
            4 => format!("(({left}) {} (({}) & 31))", self.word("<< >>"), self.integer(depth)),
            5 => format!("({} ? {left} : {})", self.any(depth), self.integer(depth)),
            6 => format!("({} {} ({left}))", self.any(depth), self.word("< <= > >= == != && ||")),
            7 => format!("({}, {left})", self.any(0)),
            // Without brackets, so that precedence is tried too.
            _ => format!("{left} {} {}", self.word("+ - * & | ^ < == &&"), self.integer(depth)),
        }
    }

    fn float(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.0.below(3) {
                0 => self.word(FLOAT_LITERALS).to_owned(),
                _ => self.variable(true),
            };
        };
        let left = self.float(depth);
        match self.0.below(6) {
            0 => format!("- ({left})"),
            1 => format!("({}) ({})", *self.0.pick(FLOATS), self.any(depth)),
            2 => format!("(({}) ? {left} : ({}))", self.any(depth), self.any(depth)),
            _ => format!("({left} {} ({}))", self.word("+ - * /"), self.any(depth)),
        }
    }

    /// It changes only one variable, which nothing else in it reads.
    fn assignment(&mut self, is_float: bool) -> (String, String) {
        let target = self.variable(is_float);
        let value = loop {
            let value = if is_float { self.any(2) } else { self.integer(2) };
            if !value.contains(&target) {
                break value;
            }
        };
        let text = match self.0.below(6) {
            0 => format!("{target}{}", self.word("++ --")),
            1 => format!("{}{target}", self.word("++ --")),
            _ if is_float => format!("{target} {} tame({value})", self.word("= += -= *=")),
            2 => format!("{target} {} ({value}) & 7", self.word("<<= >>=")),
            3 => format!("{target} {} (({value}) & 30) + 1", self.word("/= %=")),
            _ => format!("{target} {} {value}", self.word("= += -= *= &= |= ^=")),
        };
        (text, target)
    }

    fn declarations(&mut self, pattern: &str) -> String {
        let declare = |(number, of_type): (usize, &&str)| {
            let value =
                self.word(if number < INTEGERS.len() { WHOLE_LITERALS } else { FLOAT_LITERALS });
            format!(
                "{of_type} {};\n",
                pattern.replace('#', &number.to_string()).replace('@', value)
            )
        };
        INTEGERS.iter().chain(FLOATS).enumerate().map(declare).collect()
    }

    fn statement(&mut self) -> String {
        let is_float = self.0.below(4) == 0;
        let (show, depth) = (if is_float { "real" } else { "whole" }, 1 + self.0.below(4));
        let shown = |text: &str| format!("{show}(__LINE__, sizeof({text}), ({text}));\n");
        match self.0.below(4) {
            0 => {
                let (text, target) = self.assignment(is_float);
                shown(&text) + &shown(&target)
            }
            _ if is_float => shown(&self.float(depth)),
            _ => shown(&self.integer(depth)),
        }
    }
}

#[test]
fn expressions_have_the_values_and_sizes_that_gcc_gives() {
    if !has(&["gcc"]) {
        return;
    }
    const FUNCTIONS: usize = 25;
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut writer = Writer(Random::new(seed));
    let mut c = HEAD.to_owned();
    c += &writer.declarations("global# = @, array#[2] = {0, @}");
    for number in 0..FUNCTIONS {
        c += &format!("void part{number}(void) {{\n{}", writer.declarations("local# = @"));
        c.extend((0..40).map(|_| writer.statement()));
        c += "}\n";
    }
    let calls: String = (0..FUNCTIONS).map(|number| format!("part{number}(); ")).collect();
    let printed = assert_as_with_gcc(&format!("{c}int main(void) {{ {calls}return 0; }}\n"), "");
    assert!(printed.lines().count() > FUNCTIONS * 40);
}
