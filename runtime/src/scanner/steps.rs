//! Simulates what a Lex file's actions do to the scanner, when their code is not run: under
//! `--parse` and `--actions=tree`.

use crate::internal::*;

#[derive(Clone, Copy, Debug)]
pub enum ScanStep {
    Begin(usize),
    Push(usize),
    Pop,
    More,
    Less(usize),
}

/// The error of a match whose action could not be understood.
pub const UNKNOWN_ACTION: &str = "only running the scanner's code could tell what this text is";

/// A scanner that matches this often without advancing is assumed to loop.
const MOST_IDLE_MATCHES: usize = 1000;

#[derive(Default)]
pub struct StepState {
    pub condition: usize,
    outer_conditions: Vec<usize>,
    /// After `yymore`, where the token begins.
    kept_start: Option<usize>,
    furthest_end: usize,
    idle_matches: usize,
    /// The conditions whose `<<EOF>>` rules have been run.
    ended_in: Vec<usize>,
}

impl StepState {
    /// Takes note of a match. At the end of the text, gives the `<<EOF>>` rule in place of 0.
    pub fn note_match(&mut self, rule: usize, input: &mut TokenInput<'_>, ends: &[u32]) -> usize {
        input.start = self.kept_start.take().unwrap_or(input.start);
        complete_character(input);
        if rule != 0 || self.ended_in.contains(&self.condition) {
            return rule;
        }
        self.ended_in.push(self.condition);
        ends[self.condition] as usize
    }

    pub fn take_steps(
        &mut self,
        steps: &[ScanStep],
        input: &mut TokenInput<'_>,
    ) -> Result<(), TokenFailure> {
        let matched_end = input.end;
        for &step in steps {
            match step {
                ScanStep::Begin(condition) => self.condition = condition,
                ScanStep::Push(condition) => {
                    self.outer_conditions.push(mem::replace(&mut self.condition, condition))
                }
                ScanStep::Pop => {
                    let outer = self.outer_conditions.pop();
                    self.condition = outer.ok_or("start-condition stack underflow")?;
                }
                ScanStep::More => self.kept_start = Some(input.start),
                ScanStep::Less(length) => {
                    input.end = input.end.min(input.start.saturating_add(length))
                }
            }
        }
        complete_character(input);
        if input.end > self.furthest_end {
            (self.furthest_end, self.idle_matches) = (input.end, 0);
        } else if self.idle_matches == MOST_IDLE_MATCHES {
            input.end = matched_end;
            return Err("the scanner goes round for ever here".into());
        }
        self.idle_matches += 1;
        Ok(())
    }
}
