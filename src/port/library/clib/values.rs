//! C's values as bytes, laid out as gcc does on 64-bit Linux. That is what lets a program cast
//! one struct to another, or read the other member of a union, in safe Rust.

use super::*;

pub trait Value: Copy {
    const SIZE: usize;
    const ALIGN: usize = Self::SIZE;
    const IS_FLOAT: bool = false;

    fn load(bytes: &[u8]) -> Self;
    fn store(self, bytes: &mut [u8]);

    /// What C++'s copy constructor makes of it.
    fn copied(self) -> Self {
        self
    }

    fn stored(self) -> Vec<u8> {
        let mut bytes = vec![0; Self::SIZE];
        self.store(&mut bytes);
        bytes
    }

    fn to_argument(self) -> Argument {
        Argument::Bits(self.stored())
    }

    fn from_argument(value: &Argument) -> Option<Self> {
        let mut bytes = match value {
            Argument::Bits(bits) => bits.clone(),
            Argument::Pointer(address, _) => address.stored(),
            _ => return None,
        };
        bytes.resize(Self::SIZE, 0);
        Some(Self::load(&bytes))
    }
}
impl Value for () {
    const SIZE: usize = 0;

    fn load(_: &[u8]) {}
    fn store(self, _: &mut [u8]) {}
}

macro_rules! numbers {
    ($($number:ident $($float:ident)?),*) => {$(
        impl Value for $number {
            const SIZE: usize = mem::size_of::<$number>();
            const IS_FLOAT: bool = 0.5 as $number > 0 as $number;

            #[inline]
            fn load(bytes: &[u8]) -> Self {
                let mut own = [0; Self::SIZE];
                own.copy_from_slice(&bytes[..Self::SIZE]);
                $number::from_le_bytes(own)
            }
            #[inline]
            fn store(self, bytes: &mut [u8]) {
                bytes[..Self::SIZE].copy_from_slice(&self.to_le_bytes());
            }
            $(fn to_argument(self) -> Argument {
                Argument::$float(self.into())
            }
            fn from_argument(value: &Argument) -> Option<Self> {
                if let Argument::Float(value) = *value { Some(value as Self) } else { None }
            })?
        }
    )*};
}
numbers!(i8, u8, i16, u16, i32, u32, i64, u64, f32 Float, f64 Float);

impl<T: Value, const N: usize> Value for [T; N] {
    const SIZE: usize = T::SIZE * N;
    const ALIGN: usize = T::ALIGN;

    fn load(bytes: &[u8]) -> Self {
        array::from_fn(|at| T::load(&bytes[at * T::SIZE..]))
    }

    fn store(self, bytes: &mut [u8]) {
        for (at, element) in self.iter().enumerate() {
            element.store(&mut bytes[at * T::SIZE..]);
        }
    }

    fn copied(self) -> Self {
        self.map(T::copied)
    }
}

pub fn zero<T: Value>() -> T {
    T::load(&vec![0; T::SIZE])
}

/// An array that begins with these, and is zero after them.
pub fn padded<T: Copy, const N: usize>(first: &[T], zero: T) -> [T; N] {
    array::from_fn(|at| first.get(at).copied().unwrap_or(zero))
}

pub fn chars<T: Value, const N: usize>(string: impl Text) -> [T; N] {
    padded(&string.to_bytes().chunks(1).map(T::load).collect::<Vec<_>>(), zero())
}

/// Where the field after `count` others starts, given each field's size and alignment. After all
/// of them, that is the size of the struct.
pub const fn field_offset(fields: &[(usize, usize)], count: usize) -> usize {
    let (mut end, mut at) = (0usize, 0);
    while at < count {
        end = end.next_multiple_of(fields[at].1) + fields[at].0;
        at += 1;
    }
    end.next_multiple_of(if count < fields.len() { fields[count].1 } else { widest(fields).1 })
}

/// The greatest size, and the greatest alignment.
pub const fn widest(fields: &[(usize, usize)]) -> (usize, usize) {
    let (mut size, mut align, mut at) = (0, 1, 0);
    while at < fields.len() {
        size = if fields[at].0 > size { fields[at].0 } else { size };
        align = if fields[at].1 > align { fields[at].1 } else { align };
        at += 1;
    }
    (size, align)
}

// Lets a struct lie in C's memory. `pointer.field()` is then the address of that field.
macro_rules! layout {
    ($name:ident { $($field:ident: $of_type:ty),* }) => {
        #[allow(nonstandard_style, unused, clippy::all)]
        const _: () = {
            enum YYField { $($field),* }
            const YYFIELDS: &[(usize, usize)] = &[$((<$of_type as clib::Value>::SIZE, <$of_type as clib::Value>::ALIGN)),*];
            const YYAT: &[usize] = &[$(clib::field_offset(YYFIELDS, YYField::$field as usize)),*];
            impl clib::Value for $name {
                const SIZE: usize = clib::field_offset(YYFIELDS, YYFIELDS.len());
                const ALIGN: usize = clib::widest(YYFIELDS).1;

                fn load(yybytes: &[u8]) -> Self {
                    $name { $($field: clib::Value::load(&yybytes[YYAT[YYField::$field as usize]..])),* }
                }
                fn store(self, yybytes: &mut [u8]) {
                    $(clib::Value::store(self.$field, &mut yybytes[YYAT[YYField::$field as usize]..]);)*
                }
                fn copied(self) -> Self {
                    $name { $($field: clib::Value::copied(self.$field)),* }
                }
            }
            impl Ptr<$name> {
                $(pub fn $field(self) -> Ptr<$of_type> {
                    (self.cast::<u8>() + YYAT[YYField::$field as usize] as u64).cast()
                })*
            }
        };
    };
}

// Defines a union. Each member has a getter and a setter, and `pointer.member()` is its address.
macro_rules! union {
    ($name:ident { $($member:ident / $setter:ident: $of_type:ty),* }) => {
        #[allow(nonstandard_style)]
        #[derive(Clone, Copy)]
        pub struct $name {
            bytes: [u8; <$name as clib::Value>::SIZE],
        }
        #[allow(nonstandard_style, unused, clippy::all)]
        const _: () = {
            const YYWIDEST: (usize, usize) = clib::widest(&[$((<$of_type as clib::Value>::SIZE, <$of_type as clib::Value>::ALIGN)),*]);
            impl clib::Value for $name {
                const SIZE: usize = YYWIDEST.0.next_multiple_of(YYWIDEST.1);
                const ALIGN: usize = YYWIDEST.1;

                fn load(yybytes: &[u8]) -> Self {
                    $name { bytes: clib::Value::load(yybytes) }
                }
                fn store(self, yybytes: &mut [u8]) {
                    yybytes[..self.bytes.len()].copy_from_slice(&self.bytes);
                }
            }
            impl Default for $name {
                fn default() -> Self {
                    clib::zero()
                }
            }
            impl $name {
                $(pub fn $member(self) -> $of_type {
                    clib::Value::load(&self.bytes)
                }
                pub fn $setter(&mut self, yyvalue: $of_type) -> Self {
                    clib::Value::store(yyvalue, &mut self.bytes);
                    *self
                })*
            }
            impl Ptr<$name> {
                $(pub fn $member(self) -> Ptr<$of_type> {
                    self.cast()
                })*
            }
        };
    };
}

/// `sizeof`
pub const fn size_of<T: Value>() -> u64 {
    T::SIZE as u64
}
