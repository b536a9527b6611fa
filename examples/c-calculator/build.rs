fn main() {
    lalrgen::Builder::new()
        .scanner("src/calc.l")
        .c_file("src/variables.c")
        .cflags("-DDIGITS=10")
        .build("src/calc.y");
}
