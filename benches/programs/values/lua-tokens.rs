// What both of Lua's scanners share.
include!("harness.rs");

/// How much of `rest` belongs to the long bracket that `opener` begins.
fn long_length(opener: &str, rest: &str) -> Option<usize> {
    Some(rest.find(&opener.replace('[', "]"))? + opener.len())
}

/// Takes in each token's kind without a branch, as a parser that runs by tables does.
fn checksum<T>(tokens: impl Iterator<Item = (T, std::ops::Range<usize>)>) -> u64 {
    struct Sum(u64);

    impl std::hash::Hasher for Sum {
        fn write(&mut self, _: &[u8]) {
            unreachable!("only numbers are hashed")
        }

        fn write_usize(&mut self, number: usize) {
            self.0 = self.0.rotate_left(5) ^ number as u64;
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut sum = Sum(0);
    for (token, span) in tokens {
        std::hash::Hash::hash(&(std::mem::discriminant(&token), span), &mut sum);
    }
    sum.0
}
