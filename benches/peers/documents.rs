//! Seeded texts: JSON of two shapes, and Lua.

use crate::workloads::Random;

const SIZE: usize = 2_000_000;

const WORDS: [&str; 24] = [
    "i",
    "k",
    "n",
    "x",
    "id",
    "key",
    "err",
    "self",
    "name",
    "node",
    "text",
    "value",
    "index",
    "table",
    "result",
    "string",
    "format",
    "insert",
    "options",
    "filename",
    "is_empty",
    "line_number",
    "setmetatable",
    "error_message",
];

fn words(random: &mut Random, most: usize) -> String {
    (0..=random.below(most)).map(|_| *random.pick(&WORDS)).collect::<Vec<_>>().join(" ")
}

/// Joins what `part` gives until the text is large enough.
fn filled(between: &str, mut part: impl FnMut() -> String) -> String {
    let mut text = part();
    while text.len() < SIZE {
        text += between;
        text += &part();
    }
    text
}

/// Outlines on a map: pairs of coordinates with all their digits, and no blanks.
pub fn json_numbers() -> String {
    let mut random = Random::new(3);
    let outline = || {
        let count = 4 + random.below(200);
        let mut degrees =
            |most: f64| (random.below(1 << 30) as f64 / f64::from(1 << 29) - 1.0) * most;
        let points: Vec<String> =
            (0..count).map(|_| format!("[{:?},{:?}]", degrees(180.0), degrees(90.0))).collect();
        format!("[{}]", points.join(","))
    };
    format!("{{\"type\":\"Polygon\",\"coordinates\":[{}]}}", filled(",", outline))
}

/// What a web service answers: indented objects, most of whose values are short strings.
pub fn json_records() -> String {
    let mut random = Random::new(4);
    let record = || {
        let random = &mut random;
        let tags: Vec<String> =
            (0..random.below(4)).map(|_| format!("{:?}", words(random, 1))).collect();
        let ending = *random.pick(&["", "", "", "", " größer 名前", "\\n", " \\\"\\u00e9\\\""]);
        let fields = [
            ("id", random.below(1 << 30).to_string()),
            ("name", format!("{:?}", words(random, 3))),
            ("text", format!("\"{}{ending}\"", words(random, 20))),
            ("url", format!("\"https://example.org/{}\"", random.below(100_000))),
            ("is_active", (random.below(2) == 0).to_string()),
            ("reply_to", random.pick(&["null", "null", "1024"]).to_string()),
            ("score", format!("{}.{}", random.below(100), 1 + random.below(99))),
            ("tags", format!("[{}]", tags.join(", "))),
            (
                "author",
                format!(
                    "{{\"login\": {:?}, \"followers\": {}}}",
                    words(random, 1),
                    random.below(5000)
                ),
            ),
        ];
        let fields = fields.map(|(key, value)| format!("    \"{key}\": {value}"));
        format!("  {{\n{}\n  }}", fields.join(",\n"))
    };
    format!("[\n{}\n]\n", filled(",\n", record))
}

pub fn lua() -> String {
    let mut random = Random::new(5);
    filled("\n", || {
        let (name, first, second) = (random.pick(&WORDS), random.pick(&WORDS), random.pick(&WORDS));
        let comment = match random.below(8) {
            0 => format!("--[[ {}\n{} ]]", words(&mut random, 12), words(&mut random, 12)),
            _ => format!("-- {}", words(&mut random, 12)),
        };
        format!(
            "{comment}\nlocal function {name}({first}, {second})\n{}end\n",
            block(&mut random, 1)
        )
    })
}

fn block(random: &mut Random, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let statement = |random: &mut Random| {
        let (name, value) = (random.pick(&WORDS), expression(random, 2));
        let text = match random.below(if depth < 4 { 12 } else { 8 }) {
            0..=2 => format!("local {name} = {value}"),
            3 | 4 => format!("{name}.{} = {value}", random.pick(&WORDS)),
            5 => format!("{name}:{}({value})", random.pick(&WORDS)),
            6 => format!("do return {value} end"),
            7 => format!("-- {}", words(random, 8)),
            8 | 9 => format!("if {value} then\n{}{indent}end", block(random, depth + 1)),
            10 => {
                let (first, second) = (block(random, depth + 1), block(random, depth + 1));
                format!(
                    "if not {name} then\n{first}{indent}elseif {value} then\n{second}{indent}end"
                )
            }
            _ => format!(
                "for _, {name} in ipairs({value}) do\n{}{indent}end",
                block(random, depth + 1)
            ),
        };
        format!("{indent}{text}\n")
    };
    (0..=random.below(4)).map(|_| statement(random)).collect()
}

fn expression(random: &mut Random, depth: usize) -> String {
    const OPERATORS: [&str; 10] = ["+", "-", "*", "..", "==", "~=", "<", ">=", "and", "or"];

    let name = random.pick(&WORDS);
    let inner = |random: &mut Random| expression(random, depth - 1);
    match random.below(if depth == 0 { 7 } else { 13 }) {
        0..=2 => name.to_string(),
        3 => format!("{name}.{}", random.pick(&WORDS)),
        4 => random.pick(&["0", "1", "2", "10", "256", "0.5", "0xff"]).to_string(),
        5 => format!("{:?}", words(random, 3)),
        6 => random.pick(&["nil", "true", "false", "{}"]).to_string(),
        7 | 8 => format!("{} {} {}", inner(random), random.pick(&OPERATORS), inner(random)),
        9 => format!("{name}({})", inner(random)),
        10 => format!("{name}({}, {})", inner(random), inner(random)),
        11 => format!("{name}[{}]", inner(random)),
        _ => format!("{{ {name} = {} }}", inner(random)),
    }
}
