use std::borrow::Cow;
use std::process::Command;

use lua::syntax::{Block, Expr, StatementKind};

fn tree(text: &str) -> Block<'_> {
    let outcome = lua::parse(text);
    assert_eq!(outcome.reports("-", text), []);
    outcome.result.unwrap()
}

fn expr(text: &str) -> Expr<'_> {
    let Some(StatementKind::Return(mut values)) = tree(text).pop().map(|last| last.kind) else {
        panic!("`{text}` returns nothing")
    };
    values.remove(0)
}

fn grouped(expr: &Expr<'_>) -> String {
    match expr {
        Expr::Name(text) | Expr::Number(text) => text.to_string(),
        Expr::Unary(operator, operand) => format!("({operator:?} {})", grouped(operand)),
        Expr::Binary(operator, both) => {
            format!("({} {operator:?} {})", grouped(&both[0]), grouped(&both[1]))
        }
        other => format!("{other:?}"),
    }
}

#[test]
fn takes_every_statement_and_expression() {
    let text = "\u{feff}#!/usr/bin/lua\r
        local a <const>, b <close> = 0x1p-2, .5e+3; ::top:: goto top --[==[ ]] ]==] do break end
        while a do end repeat until ... for i = 1, 2, 3 do end for k, v in a, b do end --[= short
        if a then elseif b then else return end function a.b:c(d, ...) return; end
        local function f(...) end a.b, a[1] = { [1] = 2; c = 3, 4, }, function() end
        f 'a' [[b]] {} :m() --[[ A bracket goes on with the call before it. ]]
        (f)()";
    assert_eq!(tree(text).len(), 13);
}

#[test]
fn operators_bind_as_in_the_manual() {
    assert_eq!(grouped(&expr("return -a ^ -b ^ c")), "(Negate (a Power (Negate (b Power c))))");
    assert_eq!(
        grouped(&expr("return a or b and c < d | e ~ f & g << h .. i .. j - k - l // m")),
        "(a Or (b And (c Less (d BitOr (e BitXor (f BitAnd (g ShiftLeft (h Concatenate \
         (i Concatenate ((j Subtract k) Subtract (l FloorDivide m)))))))))))"
    );
}

#[test]
fn strings_are_their_bytes() {
    let string = |bytes: &'static [u8]| Expr::String(bytes.into());
    assert_eq!(expr("return '\\65\\x42\\z  \n C\\\r\n\\''"), string(b"ABC\n'"));
    assert_eq!(expr("return '\\u{e9}\\u{7FFFFFFF}'"), string(b"\xc3\xa9\xfd\xbf\xbf\xbf\xbf\xbf"));
    assert_eq!(expr("return [=[\r\n]]\r\n]=]"), string(b"]]\n"));
    assert!(matches!(expr("return 'plain'"), Expr::String(Cow::Borrowed(_))));
}

#[test]
fn neither_a_long_chain_nor_deep_nesting_overflows_the_stack() {
    assert_eq!(tree(&format!("x = a{}{}", "().b".repeat(50_000), " + 1".repeat(50_000))).len(), 1);
    let nested = format!("x = {}", "{(".repeat(50_000));
    assert_eq!(lua::parse(&nested).reports("-", &nested)[0].message, "nested too deeply");
}

#[test]
fn shows_every_error_and_keeps_the_sound_statements() {
    let output =
        Command::new(env!("CARGO_BIN_EXE_lua")).arg("tests/mistakes.lua").output().unwrap();
    assert_eq!(String::from_utf8(output.stderr).unwrap(), include_str!("mistakes.stderr"));
    assert!(!output.status.success());

    let text = include_str!("mistakes.lua");
    let statements = lua::parse(text).result.unwrap();
    let kept: Vec<&str> =
        statements.iter().map(|statement| &text[statement.span.clone()]).collect();
    assert!(kept.contains(&r#"print("the tree keeps", "what is sound")"#), "{kept:?}");
}
