//! The LR family, and what is said of conflicts.
