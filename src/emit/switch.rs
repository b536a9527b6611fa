//! Writes a `match` on a number, in the form that is fastest when the number is hard to predict.
//!
//! *Linear comparison.* LLVM compiles more than three cases to an indirect jump or to a tree, in
//! which every level can be mispredicted. In a sequence of comparisons, only the one that succeeds
//! can be. So a small number of cases is matched three at a time. Each group matches on a different
//! multiple of the number, so that LLVM does not merge the groups again.

use super::writer::{Code, emit, joined, pattern};

const CASES_IN_A_ROW: usize = 3;
pub const MOST_COMPARED: usize = 12;

pub struct Arm {
    pub remark: Option<String>,
    pub numbers: Vec<u32>,
    pub guard: Option<String>,
    pub body: String,
}

pub fn switch(number: &str, arms: &[Arm], otherwise: &str) -> String {
    let is_linear = arms.iter().map(|arm| arm.numbers.len()).sum::<usize>() <= MOST_COMPARED;
    let mut code = Code::default();
    let (mut level, mut cases) = (0, 0);
    emit!(code, "match {number} {{");
    for Arm { remark, numbers, guard, body } in arms {
        if is_linear && cases > 0 && cases + numbers.len() > CASES_IN_A_ROW {
            (level, cases) = (level + 1, 0);
            emit!(code, "_ => match {number} as u64 * 1{} {{", "0".repeat(level));
        }
        cases += numbers.len();
        let scaled = |number| format!("{number}_{}", "0".repeat(level));
        let numbers = numbers.iter().copied();
        let numbers =
            if level == 0 { pattern(numbers) } else { joined(numbers.map(scaled), " | ") };
        let guard = guard.as_ref().map_or(String::new(), |guard| format!(" if {guard}"));
        let remark = remark.as_ref().map(|remark| format!("// {remark}"));
        write_arm(&mut code, &(numbers + &guard), body, remark);
    }
    write_arm(&mut code, "_", otherwise, None);
    (0..=level).for_each(|_| emit!(code, "}}"));
    code.finish().trim_end().to_owned()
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

/// A short arm takes one line, with its remark after it.
fn write_arm(code: &mut Code, pattern: &str, body: &str, remark: Option<String>) {
    let after = remark.as_ref().map_or(String::new(), |remark| format!(" {remark}"));
    match body
        .strip_suffix(';')
        .map(|statements| statements.split(";\n").collect::<Vec<_>>())
        .as_deref()
    {
        Some([only]) if !only.contains(';') => emit!(code, "{pattern} => {only},{after}"),
        Some([first, last]) if !body.contains('{') => {
            emit!(code, "{pattern} => {{ {first}; {last} }}{after}")
        }
        _ => {
            remark.iter().for_each(|remark| emit!(code, "{remark}"));
            emit!(code, "{pattern} => {{\n{body}\n}}");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn heads(count: u32) -> Vec<String> {
        let arm =
            |case| Arm { remark: None, numbers: vec![case], guard: None, body: "f();".into() };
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
