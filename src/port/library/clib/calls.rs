//! The arguments of calls whose types are checked as they run.

use super::*;

#[derive(Clone)]
pub enum Argument {
    /// An integer or a struct.
    Bits(Vec<u8>),
    Float(f64),
    Literal(Vec<u8>),
    /// With the function that reads at most so many bytes of a string there.
    Pointer(u64, fn(u64, usize) -> Vec<u8>),
}

/// One value, or a tuple of them.
pub trait Arguments {
    fn append_to(self, list: &mut Vec<Argument>);

    fn load_into(&self, registers: &mut Registers) {
        registers.shape = Registers::NO_SHAPE;
    }
}
impl<T: Value> Arguments for T {
    fn append_to(self, list: &mut Vec<Argument>) {
        list.push(self.to_argument());
    }

    #[inline]
    fn load_into(&self, registers: &mut Registers) {
        registers.push(*self);
    }
}
impl Arguments for &str {
    fn append_to(self, list: &mut Vec<Argument>) {
        list.push(Argument::Literal(self.into()));
    }
}

macro_rules! argument_tuples {
    ($last:ident) => {};
    ($first:ident $($part:ident)+) => {
        #[allow(non_snake_case)]
        impl<$first: Arguments, $($part: Arguments),+> Arguments for ($first, $($part),+) {
            fn append_to(self, list: &mut Vec<Argument>) {
                let ($first, $($part),+) = self;
                $first.append_to(list);
                $($part.append_to(list);)+
            }

            #[inline]
            fn load_into(&self, registers: &mut Registers) {
                let ($first, $($part),+) = self;
                $first.load_into(registers);
                $($part.load_into(registers);)+
            }
        }
        argument_tuples!($($part)+);
    };
}
argument_tuples!(A B C D E F G H);

/// Arguments as words, which is faster than a list where caller and function agree on their shape.
#[derive(Default)]
pub struct Registers {
    pub words: [u64; 8],
    count: usize,
    /// Two bits for each argument, which tell an integer, a `float` and a `double` apart.
    pub shape: u64,
}
impl Registers {
    /// The shape of values that do not fit.
    pub const NO_SHAPE: u64 = u64::MAX;

    /// The shape that `others` have with a `T` after them.
    #[inline]
    pub fn shape_with<T: Value>(others: u64) -> u64 {
        match (T::SIZE, T::IS_FLOAT) {
            (0, _) => others,
            (size, _) if size > 8 || others >= 1 << 14 => Registers::NO_SHAPE,
            (_, false) => others << 2 | 1,
            (4, true) => others << 2 | 2,
            (_, true) => others << 2 | 3,
        }
    }

    #[inline]
    pub fn push<T: Value>(&mut self, value: T) {
        self.shape = Registers::shape_with::<T>(self.shape);
        if self.shape != Registers::NO_SHAPE && T::SIZE > 0 {
            self.words[self.count] = Registers::word_of(value);
            self.count += 1;
        }
    }

    #[inline]
    pub fn word_of<T: Value>(value: T) -> u64 {
        let mut bytes = [0; 8];
        value.store(&mut bytes);
        u64::from_le_bytes(bytes)
    }
}

/// `va_list`: the arguments that are left, the next one last.
#[derive(Clone, Default)]
pub struct VaList(Vec<Argument>);
impl VaList {
    pub fn of(values: impl Arguments) -> VaList {
        let mut list = Vec::new();
        values.append_to(&mut list);
        list.retain(|value| !matches!(value, Argument::Bits(bits) if bits.is_empty()));
        list.reverse();
        VaList(list)
    }

    /// Integers and floats come in registers of their own, so the next of this kind is taken.
    #[track_caller]
    #[allow(clippy::should_implement_trait)]
    pub fn next<T: Value>(&mut self) -> T {
        let at = self.0.iter().rposition(|value| T::from_argument(value).is_some());
        let value = at.and_then(|at| T::from_argument(&self.0.remove(at)));
        value.expect("undefined behaviour: no argument of this type was passed")
    }

    #[track_caller]
    pub fn string(&mut self, most: usize) -> Vec<u8> {
        let at = self.0.iter().rposition(|value| !matches!(value, Argument::Float(_)));
        match at.map(|at| self.0.remove(at)) {
            Some(Argument::Literal(bytes)) => bytes[..bytes.len().min(most)].to_vec(),
            Some(Argument::Pointer(0, _)) => b"(null)"[..if most < 6 { 0 } else { 6 }].to_vec(),
            Some(Argument::Pointer(address, read)) => read(address, most),
            _ => panic!("undefined behaviour: no string was passed for %s"),
        }
    }
}
impl Arguments for VaList {
    fn append_to(self, list: &mut Vec<Argument>) {
        list.extend(self.0.into_iter().rev());
    }
}
