//! Pointers, and the variables that can be pointed to.

use super::*;

/// A C pointer. Each read and write through it is checked against the object that it points into.
pub struct Ptr<T>(pub u64, pub PhantomData<fn() -> T>);
impl<T> Ptr<T> {
    pub const NULL: Self = Ptr(0, PhantomData);

    pub fn is_null(self) -> bool {
        self.0 == 0
    }

    pub fn cast<U>(self) -> Ptr<U> {
        Ptr(self.0, PhantomData)
    }
}
impl<T> Copy for Ptr<T> {}
impl<T> Clone for Ptr<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Default for Ptr<T> {
    fn default() -> Self {
        Ptr::NULL
    }
}
impl<T> PartialEq for Ptr<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
impl<T> PartialOrd for Ptr<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.partial_cmp(&other.0)
    }
}
impl<T: Value, I: Into<i128>> Add<I> for Ptr<T> {
    type Output = Self;

    fn add(self, count: I) -> Self {
        Ptr(moved(self.0, count.into() as i64, T::SIZE), PhantomData)
    }
}
impl<T: Value, I: Into<i128>> Sub<I> for Ptr<T> {
    type Output = Self;

    fn sub(self, count: I) -> Self {
        Ptr(moved(self.0, (count.into() as i64).wrapping_neg(), T::SIZE), PhantomData)
    }
}
impl<T> Value for Ptr<T> {
    const SIZE: usize = 8;

    fn load(bytes: &[u8]) -> Self {
        Ptr(u64::load(bytes), PhantomData)
    }

    fn store(self, bytes: &mut [u8]) {
        self.0.store(bytes);
    }

    fn to_argument(self) -> Argument {
        Argument::Pointer(self.0, |address, most| Ptr::<i8>(address, PhantomData).read_string(most))
    }
}

impl<T: Value> Ptr<T> {
    #[track_caller]
    #[inline(always)]
    pub fn get(self) -> T {
        self.peek().copied()
    }

    /// As `get`, but a string or a container is not copied, so the value must not be kept.
    #[track_caller]
    #[inline(always)]
    pub fn peek(self) -> T {
        with_bytes(self.0, T::SIZE, false, |bytes| T::load(bytes))
    }

    #[track_caller]
    #[inline(always)]
    pub fn set(self, value: T) {
        with_bytes(self.0, T::SIZE, true, |bytes| value.store(bytes));
    }
}

impl<T: Value> Ptr<T> {
    /// `self - start`
    pub fn distance_from(self, start: Self) -> i64 {
        self.0.wrapping_sub(start.0) as i64 / T::SIZE.max(1) as i64
    }
}

impl<T: Value> Ptr<T> {
    /// The address of a compound literal, which is never freed.
    pub fn boxed(value: T) -> Self {
        Ptr(allocate(value.stored(), Kind::Variable), PhantomData)
    }
}

impl<T> Ptr<T> {
    pub fn from_address(address: u64) -> Self {
        Ptr(address, PhantomData)
    }
}

impl<T> Ptr<T> {
    #[track_caller]
    pub fn read_bytes(self, count: usize) -> Vec<u8> {
        if count == 0 {
            Vec::new()
        } else {
            with_bytes(self.0, count, false, |bytes| bytes.to_vec())
        }
    }
}

impl<T> Ptr<T> {
    #[track_caller]
    pub fn write_bytes(self, from: &[u8]) {
        if !from.is_empty() {
            with_bytes(self.0, from.len(), true, |bytes| bytes.copy_from_slice(from));
        }
    }
}

impl Ptr<i8> {
    /// Up to the zero that ends it, or `most` bytes.
    #[track_caller]
    pub fn read_string(self, most: usize) -> Vec<u8> {
        let room = room_at(self.0).min(most);
        let bytes = if room == 0 {
            Vec::new()
        } else {
            with_bytes(self.0, room, false, |all| {
                all.iter().copied().take_while(|&byte| byte != 0).collect()
            })
        };
        if bytes.len() == room && room < most {
            // It has no end, so this stops the program.
            (self + room as u64).get();
        }
        bytes
    }
}

