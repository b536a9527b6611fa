//! The patterns of `printf` that `println!` can say too.

use super::Writer;
use super::code::Code;
use super::printing::literal;
use crate::port::c::{DOUBLE, Expr, ExprKind, Type};

/// One `%-8.3lf`.
struct Conversion<'p> {
    flags: &'p str,
    width: &'p str,
    /// With its point.
    precision: &'p str,
    is_long: bool,
    letter: char,
}

impl<'p> Conversion<'p> {
    /// Reads what follows a `%`, and gives the rest too.
    fn read(mut rest: &'p str) -> Option<(Conversion<'p>, &'p str)> {
        let mut take = |allowed: &str| {
            let length = rest.len() - rest.trim_start_matches(|c| allowed.contains(c)).len();
            let taken;
            (taken, rest) = rest.split_at(length);
            taken
        };
        let (flags, width, precision, size) =
            (take("-+0"), take("0123456789"), take(".0123456789"), take("lz"));
        let letter = rest.chars().next().filter(char::is_ascii)?;
        let is_number = |digits: &str| {
            digits.parse::<u8>().is_ok() && (digits == "0" || !digits.starts_with('0'))
        };
        let is_plain = (width.is_empty() || is_number(width))
            && (precision.is_empty() || precision.strip_prefix('.').is_some_and(is_number));
        let conversion = Conversion { flags, width, precision, is_long: !size.is_empty(), letter };
        is_plain.then_some((conversion, &rest[1..]))
    }

    /// What stands between Rust's braces for an integer of this type.
    fn for_integer(&self, of_type: &Type) -> Option<String> {
        let &Type::Int { bits, is_signed } = of_type else { return None };
        let base = match self.letter {
            'd' | 'i' if is_signed => "",
            'u' if !is_signed => "",
            'x' => "x",
            'X' => "X",
            'o' => "o",
            _ => return None,
        };
        let sign = if self.flags.contains('+') && is_signed && base.is_empty() { "+" } else { "" };
        let padding = match (self.width, self.flags.contains('-'), self.flags.contains('0')) {
            ("", ..) | (_, false, false) => sign.to_owned(),
            (_, true, _) => format!("<{sign}"),
            (_, false, true) => format!("{sign}0"),
        };
        let fits = self.precision.is_empty() && self.is_long == (bits == 64);
        fits.then(|| format!("{padding}{}{base}", self.width))
    }

    /// Likewise for a `double`, with the type of `clib` that shows it as C does.
    fn for_double(&self) -> Option<(String, &'static str)> {
        let (adapter, precision) = match (self.letter, self.precision) {
            ('f', "") => ("Fixed", ".6"),
            ('f', precision) => ("Fixed", precision),
            ('e', precision) => ("Scientific", precision),
            ('g', precision) => ("General", precision),
            _ => return None,
        };
        let side = match self.flags {
            "" => "",
            "-" => "<",
            _ => return None,
        };
        Some((format!("{side}{}{precision}", self.width), adapter))
    }
}

impl Writer<'_> {
    /// `prefix` is `e` for standard error.
    pub(super) fn print_macro(
        &mut self,
        prefix: &str,
        pattern: &str,
        values: &[Expr],
    ) -> Option<Code> {
        if (prefix.is_empty() && self.plan.glue.redirects_stdout) || pattern.contains('\0') {
            return None;
        }
        let escaped = |text: &str| text.replace('{', "{{").replace('}', "}}");
        let (mut format, mut rest, mut left) = (String::new(), pattern, values.iter());
        let mut passed = Vec::new();
        while let Some((before, after)) = rest.split_once('%') {
            format += &escaped(before);
            if let Some(after) = after.strip_prefix('%') {
                (format, rest) = (format + "%", after);
                continue;
            }
            let (value, conversion) = (left.next()?, Conversion::read(after)?);
            let (options, adapter) = self.options_for(&conversion.0, value)?;
            let words = literal(value).and_then(|bytes| str::from_utf8(bytes).ok());
            match words.filter(|words| !words.contains('\0')) {
                Some(words) => format += &escaped(words),
                None => {
                    format +=
                        &format!("{{{}{options}}}", if options.is_empty() { "" } else { ":" });
                    passed.push((value, adapter));
                }
            }
            rest = conversion.1;
        }
        if left.next().is_some() {
            return None;
        }
        format += &escaped(rest);
        let (suffix, format) =
            format.strip_suffix('\n').map_or(("", &*format), |line| ("ln", line));
        let is_bare = format.is_empty() && suffix == "ln";
        let mut parts = Vec::from_iter((!is_bare).then(|| format!("{format:?}")));
        for (value, adapter) in passed {
            let value = self.list(std::slice::from_ref(value), true);
            parts
                .push(adapter.map_or(value.clone(), |adapter| format!("clib::{adapter}({value})")));
        }
        Some(Code::atom(format!("{prefix}print{suffix}!({})", parts.join(", "))))
    }

    fn options_for(
        &self,
        conversion: &Conversion<'_>,
        value: &Expr,
    ) -> Option<(String, Option<&'static str>)> {
        if conversion.letter == 's' {
            // Rust counts a width in characters, and C in bytes.
            let is_bare = conversion.width.is_empty() && conversion.precision.is_empty();
            return (is_bare && self.plan.is_text(value)).then_some((String::new(), None));
        } else if value.of_type != DOUBLE {
            return Some((conversion.for_integer(&value.of_type)?, None));
        }
        let (options, adapter) = conversion.for_double()?;
        Some((options, (conversion.letter != 'f' || may_be_nan(value)).then_some(adapter)))
    }
}

/// Rust writes `NaN` where C writes `nan` or `-nan`.
fn may_be_nan(value: &Expr) -> bool {
    let is_plain_factor = |factor: &Expr| match &factor.kind {
        ExprKind::Convert(inner) => matches!(inner.kind, ExprKind::Int(1..1_000_000_000, _)),
        ExprKind::Float(number) => (1e-30..1e30).contains(number),
        _ => false,
    };
    match &value.kind {
        _ if value.of_type.is_integer() => false,
        ExprKind::Float(_) => false,
        ExprKind::Convert(inner) => may_be_nan(inner),
        ExprKind::Binary("+" | "-" | "*" | "/", left, right) => {
            may_be_nan(left) || !is_plain_factor(right)
        }
        _ => true,
    }
}
