//! Writes `Parser` and its error type. The template has every helper method, and a parser gets
//! those that it needs.

use super::action_text::as_statements;
use super::block::Block;
use super::function::Functions;
use super::locals::span_start_symbols;
use super::template::Template;
use super::{ALLOW, Plain, tokens};
use crate::analysis::{Keyword, Use};
use crate::emit::mentions::rewrite;
use crate::emit::routines::accepted_starts;
use crate::emit::rust_interface::params_type;
use crate::grammar::SymbolId;

const SUPPORT: &str = include_str!("support.txt");

/// Half of the stack that Rust gives a new thread.
const MAX_STACK: &str = "1 << 20";

pub fn parser(plain: &Plain<'_>, functions: &Functions) -> String {
    let mut template = Template::default();
    let mut methods = functions.code.clone();
    methods.extend(tokens::value_methods(plain));
    methods.extend(initial_action(plain));
    template.hole("functions", methods.join("\n\n"));
    template.hole("allow", ALLOW);
    let fields =
        ["cause", "message", "expected"].map(|name| plain.spell(&format!("{name}: {name},")));
    template.hole("error_fields", fields.join(" ").trim_end_matches(','));
    template.flag("recursive", functions.are_recursive);
    template.flag("tree", plain.semantics.is_none());
    let calls = |helper: &str| functions.code.iter().any(|code| code.contains(helper));
    passed(&mut template, plain, calls("self.passed.push("));
    template.flag("matches_operators", calls("self.operator("));
    template.flag("forbids", calls("self.forbid("));
    template.flag("fallible", plain.has_fallible_actions());
    template.flag("previous", calls("self.previous"));
    template.flag("hands_down", calls("self.handed_down"));
    template.flag("joins_follow", calls(&plain.spell("or_follow(")));
    let mut causes = vec!["Syntax", "TooDeep"];
    causes.extend(["Raised", "Aborted", "Accepted"].into_iter().filter(|_| plain.stops()));
    causes.extend(plain.has_fallible_actions().then_some("Action"));
    let allow =
        if plain.stops() || !functions.are_recursive { "#[allow(dead_code)]\n" } else { "" };
    let cause = format!("enum {} {{ {} }}", plain.spell("Cause"), causes.join(", "));
    let attributes = format!("{allow}#[derive(Clone, Copy, Debug, PartialEq)]\n#[rustfmt::skip]");
    template.hole("cause", format!("{attributes}\n{cause}"));
    types(&mut template, plain);
    recovery(&mut template, plain);
    spans(&mut template, plain);
    template.fill(SUPPORT, &plain.names)
}

/// Sets how the parser records the tokens that were possible: as sets, as a precedence level, or
/// both.
fn passed(template: &mut Template, plain: &Plain<'_>, has_sets: bool) {
    let has_levelled_sets = plain.climbs() && !plain.notes_levels;
    let by_set = match has_levelled_sets {
        true => "self.passed.iter().any(|set| set.0.contains(&kind) && precedence(kind) >= set.1)",
        false => "self.passed.iter().any(|set| set.contains(&kind))",
    };
    let by_level = plain.notes_levels.then_some("precedence(kind) >= self.loosest.max(1)");
    let tests: Vec<&str> = by_level.into_iter().chain(has_sets.then_some(by_set)).collect();
    let was_passed = if tests.is_empty() { "false".to_owned() } else { tests.join("\n    || ") };
    template.hole("was_passed", plain.spell(&was_passed));
    template.flag("sets", has_sets);
    template.flag("levelled_sets", has_levelled_sets);
    template.flag("levels", plain.notes_levels);
}

fn types(template: &mut Template, plain: &Plain<'_>) {
    let context = plain.context;
    let generics = plain.semantics.map(|semantics| semantics.generics.clone()).unwrap_or_default();
    let [lexer, span, kind, option, result, string] =
        ["L", "Span", "Kind", "Option", "Result", "String"].map(|word| plain.spell(word));
    let mut lexed = format!("({kind}, {option}<{}>)", plain.value_type());
    if plain.has_lexer_errors() {
        lexed = format!("{result}<{lexed}, {string}>");
    }
    let (mut sees, mut lent, mut parameters) = (String::new(), "", String::new());
    if plain.has_params() {
        (sees, lent) = (format!(", &mut {}", params_type(context)), ", &mut self.params");
        parameters = format!(", {}: {}", plain.spell("params"), params_type(context));
        template.hole("params_type", params_type(context));
    }
    if context.yylex.is_some() {
        parameters += &format!(", {}: bool", plain.spell("calls_yyerror"));
    }
    let bound = match plain.semantics {
        Some(_) => format!("{lexer}: FnMut(&mut {span}{sees}) -> {lexed}"),
        None => format!("{lexer}: yyrt::TreeHost"),
    };
    template.hole("declare_parser", generics.declare_with(&[&lexer]));
    template.hole("declare_bound", generics.declare_with(&[&bound]));
    template.hole("apply_parser", plain.parser_generics(&lexer));
    template.hole("phantom", generics.phantom().replace("yyrt::", "std::marker::"));
    template.hole("value", plain.value_type());
    template.hole("lexer_arguments", lent);
    template.hole("new_parameters", parameters);
    template.flag("params", plain.has_params());
    template.flag("generic", !generics.apply().is_empty());
    template.flag("lexer_errors", plain.has_lexer_errors());
    template.flag("shapes", plain.takes_any_shape());
    let own_limit = plain.semantics.is_some_and(|semantics| semantics.outline.has("YYMAXSTACK"));
    template.hole("max_stack", if own_limit { "YYMAXSTACK" } else { MAX_STACK });
}

