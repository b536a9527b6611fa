use lua::cst::{Kind, parse_str};

#[test]
fn lines_are_indented_and_comments_stay() {
    let text = "-- sums\n\n\n\nfunction  f(a)   -- one\nif a then\n-- two\nreturn {\n1,\n}\n    else\ndo\nend\nend\n end";
    let wanted = "-- sums\n\nfunction f(a) -- one\n  if a then\n    -- two\n    return {\n      1,\n    }\n  else\n    do\n    end\n  end\nend\n";
    assert_eq!(lua::format(&parse_str(text)), wanted);
    assert_eq!(lua::format(&parse_str(wanted)), wanted);
}

#[test]
fn a_stray_end_after_the_last_return_leaves_what_follows() {
    let after = "function g(a, b) return a + b end";
    let tree = parse_str(&format!("return 1 end\n{after}\nprint(g(1, 2))"));
    let mut statements = tree.root().walk().filter(|(_, node)| node.kind() == Kind::Statement);
    assert!(statements.any(|(_, node)| node.text() == after && !node.has_error()), "{tree}");
    assert_eq!(tree.errors().len(), 1);
}
