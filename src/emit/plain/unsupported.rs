//! Reports the features that a plain parser does not support.

use crate::analysis::Use;
use crate::diagnostics::{Category, Diagnostics, Reported};
use crate::emit::Context;
use crate::grammar::{RuleId, SymbolId};
use crate::source::Span;

pub fn check(context: &Context<'_>, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
    let (grammar, input) = (context.grammar, context.input);
    let anywhere = grammar.rules[RuleId(grammar.starts.len() as u32)].span;
    let mut refuse = |span: Span, what: &str, why: &str| {
        let error = diagnostics.error(span, format!("`--ll1=plain` does not offer {what}"));
        error.help(why).help("`--ll1` offers it");
    };
    if context.traces {
        refuse(anywhere, "`-t` or `parse.trace`", "a plain parser has no stack to show");
    }
    if input.settings.pushes {
        refuse(anywhere, "`api.push-pull`", "its functions cannot wait for a token");
    }
    if input.settings.custom_errors {
        refuse(anywhere, "`parse.error custom`", "its `parse` gives the expected tokens");
    }
    let rule_actions = input.text_scanner.iter().flat_map(|text| &text.rule_actions);
    if let Some(keyword) =
        rule_actions.into_iter().find(|rule_action| rule_action.otherwise.is_some())
    {
        refuse(keyword.span, "`%contextual`", "its scanner cannot ask what the parser would take");
    }
    let is_outermost =
        |symbol| grammar.starts.iter().any(|start| start.symbol == symbol) && !grammar.uses(symbol);
    for (_, rule) in grammar.own_rules() {
        let is_last = rule
            .rhs
            .iter()
            .position(|&one| one == SymbolId::END)
            .map(|at| at + 1 == rule.rhs.len());
        if is_last.is_some_and(|is_last| !is_last || !is_outermost(rule.lhs)) {
            let why = "it may only end a rule of a start symbol that no rule uses";
            refuse(rule.span, "the end of the input as a token here", why);
        }
    }
    if let Some(semantics) = input.semantics {
        if let Some(destructor) = semantics.destructors.first() {
            let why = "its values are local variables, so give their type a `Drop`";
            refuse(destructor.routine.code.span, "`%destructor`", why);
        }
        if semantics.outline.has("yylloc_default") {
            refuse(anywhere, "`yylloc_default`", "it keeps only the spans that are read");
        }
        for routine in semantics.routines() {
            for mention in
                routine.mentions.iter().filter(|one| matches!(one.what, Use::Location(..=0)))
            {
                refuse(
                    routine.span_of(mention),
                    "`@0` or `@-n`",
                    "a function sees only its own spans",
                );
            }
        }
    }
    if input.advice.with_wording(grammar, |wording| !wording.descriptions.is_empty()) {
        let message = "`--ll1=plain` lists the expected tokens, and shows no `%nterm` description";
        diagnostics.warning(anywhere, message).category(Category::Ignored);
    }
    if let Some(span) = chosen_max_depth(context) {
        let message = "`--ll1=plain` ignores `YYMAXDEPTH`, since it has no stack of its own";
        let warning = diagnostics.warning(span, message).category(Category::Ignored);
        warning
            .help("`const YYMAXSTACK: usize` limits the bytes that it uses of the thread's stack");
    }
    diagnostics.check()
}

/// Where the grammar defines `YYMAXDEPTH`, unless that is Bison's default, which every port has.
fn chosen_max_depth(context: &Context<'_>) -> Option<Span> {
    const DEFINITION: &str = "const YYMAXDEPTH";

    let text = &context.input.source.text;
    context.input.semantics.filter(|semantics| semantics.outline.has("YYMAXDEPTH"))?;
    let start = text.find(DEFINITION)?;
    let span = Span::new(start, start + DEFINITION.len());
    (!text[span.end..].starts_with(": i32 = 10000;")).then_some(span)
}