fn recovery(template: &mut Template, plain: &Plain<'_>) {
    let (grammar, is_yacc) = (plain.grammar, plain.context.yylex.is_some());
    let defines = |name| plain.semantics.is_some_and(|semantics| semantics.outline.has(name));
    // After `yyerrok` at the end of a rule that ends in a token, the input has moved on.
    let undoes_progress = |(id, rule): (_, &crate::grammar::Rule)| {
        let ends_in_token =
            rule.rhs.last().is_some_and(|&last| grammar.is_token(last) && last > SymbolId::ERROR);
        super::says(plain.context, id, &[Keyword::Error, Keyword::Clearin])
            || (super::says(plain.context, id, &[Keyword::Errok]) && !ends_in_token)
    };
    let may_loop = plain.recovers() && grammar.own_rules().any(undoes_progress);
    let is_quiet = plain.recovers()
        || plain.says(&[Keyword::Errok, Keyword::Recovering])
        || plain.lexer_may_say_error();
    let is_news = match (is_quiet, may_loop) {
        (false, _) => "true",
        (true, false) => "self.quiet == 0",
        (true, true) => "self.quiet == 0 && self.failed_at != Some(self.position())",
    };
    let counts_errors = plain.says(&[Keyword::ErrorCount]);
    let reports = plain.semantics.is_none() || counts_errors || plain.collects_errors() || is_yacc;
    for (flag, is_set) in [
        ("recovers", plain.recovers()),
        ("may_loop", may_loop),
        ("quiet", is_quiet),
        ("stops", plain.stops()),
        ("counts_errors", counts_errors),
        ("collects", plain.collects_errors()),
        ("keeps_errors", plain.locals.has_value[SymbolId::ERROR]),
        ("yacc", is_yacc),
        ("verbose", plain.has_verbose_errors()),
        ("reports", reports),
        ("rereads", defines("YYERROR_REREADS")),
        ("consumed", defines("yyconsumed")),
        ("hears_of_skips", plain.semantics.is_none() || defines("yyconsumed")),
        ("lexer_reports", plain.lexer_may_say_error()),
    ] {
        template.flag(flag, is_set);
    }
    template.hole("is_news", plain.spell(is_news));
    let message = if plain.has_verbose_errors() {
        plain.spell("&message")
    } else {
        "\"syntax error\"".into()
    };
    template.hole("report_syntax", plain.call_yyerror("self", &message));

    let accepted: Vec<(String, &str)> = plain
        .semantics
        .iter()
        .flat_map(|semantics| {
            let typed = |start: usize| {
                (plain.accepted_field(start), semantics.types.name(grammar.starts[start].symbol))
            };
            accepted_starts(plain.context, semantics).into_iter().map(typed).collect::<Vec<_>>()
        })
        .collect();
    let lines = |line: &dyn Fn(&(String, &str)) -> String| {
        accepted.iter().map(line).collect::<Vec<_>>().join("\n")
    };
    template.flag("accepted", !accepted.is_empty());
    template.hole(
        "accepted_fields",
        lines(&|(name, of_type)| format!("{name}: {}<{of_type}>,", plain.spell("Option"))),
    );
    template
        .hole("accepted_values", lines(&|(name, _)| format!("{name}: {},", plain.spell("None"))));
}

fn spans(template: &mut Template, plain: &Plain<'_>) {
    let (context, grammar) = (plain.context, plain.grammar);
    template.hole(
        "span",
        match context.user_location_type() {
            _ if plain.semantics.is_none() => "()",
            Some(own) => own,
            None if context.uses_lines() => "yyrt::LineSpan",
            None => "std::ops::Range<usize>",
        },
    );
    template.flag("ranges", plain.has_ranges());
    let trims = plain.semantics.is_some_and(|semantics| {
        grammar.written_rules().any(|(id, rule)| {
            plain.locals.needs_own_span(grammar, semantics, id)
                && span_start_symbols(context, &plain.plan, &rule.rhs).len() > 1
        })
    });
    template.flag("trims", trims);
    let is_empty =
        if plain.has_ranges() { "span.is_empty()" } else { "yyrt::Location::covers_nothing(span)" };
    template.hole("is_empty", plain.spell(is_empty));
}

fn initial_action(plain: &Plain<'_>) -> Option<String> {
    let (routine, mut body) = (plain.semantics?.initial_action.as_ref()?, Block::default());
    plain.lend_params(routine, "self", &mut body);
    let span = |is_place| if is_place { "self.span" } else { "self.span.clone()" }.to_owned();
    body.push(as_statements(&plain.dedented(&rewrite(
        routine,
        |mention| span(mention.is_place),
        None,
    ))));
    let begins_empty = plain.grammar.own_rules().any(|(id, rule)| {
        rule.rhs.is_empty()
            && plain.semantics.is_some_and(|one| {
                plain.locals.needs_own_span(plain.grammar, one, plain.grammar.as_written(id))
            })
    });
    if begins_empty && routine.has(Use::ResultLocation) {
        body.push("self.previous = self.span.clone();");
    }
    Some(format!("fn initial_action(&mut self) {}", body.braced()))
}
