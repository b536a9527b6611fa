//! The C that Bison and Flex put around the author's, as far as the author's can tell. What is the
//! same for every program is in `bison.h` and `flex.h`.

mod merges;
mod parser;
mod scanner;
mod symbols;

pub use merges::{MERGE_PREFIX, MergeWrappers};
pub use symbols::symbol_constants;

use super::units::Root;
use super::{Role, Slot};
use crate::port::c::preprocess::Piece;
use crate::port::library::headers;
use crate::port::setup::{Generator, Setup};
use crate::source::{Source, Span};

/// Functions of the frames that the generated code calls, if the program has what they stand for.
pub mod hook {
    pub const ARRAY_SIZE: &str = "yy_array_size";
    pub const FATAL: &str = "yy_user_fatal";
    pub const INPUT: &str = "yy_user_input";
    pub const OWN_REPORT: &str = "yy_own_report";
    pub const RULE_LOCATION: &str = "yy_rule_location";
    pub const ALL: [&str; 5] = [ARRAY_SIZE, FATAL, INPUT, OWN_REPORT, RULE_LOCATION];
}

/// The generated files. Each [`Piece::Marker`] in them is an index in `slots`.
#[derive(Default)]
pub struct Frames {
    /// What every unit begins with.
    pub preamble: Vec<Piece>,
    pub header: Vec<Piece>,
    pub parser: Vec<Piece>,
    pub scanner_header: Vec<Piece>,
    pub scanner: Vec<Piece>,
    pub slots: Vec<Slot>,
    /// The files that directives tell the generators to write.
    pub outputs: Vec<(String, Root)>,
}

struct Builder<'a> {
    setup: &'a Setup<'a>,
    source: &'a Source,
    pieces: Vec<Piece>,
    slots: Vec<Slot>,
}

impl Frames {
    /// `YY_USER_ACTION` becomes one function, unless each action must have it inline.
    pub fn new(setup: &Setup<'_>, source: &Source, inlines_user_action: bool) -> Frames {
        let mut builder = Builder { setup, source, pieces: Vec::new(), slots: Vec::new() };
        builder.supply(headers::MACROS);
        let mut frames = Frames { preamble: builder.take(), ..Frames::default() };
        if let Some((_, grammar)) = setup.parser {
            frames.header = builder.header(grammar);
            frames.parser = builder.parser(grammar, &frames.header);
        }
        if let Some(file) = setup.scanner {
            frames.scanner_header = builder.scanner_header(file);
            builder.switch("INLINES_USER_ACTION", inlines_user_action);
            frames.scanner = builder.scanner(file);
        }
        Frames { slots: builder.slots, outputs: outputs(setup, source), ..frames }
    }
}

fn outputs(setup: &Setup<'_>, source: &Source) -> Vec<(String, Root)> {
    let mut outputs = Vec::new();
    for declaration in setup.declarations() {
        let written = &source.text[declaration.extent.range()];
        let Some(name) = written.split(['"', '<', '>']).nth(1) else { continue };
        let says = |word: &str| written.starts_with(word);
        if says("%output")
            || says("%header")
            || says("%defines")
            || (says("%define ") && written.contains("api.header.include"))
        {
            outputs.push((name.to_owned(), Root::Parser));
        }
    }
    let of_scanner =
        ["header-file", "header", "outfile"].into_iter().filter_map(|option| setup.option(option));
    outputs.extend(of_scanner.map(|name| (name.to_owned(), Root::Scanner)));
    outputs
}

/// What follows the line `//// name` in the generator's file, up to the next such line.
pub fn section(generator: Generator, name: &str) -> &'static str {
    let file = match generator {
        Generator::Bison => include_str!("bison.h"),
        Generator::Flex => include_str!("flex.h"),
    };
    let mut sections = file.split("\n//// ").filter_map(|section| section.split_once('\n'));
    sections.find(|section| section.0.trim_end() == name).expect("the file has this section").1
}

impl Builder<'_> {
    fn supply(&mut self, text: impl Into<String>) {
        self.pieces.push(Piece::Supplied(text.into(), self.setup.anchor));
    }

    fn define(&mut self, name: &str, value: impl std::fmt::Display) {
        self.supply(format!("#define {name} {value}"));
    }

    /// Tells the sections something of the program.
    fn switch(&mut self, name: &str, is_on: bool) {
        if is_on {
            self.define(&format!("YY__{name}"), 1);
        }
    }

    fn mark(&mut self, slot: Slot) {
        self.pieces.push(Piece::Marker(self.slots.len()));
        self.slots.push(slot);
    }

    fn fragment(&mut self, role: Role, span: Span, pieces: impl IntoIterator<Item = Piece>) {
        self.mark(Slot::Fragment(role, span));
        self.pieces.extend(pieces);
        self.mark(Slot::EndOfFragment);
    }

    fn supplied_fragment(&mut self, role: Role, text: &str) {
        let anchor = self.setup.anchor;
        self.fragment(role, anchor, [Piece::Supplied(text.to_owned(), anchor)]);
    }

    /// As the generator does, with a macro for each name.
    fn apply_prefix(&mut self, generator: Generator) {
        let Some(prefix) = self.setup.prefix(generator) else { return };
        for name in generator.linked_names() {
            self.define(name, format!("{prefix}{}", &name[2..]));
        }
    }

    /// Shows `renames` what each name that is a macro here stands for.
    fn probe_names(&mut self, generator: Generator) {
        self.mark(Slot::Renames(generator));
        for name in generator.linked_names() {
            self.supply(format!("#ifdef {name}\n\"{name}\" {name}\n#endif"));
        }
        self.mark(Slot::EndOfFragment);
    }

    fn take(&mut self) -> Vec<Piece> {
        std::mem::take(&mut self.pieces)
    }
}
