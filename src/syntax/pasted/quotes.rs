//! Finds the end of a literal that has curly quotes.

use lalrgen_runtime::internal::as_typed;

/// The length of the `‘a’`, `'a’` or `“text”` that `text` starts with, if it does.
pub fn curly_quoted(text: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = "\\U0010ffff".len();
    /// This bound keeps a line of unclosed quotes from taking quadratic time.
    const LONGEST_STRING: usize = 2000;

    let is = |quote: &str, c: char| quote.starts_with(c) || as_typed(c) == Some(quote);
    let mut characters = text.char_indices().take_while(|&(_, c)| c != '\n');
    let (_, opener) = characters.next()?;
    let character = || {
        let (mut characters, is_single) = (characters.clone(), |c| is("'", c) || c == '„');
        let is_escape = characters.next().filter(|_| is_single(opener))?.1 == '\\';
        let most = if is_escape { LONGEST_ESCAPE } else { 1 };
        characters.skip(is_escape.into()).take(most).find(|&(_, c)| is_single(c))
    };
    let (at, closer) = character().or_else(|| {
        let closes: &dyn Fn(char) -> bool = match opener {
            // Some PDFs give `“text”` as `―text‖`.
            '―' => &|c| c == '‖',
            _ if as_typed(opener) == Some("\"") => &|c| is("\"", c),
            _ => return None,
        };
        let mut is_escaped = false;
        characters.take(LONGEST_STRING).find(|&(_, c)| {
            let escapes = c == '\\' && !is_escaped;
            !std::mem::replace(&mut is_escaped, escapes) && closes(c)
        })
    })?;
    (!opener.is_ascii() || !closer.is_ascii()).then(|| at + closer.len_utf8())
}
