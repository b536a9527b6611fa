//! The categories of warnings, and the `-W` option that shows, hides or promotes them.

use std::collections::BTreeSet;

use super::closest;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Category {
    ShiftReduce,
    ReduceReduce,
    /// The examples and fixes that come with conflicts.
    Counterexamples,
    Precedence,
    Useless,
    Values,
    Encoding,
    Ignored,
    Fallback,
    Other,
}

const NAMES: [(Category, &str); 10] = [
    (Category::ShiftReduce, "conflicts-sr"),
    (Category::ReduceReduce, "conflicts-rr"),
    (Category::Counterexamples, "counterexamples"),
    (Category::Precedence, "precedence"),
    (Category::Useless, "useless"),
    (Category::Values, "values"),
    (Category::Encoding, "encoding"),
    (Category::Ignored, "ignored"),
    (Category::Fallback, "fallback"),
    (Category::Other, "other"),
];

/// Bison's other categories, which are accepted for the sake of makefiles. No warning belongs to
/// them.
const BISON_ONLY: [&str; 5] =
    ["dangling-alias", "deprecated", "empty-rule", "midrule-values", "yacc"];

impl Category {
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }
}

/// The level of each category. By default all are shown, and none is an error.
#[derive(Clone, Debug, Default)]
pub struct Warnings {
    hidden: BTreeSet<Category>,
    fatal: BTreeSet<Category>,
    /// What `no-error=` has named, which a later `error` leaves alone.
    never_fatal: BTreeSet<Category>,
    /// The error for the first word that was not understood.
    pub fault: Option<String>,
}

impl Warnings {
    pub fn shows(&self, category: Category) -> bool {
        !self.hidden.contains(&category)
    }

    pub fn is_fatal(&self, category: Category) -> bool {
        self.fatal.contains(&category) && !self.never_fatal.contains(&category)
    }

    /// Takes what comes after `-W`, as in `error,no-useless`.
    pub fn choose(&mut self, list: &str) {
        for word in list.split(',') {
            if let Err(fault) = self.take(word) {
                self.fault.get_or_insert(fault);
            }
        }
    }

    fn take(&mut self, word: &str) -> Result<(), String> {
        let set = |set: &mut BTreeSet<Category>, name: &str, is_in: bool| {
            for category in named(name)? {
                _ = if is_in { set.insert(category) } else { set.remove(&category) };
            }
            Ok(())
        };
        let (word, is_on) = word.strip_prefix("no-").map_or((word, true), |word| (word, false));
        match (word, word.strip_prefix("error=")) {
            ("none", _) => set(&mut self.hidden, "all", is_on),
            ("error", _) => set(&mut self.fatal, "all", is_on),
            (_, Some(name)) if is_on => {
                set(&mut self.hidden, name, false)?;
                set(&mut self.never_fatal, name, false)?;
                set(&mut self.fatal, name, true)
            }
            (_, Some(name)) => set(&mut self.never_fatal, name, true),
            (name, None) => set(&mut self.hidden, name, !is_on),
        }
    }
}

fn named(name: &str) -> Result<Vec<Category>, String> {
    let names = || NAMES.iter().map(|known| known.1);
    match (name, NAMES.iter().find(|known| known.1 == name)) {
        (_, Some(known)) => Ok(vec![known.0]),
        ("all" | "everything", _) => Ok(NAMES.map(|known| known.0).to_vec()),
        ("conflicts", _) => Ok(vec![Category::ShiftReduce, Category::ReduceReduce]),
        ("cex", _) => Ok(vec![Category::Counterexamples]),
        _ if BISON_ONLY.contains(&name) => Ok(Vec::new()),
        _ => Err(match closest(name, names()) {
            Some(meant) => format!("no warning is called `{name}`; did you mean `{meant}`?"),
            None => {
                let known = names().collect::<Vec<_>>().join(", ");
                format!("no warning is called `{name}`; there are {known}")
            }
        }),
    }
}
