fn main() {
    lalrgen::build("src/language.y");
}
