fn main() {
    lalrgen::Builder::new().recover(lalrgen::Recover::Repair).build("src/lua.y");
}
