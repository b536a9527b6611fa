//! Writes a `match` on a number, in the form that is fastest when the number is hard to predict.
//!
//! *Linear comparison.* LLVM compiles more than three cases to an indirect jump or to a tree, in
//! which every level can be mispredicted. In a sequence of comparisons, only the one that succeeds
//! can be. So a small number of cases is matched three at a time. Each group matches on a different
//! multiple of the number, so that LLVM does not merge the groups again.

use super::writer::{joined, pattern};

const CASES_IN_A_ROW: usize = 3;
pub const MOST_COMPARED: usize = 12;
/// How much code may share a line.
const WIDTH: usize = 110;

pub struct Arm {
    pub remark: Option<String>,
    pub numbers: Vec<u32>,
    pub guard: Option<String>,
    pub body: String,
}

pub fn switch(number: &str, arms: &[Arm], otherwise: &str) -> String {
    let is_linear = arms.iter().map(|arm| arm.numbers.len()).sum::<usize>() <= MOST_COMPARED;
    let mut text = format!("match {number} {{\n");
    let (mut level, mut cases) = (0, 0);
    for Arm { remark, numbers, guard, body } in arms {
        if is_linear && cases > 0 && cases + numbers.len() > CASES_IN_A_ROW {
            (level, cases) = (level + 1, 0);
            text +=
                &format!("_ => match {number} as u64 * 1{} {{ /* goes on */\n", "0".repeat(level));
        }
        cases += numbers.len();
        let scaled = |number| format!("{number}_{}", "0".repeat(level));
        let numbers = numbers.iter().copied();
        let numbers =
            if level == 0 { pattern(numbers) } else { joined(numbers.map(scaled), " | ") };
        let guard = guard.as_ref().map_or(String::new(), |guard| format!(" if {guard}"));
        add_arm(&mut text, &(numbers + &guard), body, remark.as_deref());
    }
    add_arm(&mut text, "_", otherwise, None);
    match text.lines().collect::<Vec<_>>()[..] {
        [head, arms] if !arms.contains("//") => format!("{head} {} }}", arms.trim_end_matches(',')),
        _ => text + &"}".repeat(level + 1),
    }
}

/// A comment that explains such a `match`, if the code has one.
pub fn explanation(code: &str) -> &'static str {
    match code.contains(" as u64 * 10 {") {
        true => {
            "// A `match` goes on with its number times 10 (`9_0` is 9), so that LLVM keeps a row of\n\
                 // comparisons, which a processor predicts better than a jump table.\n"
        }
        false => "",
    }
}

/// A short arm takes one line, with its remark after it. Short arms with no remark share lines.
fn add_arm(text: &mut String, pattern: &str, body: &str, remark: Option<&str>) {
    let after = remark.map_or(String::new(), |remark| format!(" // {remark}"));
    let statements = body.strip_suffix(';').filter(|_| !body.contains('{') && body.len() < WIDTH);
    let arm = match statements {
        Some(only) if !only.contains(';') => format!("{pattern} => {only},"),
        Some(several) => format!("{pattern} => {{ {} }},", several.replace('\n', " ")),
        None => {
            return *text += &format!("{pattern} => {{{after}\n{body}\n}}\n");
        }
    };
    let last_line = text.lines().next_back().unwrap_or_default();
    let is_short_arm = last_line.ends_with(',') && !last_line.contains("//");
    if remark.is_none() && is_short_arm && last_line.len() + arm.len() < WIDTH {
        text.pop();
        text.push(' ');
    }
    text.extend([&arm, &after, "\n"]);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn heads(count: u32) -> Vec<String> {
        let arm = |case| Arm {
            remark: Some("Why.".into()),
            numbers: vec![case],
            guard: None,
            body: "f();".into(),
        };
        let text = switch("n", &(1..=count).map(arm).collect::<Vec<_>>(), "g();");
        text.lines().filter_map(|line| Some(line.trim().split_once(" =>")?.0.to_owned())).collect()
    }

    #[test]
    fn a_few_cases_are_matched_three_at_a_time() {
        assert_eq!(heads(7), ["1", "2", "3", "_", "4_0", "5_0", "6_0", "_", "7_00", "_"]);
    }

    #[test]
    fn many_cases_are_one_match() {
        assert_eq!(heads(13)[9..], ["10", "11", "12", "13", "_"]);
    }
}
