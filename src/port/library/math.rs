//! The functions of math.h that Rust has too, for `double` and for `float`.

/// Each with its Rust. One that names `y` takes two numbers.
const FUNCTIONS: &[(&str, &str)] = &[
    ("acos", "x.acos()"),
    ("acosh", "x.acosh()"),
    ("asin", "x.asin()"),
    ("asinh", "x.asinh()"),
    ("atan", "x.atan()"),
    ("atan2", "x.atan2(y)"),
    ("atanh", "x.atanh()"),
    ("cbrt", "x.cbrt()"),
    ("ceil", "x.ceil()"),
    ("copysign", "x.copysign(y)"),
    ("cos", "x.cos()"),
    ("cosh", "x.cosh()"),
    ("erf", "error_functions(x.into()).0 as _"),
    ("erfc", "error_functions(x.into()).1 as _"),
    ("exp", "x.exp()"),
    ("exp2", "x.exp2()"),
    ("exp10", "10f64.powf(x.into()) as _"),
    ("expm1", "x.exp_m1()"),
    ("fabs", "x.abs()"),
    ("fdim", "if x <= y { 0.0 } else { x - y }"),
    ("floor", "x.floor()"),
    ("fmax", "x.max(y)"),
    ("fmin", "x.min(y)"),
    ("fmod", "x % y"),
    ("gamma", "log_gamma_of(x.into()) as _"),
    ("hypot", "x.hypot(y)"),
    ("lgamma", "log_gamma_of(x.into()) as _"),
    ("log", "x.ln()"),
    ("log10", "x.log10()"),
    ("log1p", "x.ln_1p()"),
    ("log2", "x.log2()"),
    ("logb", "binary_exponent(x.into()) as _"),
    ("nearbyint", "x.round_ties_even()"),
    (
        "nextafter",
        "if x < y { x.next_up() } else if x > y { x.next_down() } else if x == y { y } else { x + y }",
    ),
    ("pow", "x.powf(y)"),
    ("remainder", "nearest_remainder(x.into(), y.into()) as _"),
    ("rint", "x.round_ties_even()"),
    ("round", "x.round()"),
    ("sin", "x.sin()"),
    ("sinh", "x.sinh()"),
    ("sqrt", "x.sqrt()"),
    ("tan", "x.tan()"),
    ("tanh", "x.tanh()"),
    ("tgamma", "gamma_of(x.into()) as _"),
    ("trunc", "x.trunc()"),
];

/// The method of `f64` or `f32` that is all of this function, if one is.
pub fn method(name: &str) -> Option<&'static str> {
    let is_it = |own: &str| own == name || name.strip_suffix('f') == Some(own);
    let call = FUNCTIONS.iter().find(|function| is_it(function.0))?.1.strip_prefix("x.")?;
    Some(call.split_once('(')?.0)
}

/// Whether this is the twin for `float` of one of these functions.
#[cfg(test)]
pub fn is_for_float(name: &str) -> bool {
    FUNCTIONS.iter().any(|function| name.strip_suffix('f') == Some(function.0))
}

/// The name, the C type, the Rust type, the body, and whether it has a `y`.
fn all() -> impl Iterator<Item = (String, &'static str, &'static str, &'static str, bool)> {
    FUNCTIONS.iter().flat_map(|&(name, body)| {
        let has_y = body.split(|c: char| !c.is_alphabetic()).any(|word| word == "y");
        [
            (name.to_owned(), "double", "f64", body, has_y),
            (format!("{name}f"), "float", "f32", body, has_y),
        ]
    })
}

pub fn declarations() -> String {
    let declare = |(name, of_type, _, _, has_y)| {
        format!("{of_type} {name}({});\n", vec![of_type; 1 + usize::from(has_y)].join(", "))
    };
    all().map(declare).collect()
}

/// Only a program that reads `errno` pays for setting it.
pub fn definitions(sets_errno: bool) -> String {
    let define = |(name, _, of_type, body, has_y): (String, _, _, &str, bool)| {
        let second = if has_y { format!(", y: {of_type}") } else { String::new() };
        let body = match sets_errno {
            true => {
                let may_underflow = name.starts_with("pow") || name.starts_with("exp");
                let y = if has_y { "y" } else { "x" };
                format!(
                    "let result: {of_type} = {body};\n    \
                     note_error(result.into(), x.into(), {y}.into(), {may_underflow});\n    result"
                )
            }
            false => body.to_owned(),
        };
        format!("pub fn {name}(x: {of_type}{second}) -> {of_type} {{\n    {body}\n}}\n\n")
    };
    all().map(define).collect()
}
