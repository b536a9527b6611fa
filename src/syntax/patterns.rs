//! Parses the scanner that a grammar defines for itself: the patterns of `%token` and `%skip`, and
//! `%contextual`.

use super::lexer::Kind;
use super::parser::Parser;
use super::{DeclarationKind, File, Name, Spelling, Text};
use crate::diagnostics::Reported;
use crate::source::Span;

/// How much a Unicode property counts towards the limit on the size of patterns.
pub const SIZE_OF_A_PROPERTY: usize = 100;
/// How much a case-insensitive class counts, since case folding visits each of its characters.
const SIZE_OF_A_CASELESS_CLASS: usize = 1000;

/// `/[0-9]+/ { block }`
pub struct Pattern {
    pub owner: PatternOwner,
    /// Without its slashes. `None` for a block that follows a token's spelling.
    pub regex: Option<Text>,
    pub block: Option<Text>,
    pub span: Span,
}

#[derive(Clone)]
pub enum PatternOwner {
    Token(Name),
    /// With its kind in a tree, if it has one.
    Skip(Option<Text>),
}

impl File {
    pub fn tokens_with_patterns(&self) -> impl Iterator<Item = &Spelling> {
        self.patterns.iter().filter_map(|pattern| match &pattern.owner {
            PatternOwner::Token(name) if pattern.regex.is_some() => Some(&name.spelling),
            _ => None,
        })
    }
}

impl Parser<'_> {
    /// What follows a token's name and alias.
    pub fn token_patterns(&mut self, name: &Name) {
        let owner = PatternOwner::Token(name.clone());
        while matches!(self.kind(), Kind::Pattern | Kind::Block) {
            self.pattern(owner.clone());
        }
    }

    /// `%skip /\s+/ COMMENT /#.*/`
    pub fn skip(&mut self) -> Result<DeclarationKind, Reported> {
        loop {
            let kind = self.text(Kind::Identifier);
            if self.kind() != Kind::Pattern {
                return Err(self.expected("a pattern between slashes"));
            }
            self.pattern(PatternOwner::Skip(kind));
            self.eat(Kind::Comma);
            if !matches!(self.kind(), Kind::Pattern | Kind::Identifier) || self.at_rule() {
                return Ok(DeclarationKind::Scanning);
            }
        }
    }

    /// `%contextual NAME "of" "as"`
    pub fn contextual(&mut self) -> Result<DeclarationKind, Reported> {
        let name = self.name().ok_or_else(|| self.expected("a token, such as `NAME`"))?;
        let keywords: Vec<Name> = std::iter::from_fn(|| self.name()).collect();
        if keywords.is_empty() {
            return Err(self.expected("the keywords that may be this token too"));
        }
        self.file.contextual.push((name, keywords));
        Ok(DeclarationKind::Scanning)
    }

    fn pattern(&mut self, owner: PatternOwner) {
        let span = self.span();
        let (regex, block) = (self.text(Kind::Pattern), self.text(Kind::Block));
        self.file.patterns.push(Pattern { owner, regex, block, span });
    }
}

/// The length of the `/.../` at the start of `text`, if it is closed. A slash in a class does not
/// close it, and only a pattern with the flag `x` may continue past its line.
pub fn pattern_length(text: &str) -> Option<usize> {
    let flags = text.strip_prefix("/(?").unwrap_or_default().chars();
    let is_free = flags.take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x');
    let bytes = text.as_bytes();
    let (mut at, mut depth, mut slash_in_class) = (1, 0usize, None);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'\n' if !is_free => break,
            b'\\' if bytes.get(at) != Some(&b'\n') => at += 1,
            b'[' => {
                depth += 1;
                at += usize::from(bytes.get(at) == Some(&b'^'));
                at += usize::from(bytes.get(at) == Some(&b']'));
            }
            b']' => depth = depth.saturating_sub(1),
            b'/' if depth == 0 => return Some(at),
            b'/' => slash_in_class = slash_in_class.or(Some(at)),
            _ => {}
        }
    }
    // It is the class that never closes, and that is what the message should say.
    slash_in_class
}

/// The size to count against the limit before a pattern is parsed, since a short class can stand
/// for a large set.
pub fn cost_of_parsing(text: &str) -> usize {
    let is_property = |pair: &&[u8]| pair[0] == b'\\' && b"pPwWdD".contains(&pair[1]);
    let properties = text.as_bytes().windows(2).filter(is_property).count();
    let ignores_case = text
        .split("(?")
        .skip(1)
        .any(|group| group.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'i'));
    let caseless = if ignores_case { properties + text.matches('[').count() } else { 0 };
    properties * SIZE_OF_A_PROPERTY + caseless * SIZE_OF_A_CASELESS_CLASS
}
