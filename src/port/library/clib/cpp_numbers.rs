//! C++'s conversions between strings and numbers.

use super::*;

/// What `to_string` takes.
pub trait Number: Value {
    const PATTERN: &'static str;
}

impl Number for i32 {
    const PATTERN: &'static str = "%d";
}

impl Number for u32 {
    const PATTERN: &'static str = "%u";
}

impl Number for i64 {
    const PATTERN: &'static str = "%ld";
}

impl Number for u64 {
    const PATTERN: &'static str = "%lu";
}

impl Number for f64 {
    const PATTERN: &'static str = "%f";
}

pub fn number_to_string<T: Number>(number: T) -> CppString {
    CppString::of(&formatted(T::PATTERN, number))
}

/// Throws if no number was read, or it did not fit. Otherwise tells how long it was.
#[track_caller]
fn check_number(function: &str, length: usize, is_out_of_range: bool, used: Ptr<u64>) {
    if length == 0 || is_out_of_range {
        throw(if length == 0 { "invalid_argument" } else { "out_of_range" }, function);
    } else if !used.is_null() {
        used.set(length as u64);
    }
}

#[track_caller]
fn whole_number(function: &str, text: impl Text, used: Ptr<u64>, radix: i32) -> u64 {
    let (value, length) = leading_integer(&text, radix as u32);
    let (bits, is_out_of_range) = fitted(value, !function.contains('u'));
    let is_too_wide = function == "stoi" && value != i128::from(value as i32);
    check_number(function, length, is_out_of_range || is_too_wide, used);
    bits
}

#[track_caller]
pub fn stoi(text: impl Text, used: Ptr<u64>, radix: i32) -> i32 {
    whole_number("stoi", text, used, radix) as i32
}

#[track_caller]
pub fn stol(text: impl Text, used: Ptr<u64>, radix: i32) -> i64 {
    whole_number("stol", text, used, radix) as i64
}

#[track_caller]
pub fn stoll(text: impl Text, used: Ptr<u64>, radix: i32) -> i64 {
    whole_number("stoll", text, used, radix) as i64
}

#[track_caller]
pub fn stoul(text: impl Text, used: Ptr<u64>, radix: i32) -> u64 {
    whole_number("stoul", text, used, radix)
}

#[track_caller]
pub fn stoull(text: impl Text, used: Ptr<u64>, radix: i32) -> u64 {
    whole_number("stoull", text, used, radix)
}

#[track_caller]
pub fn stof(text: impl Text, used: Ptr<u64>) -> f32 {
    let (_, (value, is_out_of_range), length) = leading_float(&text);
    check_number("stof", length, is_out_of_range, used);
    value
}

#[track_caller]
pub fn stod(text: impl Text, used: Ptr<u64>) -> f64 {
    let ((value, is_out_of_range), _, length) = leading_float(&text);
    check_number("stod", length, is_out_of_range, used);
    value
}
