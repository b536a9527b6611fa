use lalrgen::{Actions, Builder, Recover};

fn main() {
    Builder::new().recover(Recover::Repair).build("src/lua.y");

    // The same grammar without its actions, for the formatter.
    let folder = format!("{}/cst", std::env::var("OUT_DIR").expect("Cargo sets it"));
    std::fs::create_dir_all(&folder).expect("the build's folder can be written");
    Builder::new().actions(Actions::Cst).out_dir(folder).build("src/lua.y");
}
