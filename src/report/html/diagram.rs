//! A nonterminal's rules as a railroad diagram. A list becomes a loop.

use railroad::{
    Choice, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};

use crate::grammar::{Grammar, Origin, SymbolId};

type Track = Box<dyn Node>;

/// A rule that is wider, in pixels, goes on in another row.
const WIDTH: i64 = 720;
/// More alternatives than this stand in several columns, if they fit.
const MOST_IN_A_COLUMN: usize = 16;

pub fn svg(grammar: &Grammar, nonterminal: SymbolId) -> String {
    let is_seen = |symbol: &SymbolId| grammar.symbols[*symbol].origin != Origin::MidRule;
    let rules = grammar.rules_of[nonterminal].iter().map(|&rule| &grammar.rules[rule].rhs);
    let rules: Vec<Vec<SymbolId>> =
        rules.map(|rhs| rhs.iter().copied().filter(is_seen).collect()).collect();
    let rules: Vec<&[SymbolId]> = rules.iter().map(Vec::as_slice).collect();
    let body = list(grammar, nonterminal, &rules).unwrap_or_else(|| choice(grammar, &rules));
    let tracks: Vec<Track> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(tracks));
    for (name, pixels) in [("width", diagram.width()), ("height", diagram.height())] {
        diagram.attr(name.to_owned()).or_insert(pixels.to_string());
    }
    diagram.to_string()
}

/// The nonterminal as a loop, if it occurs in its own rules only as their first symbol.
fn list(grammar: &Grammar, nonterminal: SymbolId, rules: &[&[SymbolId]]) -> Option<Track> {
    let tails: Vec<&[SymbolId]> =
        rules.iter().filter_map(|rhs| rhs.strip_prefix(&[nonterminal])).collect();
    let heads: Vec<&[SymbolId]> =
        rules.iter().copied().filter(|rhs| rhs.first() != Some(&nonterminal)).collect();
    if tails.is_empty() || tails.iter().chain(&heads).any(|part| part.contains(&nonterminal)) {
        return None;
    }
    let any_tails = || Box::new(Optional::new(Repeat::new(choice(grammar, &tails), Empty)));
    Some(match (&heads[..], &tails[..]) {
        ([[]], _) => any_tails(),
        // The way back runs from right to left, so it has room for just one separator.
        ([item], [tail]) if tail.ends_with(item) && tail.len() <= item.len() + 1 => {
            let separator = &tail[..tail.len() - item.len()];
            Box::new(Repeat::new(sequence(grammar, item), sequence(grammar, separator)))
        }
        _ => Box::new(Sequence::<Track>::new(vec![choice(grammar, &heads), any_tails()])),
    })
}

fn choice(grammar: &Grammar, alternatives: &[&[SymbolId]]) -> Track {
    let mut tracks: Vec<Track> = alternatives.iter().map(|rhs| sequence(grammar, rhs)).collect();
    let widest = tracks.iter().map(|track| track.width()).max().unwrap_or(0);
    let columns = tracks.len().div_ceil(MOST_IN_A_COLUMN).min((WIDTH / (widest + 40)) as usize);
    if tracks.len() == 1 {
        return tracks.remove(0);
    }
    if columns < 2 {
        return Box::new(Choice::new(tracks));
    }
    let (height, mut tracks) = (tracks.len().div_ceil(columns), tracks.into_iter().peekable());
    let column = || tracks.peek().is_some().then(|| tracks.by_ref().take(height).collect());
    Box::new(MultiChoice::new(std::iter::from_fn(column).collect()))
}

fn sequence(grammar: &Grammar, symbols: &[SymbolId]) -> Track {
    let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
    for track in symbols.iter().map(|&symbol| symbol_node(grammar, symbol)) {
        if width > 0 && width + track.width() > WIDTH {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            width = 0;
        }
        width += track.width() + 10;
        row.push(track);
    }
    match (rows.is_empty(), row.len()) {
        (true, 0) => Box::new(Empty),
        (true, 1) => row.remove(0),
        (true, _) => Box::new(Sequence::new(row)),
        (false, _) => Box::new(Stack::new(rows.into_iter().chain([Sequence::new(row)]).collect())),
    }
}

fn symbol_node(grammar: &Grammar, symbol: SymbolId) -> Track {
    let name = grammar.name(symbol).to_owned();
    if grammar.is_token(symbol) {
        return Box::new(Terminal::new(name));
    }
    Box::new(Link::new(NonTerminal::new(name), format!("#symbol-{symbol}")))
}
