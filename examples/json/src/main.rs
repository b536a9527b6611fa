//! `echo '[1, {"a": null}]' | cargo run -p json`

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    println!("{:#?}", json::parse(&text).map_err(|error| error.to_string())?);
    Ok(())
}
