//! Where C's arithmetic is not Rust's, and the functions of math.h that Rust lacks.

use super::*;

/// As x86-64 does it: what does not fit becomes the least value. `as` would saturate.
pub fn to_i32(x: f64) -> i32 {
    if x < 2147483648.0 { x as i32 } else { i32::MIN }
}

/// As x86-64 does it: what does not fit becomes the least value. `as` would saturate.
pub fn to_i64(x: f64) -> i64 {
    if x < i64::MAX as f64 { x as i64 } else { i64::MIN }
}

pub fn to_u64(x: f64) -> u64 {
    let half = i64::MAX as f64;
    if x >= half { to_i64(x - half) as u64 ^ 1 << 63 } else { to_i64(x) as u64 }
}

/// The result of a `checked_div` or `checked_rem`. Without one, the handler of SIGFPE runs.
#[track_caller]
pub fn trap<T>(result: Option<T>) -> T {
    if result.is_none() {
        raise(8);
    }
    result.expect("undefined behaviour: division by zero")
}

pub fn abs(x: i32) -> i32 {
    x.wrapping_abs()
}

pub fn labs(x: i64) -> i64 {
    x.wrapping_abs()
}

pub fn llabs(x: i64) -> i64 {
    x.wrapping_abs()
}

pub fn lround(x: f64) -> i64 {
    to_i64(x.round())
}

pub fn llround(x: f64) -> i64 {
    to_i64(x.round())
}

pub fn lrint(x: f64) -> i64 {
    to_i64(x.round_ties_even())
}

pub fn llrint(x: f64) -> i64 {
    lrint(x)
}

pub fn isnan(x: f64) -> i32 {
    x.is_nan() as i32
}

pub fn isinf(x: f64) -> i32 {
    if x.is_infinite() { x.signum() as i32 } else { 0 }
}

pub fn isfinite(x: f64) -> i32 {
    x.is_finite() as i32
}

pub fn signbit(x: f64) -> i32 {
    x.is_sign_negative() as i32
}

pub fn modf(x: f64, whole: Ptr<f64>) -> f64 {
    whole.set(x.trunc());
    if x.is_infinite() { 0.0 } else { x.fract() }.copysign(x)
}

/// `x` times two to this power, rounded once.
pub fn scaled(x: f64, exponent: i32) -> f64 {
    let (mut x, mut exponent) = (x, exponent.clamp(-2200, 2200));
    // These steps are exact, unless the result is zero or infinite anyway.
    while !(-1022..=1023).contains(&exponent) {
        let step = if exponent > 0 { 1023 } else { -969 };
        (x, exponent) = (x * f64::from(step).exp2(), exponent - step);
    }
    x * f64::from(exponent).exp2()
}

pub fn ldexp(x: f64, exponent: i32) -> f64 {
    note_error(scaled(x, exponent), x, x, true);
    scaled(x, exponent)
}

pub fn scalbn(x: f64, exponent: i32) -> f64 {
    ldexp(x, exponent)
}

pub fn fma(x: f64, y: f64, z: f64) -> f64 {
    x.mul_add(y, z)
}

pub fn modff(x: f32, whole: Ptr<f32>) -> f32 {
    whole.set(x.trunc());
    if x.is_infinite() { 0.0 } else { x.fract() }.copysign(x)
}

pub fn lroundf(x: f32) -> i64 {
    lround(x.into())
}

/// What `logb` gives.
pub fn binary_exponent(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return x.abs().log2();
    }
    // Scaled up, a subnormal number has an exponent of its own.
    let scale = if x.is_subnormal() { 64 } else { 0 };
    f64::from(((scaled(x, scale).to_bits() >> 52) as i32 & 0x7ff) - 1023 - scale)
}

pub fn frexp(x: f64, exponent: Ptr<i32>) -> f64 {
    exponent.set(if x == 0.0 || !x.is_finite() { 0 } else { binary_exponent(x) as i32 + 1 });
    scaled(x, -exponent.get())
}

pub fn nearest_remainder(x: f64, y: f64) -> f64 {
    let (step, rest) = (y.abs(), (x % (2.0 * y)).abs());
    let rest = if rest > step / 2.0 { rest - step } else { rest };
    let is_past_odd = rest >= step / 2.0 && (x % (2.0 * y)).abs() > step;
    if is_past_odd { (rest - step) * x.signum() } else { rest * x.signum() }
}

/// Stirling's series. The last digits may differ from those of C's library.
pub fn gamma_of(x: f64) -> f64 {
    if x == 0.0 || x > 172.0 {
        f64::INFINITY.copysign(x)
    } else if x.is_nan() || (x < 0.0 && x == x.floor()) {
        f64::NAN
    } else if x == x.floor() && x < 24.0 {
        (1..x as i32).map(f64::from).product()
    } else if x < 0.0 {
        f64::consts::PI / ((f64::consts::PI * (x % 2.0)).sin() * gamma_of(1.0 - x))
    } else if x < 16.0 {
        gamma_of(x + 1.0) / x
    } else {
        let terms = [1.0 / 1188.0, -1.0 / 1680.0, 1.0 / 1260.0, -1.0 / 360.0, 1.0 / 12.0];
        let series = terms.iter().fold(0.0, |sum, term| sum / (x * x) + term) / x;
        let root = x.powf(x / 2.0);
        root * (-x).exp() * (f64::consts::TAU / x).sqrt() * series.exp() * root
    }
}

pub static signgam: Global<i32> = Global::zeroed();

pub fn log_gamma_of(x: f64) -> f64 {
    signgam.set(if x != x.floor() && x < 0.0 && x.floor() % 2.0 != 0.0 { -1 } else { 1 });
    log_gamma_size(x)
}

fn log_gamma_size(x: f64) -> f64 {
    if x.is_infinite() || (x <= 0.0 && x == x.floor()) {
        f64::INFINITY
    } else if x < -170.0 {
        (f64::consts::PI / (f64::consts::PI * (x % 2.0)).sin()).abs().ln() - log_gamma_size(1.0 - x)
    } else if x > 170.0 {
        let series = (1.0 / 12.0 - 1.0 / (360.0 * x * x)) / x;
        (x - 0.5) * x.ln() - x + f64::consts::TAU.ln() / 2.0 + series
    } else {
        gamma_of(x).abs().ln()
    }
}

/// `erf` and `erfc`, by a series near zero and by a continued fraction away from it.
pub fn error_functions(x: f64) -> (f64, f64) {
    let (size, weight) = (x.abs(), (-x * x).exp() * f64::consts::FRAC_2_SQRT_PI);
    if size < 1.0 {
        let step = |sum: f64, n: i32| 1.0 + sum * 2.0 * x * x / f64::from(2 * n + 1);
        let inside = x * weight * (1..40).rev().fold(1.0, step);
        return (inside, 1.0 - inside);
    }
    let outside =
        weight / 2.0 / (1..400).rev().fold(size, |rest, n| size + f64::from(n) / 2.0 / rest);
    ((1.0 - outside).copysign(x), if x < 0.0 { 2.0 - outside } else { outside })
}

/// Sets `errno` as a function of math.h would, given its result and its arguments.
pub fn note_error(result: f64, x: f64, y: f64, may_underflow: bool) {
    let underflows = may_underflow && result == 0.0 && x != 0.0;
    if result.is_nan() && !x.is_nan() && !y.is_nan() {
        errno.set(33);
    } else if (result.is_infinite() || underflows) && x.is_finite() && y.is_finite() {
        errno.set(34);
    }
}
