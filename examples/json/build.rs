fn main() {
    lalrgen::build("src/json.y");
}
