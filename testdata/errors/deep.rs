// Long right-recursive lists in brackets, with many wrong tokens. What each error expects is known
// from the innermost open bracket, so a shortcut down the stack that has gone stale would show.

/// The text, and for each `?` in it the index and the token that could end its list.
fn damaged_lists(mut seed: u64) -> (String, Vec<(usize, &'static str)>) {
    let mut below = |limit: u64| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((seed >> 33) % limit) as usize
    };
    let (mut text, mut open, mut errors) = (String::new(), Vec::new(), Vec::new());
    for _ in 0..150 {
        let longest = [3, 20, 200][below(3)];
        text += &"a".repeat(below(longest));
        match below(6) {
            0 | 1 => {
                let brackets = [('(', ')', "')'"), ('[', ']', "']'")][below(2)];
                text.push(brackets.0);
                open.push(brackets);
            }
            2 | 3 => text.extend(open.pop().map(|brackets| brackets.1)),
            _ => {
                errors.push((text.len(), open.last().map_or("$end", |brackets| brackets.2)));
                text += "?aaaa";
            }
        }
    }
    text.extend(open.iter().rev().map(|brackets| brackets.1));
    (text, errors)
}

macro_rules! check {
    ($($parser:ident)*) => {$(
        for seed in 0..4 {
            let (text, wanted) = damaged_lists(seed);
            let tokens = text.chars().map($parser::Token::Char);
            let outcome = $parser::Parser::new().parse_recovering(tokens);
            assert!(outcome.result.is_ok() && wanted.len() > 20, stringify!($parser));
            let mut found = Vec::new();
            for error in &outcome.recovered {
                let ends = error.expected.iter().filter(|name| !name.contains(['a', '(', '[', '<']));
                found.extend(ends.map(|&name| (error.at, name)));
            }
            assert_eq!(found, wanted, stringify!($parser));
        }
    )*};
}
