//! Replaces uses of a nonterminal with its alternatives. This is always done for `%inline`, and is
//! done for `x?` and groups where it removes a conflict.
//!
//! ```text
//! sites      where inlining is requested, and where it is possible
//! choice     which shorthands to inline in order to remove conflicts
//! expand     builds the new grammar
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
pub fn inline(
    grammar: Grammar,
    dialect: Dialect,
    settings: &Settings,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Reported> {
    let may_inline = |symbol| {
        grammar.symbols[symbol].inline.is_some() || sites::is_inlinable_shorthand(&grammar, symbol)
    };
    if diagnostics.check().is_err() || !grammar.nonterminals().any(may_inline) {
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

/// The grammar with these symbols inlined too, and without the rules that `rules_of` no longer
/// lists. Returns `None` if one of the symbols cannot be inlined everywhere.
pub fn trial(grammar: &Grammar, symbols: &[SymbolId], limits: &Limits) -> Option<Expanded> {
    let sites = Sites::new(grammar, Dialect::Rust).all_of(symbols)?;
    expand::expand(grammar, &sites, limits).ok()
}
