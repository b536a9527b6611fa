//! The header and the scanner that Flex would write.

use super::{Builder, section};
use crate::port::c::preprocess::Piece;
use crate::port::read::{Role, Slot};
use crate::port::setup::Generator;
use crate::source::Span;
use crate::syntax::{Text, lex};

impl Builder<'_> {
    fn flex_section(&mut self, name: &str) {
        self.supply(section(Generator::Flex, name));
    }

    fn is_top(&self, code: &Text) -> bool {
        let before = self.source.text[..code.span.start].strip_suffix('{').unwrap_or_default();
        let line = before.rsplit('\n').next().unwrap_or_default();
        line.trim_end().eq_ignore_ascii_case("%top")
    }

    /// The blocks of `%top`, or all the others.
    fn definitions(&mut self, file: &lex::File, are_top: bool) {
        let blocks = file.code.iter().filter(|code| self.is_top(code) == are_top);
        let pieces: Vec<Piece> = blocks.map(|code| Piece::Written(code.span)).collect();
        self.pieces.extend(pieces);
    }

    /// What the header and the scanner both begin with.
    fn opening(&mut self, file: &lex::File) {
        let setup = self.setup;
        for option in file.options.iter().map(|option| &option.name.text) {
            self.switch(&option.replace(['-', '+'], "_"), setup.option(option).is_some());
        }
        self.switch("bison_bridge", setup.option("bison-locations").is_some());
        self.switch("noyywrap", !setup.wraps());
        self.supply("#ifndef YY__SCANNER_HEADER\n#define YY__SCANNER_HEADER");
        self.definitions(file, true);
        self.supply("#endif");
        self.flex_section("header");
        if let Some(of_type) = setup.option("extra-type") {
            self.define("YY_EXTRA_TYPE", of_type);
        }
    }

    pub(super) fn scanner_header(&mut self, file: &lex::File) -> Vec<Piece> {
        self.opening(file);
        self.flex_section("accessors");
        self.supply("#ifdef YY_HEADER_EXPORT_START_CONDITIONS");
        self.mark(Slot::Conditions);
        self.supply("#endif");
        self.take()
    }

    pub(super) fn scanner(&mut self, file: &lex::File) -> Vec<Piece> {
        let setup = self.setup;
        self.apply_prefix(Generator::Flex);
        self.opening(file);
        self.define(
            "YY_NUM_RULES",
            file.rules.iter().filter(|one| !one.is_for_the_end()).count() + 1,
        );
        self.flex_section("actions");
        self.definitions(file, false);
        self.mark(Slot::Conditions);
        self.probe_names(Generator::Flex);
        self.flex_section("accessors");
        self.flex_section("interface");
        self.mark(Slot::ScannerParams);
        self.flex_section("hooks");

        self.mark(Slot::Scanner);
        self.supplied_fragment(Role::FirstCall, section(Generator::Flex, "first call"));
        for code in &file.entry_code {
            self.fragment(Role::Entry, code.span, [Piece::Written(code.span)]);
        }
        for rule in &file.rules {
            let Some(action) = &rule.action else { continue };
            let start = Span::new(action.span.start, action.span.start);
            let setup = Piece::Supplied("YY_RULE_SETUP".to_owned(), start);
            let pieces = (!rule.is_for_the_end()).then_some(setup).into_iter();
            self.fragment(Role::Scan, action.span, pieces.chain([Piece::Written(action.span)]));
        }
        let unmatched = match setup.option("nodefault") {
            Some(_) => r#"YY_RULE_SETUP YY_FATAL_ERROR("flex scanner jammed");"#,
            None => "YY_RULE_SETUP ECHO;",
        };
        self.supplied_fragment(Role::Unmatched, unmatched);
        self.supplied_fragment(Role::End, "yyterminate();");
        if setup.wraps() {
            let argument = if setup.is_reentrant() { "yyscanner" } else { "" };
            self.supplied_fragment(Role::Wrap, &format!("return yywrap({argument});"));
        }
        self.mark(Slot::EndOfFunction);
        if setup.option("main").is_some() {
            self.flex_section("main");
        }
        self.pieces.extend(file.epilogue.iter().map(|code| Piece::Written(code.span)));
        self.take()
    }
}
