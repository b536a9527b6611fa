//! Writes text for tokens. Each lexeme is a random walk through the scanner's automaton to a state
//! that accepts the token, so a name is never spelled like a keyword.

use std::collections::{HashMap, VecDeque};

use super::random::Random;
use crate::grammar::{Grammar, SymbolId};
use crate::index::IndexVec;
use crate::scanner::{Conditions, Dfa, Outcome, TextScanner, Trail};

/// Lexemes are short, so that a number fits its type.
const MOST_EXTRA_CHARACTERS: usize = 2;
/// What may stand between two tokens, if the scanner skips it.
const SEPARATORS: [char; 3] = [' ', '\t', '\n'];

type State = u32;

pub struct LexemeWriter<'s> {
    dfa: &'s Dfa,
    /// Two alphabets: printable ASCII, and the same plus one character of every other class.
    alphabets: [Vec<Letter>; 2],
    routes: IndexVec<SymbolId, Option<Route>>,
    separators: Vec<Letter>,
}

/// A character, and its column in the automaton.
#[derive(Clone, Copy)]
struct Letter {
    character: char,
    class: usize,
}

/// The paths through the automaton that lead to one token.
struct Route {
    start: State,
    /// The first of the alphabets that can spell the token.
    alphabet: usize,
    /// The fewest characters from each state to one where the token wins.
    distances: HashMap<State, usize>,
    /// Set if the action returns the character that it matched.
    only: Option<Letter>,
}

impl<'s> LexemeWriter<'s> {
    pub fn new(grammar: &Grammar, text: &'s TextScanner) -> Self {
        let (scanner, dfa) = (&text.scanner, &text.scanner.dfa);
        let letter =
            |character| Some(Letter { character, class: dfa.alphabet.class_of(character)? });
        let printable: Vec<Letter> = (' '..='~').filter_map(letter).collect();
        let others = dfa.alphabet.first_characters().filter(|one| !(' '..='~').contains(one));
        let all = printable.iter().copied().chain(others.filter_map(letter)).collect();
        let alphabets = [printable, all];

        // The outcome of a match that ends in the state, unless it depends on running code.
        let outcome = |state: State| {
            let &rule = dfa.accepts[state as usize].first()?;
            let rule_action = &text.rule_actions[rule];
            let has_code = rule_action.block.is_some() || !rule_action.steps.is_empty();
            (!has_code && scanner.rules[rule].trail == Trail::None).then_some(&rule_action.outcome)
        };
        let starts = match text.conditions {
            Conditions::Steps => &scanner.first_states()[..2],
            Conditions::One | Conditions::TextStart => scanner.first_states(),
        };
        let after = |letter: &Letter| outcome(dfa.row(starts[0] as usize)[letter.class]);

        let mut goals = IndexVec::filled(Vec::new(), grammar.token_count);
        for state in 0..dfa.accepts.len() as State {
            if let Some(&Outcome::Token(token)) = outcome(state) {
                goals[token].push(state);
            }
        }
        let predecessors = alphabets.each_ref().map(|alphabet| predecessors(dfa, alphabet));
        let route = |token: SymbolId| {
            let by_pattern = (0..alphabets.len()).find_map(|alphabet| {
                let distances = distances(&predecessors[alphabet], &goals[token]);
                let leads_there = |&&start: &&State| {
                    let row = dfa.row(start as usize);
                    alphabets[alphabet].iter().any(|one| distances.contains_key(&row[one.class]))
                };
                let &start = starts.iter().find(leads_there)?;
                Some(Route { start, alphabet, distances, only: None })
            });
            by_pattern.or_else(|| {
                let own = grammar.symbols[token].character.and_then(letter)?;
                let (start, distances) = (starts[0], HashMap::new());
                let route = Route { start, alphabet: 0, distances, only: Some(own) };
                (after(&own) == Some(&Outcome::Character)).then_some(route)
            })
        };
        let routes = grammar.tokens().map(route).collect();
        let mut separators: Vec<Letter> = SEPARATORS.into_iter().filter_map(letter).collect();
        separators.retain(|letter| matches!(after(letter), Some(Outcome::Skip(_))));
        LexemeWriter { dfa, alphabets, routes, separators }
    }

    pub fn can_write(&self, token: SymbolId) -> bool {
        self.routes[token].is_some()
    }

    /// Writes the tokens as a text. If no separator can keep two lexemes apart, the scanner may
    /// read the text as different tokens.
    pub fn text(&self, tokens: &[SymbolId], random: &mut Random) -> String {
        let (mut text, mut previous_end) = (String::new(), None);
        for route in tokens.iter().filter_map(|&token| self.routes[token].as_ref()) {
            let (lexeme, end) = self.lexeme(route, random);
            if let Some(state) = previous_end.replace(end)
                && !text.ends_with('\n')
                && !lexeme.starts_with('\n')
            {
                let ends_it = |letter: &&Letter| self.step(state, letter) == 0;
                text.extend(self.separators.iter().find(ends_it).map(|letter| letter.character));
            }
            text += &lexeme;
        }
        text
    }

    fn step(&self, state: State, letter: &Letter) -> State {
        self.dfa.row(state as usize)[letter.class]
    }

    /// A random lexeme, and the state in which it ends.
    fn lexeme(&self, route: &Route, random: &mut Random) -> (String, State) {
        if let Some(letter) = route.only {
            return (letter.character.to_string(), self.step(route.start, &letter));
        }
        let (mut lexeme, mut state) = (String::new(), route.start);
        let alphabet = &self.alphabets[route.alphabet];
        // A pattern may match the empty text, but a lexeme has a first character.
        let rests = alphabet.iter().filter_map(|one| route.distances.get(&self.step(state, one)));
        let shortest = 1 + rests.min().expect("the route has a first step");
        let mut room = shortest + random.below(MOST_EXTRA_CHARACTERS + 1);
        loop {
            let is_on_route = |letter: &Letter| {
                route.distances.get(&self.step(state, letter)).is_some_and(|&far| far < room)
            };
            let letters: Vec<Letter> = alphabet.iter().copied().filter(is_on_route).collect();
            let Some(letter) = random.choose(&letters) else { return (lexeme, state) };
            lexeme.push(letter.character);
            (state, room) = (self.step(state, &letter), room - 1);
        }
    }
}

/// For each state, those from which a letter leads to it.
fn predecessors(dfa: &Dfa, alphabet: &[Letter]) -> Vec<Vec<State>> {
    let mut predecessors = vec![Vec::new(); dfa.accepts.len()];
    for state in 1..dfa.accepts.len() as State {
        for letter in alphabet {
            let known = &mut predecessors[dfa.row(state as usize)[letter.class] as usize];
            if known.last() != Some(&state) {
                known.push(state);
            }
        }
    }
    predecessors
}

fn distances(predecessors: &[Vec<State>], goals: &[State]) -> HashMap<State, usize> {
    let mut distances: HashMap<State, usize> = goals.iter().map(|&goal| (goal, 0)).collect();
    let mut waiting: VecDeque<State> = goals.iter().copied().collect();
    while let Some(state) = waiting.pop_front() {
        let farther = distances[&state] + 1;
        for &before in &predecessors[state as usize] {
            distances.entry(before).or_insert_with(|| {
                waiting.push_back(before);
                farther
            });
        }
    }
    distances
}
