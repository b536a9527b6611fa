// Answers each line of standard input as `lalrgen --parse --format=json` does, with lrpar's
// default recovery, CPCT+.
use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, RTParserBuilder};

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = YaccGrammar::<u32>::new(kind, &text).unwrap();
    let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).unwrap();
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let lexemes = line.split(' ').enumerate().map(|(at, word)| {
            Ok(DefaultLexeme::new(grammar.token_idx(word.trim_matches('\'')).unwrap().0, at, 1))
        });
        let lexer = LRNonStreamingLexer::<DefaultLexerTypes>::new(&line, lexemes.collect(), NewlineCache::new());
        let (result, errors) = RTParserBuilder::new(&grammar, &table).parse_map(&lexer, &|_| (), &|_, _| ());
        let describe = |error: &LexParseError<u32, DefaultLexerTypes>| match error {
            LexParseError::ParseError(error) => format!("{{\"at\":{}}}", error.lexeme().span().start()),
            LexParseError::LexError(_) => unreachable!("the tokens were lexed beforehand"),
        };
        let errors: Vec<String> = errors.iter().map(describe).collect();
        println!("{{\"accepted\":{},\"errors\":[{}]}}", result.is_some(), errors.join(","));
    }
}
