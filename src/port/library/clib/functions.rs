//! Pointers to functions that may be cast, or lie in C's memory. The types of each call are checked
//! as it runs.

use super::*;

/// What a pointer to any function points to.
pub struct Function;

/// A function whose address has been taken.
#[derive(Clone, Copy)]
struct Entry {
    name: &'static str,
    with_list: &'static dyn Fn(&mut VaList) -> Argument,
    with_words: &'static dyn Fn(&[u64; 8]) -> u64,
    /// Those of its parameters and of its result, as `Registers` has them.
    shapes: (u64, u64),
}

// A function's address is its place here plus two, since 0 and 1 mean SIG_DFL and SIG_IGN.
thread_local!(static FUNCTIONS: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) });

pub trait Callable<Parameters>: Copy + 'static {
    fn call_with(&self, list: &mut VaList) -> Argument;
    fn call_with_words(&self, words: &[u64; 8]) -> u64;
    fn shapes() -> (u64, u64);
}

macro_rules! callables {
    ($($first:ident $($part:ident)*)?) => {
        #[allow(unused_variables, unused_mut)]
        impl<T, R: Value, $($first: Value, $($part: Value),*)?> Callable<($($first, $($part),*)?)> for T
        where
            T: Fn($($first, $($part),*)?) -> R + Copy + 'static,
        {
            fn call_with(&self, list: &mut VaList) -> Argument {
                self($(list.next::<$first>(), $(list.next::<$part>()),*)?).to_argument()
            }

            fn call_with_words(&self, words: &[u64; 8]) -> u64 {
                let mut words = words.iter();
                let mut next = || words.next().map_or([0; 8], |word| word.to_le_bytes());
                Registers::word_of(self($($first::load(&next()), $($part::load(&next())),*)?))
            }

            fn shapes() -> (u64, u64) {
                let mut shape = 0;
                $(shape = Registers::shape_with::<$first>(shape);
                $(shape = Registers::shape_with::<$part>(shape);)*)?
                (shape, Registers::shape_with::<R>(0))
            }
        }
        $(callables!($($part)*);)?
    };
}
callables!(A B C D E F G H);

impl Ptr<Function> {
    pub fn of_function<Parameters, F: Callable<Parameters>>(code: F) -> Self {
        let name = std::any::type_name::<F>();
        Self::of_named(name, || Entry {
            name,
            with_list: Box::leak(Box::new(move |list: &mut VaList| code.call_with(list))),
            with_words: Box::leak(Box::new(move |words: &[u64; 8]| code.call_with_words(words))),
            shapes: F::shapes(),
        })
    }

    /// For a function that takes its arguments from the list itself.
    pub fn of_adapter<R: Value + 'static>(name: &'static str, code: fn(&mut VaList) -> R) -> Self {
        Self::of_named(name, || Entry {
            name,
            with_list: Box::leak(Box::new(move |list: &mut VaList| code(list).to_argument())),
            with_words: &|_| 0,
            shapes: (Registers::NO_SHAPE, Registers::NO_SHAPE),
        })
    }

    fn of_named(name: &'static str, entry: impl FnOnce() -> Entry) -> Self {
        FUNCTIONS.with_borrow_mut(|known| {
            let at = known.iter().position(|one| one.name == name).unwrap_or_else(|| {
                known.push(entry());
                known.len() - 1
            });
            Ptr(at as u64 + 2, PhantomData)
        })
    }

    #[track_caller]
    #[inline]
    pub fn call<R: Value>(self, values: impl Arguments) -> R {
        let mut registers = Registers::default();
        values.load_into(&mut registers);
        let (given, wanted) = (registers.shape, Registers::shape_with::<R>(0));
        let entry = self.entry();
        let (takes, gives) = entry.shapes;
        let are_words = given != Registers::NO_SHAPE && gives != Registers::NO_SHAPE;
        if are_words && takes == given && (R::SIZE == 0 || gives == wanted) {
            return R::load(&(entry.with_words)(&registers.words).to_le_bytes());
        }
        self.call_with_list(VaList::of(values))
    }

    #[track_caller]
    #[cold]
    fn call_with_list<R: Value>(self, mut list: VaList) -> R {
        let result = (self.entry().with_list)(&mut list);
        let result = if R::SIZE == 0 { Some(R::load(&[])) } else { R::from_argument(&result) };
        result.expect("undefined behaviour: this function returns another type")
    }

    #[track_caller]
    #[inline(always)]
    fn entry(self) -> Entry {
        let at = self.0.wrapping_sub(2) as usize;
        let entry = FUNCTIONS.try_with(|known| known.try_borrow().ok()?.get(at).copied());
        entry.ok().flatten().expect("undefined behaviour: this is no function")
    }
}
