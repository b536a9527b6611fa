// The tokens of a grammar file, for logos. After a change, `UPDATE=1 cargo test` rewrites
// `generated.rs`.

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n\x0b\x0c\u{a0}\u{feff}]+")]
pub enum Kind {
    #[regex(r"%([a-zA-Z][-_a-zA-Z0-9]*|[<>=02])")]
    Directive,
    #[token("%%")]
    Separator,
    #[token("%{")]
    Prologue,
    #[token("{")]
    Block,
    #[token("%?")]
    Predicate,
    #[regex(r"[a-zA-Z_.][-a-zA-Z_.0-9]*")]
    Identifier,
    #[regex(r"[0-9][0-9a-zA-Z_]*")]
    Number,
    #[token("'")]
    Char,
    #[token("\"")]
    String,
    #[token("<")]
    Tag,
    #[regex(r"\[[ \t]*[a-zA-Z_.][-a-zA-Z_.0-9]*[ \t]*\]")]
    Label,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("|")]
    Bar,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("?")]
    Question,
    #[token("*")]
    Star,
    #[token("+")]
    Plus,
    #[token("/*")]
    BlockComment,
    #[token("//")]
    #[token("#line ")]
    LineComment,
    /// All after the second `%%`.
    Epilogue,
    End,
}
