//! Writes the module `yyrt`: the items of the runtime that this parser uses, or an import of the
//! runtime crate.

use super::writer::{Code, emit};
use crate::embed::RUNTIME;
use crate::options::{Options, Runtime};

/// Call this last, because the items are chosen from all the code so far. `omitted` names the
/// optional parts to leave out.
pub fn write(code: &mut Code, options: &Options, omitted: &[&str]) {
    if options.runtime == Runtime::Crate {
        return emit!(code, "\nuse lalrgen_runtime::internal as yyrt;");
    }
    let excerpt = RUNTIME.used_without(omitted, code.as_str());
    if excerpt.text.is_empty() {
        return;
    }
    emit!(
        code,
        "\n/// From lalrgen-runtime. It may be used, changed and passed on without any condition."
    );
    emit!(
        code,
        "#[allow(dead_code, missing_docs, unused, unused_extern_crates, clippy::all)]\nmod yyrt {{"
    );
    code.verbatim(&excerpt.text);
    emit!(code, "}}");
}