impl Ptr<i8> {
    #[track_caller]
    pub fn write_string(self, bytes: &[u8]) -> Self {
        self.write_bytes(&[bytes, &[0]].concat());
        self
    }
}

impl Ptr<i8> {
    /// A string literal. Equal ones have one address.
    pub fn of_text(string: impl Text) -> Self {
        thread_local!(static KNOWN: RefCell<HashMap<Vec<u8>, u64>> = RefCell::default());
        let new = |bytes: &Vec<u8>| allocate([bytes, &[0][..]].concat(), Kind::Literal);
        Ptr(
            KNOWN.with_borrow_mut(|known| *known.entry(string.to_bytes()).or_insert_with_key(new)),
            PhantomData,
        )
    }
}

impl<T: Value, const N: usize> Ptr<[T; N]> {
    /// The array as a pointer to its first element.
    pub fn start(self) -> Ptr<T> {
        self.cast()
    }

    #[track_caller]
    #[inline]
    pub fn at(self, position: impl Into<i128>) -> Ptr<T> {
        let position = position.into();
        let is_inside = (0..N as i128).contains(&position);
        assert!(
            is_inside,
            "undefined behaviour: index {} is out of range for {} elements",
            position, N
        );
        self.start() + position
    }
}

/// A local variable whose address is taken. Pointers to it go bad when it is dropped.
pub struct Local<T>(Ptr<T>);
impl<T: Value> Local<T> {
    pub fn new(value: T) -> Self {
        Local(Ptr(allocate(value.stored(), Kind::Variable), PhantomData))
    }

    pub fn zeroed() -> Self {
        Local::several(1)
    }

    pub fn several(count: u64) -> Self {
        Local(Ptr(allocate(vec![0; T::SIZE * count as usize], Kind::Variable), PhantomData))
    }

    pub fn ptr(&self) -> Ptr<T> {
        self.0
    }
}
impl<T> Deref for Local<T> {
    type Target = Ptr<T>;

    fn deref(&self) -> &Ptr<T> {
        &self.0
    }
}
impl<T> Drop for Local<T> {
    fn drop(&mut self) {
        release((self.0).0, Kind::Variable);
    }
}

// The address of each `Global` in this thread, or 0 before its first use.
thread_local!(static ADDRESSES: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) });

/// A static variable that lies in C's memory. Each thread has its own.
pub struct Global<T> {
    /// Its place in `ADDRESSES`.
    number: OnceLock<usize>,
    initial: Option<fn() -> T>,
}
impl<T: Value> Global<T> {
    pub const fn new(initial: fn() -> T) -> Self {
        Global { number: OnceLock::new(), initial: Some(initial) }
    }

    pub const fn zeroed() -> Self {
        Global { number: OnceLock::new(), initial: None }
    }

    #[inline]
    pub fn ptr(&self) -> Ptr<T> {
        let known = |&number: &usize| ADDRESSES.with_borrow(|all| all.get(number).copied());
        match self.number.get().and_then(known) {
            Some(address @ 1..) => Ptr(address, PhantomData),
            _ => self.first_use(),
        }
    }

    #[cold]
    fn first_use(&self) -> Ptr<T> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = *self.number.get_or_init(|| COUNT.fetch_add(1, atomic::Ordering::Relaxed));
        let place = Ptr(allocate(vec![0; T::SIZE], Kind::Variable), PhantomData);
        ADDRESSES.with_borrow_mut(|all| {
            all.resize(all.len().max(number + 1), 0);
            all[number] = place.0;
        });
        // Only now, since the initial value may hold this address.
        self.initial.iter().for_each(|initial| place.set(initial()));
        place
    }

    pub fn get(&self) -> T {
        self.ptr().get()
    }

    pub fn set(&self, value: T) {
        self.ptr().set(value);
    }
}

impl<T: Value, const N: usize> Global<[T; N]> {
    pub fn start(&self) -> Ptr<T> {
        self.ptr().start()
    }

    #[track_caller]
    pub fn at(&self, position: impl Into<i128>) -> Ptr<T> {
        self.ptr().at(position)
    }
}
