//! Typed values that can change through a shared reference, as all that C can point to must.

use super::*;

/// A `Cell`, or an array or a struct of them.
pub trait Cells: 'static {
    fn zeroed() -> Self;

    /// Makes it zero again. If it `is_freed`, pointers to its fields go bad.
    fn reset(&self, is_freed: bool);

    fn exchange(&self, other: &Self);
}
impl<T: Default + 'static> Cells for Cell<T> {
    fn zeroed() -> Self {
        Cell::default()
    }

    fn reset(&self, _: bool) {
        self.take();
    }

    fn exchange(&self, other: &Self) {
        self.swap(other);
    }
}
impl<T: Cells, const N: usize> Cells for [T; N] {
    fn zeroed() -> Self {
        array::from_fn(|_| T::zeroed())
    }

    fn reset(&self, is_freed: bool) {
        self.iter().for_each(|element| element.reset(is_freed));
    }

    fn exchange(&self, other: &Self) {
        self.iter().zip(other).for_each(|(own, other)| own.exchange(other));
    }
}

// Lets a struct whose fields are cells be allocated. It must list each field.
macro_rules! cells {
    ($name:ident { $($field:ident),* }) => {
        #[allow(unused_variables)]
        impl clib::Cells for $name {
            fn zeroed() -> Self {
                $name { $($field: clib::Cells::zeroed()),* }
            }
            fn reset(&self, yyis_freed: bool) {
                $(clib::Cells::reset(&self.$field, yyis_freed);)*
            }
            fn exchange(&self, yyother: &Self) {
                $(clib::Cells::exchange(&self.$field, &yyother.$field);)*
            }
        }
    };
}

/// Cells that can be given a first value.
pub trait Fill {
    type Plain;

    fn fill_with_value(&self, value: Self::Plain);
}
impl<T> Fill for Cell<T> {
    type Plain = T;

    fn fill_with_value(&self, value: T) {
        self.set(value);
    }
}
impl<T: Fill, const N: usize> Fill for [T; N] {
    type Plain = [T::Plain; N];

    fn fill_with_value(&self, value: Self::Plain) {
        self.iter().zip(value).for_each(|(cells, value)| cells.fill_with_value(value));
    }
}

/// New cells that hold this value.
pub fn holding<T: Cells + Fill>(value: T::Plain) -> T {
    let cells = T::zeroed();
    cells.fill_with_value(value);
    cells
}

/// Writes to a part of the struct in a `Cell`.
pub trait Change<T> {
    fn change(&self, change: impl FnOnce(&mut T));
}
impl<T: Copy> Change<T> for Cell<T> {
    #[inline(always)]
    fn change(&self, change: impl FnOnce(&mut T)) {
        let mut value = self.get();
        change(&mut value);
        self.set(value);
    }
}

/// A static variable of cells. Each thread has its own, which is never given back.
pub struct Static<T: 'static> {
    pub yycells: fn() -> &'static T,
}
impl<T> Deref for Static<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        (self.yycells)()
    }
}

#[cold]
pub fn start_static<T: Cells>(
    place: &'static std::thread::LocalKey<Cell<Option<&'static T>>>,
    fill: fn(&T),
) -> &'static T {
    let cells: &'static T = Box::leak(Box::new(T::zeroed()));
    place.set(Some(cells));
    // Only now, since the first value may hold this address.
    fill(cells);
    cells
}

// Defines a `Static`, in the words of a `static`.
macro_rules! global {
    ($visibility:vis static $name:ident: $cells:ty $(= $value:expr)?) => {
        #[allow(non_upper_case_globals)]
        $visibility const $name: clib::Static<$cells> = clib::Static {
            yycells: || {
                thread_local!(static YYPLACE: ::std::cell::Cell<Option<&'static $cells>> = const { ::std::cell::Cell::new(None) });
                match YYPLACE.try_with(::std::cell::Cell::get) {
                    Ok(Some(yycells)) => yycells,
                    _ => clib::start_static(&YYPLACE, |_yycells| { $(clib::Fill::fill_with_value(_yycells, $value))? }),
                }
            },
        };
    };
}
