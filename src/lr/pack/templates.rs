//! *Templates.* In a grammar where most keywords can also be names, hundreds of long rows are
//! nearly the same. Each then stores only its differences from an earlier row, so that the table
//! fits in a faster cache.

/// A shorter row is neither a template nor given one.
pub const SHORTEST: usize = 48;
/// So many of the latest templates are tried for a row.
const MOST_TRIED: usize = 24;

/// A symbol and an action, in rising order of the symbol.
pub type Row = Vec<(u32, u32)>;

#[derive(Default)]
pub struct Templates {
    /// The templates, with the most recently used one last.
    latest: Vec<(Row, u32)>,
}

impl Templates {
    /// Gives what the row must keep, and the number of its template. `add` numbers a new one.
    pub fn split(
        &mut self,
        row: Row,
        default: u32,
        add: impl FnOnce(&Row) -> u32,
    ) -> (Row, Option<u32>) {
        if row.len() < SHORTEST {
            return (row, None);
        }
        let (mut best, mut most) = (None, row.len() / 4);
        for (index, (template, _)) in self.latest.iter().enumerate().rev() {
            if let Some(own) = difference(&row, default, template, most) {
                most = own.len().saturating_sub(1);
                best = Some((index, own));
            }
        }
        let (template, own) = match best {
            Some((index, own)) => (self.latest.remove(index), own),
            None => {
                let number = add(&row);
                ((row, number), Vec::new())
            }
        };
        if self.latest.len() == MOST_TRIED {
            self.latest.remove(0);
        }
        let number = template.1;
        self.latest.push(template);
        (own, Some(number))
    }
}

/// The entries that make `template` into `row`, unless they are more than `most`.
fn difference(
    mut row: &[(u32, u32)],
    default: u32,
    mut template: &[(u32, u32)],
    most: usize,
) -> Option<Row> {
    let mut own = Vec::new();
    while own.len() + row.len().abs_diff(template.len()) <= most {
        match (row, template) {
            ([], []) => return Some(own),
            ([ours, rest @ ..], [theirs, others @ ..]) if ours.0 == theirs.0 => {
                own.extend((ours != theirs).then_some(*ours));
                (row, template) = (rest, others);
            }
            ([ours, rest @ ..], _) if template.first().is_none_or(|theirs| ours.0 < theirs.0) => {
                own.push(*ours);
                row = rest;
            }
            _ => {
                own.push((template[0].0, default));
                template = &template[1..];
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(symbols: std::ops::Range<u32>) -> Row {
        symbols.map(|symbol| (symbol, symbol + 1000)).collect()
    }

    #[test]
    fn a_row_keeps_what_is_added_changed_or_missing() {
        let mut templates = Templates::default();
        assert_eq!(templates.split(row(10..110), 0, |_| 1), (vec![], Some(1)));
        let mut similar = row(9..109);
        similar[41].1 = 7;
        let own = vec![(9, 1009), (50, 7), (109, 5)];
        assert_eq!(templates.split(similar, 5, |_| 2), (own, Some(1)));
    }

    #[test]
    fn an_unlike_row_is_a_new_template_and_the_closest_is_chosen() {
        let mut templates = Templates::default();
        templates.split(row(0..100), 0, |_| 1);
        assert_eq!(templates.split(row(20..120), 0, |_| 2), (vec![], Some(2)));
        assert_eq!(templates.split(row(9..109), 0, |_| 3).1, Some(1));
        assert_eq!(templates.split(row(11..111), 0, |_| 3).1, Some(2));
    }

    #[test]
    fn a_short_row_is_left_alone() {
        assert_eq!(Templates::default().split(row(0..5), 0, |_| 1), (row(0..5), None));
    }
}
