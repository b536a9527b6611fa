//! Writes the glue for `--actions=tree`, where the runtime builds the tree. With `--main` it also
//! reads the sentences.

use super::Context;
use super::writer::{ALLOW, Code, emit};
use crate::grammar::spellings;

/// The type that watches the tree being built, and an expression for one.
pub fn observer(context: &Context<'_>) -> (&'static str, &'static str) {
    if context.traces { ("yyrt::Debugger", "yyrt::Debugger::new(YYNAMES)") } else { ("()", "()") }
}

pub fn write(code: &mut Code, context: &Context<'_>) {
    let (observer, _) = observer(context);
    emit!(
        code,
        "
        /// A syntax tree.
        pub type Tree = yyrt::Tree<'static>;

        {ALLOW}
        pub use self::yyrt::Node;

        type YYActions = yyrt::TreeActions<'static, {observer}>;

        const YYVOCABULARY: yyrt::Vocabulary<'static> = yyrt::Vocabulary {{ names: YYNAMES, rules: YYRULES }};"
    );
    if context.input.options.main {
        emit!(code, "\nfn main() -> std::process::ExitCode {{\nlet yyspellings = &[");
        code.list(spellings(context.grammar).iter().map(|spelling| format!("{spelling:?}")));
        emit!(
            code,
            "];\nlet yysentences = yyrt::Sentences {{ vocabulary: YYVOCABULARY, spellings: yyspellings, wording: YYWORDING }};"
        );
        let engine = context.new_engine(0);
        let Some(plan) = context.input.cst else {
            return emit!(code, "yysentences.main(|| {engine})\n}}");
        };
        emit!(
            code,
            "yysentences.main_with_text(|| {engine}, || {})\n}}",
            super::cst::text_main(context, plan)
        );
        super::cst::grammar(code, context, plan);
    }
}
