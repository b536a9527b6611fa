//! The constructions of the LR family. All begin with the LR(0) states, and resolve conflicts in
//! the same way.

use super::{Automaton, Lookaheads, Table, TooLarge, budget, canonical, ielr, lookaheads, resolve};
use crate::grammar::sets::Sets;
use crate::grammar::{DefaultReductions, Grammar, RuleId, Settings, TokenSet};
use crate::limits::Limits;
use crate::options::{Mode, Options};

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Construction {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    Canonical,
}

impl Construction {
    /// The construction that `--lr` names, or else `%define lr.type`.
    pub fn chosen(settings: &Settings, options: &Options) -> Construction {
        match (options.mode, settings.construction.as_ref().map(|kind| kind.text.as_str())) {
            (Some(Mode::Lalr | Mode::Fallback), _) => Construction::Lalr,
            (Some(Mode::Lr0), _) => Construction::Lr0,
            (Some(Mode::Slr), _) => Construction::Slr,
            (Some(Mode::Ielr), _) => Construction::Ielr,
            (Some(Mode::Canonical), _) => Construction::Canonical,
            (_, Some("lr0")) => Construction::Lr0,
            (_, Some("slr")) => Construction::Slr,
            (_, Some("ielr")) => Construction::Ielr,
            (_, Some("canonical" | "canonical-lr")) => Construction::Canonical,
            _ => Construction::Lalr,
        }
    }

    pub fn name(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "IELR(1)", "canonical LR(1)"][self as usize]
    }

    pub fn flag(self) -> &'static str {
        ["--lr=lr0", "--lr=slr", "--lr=lalr", "--lr=ielr", "--lr=canonical"][self as usize]
    }
}

/// Everything that a table depends on, apart from the grammar.
#[derive(Clone, Copy)]
pub struct TableOptions {
    pub construction: Construction,
    pub default_reductions: DefaultReductions,
    pub keep_unreachable_states: bool,
    pub is_glr: bool,
    pub limits: Limits,
}

impl TableOptions {
    pub fn new(settings: &Settings, options: &Options) -> TableOptions {
        let construction = Construction::chosen(settings, options);
        // The point of canonical LR is that it never reduces on a wrong token.
        let usual = match construction {
            Construction::Canonical => DefaultReductions::Accepting,
            _ => DefaultReductions::Most,
        };
        TableOptions {
            construction,
            default_reductions: settings.default_reductions.unwrap_or(usual),
            keep_unreachable_states: settings.keep_unreachable_states,
            is_glr: settings.is_glr,
            limits: options.limits,
        }
    }

    pub fn with(self, construction: Construction) -> TableOptions {
        TableOptions { construction, ..self }
    }

    pub fn build(self, grammar: &Grammar) -> Result<Table, TooLarge> {
        let (automaton, lookaheads) = self.unresolved(grammar)?;
        self.limits.stop_if_cancelled();
        let table = resolve(grammar, automaton, lookaheads, self);
        budget::check_conflicts(&table)?;
        Ok(table)
    }

    /// The automaton and its lookaheads before conflicts are resolved. Only IELR's depend on
    /// precedence.
    pub fn unresolved(self, grammar: &Grammar) -> Result<(Automaton, Lookaheads), TooLarge> {
        let everywhere = self.default_reductions == DefaultReductions::Accepting;
        let mut automaton = Automaton::build(grammar, &self.limits)?;
        let lookaheads = match self.construction {
            Construction::Lr0 => {
                let mut used = TokenSet::new(grammar);
                let symbols = grammar.useful_rules().flat_map(|(_, rule)| &rule.rhs).copied();
                used.extend(symbols.filter(|&symbol| grammar.is_token(symbol)));
                grammar.starts.iter().flat_map(|start| start.selector).for_each(|t| used.remove(t));
                by_rule(grammar, &automaton, everywhere, |_| &used)
            }
            Construction::Slr => {
                let follow = Sets::new(grammar).follow;
                by_rule(grammar, &automaton, everywhere, |rule| &follow[grammar.rules[rule].lhs])
            }
            Construction::Lalr => lookaheads(grammar, &automaton, everywhere),
            Construction::Ielr => {
                automaton = ielr::split(grammar, &automaton, &self.limits)?;
                lookaheads(grammar, &automaton, everywhere)
            }
            Construction::Canonical => {
                return canonical::split(grammar, &automaton, everywhere, &self.limits);
            }
        };
        Ok((automaton, lookaheads))
    }
}

/// Lookaheads that are the same in whichever state a rule is reduced.
fn by_rule<'a>(
    grammar: &Grammar,
    automaton: &Automaton,
    everywhere: bool,
    tokens: impl Fn(RuleId) -> &'a TokenSet,
) -> Lookaheads {
    let empty = TokenSet::new(grammar);
    let of_state = |state: &super::State| {
        let is_needed = everywhere || state.is_inconsistent();
        let of_rule = |&rule: &RuleId| match is_needed && !grammar.is_accept(rule) {
            true => tokens(rule).clone(),
            false => empty.clone(),
        };
        state.reductions.iter().map(of_rule).collect()
    };
    automaton.states.iter().map(of_state).collect()
}
