//! Rewrites Lex's macros and variables, such as `BEGIN` and `yytext`, in a scanner's action.

use super::LEXICON;
use crate::analysis::Outline;
use crate::syntax::host::{self, Kind, Token};

/// Lex's function-like macros, and their replacements.
const CALLS: [(&str, &str); 8] = [
    ("BEGIN", "yyscanner::begin"),
    ("input", "yyscanner::input"),
    ("unput", "yyscanner::unput"),
    ("yy_pop_state", "yyscanner::pop_condition"),
    ("yy_push_state", "yyscanner::push_condition"),
    ("yy_top_state", "yyscanner::top_condition"),
    ("yyless", "yyless!"),
    ("yymore", "yyscanner::more"),
];

/// The methods of `yytext` whose results borrow nothing.
const COPYING: [&str; 5] = ["len", "parse", "to_lowercase", "to_owned", "to_string"];

/// Whether a value could go on borrowing the action's `yytext`.
pub fn may_keep_text(action: &str) -> bool {
    let tokens = host::rust_tokens(action);
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let is_copied = |at: usize| text(at + 1) == "." && COPYING.contains(&text(at + 2));
    let is_looked_at = |at: usize| text(at.wrapping_sub(1)) == "match" || text(at + 1) == "=";
    (0..tokens.len()).any(|at| text(at) == "yytext" && !is_copied(at) && !is_looked_at(at))
}

/// The action as a block that declares the variables that it uses, on the same number of lines. If
/// the scanner `lends`, values may borrow from the text `yysource`. `locate` updates `yylloc` after
/// `yyless`.
pub fn block(action: &str, outline: &Outline, lends: bool, locate: &str) -> String {
    // A format string may name them too.
    let names = |name: &str| {
        !outline.has(name)
            && action.match_indices(name).any(|(at, _)| !action[..at].ends_with("::"))
    };
    let (mut head, mut shorten) = (String::new(), locate.to_owned());
    if names("yytext") {
        head += &match lends && may_keep_text(action) {
            true => format!("let mut yytext = {LEXICON}::lend(yysource); "),
            false => format!(
                "let yylexeme = {LEXICON}::with(|yy| yy.lexeme()); let mut yytext = yylexeme.as_str(); "
            ),
        };
        shorten += " yytext = yyrt::prefix(yytext, yyscanner::length());";
    }
    if names("yyleng") {
        head += "let mut yyleng = yyscanner::length(); ";
        shorten += " yyleng = yyscanner::length();";
    }
    if names("yylineno") {
        head += "let yylineno = yyscanner::line(); ";
    }
    let body = rewrite(action, outline);
    if body.contains("yyless!") {
        head += &format!(
            "macro_rules! yyless {{ ($n:expr) => {{{{ yyscanner::less($n);{shorten} }}}} }} "
        );
    }
    format!("{{ {head}{body} }}")
}

fn rewrite(action: &str, outline: &Outline) -> String {
    let tokens = host::rust_tokens(action);
    let (mut text, mut copied) = (String::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        let before = |back: usize| at.checked_sub(back).map_or("", |index| tokens[index].text);
        let is_qualified = matches!([before(2), before(1)], [":", ":"] | [_, "." | "fn"]);
        if token.kind != Kind::Word
            || token.start < copied
            || is_qualified
            || outline.has(token.text)
        {
            continue;
        }
        if let Some((replacement, count)) = replacement(&tokens[at..], before(1) == "return") {
            text += &action[copied..token.start];
            text += &replacement;
            copied = tokens[at + count - 1].end();
            text.extend(action[token.start..copied].matches('\n'));
        }
    }
    text + &action[copied..]
}

/// The replacement for the leading tokens, and how many it replaces. A name after `return` is a
/// token of the grammar, even if it is `ECHO`.
fn replacement(tokens: &[Token<'_>], is_returned: bool) -> Option<(String, usize)> {
    let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let names_a_condition = || {
        tokens
            .get(1)
            .is_some_and(|next| matches!(next.kind, Kind::Word | Kind::Number) && next.text != "as")
    };
    Some(match [text(0), text(1), text(2)] {
        ["YY_START" | "YYSTATE", ..] => ("yyscanner::condition()".to_owned(), 1),
        ["yyterminate", "(", ")"] => ("return 0".to_owned(), 3),
        [word, "(", _] => (CALLS.iter().find(|call| call.0 == word)?.1.to_owned(), 1),
        _ if is_returned => return None,
        ["BEGIN", name, _] if names_a_condition() => (format!("yyscanner::begin({name})"), 2),
        ["ECHO", ..] => ("yyscanner::echo()".to_owned(), 1),
        ["REJECT", ..] => (format!("{{ {LEXICON}::reject(); continue 'yyscan }}"), 1),
        _ => return None,
    })
}
