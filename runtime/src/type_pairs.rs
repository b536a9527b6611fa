//! Lets rustc decide questions about types, where the generator sees only a name that may be an
//! alias.
//!
//! This is autoderef specialization. Rust looks for a method on a value, then on what it derefs to,
//! and takes the first `impl` that applies. So `type_pair::<A, B>()` has the methods of the most
//! specific case that holds for `A` and `B`.

use crate::internal::*;

/// Has the methods for when both types are the same, and are `Copy` or an `Option`.
pub struct TypePair<A, B>(SameTypes<A, B>);
/// Has the methods for when both types are the same.
pub struct SameTypes<A, B>(AnyTypes<A, B>);
pub struct AnyTypes<A, B>(PhantomData<fn(A) -> B>);

#[inline(always)]
pub fn type_pair<A, B>() -> TypePair<A, B> {
    TypePair(SameTypes(AnyTypes(PhantomData)))
}

impl<A, B> Deref for TypePair<A, B> {
    type Target = SameTypes<A, B>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<A, B> Deref for SameTypes<A, B> {
    type Target = AnyTypes<A, B>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T: Copy> TypePair<T, T> {
    #[inline(always)]
    pub fn by_copy(&self) -> Inherited<T> {
        Inherited(PhantomData)
    }

    #[inline(always)]
    pub fn copy_or_take(&self, place: &mut T) -> T {
        *place
    }
}

impl<T> TypePair<Option<T>, Option<T>> {
    pub fn none_if_option(&self) -> Option<Option<T>> {
        Some(None)
    }
}

impl<T> SameTypes<T, T> {
    #[inline(always)]
    pub fn by_copy(&self) -> NotInherited<T, T, IsNotCopy> {
        NotInherited(PhantomData)
    }

    #[inline(always)]
    pub fn by_move(&self) -> Inherited<T> {
        Inherited(PhantomData)
    }

    #[inline(always)]
    pub fn same_or_default(&self, value: T) -> T {
        value
    }
}

impl<A, B> AnyTypes<A, B> {
    #[inline(always)]
    pub fn by_copy(&self) -> NotInherited<A, B, IsAnotherType> {
        NotInherited(PhantomData)
    }

    #[inline(always)]
    pub fn by_move(&self) -> NotInherited<A, B, IsAnotherType> {
        NotInherited(PhantomData)
    }

    pub fn none_if_option(&self) -> Option<B> {
        None
    }
}

impl<A, B: Default> AnyTypes<A, B> {
    #[inline(always)]
    pub fn copy_or_take(&self, place: &mut B) -> B {
        mem::take(place)
    }

    #[inline(always)]
    pub fn same_or_default(&self, _: A) -> B {
        B::default()
    }
}

/// `$$` starts as `$1`. Generated code has a branch for this and one for the other case. In each,
/// a call that never returns tells rustc where the branch is dead, so that it knows whether `$$`
/// is set and `$1` is moved.
pub struct Inherited<T>(PhantomData<fn(T) -> T>);
/// `$$` does not start as `$1`, and why not.
pub struct NotInherited<A, B, Why>(PhantomData<fn(A, Why) -> B>);
pub struct IsNotCopy;
pub struct IsAnotherType;

impl<T> Inherited<T> {
    #[inline(always)]
    pub fn is_inherited(&self) -> bool {
        true
    }

    #[inline(always)]
    pub fn assume_inherited(&self) {}

    pub fn assume_not_inherited(&self) -> ! {
        unreachable!()
    }

    #[inline(always)]
    pub fn inherit(&self, value: T) -> T {
        value
    }

    pub fn default_value(&self) -> T {
        unreachable!()
    }
}

impl<A, B, Why> NotInherited<A, B, Why> {
    #[inline(always)]
    pub fn is_inherited(&self) -> bool {
        false
    }

    pub fn assume_inherited(&self) -> ! {
        unreachable!()
    }

    #[inline(always)]
    pub fn assume_not_inherited(&self) {}

    pub fn inherit(&self, _: A) -> B {
        unreachable!()
    }
}

impl<A, B: Default> NotInherited<A, B, IsAnotherType> {
    #[inline(always)]
    pub fn default_value(&self) -> B {
        B::default()
    }
}
