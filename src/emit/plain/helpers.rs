//! Writes `Parser` and its error type. The template has every helper method, and a parser gets
//! those that it needs.

use super::action_text::as_statements;
use super::block::Block;
use super::layout::WIDEST_LINE;
use super::locals::span_start_symbols;
use super::template::Template;
use super::{Plain, lints, tokens};
use crate::analysis::{Keyword, Use};
use crate::emit::mentions::rewrite;
use crate::emit::routines::accepted_starts;
use crate::emit::rust_interface::params_type;
use crate::grammar::SymbolId;

const SUPPORT: &str = include_str!("support.txt");

/// Half of the stack that Rust gives a new thread.
const MAX_STACK: &str = "1 << 20";

/// `allowed` has the attributes that the grammar asks for.
pub fn parser(plain: &Plain<'_>, functions: &[String], allowed: &str) -> String {
    let mut template = Template::default();
    let mut methods = functions.to_vec();
    methods.extend(tokens::value_methods(plain));
    methods.extend(initial_action(plain));
    template.hole("functions", methods.join("\n\n"));
    template.flag("recursive", plain.is_recursive());
    template.flag("tree", plain.semantics.is_none());
    let calls = |helper: &str| methods.iter().any(|code| code.contains(helper));
    passed(&mut template, plain, calls("self.passed.push("));
    template.flag("expects", plain.semantics.is_some() || calls(".expect("));
    template.flag("forbids", calls("self.forbid("));
    template.flag("previous", calls("self.previous"));
    template.flag("hands_down", calls("self.handed_down"));
    template.flag("joins_follow", calls(&plain.spell("or_follow(")));
    for (hole, attributes) in lints::of_parser(plain, allowed) {
        template.hole(hole, attributes.trim_end());
    }
    types(&mut template, plain);
    causes(&mut template, plain);
    recovery(&mut template, plain);
    spans(&mut template, plain);
    template.fill(SUPPORT, &plain.names)
}

/// Sets how the parser records the tokens that were possible: as sets, as a precedence level, or
/// both.
fn passed(template: &mut Template, plain: &Plain<'_>, has_sets: bool) {
    let has_levelled_sets = plain.climbs() && !plain.notes_levels;
    let by_set = match has_levelled_sets {
        true => "self.passed.iter().any(|set| set.0.contains(&kind) && level >= set.1)",
        false => "self.passed.iter().any(|set| set.contains(&kind))",
    };
    let by_level = plain.notes_levels.then_some("level >= self.loosest.max(1)");
    let tests: Vec<&str> = by_level.into_iter().chain(has_sets.then_some(by_set)).collect();
    let with_level = |text: &str| if plain.climbs() { plain.spell(text) } else { String::new() };
    let kind = if has_sets { plain.spell("kind") } else { "_".to_owned() };
    let level_parameter = with_level("|level: usize").replace('|', ", ");
    template.hole("was_passed", plain.spell(&tests.join(" || ")));
    template.hole("level", with_level(", level"));
    template.hole("passed_parameters", format!("{kind}: {}{level_parameter}", plain.spell("Kind")));
    template.hole("level_parameter", level_parameter);
    template.hole("row", plain.spell("row.0") + &with_level(", row.2"));
    template
        .hole("numbered_row", plain.spell("TOKENS[number].0") + &with_level(", TOKENS[number].2"));
    template.hole("yacc_name", if plain.climbs() { "3" } else { "2" });
    template.flag("passes", !tests.is_empty());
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
        parameters = format!("{}: {}, ", plain.spell("params"), params_type(context));
        template.hole("params_type", params_type(context));
    }
    if plain.chooses_yyerror() {
        parameters += &format!("{}: bool, ", plain.spell("calls_yyerror"));
    }
    let bound = match plain.semantics {
        Some(_) => format!("{lexer}: FnMut(&mut {span}{sees}) -> {lexed}"),
        None => format!("{lexer}: yyrt::TreeHost"),
    };
    let parser = plain.spell("Parser") + &plain.parser_generics(&lexer);
    let mut implementation = format!("impl{} {parser}", generics.declare_with(&[&bound]));
    if implementation.chars().count() + " {".len() > WIDEST_LINE {
        implementation = format!("impl{} {parser} where {bound}", generics.declare_with(&[&lexer]));
    }
    template.hole("implementation", implementation);
    template.hole("declare_parser", generics.declare_with(&[&lexer]));
    let phantom = generics.phantom().replace("yyrt::", "std::marker::");
    template.hole(
        "phantom",
        if phantom.contains(", ") { phantom.replace(",)>", ")>") } else { phantom },
    );
    template.hole("value", plain.value_type());
    template.hole("lexer_arguments", lent);
    template.hole("new_parameters", format!("{parameters}{}: {lexer}", plain.spell("lexer")));
    template.flag("params", plain.has_params());
    template.flag("generic", !generics.apply().is_empty());
    template.flag("lexer_errors", plain.has_lexer_errors());
    template.flag("shapes", plain.takes_any_shape());
    let own_limit = plain.semantics.is_some_and(|semantics| semantics.outline.has("YYMAXSTACK"));
    template.hole("max_stack", if own_limit { "YYMAXSTACK" } else { MAX_STACK });
}

