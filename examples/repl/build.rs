fn main() {
    lalrgen::build("src/repl.y");
}
