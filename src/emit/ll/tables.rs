//! Writes the prediction table. A recursive-descent parser also needs it, for error messages and
//! recovery.

use lalrgen_runtime::internal::{NOWHERE, Program};

use crate::emit::Context;
use crate::emit::writer::{Code, emit};

/// `descend` writes the body of the function that finds the function for a position.
pub fn write(
    code: &mut Code,
    context: &Context<'_>,
    program: &Program<'_>,
    descend: Option<&dyn Fn(&mut Code)>,
) {
    let (head, actions) = context.impl_for_actions("Procedures", "YYProcedures");
    emit!(code, "\n#[derive(Clone, Copy)]\nstruct YYProcedures;");
    let impls = code.private_impls();
    emit!(impls, "\n{head} {{\n#[inline] fn program(&self) -> &yyrt::Program<'_> {{ &YYTABLES }}");
    if let Some(descend) = descend {
        let parser = format!("yyrt::Descent<'_, Self, {actions}, YYLexer>");
        emit!(
            impls,
            "\nfn descend<YYLexer: yyrt::Lexer<{actions}>>(yy: {parser}, yyposition: u32) -> yyrt::Option<yyrt::Result<(), yyrt::Stop>> {{"
        );
        descend(impls);
        emit!(impls, "}}");
    }
    emit!(impls, "}}");

    let nowhere = |text: String| text.replace(&NOWHERE.to_string(), "!0");
    emit!(
        code,
        "\nconst YYTABLES: yyrt::Program<'static> = yyrt::Program {{\nops: {{\nuse self::yyrt::Op::*;\n&["
    );
    code.list(program.ops.iter().map(|op| nowhere(format!("{op:?}"))));
    emit!(code, "]\n}},");
    code.field("cells", program.cells.iter().map(|cell| format!("{cell:?}")));
    for (name, triples) in [("prefixes", program.prefixes), ("parts", program.parts)] {
        code.field(name, triples.iter().map(|triple| nowhere(format!("{triple:?}"))));
    }
    code.field("prefix_at", program.prefix_at);
    code.field("valued_tokens", program.valued_tokens);
    emit!(code, "rules: YYRULES,\ntoken_count: {},\n}};", program.token_count);
}
