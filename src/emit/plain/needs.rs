//! Decides which features a grammar's `Parser` needs. The functions, the helpers and the entry
//! points must agree on these.

use super::Plain;
use super::action_text::is_fallible;
use super::block::braced;
use crate::analysis::{Keyword, Semantics};
use crate::emit::params::lend;
use crate::emit::rust_interface::params;
use crate::grammar::SymbolId;
use crate::ll::{PrefixId, Step};

impl Plain<'_> {
    /// The arguments of `Parser`, with this type for its lexer.
    pub fn parser_generics(&self, lexer: &str) -> String {
        match self.context.generics.1.strip_suffix('>') {
            Some(others) => format!("{others}, {lexer}>"),
            None => format!("<{lexer}>"),
        }
    }

    pub fn has_params(&self) -> bool {
        params(self.context).next().is_some()
    }

    pub fn has_fallible_actions(&self) -> bool {
        self.semantics.into_iter().flat_map(Semantics::routines).any(is_fallible)
    }

    pub fn stops(&self) -> bool {
        self.says(&[Keyword::Error, Keyword::Abort, Keyword::Accept])
    }

    /// Whether `parse` accepts tokens with or without spans and `Result`s. It must if the grammar
    /// has no lexer of its own.
    pub fn takes_any_shape(&self) -> bool {
        self.semantics.is_some() && self.context.yylex.is_none() && !self.context.input.reads_text()
    }

    pub fn has_lexer_errors(&self) -> bool {
        self.takes_any_shape()
            || (self.semantics.is_some() && self.context.input.text_scanner.is_some())
    }

    /// Whether there are `parse_recovering` and the like.
    pub fn returns_all_errors(&self) -> bool {
        self.recovers() && self.semantics.is_some() && !self.always_calls_yyerror()
    }

    /// A grammar that has only a `yylex` reports through `yyerror` the errors that it recovers
    /// from, whichever function began the parse.
    pub fn always_calls_yyerror(&self) -> bool {
        self.recovers() && self.context.yylex.is_some() && !self.context.input.reads_text()
    }

    /// Whether only `yyparse` calls `yyerror`.
    pub fn chooses_yyerror(&self) -> bool {
        self.context.yylex.is_some() && !self.always_calls_yyerror()
    }

    /// Whether `Parser::error` is set for an error that is not reported. An action may read that as
    /// `yysyntax_error`, and it says more than a `YYERROR` before it.
    pub fn keeps_unreported(&self) -> bool {
        self.recovers() && (self.locals.has_value[SymbolId::ERROR] || self.says(&[Keyword::Error]))
    }

    /// Whether a function can call itself, and so must check the depth.
    pub fn is_recursive(&self) -> bool {
        !self.recursive.is_empty()
    }

    /// Whether `yylex` may return `YYerror`, which means that it has reported an error itself.
    pub fn lexer_may_say_error(&self) -> bool {
        self.may_be_named("YYerror")
    }

    /// Whether `yylex` may use this Yacc constant. A `yylex` in another file may use any.
    pub fn may_be_named(&self, constant: &str) -> bool {
        let (Some(yylex), Some(semantics)) = (&self.context.yylex, self.semantics) else {
            return false;
        };
        let of_scanner = self.context.input.scanner.iter().flat_map(|(file, _)| file.blocks());
        let of_rules = semantics.routines().map(|routine| &routine.code);
        let mut blocks = semantics.items.iter().chain(of_scanner).chain(of_rules);
        let is_here = self.context.input.scanner.is_some()
            || semantics.items.iter().any(|one| one.text.contains(&format!("fn {yylex}")));
        !is_here || blocks.any(|block| block.text.contains(constant))
    }

    /// Whether a caller recovers by calling the function that has this root.
    pub fn is_handed_errors(&self, root: PrefixId) -> bool {
        let (graph, functions) = (&self.plan.graph, &self.plan.functions);
        let mut catches = graph.choices.iter().filter_map(|choice| choice.catch.as_ref());
        graph.choices[root].catch.is_some()
            && catches.any(|catch| matches!(catch.step, Step::Call(callee) if functions.list[functions.callees[&callee].function].root == root))
    }

    /// A statement that calls `yyerror`. `parser` owns the error and the parameters.
    pub fn call_yyerror(&self, parser: &str, message: &str) -> String {
        let context = self.context;
        let location = context.has_locations.then(|| format!("&{parser}.error.span"));
        let lent = params(context).map(|param| lend(param, parser));
        let before: Vec<String> = location.into_iter().chain(lent).map(|one| one + ", ").collect();
        let call = |yyerror: &str| format!("{yyerror}({}{message});", before.concat());
        match context.names.defined(context.input, "error") {
            Some(yyerror) => call(&yyerror),
            // An inner block's glob hides the outer block's function, if the module has one.
            None if self
                .semantics
                .is_some_and(|semantics| semantics.outline.has_unseen_names()) =>
            {
                let ignored = "_: impl Sized, ".repeat(before.len());
                let fallback = braced("std::eprintln!(\"{}\", yymessage);");
                let glob = braced(&format!("use self::*;\n{}", call("yyerror")));
                format!("fn yyerror({ignored}yymessage: &str) {fallback}\n{glob}")
            }
            None if message.starts_with('"') => format!("std::eprintln!({message});"),
            None => format!("std::eprintln!(\"{{}}\", {});", message.trim_start_matches('&')),
        }
    }
}
