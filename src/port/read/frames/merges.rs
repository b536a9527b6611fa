//! In C a `%merge` function takes two whole `YYSTYPE`s, and gives the member that its rule has. In
//! Rust it takes and gives one type, so the frames put a function around it. Whether symbols keep
//! their own types is known only later, and so there is one for each case.

use super::Builder;
use crate::grammar::Grammar;
use crate::port::setup::Setup;
use crate::source::Span;

/// What the names of those functions begin with.
pub const MERGE_PREFIX: &str = "yy_merge_";

/// For one function and one member.
pub struct MergeWrappers<'g> {
    number: usize,
    function: &'g str,
    member: Option<String>,
    /// The tags that name the function.
    pub mentions: Vec<Span>,
}

impl<'g> MergeWrappers<'g> {
    pub fn all(setup: &Setup<'_>, grammar: &'g Grammar) -> Vec<MergeWrappers<'g>> {
        let mut all: Vec<MergeWrappers<'g>> = Vec::new();
        for rule in grammar.rules.iter().filter(|_| setup.is_glr()) {
            let Some((name, _)) = &rule.preference.merge else { continue };
            let (function, symbol) = (name.text.as_str(), &grammar.symbols[rule.lhs]);
            let member = symbol.tag.as_ref().map(|tag| match setup.tags_are_types() {
                true => setup.member_for(symbol),
                false => tag.text.clone(),
            });
            match all.iter_mut().find(|one| one.function == function && one.member == member) {
                Some(known) if known.mentions.contains(&name.span) => {}
                Some(known) => known.mentions.push(name.span),
                None => {
                    let (number, mentions) = (all.len() + 1, vec![name.span]);
                    all.push(MergeWrappers { number, function, member, mentions });
                }
            }
        }
        all
    }

    pub fn of_whole(&self) -> String {
        format!("{MERGE_PREFIX}values_{}", self.number)
    }

    pub fn of_member(&self) -> String {
        format!("{MERGE_PREFIX}{}", self.number)
    }
}

impl Builder<'_> {
    pub(super) fn merge_wrappers(&mut self, grammar: &Grammar) {
        for wrappers in MergeWrappers::all(self.setup, grammar) {
            let (function, name) = (wrappers.function, wrappers.of_whole());
            let place = wrappers.member.as_ref().map_or(String::new(), |one| format!(".{one}"));
            self.supply(format!(
                "YYSTYPE {name}(YYSTYPE yy1, YYSTYPE yy2) {{ yy1{place} = {function}(yy1, yy2); return yy1; }}"
            ));
            if wrappers.member.is_some() {
                let (of_type, name) =
                    (format!("typeof(((YYSTYPE *) 0)->{})", &place[1..]), wrappers.of_member());
                self.supply(format!(
                    "{of_type} {name}({of_type} yy1, {of_type} yy2) {{
                        YYSTYPE yyfirst = {{ {place} = yy1 }}, yysecond = {{ {place} = yy2 }};
                        return {function}(yyfirst, yysecond);
                    }}"
                ));
            }
        }
    }
}
