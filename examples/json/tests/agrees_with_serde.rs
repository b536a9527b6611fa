use json::Json;
use serde_json::Value;

#[path = "../../../tests/suite/support/random.rs"]
mod random;
use random::Random;

fn document(random: &mut Random, depth: usize) -> String {
    let text = |random: &mut Random| {
        let pieces =
            ["a", "é", " ", "\\n", "\\\"", "\\\\", "\\/", "\\u00e9", "\\ud83d\\ude00", "{"];
        format!("\"{}\"", (0..random.below(4)).map(|_| *random.pick(&pieces)).collect::<String>())
    };
    let blank = *random.pick(&["", "", " ", "\n\t"]);
    let count = random.below(4);
    match random.below(if depth < 4 { 5 } else { 3 }) {
        0 => random.pick(&["null", "true", "false"]).to_string(),
        1 => format!(
            "{}{}{}",
            random.pick(&["0", "-0", "7", "-120"]),
            random.pick(&["", ".5", ".001"]),
            random.pick(&["", "e3", "E-20", "e+99"])
        ),
        2 => text(random),
        3 => format!(
            "[{blank}{}]",
            (0..count).map(|_| document(random, depth + 1)).collect::<Vec<_>>().join(",")
        ),
        _ => format!(
            "{{{}{blank}}}",
            (0..count)
                .map(|_| format!("{}:{}", text(random), document(random, depth + 1)))
                .collect::<Vec<_>>()
                .join(", ")
        ),
    }
}

fn convert(value: Value) -> Json<'static> {
    match value {
        Value::Null => Json::Null,
        Value::Bool(value) => Json::Bool(value),
        Value::Number(number) => Json::Number(number.as_f64().unwrap()),
        Value::String(text) => Json::Text(text.into()),
        Value::Array(values) => Json::Array(values.into_iter().map(convert).collect()),
        Value::Object(members) => Json::Object(
            members.into_iter().map(|(key, value)| (key.into(), convert(value))).collect(),
        ),
    }
}

#[test]
fn on_valid_and_damaged_documents() {
    let (mut random, mut refused) = (Random::new(1), 0);
    let marks: Vec<char> = "{}[],:\"\\-.e019ud \n".chars().collect();
    for round in 0..20_000 {
        let mut characters: Vec<char> = document(&mut random, 0).chars().collect();
        if round % 2 == 1 {
            random.damage(&mut characters, &marks);
        }
        let text: String = characters.into_iter().collect();
        let wanted = serde_json::from_str(&text).ok().map(convert);
        refused += usize::from(wanted.is_none());
        assert_eq!(json::parse(&text).ok(), wanted, "{text}");
    }
    assert!((3000..10_000).contains(&refused), "{refused}");
}
