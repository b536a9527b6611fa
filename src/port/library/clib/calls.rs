//! Calls whose types are checked as they run: variadic ones, and those through pointers.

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
}
impl<T: Value> Arguments for T {
    fn append_to(self, list: &mut Vec<Argument>) {
        list.push(self.to_argument());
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
        }
        argument_tuples!($($part)+);
    };
}
argument_tuples!(A B C D E F G H);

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

/// What a pointer to any function points to.
pub struct Function;

type Erased = Rc<dyn Fn(&mut VaList) -> Argument>;

// A function's address is its place here plus two, since 0 and 1 mean SIG_DFL and SIG_IGN.
thread_local!(static FUNCTIONS: RefCell<Vec<(&'static str, Erased)>> = RefCell::default());

pub trait Callable<Parameters>: 'static {
    fn call_with(&self, list: &mut VaList) -> Argument;
}

macro_rules! callables {
    ($($first:ident $($part:ident)*)?) => {
        #[allow(unused_variables)]
        impl<T, R: Value, $($first: Value, $($part: Value),*)?> Callable<($($first, $($part),*)?)> for T
        where
            T: Fn($($first, $($part),*)?) -> R + 'static,
        {
            fn call_with(&self, list: &mut VaList) -> Argument {
                self($(list.next::<$first>(), $(list.next::<$part>()),*)?).to_argument()
            }
        }
        $(callables!($($part)*);)?
    };
}
callables!(A B C D E F G H);

impl Ptr<Function> {
    pub fn of_function<Parameters, F: Callable<Parameters>>(code: F) -> Self {
        Self::of_named(std::any::type_name::<F>(), Rc::new(move |list| code.call_with(list)))
    }

    /// For a function that takes its arguments from the list itself.
    pub fn of_adapter<R: Value + 'static>(name: &'static str, code: fn(&mut VaList) -> R) -> Self {
        Self::of_named(name, Rc::new(move |list| code(list).to_argument()))
    }

    fn of_named(name: &'static str, code: Erased) -> Self {
        FUNCTIONS.with_borrow_mut(|known| {
            let at = known.iter().position(|one| one.0 == name).unwrap_or_else(|| {
                known.push((name, code));
                known.len() - 1
            });
            Ptr(at as u64 + 2, PhantomData)
        })
    }

    #[track_caller]
    pub fn call<R: Value>(self, values: impl Arguments) -> R {
        let at = self.0.wrapping_sub(2) as usize;
        let code = FUNCTIONS.with_borrow(|known| known.get(at).map(|one| one.1.clone()));
        let result =
            code.expect("undefined behaviour: this is no function")(&mut VaList::of(values));
        let result = if R::SIZE == 0 { Some(R::load(&[])) } else { R::from_argument(&result) };
        result.expect("undefined behaviour: this function returns another type")
    }
}
