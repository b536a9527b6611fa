//! `break`, `continue`, `goto`, `return` and `setjmp`.

use super::{Host, Writer};
use crate::port::c::{Expr, Refusal, Statement, StatementKind, Type};
use crate::source::Span;

pub enum Around {
    /// With `next`, its body is a block of that label, which `continue` leaves.
    Loop { is_labelled: bool, next: Option<String> },
    /// A labelled block that `break` leaves.
    Switch(String),
    /// The labels that can be reached from here, each with the Rust that goes there.
    Labels(Vec<(String, String)>),
    /// What follows a `setjmp`.
    Closure,
}

impl Around {
    pub fn is_closure(&self) -> bool {
        matches!(self, Around::Closure)
    }
}

fn label_of(statement: &Statement) -> Option<&str> {
    if let StatementKind::Label(name) = &statement.kind { Some(name) } else { None }
}

impl Writer<'_> {
    /// `break`, or else `continue`.
    pub(super) fn leave(&mut self, is_break: bool, at: Span) -> String {
        let (word, innermost) = (if is_break { "break" } else { "continue" }, self.around.len());
        for (depth, around) in self.around.iter_mut().enumerate().rev() {
            return match around {
                Around::Closure => {
                    format!("return Leave::{}", if is_break { "Break" } else { "Continue" })
                }
                Around::Switch(label) if is_break || label == "'action" => format!("break {label}"),
                Around::Loop { next: Some(label), .. } if !is_break => format!("break {label}"),
                Around::Loop { next: None, .. } if depth + 1 == innermost => word.to_owned(),
                Around::Loop { is_labelled, .. } => {
                    *is_labelled = true;
                    format!("{word} 'loop{depth}")
                }
                _ => continue,
            };
        }
        self.refuse(Refusal::new(at, "this is not in a loop")).text
    }

    pub(super) fn goto(&mut self, label: &str, at: Span) -> String {
        let reachable = self.around.iter().rev().take_while(|around| !around.is_closure());
        let mut labels = reachable
            .flat_map(|around| if let Around::Labels(labels) = around { &labels[..] } else { &[] });
        match labels.find(|known| known.0 == label) {
            Some(known) => known.1.clone(),
            None => {
                let instead = "its label must be in the same function or action, and on the same side of a `setjmp`";
                self.refuse(Refusal::unsupported(at, "this `goto`", instead)).text
            }
        }
    }

    /// Writes the list if it begins with a label that is gone to, or with a jump to a later one.
    pub(super) fn labelled(&mut self, list: &[Statement]) -> bool {
        let first = &list[0];
        if label_of(first).is_none()
            && !first.descendants().any(|one| matches!(one.kind, StatementKind::Goto(_)))
        {
            return false;
        }
        let is_target = |one: &Statement| {
            label_of(one).is_some_and(|name| list.iter().any(|from| from.goes_to(name)))
        };
        if !is_target(first) && !list.iter().filter_map(label_of).any(|name| first.goes_to(name)) {
            return false;
        }
        // Each but the first begins with its label, and is listed without it.
        let parts: Vec<&[Statement]> = list.split(is_target).collect();
        let names: Vec<&str> =
            list.iter().filter(|one| is_target(one)).filter_map(label_of).collect();
        let is_forward = |at: usize| {
            !parts[at + 1..].iter().copied().flatten().any(|from| from.goes_to(names[at]))
        };
        let rust = |name: &str| format!("'{}_", crate::rust::sanitized(name));
        let jumps = |jump: &dyn Fn(usize) -> String| {
            Around::Labels(
                names.iter().enumerate().map(|(at, name)| ((*name).to_owned(), jump(at))).collect(),
            )
        };
        self.page.at(first.span.start);
        self.hoist_shared(&parts);
        if (0..names.len()).all(is_forward) {
            let heads: Vec<String> =
                names.iter().rev().map(|name| format!("{}: {{", rust(name))).collect();
            let opening = self.page.open(&heads.join(" "));
            self.around.push(jumps(&|at| format!("break {}", rust(names[at]))));
            for part in &parts[..names.len()] {
                self.statements(part);
                self.page.close(opening, "}");
            }
            self.around.pop();
            self.statements(parts[names.len()]);
        } else if let ([name], []) = (&names[..], parts[0]) {
            let opening = self.page.open(&format!("{}: loop {{", rust(name)));
            self.around.push(jumps(&|_| format!("continue {}", rust(name))));
            self.statements(parts[1]);
            self.page.add(opening, "break;");
            self.page.close(opening, "}");
            self.around.pop();
        } else {
            let (state, label) =
                (format!("yylabel{}", self.around.len()), format!("'goto{}", self.around.len()));
            let opening = self.page.open(&format!("let mut {state} = 0; {label}: loop {{"));
            self.around.push(jumps(&|at| {
                format!("{state} = {} /* {} */; continue {label}", at + 1, names[at])
            }));
            for (at, part) in parts.iter().enumerate().filter(|(_, part)| !part.is_empty()) {
                self.page.at(part[0].span.start);
                let inner = self.page.open(&format!("if {state} <= {at} {{"));
                self.statements(part);
                self.page.close(inner, "}");
            }
            self.page.add(opening, "break;");
            self.page.close(opening, "}");
            self.around.pop();
        }
        true
    }

    /// Writes the list if it begins with a `setjmp`. A `longjmp` runs all of it again.
    pub(super) fn catching(&mut self, list: &[Statement]) -> bool {
        let Some(place) = self.program.setjmp_in(&list[0]) else { return false };
        let at = list[0].span;
        self.page.at(at.start);
        let result = match self.host.clone() {
            Host::Function(id) => self.result_type(id).unwrap_or("()".to_owned()),
            Host::ScannerAction => "i32".to_owned(),
            _ => "()".to_owned(),
        };
        let leaves = list.iter().any(|one| one.breaks() || one.continues())
            || matches!(self.host, Host::Function(_) | Host::ScannerAction);
        let word = if leaves { "match " } else { "" };
        let head = format!("{word}setjmp::<{result}>({}, |yyjumped| {{", self.value(place));
        let opening = self.page.open(&head);
        self.around.push(Around::Closure);
        self.statement(&list[0]);
        self.statements(&list[1..]);
        self.around.pop();
        self.page.add(opening, "Leave::End");
        let mut arms = String::new();
        if list.iter().any(Statement::breaks) {
            arms += &format!("Leave::Break => {}, ", self.leave(true, at));
        }
        if list.iter().any(Statement::continues) {
            arms += &format!("Leave::Continue => {}, ", self.leave(false, at));
        }
        if matches!(self.host, Host::Function(_) | Host::ScannerAction) {
            arms += &format!("Leave::Return(yyvalue) => {}, ", self.returning("yyvalue"));
        }
        let end = if leaves { format!("}}) {{ {arms}_ => {{}} }}") } else { "});".to_owned() };
        self.page.close(opening, &end);
        true
    }

    pub(super) fn give_back(&mut self, value: Option<&Expr>, at: Span) -> String {
        let (dropped, value) = match value {
            Some(value) if value.of_type == Type::Void => (self.effect(value) + " ", None),
            value => (String::new(), value),
        };
        let known = value.map_or(Some(0), |value| self.program.integer(value));
        let result = match (&self.host, value) {
            (&Host::Function(id), _) => self.result(id, value),
            (_, Some(value)) => self.value(value).text,
            (_, None) => "0".to_owned(),
        };
        let statement = match (&self.host, known) {
            (Host::Main, _) => format!("clib::exit({result})"),
            (Host::ParserAction, _) if self.around.iter().any(Around::is_closure) => {
                self.refuse(Refusal::unsupported(
                    at,
                    "this after a `setjmp`",
                    "call `setjmp` outside the action",
                ))
                .text
            }
            (Host::Report, _) => {
                self.refuse(Refusal::unsupported(
                    at,
                    "`return` in `yyerror`'s macro",
                    "use a function",
                ))
                .text
            }
            (Host::ParserAction, _) => self.leave_parser(&result, known),
            _ => self.returning(&result),
        };
        format!("{dropped}{statement};")
    }

    fn returning(&self, value: &str) -> String {
        match self.around.iter().any(Around::is_closure) {
            true => {
                format!("return Leave::Return({})", if value.is_empty() { "()" } else { value })
            }
            false => format!("return {value}").trim_end().to_owned(),
        }
    }
}
