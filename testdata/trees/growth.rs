//! The steps that it takes to parse a text of `growth.y`, and to go from each node to its last
//! sibling, must be linear in the text.

mod g;

/// Every second part is repeated.
const SHAPES: [&[&str]; 14] = [
    &["", "x = y; "],
    &["", "{ ", "", "} "],
    &["x = [", "y, ", "y];"],
    &["", "# note\n", "x = y;"],
    // Errors that have a repair.
    &["", "x = y "],
    &["x = [", "y, y ", "y];"],
    &["", "{ ", "", "x y; "],
    &["x = ", "(", "y", ") ) ? ", ";"],
    // Errors that have none.
    &["", "x = ? ? ? ? ?; y = z; "],
    &["", "? # note\n"],
    &["", "} "],
    &["", "{ x = [ ( "],
    &["", "{ ", "", "@ x = ) ) ) ) ) ; "],
    &["x = [", "y, ", "", "? ? ? ? y, y, "],
];

fn steps_for(shape: &[&str], count: usize) -> usize {
    let part = |(place, part): (usize, &&str)| part.repeat(if place % 2 == 1 { count } else { 1 });
    let text: String = shape.iter().enumerate().map(part).collect();
    steps::taken_by(|| g::parse_str(&text).root().walk().filter_map(|(_, node)| node.parent()?.last_child()).count())
}

fn main() {
    for shape in SHAPES {
        // The searches begin with a store of steps, which the differences leave out.
        let [first, second, third] = [100, 400, 1600].map(|count| steps_for(shape, count));
        let growth = (third - second) as f64 / (second - first) as f64;
        // It is 4 for linear work, and 16 for quadratic.
        assert!(growth < 7.0, "{shape:?}: {first}, {second}, {third}");
    }
}
