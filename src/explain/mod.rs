//! Says why a grammar has a conflict, and what would settle it.
