//! The options of Bison and Lex that stand for a directive, or that mean nothing for Rust.

use clap::Args;

use super::directives::Definition;

#[derive(Args)]
#[command(next_help_heading = "From Bison")]
pub struct BisonArguments {
    /// As `%define NAME VALUE`
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]", value_parser = Definition::read)]
    pub define: Vec<Definition>,
    /// The same, in place of the grammar's own
    #[arg(short = 'F', long, value_name = "NAME[=VALUE]", value_parser = Definition::read)]
    pub force_define: Vec<Definition>,
    /// As `%locations`
    #[arg(long)]
    pub locations: bool,
    /// As `%language`
    #[arg(short = 'L', long, value_parser = plain_text)]
    pub language: Option<String>,
    /// As `%skeleton`
    #[arg(short = 'S', long, value_name = "FILE", value_parser = plain_text)]
    pub skeleton: Option<String>,
    /// With syntax-only, write no file; other features have no effect
    #[arg(short, long, value_name = "LIST", require_equals = true, num_args = 0..=1)]
    #[arg(value_delimiter = ',', default_missing_value = "all")]
    feature: Vec<String>,
    /// As `%token-table`
    #[arg(short = 'k', long)]
    pub token_table: bool,
    /// No effect
    #[arg(short, long, value_name = "FILE", require_equals = true)]
    xml: Option<Option<String>>,
    /// No effect
    #[arg(short = 'M', long, value_name = "OLD=NEW")]
    file_prefix_map: Vec<String>,
    /// No effect
    #[arg(long, value_name = "FILE")]
    style: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "From Lex, for a .l file")]
pub struct LexArguments {
    /// As `%option case-insensitive`
    #[arg(short = 'i', long)]
    case_insensitive: bool,
    /// As `%option nodefault`
    #[arg(short = 's', long)]
    nodefault: bool,
    /// Use PREFIX instead of `yy` in the scanner's names
    #[arg(short = 'P', long, value_parser = prefix)]
    prefix: Option<String>,
    /// As `%option reentrant`
    #[arg(short = 'R', long)]
    reentrant: bool,
    /// As `%option posix-compat`
    #[arg(short = 'X', long)]
    posix_compat: bool,
    /// As `%option yylineno`
    #[arg(long)]
    yylineno: bool,
    /// As `%option noyywrap`
    #[arg(long)]
    noyywrap: bool,
    /// As `%option bison-bridge`
    #[arg(long)]
    bison_bridge: bool,
    /// As `%option bison-locations`
    #[arg(long)]
    bison_locations: bool,
    /// As -Wnone
    #[arg(short = 'w', long)]
    pub nowarn: bool,
    /// Flex's `--header-file`. Under that name it would make Bison's `--head` ambiguous.
    #[arg(long = "lex-header", value_name = "FILE", hide = true)]
    header_file: Option<String>,
    /// No effect
    #[arg(short = 'C', value_name = "LETTERS", require_equals = true)]
    compression: Option<Option<String>>,
    /// No effect; nor has -7
    #[arg(short = '8', short_alias = '7')]
    width: bool,
    /// No effect; nor has -B
    #[arg(short = 'I', short_alias = 'B')]
    interactivity: bool,
    /// No effect; nor has -c
    #[arg(short = 'n', short_alias = 'c')]
    is_quiet: bool,
}

impl BisonArguments {
    pub fn writes_nothing(&self) -> bool {
        self.feature.iter().any(|feature| feature == "syntax-only")
    }

    /// Each that was given and has no effect, and why not.
    pub fn ignored(&self) -> Vec<(&'static str, &'static str)> {
        let has_other_feature = self.feature.iter().any(|feature| feature != "syntax-only");
        given([
            (has_other_feature, ("`--feature`", "`--message-format` chooses the form of messages")),
            (self.xml.is_some(), ("`--xml`", "`-v` and `--html` write the report")),
            (!self.file_prefix_map.is_empty(), ("`-M`", "the parser has no `#line` with a path")),
            (self.style.is_some(), ("`--style`", "the colours of messages are fixed")),
        ])
    }
}

impl LexArguments {
    /// The words of an `%option` line that says the same.
    pub fn settings(&self) -> Vec<(&'static str, Option<String>)> {
        let switches = given([
            (self.case_insensitive, "case-insensitive"),
            (self.nodefault, "nodefault"),
            (self.reentrant, "reentrant"),
            (self.posix_compat, "posix-compat"),
            (self.yylineno, "yylineno"),
            (self.noyywrap, "noyywrap"),
            (self.bison_bridge, "bison-bridge"),
            (self.bison_locations, "bison-locations"),
        ]);
        let prefix = self.prefix.clone().map(|prefix| ("prefix", Some(prefix)));
        switches.into_iter().map(|name| (name, None)).chain(prefix).collect()
    }

    /// Each that was given and has no effect, and why not.
    pub fn ignored(&self) -> Vec<(&'static str, &'static str)> {
        given([
            (self.header_file.is_some(), ("`--header-file`", "Rust needs no header")),
            (self.compression.is_some(), ("`-C`", "the scanner's size decides its form")),
            (self.width, ("`-8` or `-7`", "a scanner always takes all 256 bytes")),
            (self.interactivity, ("`-I` or `-B`", "a scanner never waits for more than it needs")),
            (self.is_quiet, ("`-n` or `-c`", "there are no statistics, and no Ratfor")),
        ])
    }

    pub fn is_any_given(&self) -> bool {
        self.nowarn || !self.settings().is_empty() || !self.ignored().is_empty()
    }
}

fn given<T, const COUNT: usize>(options: [(bool, T); COUNT]) -> Vec<T> {
    options.into_iter().filter_map(|(is_given, option)| is_given.then_some(option)).collect()
}

fn prefix(text: &str) -> Result<String, &'static str> {
    crate::rust::is_identifier(text).then(|| text.to_owned()).ok_or("it cannot begin a Rust name")
}

/// What can stand between the quotes of a directive.
fn plain_text(text: &str) -> Result<String, &'static str> {
    let is_plain = !text.contains(|c: char| c.is_control() || c == '"' || c == '\\');
    is_plain.then(|| text.to_owned()).ok_or("it cannot have a quote, a backslash or a line end")
}
