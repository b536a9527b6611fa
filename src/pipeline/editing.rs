//! The passes that an editor needs. They continue in a half-typed file, write no parser, and
//! translate no C.

use super::{Products, compile, generate};
use crate::analysis::{self, TypedGrammar};
use crate::diagnostics::Diagnostics;
use crate::grammar::{Grammar, Settings, routine};
use crate::limits::Limit;
use crate::options::Options;
use crate::source::{Source, Span};
use crate::syntax::host::Dialect;
use crate::syntax::{self, File, Program};
use crate::{grmtools, scanner};

pub fn read(source: &mut Source, options: &Options, diagnostics: &mut Diagnostics) -> Program {
    syntax::pasted::mend(source, options, diagnostics);
    syntax::read_unfinished(source, options, diagnostics)
}

/// The rules as they were written, with their types.
pub fn analyse(program: &Program, options: &Options) -> Option<TypedGrammar> {
    let (file, ignored) = (program.grammar.as_ref()?, &mut Diagnostics::default());
    let settings = Settings::read(file, analysis::keeps_code(file, options), ignored);
    let grammar = Grammar::check(file, &options.limits, ignored).ok()?;
    Some(analysis::analyse(file, program.scanner.as_ref(), grammar, settings, options, ignored))
}

/// The messages about the files.
pub fn check(source: &mut Source, options: &Options) -> Diagnostics {
    let mut products = Products::default();
    let sizes = source.files.iter().map(|file| file.span);
    let largest = sizes.max_by_key(|span| span.range().len()).unwrap_or_default();
    match options.limits.check(Limit::FileSize, largest.range().len()) {
        Ok(()) if grmtools::first_sign(source, options).is_some() => {
            products = generate(source, options, &mut |_| None);
        }
        Ok(()) => check_files(source, options, &mut products),
        Err(exceeded) => {
            let start = Span::new(largest.start, largest.start);
            exceeded.report("this file", start, &mut products.diagnostics);
        }
    }
    products.apply_warning_levels(&options.warnings);
    products.diagnostics
}

fn check_files(source: &mut Source, options: &Options, products: &mut Products) {
    let mut program = read(source, options, &mut products.diagnostics);
    // The end of a block was guessed, so messages about code or conflicts could be wrong.
    if !program.unfinished.is_empty() {
        if let Some(file) = program.grammar.filter(|file| !file.rules.is_empty()) {
            let _ = Grammar::check(&file, &options.limits, &mut products.diagnostics);
        }
        return;
    }
    let mut of_code = Diagnostics::default();
    let is_foreign = program.dialect != Dialect::Rust && !options.builds_tree();
    if let Some(file) = program.scanner.take_if(|_| is_foreign || program.grammar.is_none()) {
        let _ = scanner::build(source, &file, &options.limits, &mut of_code);
    }
    if let Some(file) = &program.grammar {
        if is_foreign {
            check_references(file, options, &mut of_code);
        }
        let _ = compile(source, program, options, products);
    }
    products.diagnostics.append(of_code);
}

/// Checks the `$` and `@` references of C actions. For Rust, `analysis` does this.
fn check_references(file: &File, options: &Options, diagnostics: &mut Diagnostics) {
    if let Ok(grammar) = Grammar::check(file, &options.limits, &mut Diagnostics::default()) {
        for (rule, _) in grammar.written_rules() {
            routine::of_rule(&grammar, rule, file.dialect, diagnostics);
        }
    }
}
