fn main() {
    lalrgen::build("src/calculator.y");
}
