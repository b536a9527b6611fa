//! The standard names that the runtime and generated code use. Generated code reaches them
//! through the runtime, since a grammar's own code may define another `Result` or `None`.

extern crate alloc;
extern crate core;

pub use self::alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, VecDeque};
pub use self::alloc::rc::Rc;
pub use self::alloc::string::{String, ToString as _};
pub use self::alloc::{borrow::ToOwned as _, boxed::Box, format, vec, vec::Vec};
pub use self::core::cmp::{PartialEq, Reverse};
pub use self::core::iter::{IntoIterator, Iterator};
pub use self::core::marker::{Copy, PhantomData};
pub use self::core::ops::{Deref, FnMut, FnOnce, Range};
pub use self::core::option::Option::{self, None, Some};
pub use self::core::result::Result::{self, Err, Ok};
pub use self::core::str::FromStr;
pub use self::core::{clone::Clone, convert::Infallible, default::Default, error::Error};
pub use self::core::{fmt, hint, matches, mem};
