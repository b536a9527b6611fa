//! A program gets the imports that it names, and those with a `_`, which are for traits' methods.

pub use std::any::{Any, TypeId};
pub use std::cell::{Cell, RefCell};
pub use std::cmp::Ordering;
pub use std::collections::HashMap;
pub use std::io::{self, BufRead, IsTerminal as _, Read, Seek, Write};
pub use std::marker::PhantomData;
pub use std::ops::{Add, Deref, Index, Sub};
pub use std::rc::Rc;
pub use std::sync::OnceLock;
pub use std::sync::atomic::{self, AtomicUsize};
pub use std::time::UNIX_EPOCH;
pub use std::{array, env, f64, fmt, fs, mem, panic, process};