/// Sets what else than a syntax error can make a function fail, and which of that ends the parse.
fn causes(template: &mut Template, plain: &Plain<'_>) {
    let keywords =
        [(Keyword::Error, "Raised"), (Keyword::Abort, "Aborted"), (Keyword::Accept, "Accepted")];
    let said = keywords.into_iter().filter(|one| plain.says(&[one.0])).map(|one| one.1);
    let causes: Vec<&str> = said.chain(plain.has_fallible_actions().then_some("Action")).collect();
    let mut is_fatal = if plain.is_recursive() { "self.too_deep || " } else { "" }.to_owned();
    is_fatal += match causes[..] {
        [] | ["Raised"] => "",
        ["Raised", ..] => "!matches!(self.cause, Cause::Syntax | Cause::Raised) || ",
        _ => "self.cause != Cause::Syntax || ",
    };
    template.flag("has_fatal", !is_fatal.is_empty());
    template.hole("is_fatal", plain.spell(&is_fatal));
    template.hole("causes", causes.join(",\n") + ",");
    template.flag("causes", !causes.is_empty());
    template.flag("raises", causes.contains(&"Raised"));
    template.flag("stops", plain.stops());
    template.flag("fallible", plain.has_fallible_actions());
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
    let is_old = match may_loop {
        false => "self.since_error < 3",
        true => "self.since_error < 3 || self.failed_at == Some(self.position())",
    };
    let discards = plain.says(&[Keyword::Clearin])
        || defines("YYERROR_REREADS")
        || (plain.semantics.is_none() && plain.recovers());
    for (flag, is_set) in [
        ("recovers", plain.recovers()),
        ("may_loop", may_loop),
        ("quiet", is_quiet),
        ("ignores_quiet", is_quiet && !plain.keeps_unreported()),
        ("discards", discards),
        ("counts_errors", plain.says(&[Keyword::ErrorCount])),
        ("collects", plain.returns_all_errors() || plain.keeps_unreported()),
        ("keeps_errors", plain.locals.has_value[SymbolId::ERROR]),
        ("keeps_unreported", plain.keeps_unreported()),
        ("yacc", is_yacc),
        ("chooses_yyerror", plain.chooses_yyerror()),
        ("verbose", plain.has_verbose_errors()),
        ("rereads", defines("YYERROR_REREADS")),
        ("consumed", defines("yyconsumed")),
        ("lexer_reports", plain.lexer_may_say_error()),
    ] {
        template.flag(flag, is_set);
    }
    template.hole("is_old", plain.spell(is_old));
    let message = if plain.has_verbose_errors() {
        plain.spell("&verbose")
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
    plain.lend_params(routine, &mut body);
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
    let allow = lints::allow(&lints::OF_ANY_CODE);
    Some(format!("{allow}fn initial_action(&mut self) {}", body.braced()))
}
