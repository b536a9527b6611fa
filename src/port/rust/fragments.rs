//! The fragments that become parts of generated functions.

use super::places::copy_of;
use super::{Around, Host, Writer};
use crate::port::c::{Expr, ExprKind, Refusal, Statement, StatementKind, TODO, VariableId};
use crate::port::plan::Preset;
use crate::port::read::{EMPTY, Fragment, Role};
use crate::source::Span;

impl Writer<'_> {
    /// Its statements, without braces.
    pub fn fragment(&mut self, fragment: &Fragment) {
        self.host = match fragment.role {
            Role::Rule(_) | Role::Directive(_) => Host::ParserAction,
            Role::Report => Host::Report,
            _ => Host::ScannerAction,
        };
        self.hoisted.clear();
        for &(_, id) in &fragment.values {
            let (name, tag) =
                (&self.program.variables[id].name, self.plan.values.explicit_tags.get(&id));
            let tag = tag.map_or(String::new(), |&member| format!("<{}>", self.tag(member).0));
            self.names.variables[id] = format!("${tag}{}", &name[1..]);
        }
        if self.plan.lookahead.changed_by.contains(&fragment.span) {
            self.page.put(
                "yyclearin; /* so that `yylex` gives the lookahead again, as this leaves it */",
            );
        }
        if let Some(preset) = self.plan.values.preset.get(&fragment.span) {
            let result = fragment.given(None).map_or("$$", |id| &self.names.variables[id]);
            let first = match preset {
                Preset::First => "$1",
                Preset::CastOfFirst => "$1.cast()",
                // Such a type has no `Default`, or one that is not zero.
                Preset::Zero
                    if self
                        .plan
                        .values
                        .records
                        .iter()
                        .any(|&id| self.program.records[id].is_supplied) =>
                {
                    "clib::zero()"
                }
                Preset::Zero => "Default::default()",
            };
            self.page.put(&format!("{result} = {first};"));
        }
        let copied =
            fragment.values.iter().map(|value| value.1).chain(fragment.others.iter().copied());
        let copied: Vec<VariableId> = copied.filter(|id| !self.plan.plain.contains(id)).collect();
        for &id in &copied {
            let name = &self.names.variables[id];
            self.page.put(&format!("let {} = Local::new({name});", copy_of(name)));
        }

        // Both generators put an action in a `switch`.
        let leaves = fragment.body.breaks() || fragment.body.continues();
        if leaves {
            self.page.put("'action: {");
            self.around.push(Around::Switch("'action".to_owned()));
        }
        self.statements(self.contents(&fragment.body));
        if leaves {
            self.page.put("}");
            self.around.pop();
        }
        // The parser goes on using `$$`, `@$`, and what lies on its stack after the action.
        let is_kept = |position: Option<i32>| {
            position.is_none_or(|position| position <= 0 || fragment.is_mid_rule)
        };
        for &id in &copied {
            let name = &self.names.variables[id];
            if name == "@$" || fragment.values.iter().any(|value| value.1 == id && is_kept(value.0))
            {
                self.page.put(&format!("{name} = {}.get();", copy_of(name)));
            }
        }
        // Else a last `match` or `if` would be taken for the rule's value.
        let names_result = fragment
            .body
            .all_exprs()
            .any(|expr| expr.variable().is_some() && expr.variable() == fragment.given(None));
        if self.page.ends_with('}') && matches!(fragment.role, Role::Rule(_)) && !names_result {
            self.page.put(";");
        }
    }

    /// The value of the fragment's one expression.
    pub fn only_value(&mut self, fragment: &Fragment) -> String {
        match fragment.body.list() {
            [Statement { kind: StatementKind::Return(Some(value)), .. }] => self.value(value).text,
            _ => format!("{{ {} }}", self.write(None, |writer| writer.fragment(fragment))),
        }
    }

    /// The statement that adds one to `yynerrs`, if the program names that.
    pub fn count_error(&self) -> Option<String> {
        let name = &self.names.variables[self.plan.glue.yynerrs?];
        Some(format!("{name}.set({name}.get() + 1);"))
    }

    /// What a global holds before anything is stored in it.
    pub fn initial_value(&mut self, id: VariableId) -> String {
        let variable = &self.program.variables[id];
        match &variable.initializer {
            Some(value) => self.value(value).text,
            None => self.zero(&variable.of_type, variable.span).text,
        }
    }

    /// A global's value, or that of one of its members.
    pub fn read_global(&mut self, id: VariableId, member: Option<usize>) -> String {
        let variable = &self.program.variables[id];
        let whole = Expr::new(ExprKind::Variable(id), variable.of_type.clone(), variable.span);
        let part = member.map(|member| self.program.member(whole.clone(), member));
        self.value(&part.unwrap_or(whole)).text
    }

    /// `return status` in the action of a rule.
    pub(super) fn leave_parser(&self, status: &str, known: Option<i128>) -> String {
        match known {
            _ if self.plan.skips_destructors => format!("clib::will_leave({status}); YYACCEPT"),
            Some(0) => "YYACCEPT".to_owned(),
            Some(1) => "YYABORT".to_owned(),
            _ => format!("clib::will_return({status}); YYACCEPT"),
        }
    }

    /// The statement for a word that Rust actions have too.
    pub(super) fn keyword(&mut self, word: &str, at: Span) -> String {
        if self.around.iter().any(Around::is_closure) {
            let instead = "call `setjmp` outside the action";
            return self.refuse(Refusal::unsupported(at, "this after a `setjmp`", instead)).text
                + ";";
        }
        match word {
            TODO => TODO.to_owned(),
            "YYERROR" => self.count_error().map_or(String::new(), |count| count + " ") + "YYERROR;",
            "yyclearin" => {
                let yychar = self.plan.lookahead.yychar.map(|id| &self.names.variables[id]);
                let clear = yychar.map(|name| format!("{name}.set({EMPTY});"));
                let own = (self.host == Host::ParserAction).then(|| "yyclearin;".to_owned());
                clear.into_iter().chain(own).collect::<Vec<_>>().join(" ")
            }
            "REJECT" if self.plan.lex.sees_lines => {
                "clib::recount_lines(); clib::give_match_back(); REJECT;".to_owned()
            }
            "REJECT" if self.plan.lex.sees_text => "clib::give_match_back(); REJECT;".to_owned(),
            _ => format!("{word};"),
        }
    }
}
