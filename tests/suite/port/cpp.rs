//! C with a little C++, with g++ and its library as the oracle.

use std::fs;

use super::{NO_GRAMMAR, assert_as_with, translated_file};
use crate::support::{Folder, files, has};

#[test]
fn programs_behave_as_with_gpp() {
    if !has(&["g++"]) {
        return;
    }
    for path in files("port", "cpp") {
        let folder = translated_file("program.cpp", &fs::read_to_string(&path).unwrap());
        let input = "12 apples\n3.5 -4e2\nthe last line has no end";
        let printed = assert_as_with(&folder, "g++ -std=gnu++17 program.cpp", input);
        assert!(printed.lines().count() > 30, "{}: {printed}", path.display());
    }
}

/// Each line, and what its message must name.
const REFUSED: &[(&str, &str)] = &[
    ("class Node { public: int n; };", "a class"),
    ("struct Leaf { int n; Leaf(int n) : n(n) {} };", "a class"),
    ("struct Sum { int n; int value() { return n; } };", "a class"),
    ("struct Base { int n; }; struct Derived : Base {};", "a class that inherits"),
    ("struct Counter { int n = 1; };", "a member's default"),
    ("template <class T> T twice(T x) { return x + x; }", "a template"),
    ("namespace calc { int n; }", "a namespace"),
    ("void a() { try { } catch (...) { } }", "an exception"),
    ("void b() { throw 1; }", "an exception"),
    ("Base operator+(Base one, Base other);", "an operator"),
    ("void c() { auto f = [] { return 1; }; }", "a lambda"),
    ("std::list<int> items;", "`std::list`"),
    ("void d() { std::regex pattern; }", "`std::regex`"),
    ("void e(std::string s) { s.shrink_to_fit(); }", "`shrink_to_fit`"),
    ("void f(std::unordered_map<int, int> m) { for (auto p : m) {} }", "the order of hashes"),
    ("int n; int firsts[] = {n};", "first values are not constants"),
    ("void h(int), h(long); void i() { h(1.5); }", "no one `h` fits"),
    ("void j() { std::endl; }", "a manipulator without a stream"),
];

#[test]
fn the_rest_of_cpp_is_refused_by_name() {
    let folder = Folder::with("g.y", NO_GRAMMAR);
    folder.write("more.cpp", REFUSED.iter().map(|row| format!("{}\n", row.0)).collect::<String>());
    let run = folder.run("lalrgen g.y more.cpp --message-format=short");
    for (at, (line, words)) in REFUSED.iter().enumerate() {
        let place = format!("more.cpp:{}:", at + 1);
        let is_named = run.stderr.lines().any(|one| one.starts_with(&place) && one.contains(words));
        assert!(is_named, "{line}\n{}", run.stderr);
    }
    assert_eq!(run.status, 1);

    folder.write("g.y", format!("%skeleton \"lalr1.cc\"\n{NO_GRAMMAR}"));
    assert!(folder.run("lalrgen g.y").stderr.contains("C++ for `lalr1.cc` cannot be translated"));
}
