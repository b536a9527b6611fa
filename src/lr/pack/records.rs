//! *Narrow records.* The upper halves of the numbers are kept apart, and only if any is needed.

use lalrgen_runtime::internal::Records;

pub struct Halves {
    low: Vec<[u16; 4]>,
    high: Vec<[u16; 4]>,
}

impl Halves {
    pub fn of(records: &[[u32; 4]]) -> Halves {
        let half = |shift: u32| -> Vec<[u16; 4]> {
            records.iter().map(|record| record.map(|number| (number >> shift) as u16)).collect()
        };
        let is_wide = records.as_flattened().iter().any(|&number| number > u16::MAX.into());
        Halves { low: half(0), high: if is_wide { half(16) } else { Vec::new() } }
    }

    pub fn records(&self) -> Records<'_> {
        Records { low_halves: &self.low, high_halves: &self.high }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn upper_halves_are_kept_only_where_a_number_needs_them() {
        for (largest, count) in [(0xffff, 0), (0x1_0000, 2), (u32::MAX, 2)] {
            let records = [[1, 2, 3, 4], [0, largest, 7, 8]];
            let halves = Halves::of(&records);
            assert_eq!(halves.high.len(), count);
            assert_eq!([0, 1].map(|index| halves.records().get(index)), records);
        }
    }
}
