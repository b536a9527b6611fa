//! `cargo run -p language < language/tests/mistakes.txt`: runs a program, or shows all of its
//! syntax errors.

use std::collections::HashMap;
use std::ops::Range;
use std::process::ExitCode;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term;
use logos::Logos;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/language.rs"));
}
mod syntax;
use parser::ParseError;
use syntax::{Expr, Operator, Statement, Token};

type Variables<'s> = HashMap<&'s str, i64>;

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let source = std::io::read_to_string(std::io::stdin())?;
    let outcome = parser::Parser::new().parse_recovering(Token::lexer(&source).spanned());

    let mut faults: Vec<Diagnostic<()>> =
        outcome.recovered.into_iter().map(|error| describe(error.into())).collect();
    match outcome.result {
        Ok(program) if faults.is_empty() => {
            faults.extend(run(&program, &mut Variables::new()).err())
        }
        Ok(_) => {}
        Err(error) => faults.push(describe(error)),
    }
    for fault in &faults {
        eprint!(
            "{}",
            term::emit_into_string(
                &term::Config::default(),
                &SimpleFile::new("input", &source),
                fault
            )?
        );
    }
    Ok(if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn describe(error: ParseError<()>) -> Diagnostic<()> {
    match &error {
        ParseError::Syntax(error) => {
            fault("syntax error", &error.span, format!("expected {}", error.expected.join(" ")))
        }
        _ => fault("cannot parse", error.span(), error.to_string()),
    }
}

fn fault(message: &str, span: &Range<usize>, label: String) -> Diagnostic<()> {
    Diagnostic::error()
        .with_message(message)
        .with_label(Label::primary((), span.clone()).with_message(label))
}

fn run<'s>(block: &[Statement<'s>], variables: &mut Variables<'s>) -> Result<(), Diagnostic<()>> {
    for statement in block {
        match statement {
            Statement::Let(name, value) => {
                variables.insert(name, evaluate(value, variables)?);
            }
            Statement::Print(value) => println!("{}", evaluate(value, variables)?),
            Statement::While(condition, body) => {
                while evaluate(condition, variables)? != 0 {
                    run(body, variables)?;
                }
            }
        }
    }
    Ok(())
}

fn evaluate(expr: &Expr<'_>, variables: &Variables<'_>) -> Result<i64, Diagnostic<()>> {
    Ok(match expr {
        Expr::Number(number) => *number,
        Expr::Variable(name, span) => {
            *variables.get(name).ok_or_else(|| fault("no such variable", span, String::new()))?
        }
        Expr::Binary(operator, operands) => {
            let (left, right) =
                (evaluate(&operands[0], variables)?, evaluate(&operands[1], variables)?);
            match operator {
                Operator::Less => (left < right).into(),
                Operator::Add => left.wrapping_add(right),
                Operator::Subtract => left.wrapping_sub(right),
                Operator::Multiply => left.wrapping_mul(right),
            }
        }
    })
}
