//! A fix as words for a person, and as edits for an editor.

use crate::diagnostics::QuickFix;
use crate::source::Span;
use crate::syntax::File;

pub struct Fix {
    /// What it is for, in a line.
    pub advice: String,
    pub steps: Vec<Step>,
    /// How the parser then reads what was in conflict.
    pub decisions: Vec<String>,
}

pub struct Step {
    pub words: String,
    /// The text to add, and where. A step that takes something away has none.
    pub insertion: Option<(Anchor, String)>,
}

#[derive(Clone, Copy)]
pub enum Anchor {
    /// A line of its own, before the first `%%`.
    BeforeRules,
    /// A line of its own, beside the declaration that has this in it.
    Before(Span),
    After(Span),
    /// A word, at the end of the declaration that has this in it.
    AtEnd(Span),
    /// A word, right after this.
    Following(Span),
}

impl Step {
    pub fn new(words: String, anchor: Anchor, text: String) -> Step {
        Step { words, insertion: Some((anchor, text)) }
    }
}

impl Fix {
    /// One that needs no change to the grammar.
    pub fn by_words(advice: impl Into<String>) -> Fix {
        Fix { advice: advice.into(), steps: Vec::new(), decisions: Vec::new() }
    }

    pub fn paragraphs(&self) -> Vec<String> {
        let steps: String = self.steps.iter().map(|step| format!("\n{}", step.words)).collect();
        let decisions = self.decisions.iter().map(|decision| format!("\n    {decision}"));
        let decisions = format!("with that fix:{}", decisions.collect::<String>());
        let fix = format!("fix: {}{steps}", self.advice);
        if self.decisions.is_empty() { vec![fix] } else { vec![fix, decisions] }
    }

    pub fn as_edits(&self, file: &File) -> Option<QuickFix> {
        let declaration = |inside: Span| {
            let mut extents = file.declarations.iter().map(|declaration| declaration.extent);
            extents.find(|extent| extent.range().contains(&inside.start))
        };
        let mut edits: Vec<(Span, String)> = Vec::new();
        for step in &self.steps {
            let (anchor, text) = step.insertion.as_ref()?;
            let (at, text) = match *anchor {
                Anchor::BeforeRules => (file.separator.start, format!("{text}\n")),
                Anchor::Before(span) => (declaration(span)?.start, format!("{text}\n")),
                Anchor::After(span) => (declaration(span)?.end, format!("\n{text}")),
                Anchor::AtEnd(span) => (declaration(span)?.end, format!(" {text}")),
                Anchor::Following(span) => (span.end, format!(" {text}")),
            };
            edits.push((Span::new(at, at), text));
        }
        // At one place, a word ends its line before a new line begins.
        edits.sort_by_key(|(span, text)| (span.start, !text.starts_with(' ')));
        edits.dedup_by(|later, earlier| {
            let is_same_place = later.0 == earlier.0;
            earlier.1.extend(is_same_place.then_some(later.1.as_str()));
            is_same_place
        });
        (!edits.is_empty()).then(|| QuickFix { title: self.advice.clone(), edits })
    }
}
