//! Writes the alternatives of a nonterminal out in the rules that use it: always for `%inline`, and
//! for `x?` and groups where that removes a conflict.
//!
//! ```text
//! sites      the places where that is asked for, and where it can be done
//! choice     the shorthands that an LR automaton is better without
//! expand     the new grammar
//! ```
//!
//! The language stays the same. Each new rule keeps the written rules that it is made of, so their
//! actions are analysed once and composed.

mod choice;
mod expand;
mod sites;

use crate::diagnostics::{Diagnostics, Reported};
use crate::grammar::{Grammar, Settings, SymbolId};
use crate::limits::Limits;
use crate::options::Options;
use crate::syntax::host::Dialect;
pub use expand::Expanded;
use sites::Sites;

/// After an error the grammar is left as it is, since rules may be missing.
pub fn write_out(
    grammar: Grammar,
    dialect: Dialect,
    settings: &Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Reported> {
    let may_go =
        |symbol| grammar.symbols[symbol].inline.is_some() || sites::is_short(&grammar, symbol);
    if diagnostics.check().is_err() || !grammar.nonterminals().any(may_go) {
        return Ok(grammar);
    }
    let sites = Sites::new(&grammar, dialect);
    let declared = sites.declared(diagnostics)?;
    let chosen = choice::add_shorthands(&grammar, &sites, declared, settings, options);
    if chosen.is_empty() {
        return Ok(grammar);
    }
    match expand::expand(&grammar, &chosen, &options.limits) {
        Ok(expanded) => Ok(expanded.grammar),
        Err((exceeded, span)) => {
            let error = exceeded.report("inlining this rule", span, diagnostics);
            Err(error.help("or take a name off `%inline`").reported())
        }
    }
}

/// The grammar as it would be if these symbols were written out too, and without the rules that
/// `rules_of` no longer lists. `None` if one of the symbols must stay in some place.
pub fn trial(grammar: &Grammar, symbols: &[SymbolId], limits: &Limits) -> Option<Expanded> {
    let sites = Sites::new(grammar, Dialect::Rust).all_of(symbols)?;
    expand::expand(grammar, &sites, limits).ok()
}
