//! *First bytes.* Most matches in a text are whitespace and punctuation, which one byte identifies.
//! The parser finds them in a table, with no call and no unpredictable jump.

use lalrgen_runtime::internal::{BLANK, LONGER, OUTSIDE_ASCII};

use crate::emit::Context;
use crate::emit::scanner::walk::ends_of_run;
use crate::emit::writer::{ALLOW, Code, emit};
use crate::scanner::{Outcome, TextScanner};

/// The function `yypeek`, for `yyrt::TextRules::peek`.
pub fn write(code: &mut Code, context: &Context<'_>, text: &TextScanner) {
    let mut table: Vec<u16> =
        (0..0x80).map(|byte| token_of(context, text, byte).unwrap_or(LONGER)).collect();
    table.resize(0x100, OUTSIDE_ASCII);
    let blanks = text.blanks().map_or(Vec::new(), |blanks| blanks.bytes);
    let ends = ends_of_run(&blanks).inspect(|_| {
        blanks.iter().for_each(|&blank| table[usize::from(blank)] = BLANK);
    });
    emit!(code, "\n{ALLOW}\n#[cfg_attr(not(debug_assertions), inline(always))]");
    emit!(code, "fn yypeek(yyinput: &mut yyrt::TokenInput<'_>) -> yyrt::Option<usize> {{");
    emit!(code, "const YYFIRST_BYTES: &[u16; 256] = &[");
    code.list(table);
    let ends = ends.as_deref().unwrap_or("!0");
    emit!(code, "];\nyyrt::peek_past_blanks(yyinput, YYFIRST_BYTES, |yyword| {ends})\n}}");
}

/// The token that this byte always is by itself, if it has no value to compute.
fn token_of(context: &Context<'_>, text: &TextScanner, byte: u8) -> Option<u16> {
    let (dfa, state) = (&text.scanner.dfa, text.state_after(byte)?);
    let rule = *dfa.accepts[state].first()?;
    let rule_action = &text.rule_actions[rule];
    let Outcome::Token(token) = rule_action.outcome else { return None };
    let is_plain = rule_action.otherwise.is_none()
        && super::blocks::value(context, rule, rule_action, "yy").is_none();
    let is_final = dfa.row(state).iter().all(|&next| next == 0);
    u16::try_from(token.0).ok().filter(|&token| is_plain && is_final && token < BLANK)
}
