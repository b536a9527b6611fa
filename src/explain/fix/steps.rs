//! A fix, which can be shown as text or applied as edits in an editor.

use crate::diagnostics::QuickFix;
use crate::source::Span;
use crate::syntax::File;

pub struct Fix {
    /// A one-line summary.
    pub advice: String,
    pub steps: Vec<Step>,
    /// How the parser reads the conflicting inputs after the fix.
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
    /// A new line before, or after, the declaration that contains this span.
    Before(Span),
    After(Span),
    /// A word at the end of the declaration that contains this span.
    AtEnd(Span),
    /// A word right after this span.
    Following(Span),
}

impl Step {
    pub fn new(words: String, anchor: Anchor, text: String) -> Step {
        Step { words, insertion: Some((anchor, text)) }
    }
}

impl Fix {
    /// A fix that has no edits.
    pub fn advice_only(advice: impl Into<String>) -> Fix {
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
        // If a word and a new line are inserted at the same offset, the word comes first.
        edits.sort_by_key(|(span, text)| (span.start, !text.starts_with(' ')));
        edits.dedup_by(|later, earlier| {
            let is_same_place = later.0 == earlier.0;
            earlier.1.extend(is_same_place.then_some(later.1.as_str()));
            is_same_place
        });
        (!edits.is_empty()).then(|| QuickFix { title: self.advice.clone(), edits })
    }
}
