//! Supplies C's library to ported files, which ask for it with `use lalrgen::clib::*;`. The parts
//! that they use are added to their code before any pass reads it.

use crate::diagnostics::{Diagnostics, Reported};
use crate::source::{Source, Span};
use crate::syntax::{DeclarationKind, Program, Text, host};

const CRATE: &str = "lalrgen";
const GLOB: &str = "use lalrgen::clib::*;";

/// Does nothing for a program without the import.
pub fn supply(
    source: &mut Source,
    program: &mut Program,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    let declarations = program.grammar.iter_mut().flat_map(|file| &mut file.declarations);
    let of_grammar = declarations.filter_map(|declaration| match &mut declaration.kind {
        DeclarationKind::Code(block) => Some(block),
        _ => None,
    });
    let of_scanner =
        program.scanner.iter_mut().flat_map(|file| file.code.iter_mut().chain(&mut file.epilogue));
    let imports: Vec<Span> = of_grammar.chain(of_scanner).flat_map(redirect_imports).collect();
    imports.first().map_or(Ok(()), |&import| add_library(source, program, import, diagnostics))
}

/// Redirects the imports to the local module `clib`, and returns their spans. No offset changes.
fn redirect_imports(block: &mut Text) -> Vec<Span> {
    if !block.text.contains("clib") {
        return Vec::new();
    }
    let (tokens, mut depth) = (host::rust_tokens(&block.text), 0);
    let mut starts = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        depth += token.nesting();
        if depth == 0 && token.text == "use" {
            let path: String = tokens[at + 1..].iter().take(7).map(|one| one.text).collect();
            starts.extend(path.starts_with("lalrgen::clib::").then(|| tokens[at + 1].start));
        }
    }
    let redirect = |start: usize| {
        // The library brings its own glob, which draws no warning where all calls have a path.
        let line = block.text[..start].rfind('\n').map_or(0, |end| end + 1);
        match block.text[line..].starts_with(GLOB) && start < line + GLOB.len() {
            true => block.text.replace_range(line..line + GLOB.len(), &" ".repeat(GLOB.len())),
            false => block.text.replace_range(start..start + CRATE.len(), "   self"),
        }
        Span::new(block.span.start + start, block.span.start + start + CRATE.len())
    };
    starts.into_iter().map(redirect).collect()
}

#[cfg(feature = "port")]
fn add_library(
    source: &mut Source,
    program: &mut Program,
    _: Span,
    _: &mut Diagnostics,
) -> Result<(), Reported> {
    let mut blocks: Vec<&Text> = program.scanner.iter().flat_map(|file| file.blocks()).collect();
    program.grammar.iter().for_each(|file| file.for_each_block(&mut |block| blocks.push(block)));
    let code: String = blocks.iter().flat_map(|block| [block.text.as_str(), "\n"]).collect();
    let supplied = crate::port::library_for(&code, &source.text, program.scanner.is_some());

    // A macro must come before its calls. The module gets a place after the ends of all files.
    source.text.push('\n');
    for (text, at) in [(supplied.macros, 0), (supplied.module, source.text.len())] {
        let span = Span::new(at, at);
        let block = Text { text, span };
        match (&mut program.grammar, &mut program.scanner) {
            _ if block.text.is_empty() => {}
            (Some(file), _) => {
                let kind = DeclarationKind::Code(block);
                file.declarations.push(crate::syntax::Declaration { kind, span, extent: span });
            }
            (None, Some(file)) => file.code.push(block),
            (None, None) => {}
        }
    }
    Ok(())
}

#[cfg(not(feature = "port"))]
fn add_library(
    _: &mut Source,
    _: &mut Program,
    import: Span,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    let error = diagnostics.error(import, "this imports C's library, which this lalrgen lacks");
    error.help("turn on lalrgen's feature `port`, or replace the calls of the library");
    Err(error.reported())
}
