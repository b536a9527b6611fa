include!("harness.rs");

fn evaluate(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}
