//! time.h. Local time is UTC.

use super::*;

#[track_caller]
pub fn time(copy: Ptr<i64>) -> i64 {
    let now = UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs() as i64);
    if !copy.is_null() {
        copy.set(now);
    }
    now
}

fn time_since_first_call() -> std::time::Duration {
    static START: OnceLock<std::time::Instant> = OnceLock::new();
    START.get_or_init(std::time::Instant::now).elapsed()
}

/// The time since its first call, in place of the processor's.
pub fn clock() -> i64 {
    time_since_first_call().as_micros() as i64
}

pub fn usleep(microseconds: u32) -> i32 {
    std::thread::sleep(std::time::Duration::from_micros(microseconds.into()));
    0
}

pub fn sleep(seconds: u32) -> u32 {
    std::thread::sleep(std::time::Duration::from_secs(seconds.into()));
    0
}

pub fn difftime(later: i64, earlier: i64) -> f64 {
    later as f64 - earlier as f64
}

fn store_time<T>(to: Ptr<T>, time: std::time::Duration, fraction: u32) -> i32 {
    to.cast().set([time.as_secs() as i64, fraction.into()]);
    0
}

#[track_caller]
pub fn gettimeofday<T, U>(to: Ptr<T>, _: Ptr<U>) -> i32 {
    let now = UNIX_EPOCH.elapsed().unwrap_or_default();
    store_time(to, now, now.subsec_micros())
}

/// Only the real time and the monotonic clock.
#[track_caller]
pub fn clock_gettime<T>(kind: i32, to: Ptr<T>) -> i32 {
    let now = match kind {
        0 => UNIX_EPOCH.elapsed().unwrap_or_default(),
        1 => time_since_first_call(),
        _ => return status_of(failure::<()>(22)),
    };
    store_time(to, now, now.subsec_nanos())
}

#[track_caller]
pub fn nanosleep<T, U>(time: Ptr<T>, _: Ptr<U>) -> i32 {
    let [seconds @ (0..), nanoseconds @ 0..1_000_000_000] = time.cast::<[i64; 2]>().get() else {
        return status_of(failure::<()>(22));
    };
    std::thread::sleep(std::time::Duration::new(seconds as u64, nanoseconds as u32));
    0
}

/// The first members of a `struct tm`, in their order.
pub type Moment = [i32; 9];

/// Since 1970. The year is counted from 1900 and the month from 0, and either may be any number.
pub fn days_before(year: i64, month: i64) -> i64 {
    // With March as the first month, a leap day is a year's last.
    let months = (year + 1900) * 12 + month - 2;
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5 - 719_468
}

fn moment_of(time: i64) -> Moment {
    let (days, second) = (time.div_euclid(86_400), time.rem_euclid(86_400));
    let latest = days * 400 / 146_097 + 71;
    let year = (latest - 3..=latest).rfind(|&year| days_before(year, 0) <= days).unwrap_or(0);
    let month = (0..12).rfind(|&month| days_before(year, month) <= days).unwrap_or(0);
    let (day, weekday) = (days - days_before(year, month) + 1, (days + 4).rem_euclid(7));
    let of_year = days - days_before(year, 0);
    [second % 60, second / 60 % 60, second / 3600, day, month, year, weekday, of_year, 0]
        .map(|part| part as i32)
}

/// Where a `struct tm` has the name of its zone.
pub fn zone_of<T>(moment: Ptr<T>) -> Ptr<Ptr<i8>> {
    moment.cast() + 6
}

#[track_caller]
fn store_moment<T>(to: Ptr<T>, time: i64, zone: &str) -> Ptr<()> {
    // Beyond this, the year is too large for an `int`.
    if time.unsigned_abs() > 67_767_976_233_532_799 {
        errno.set(75);
        return Ptr::NULL;
    }
    bzero(to, 56);
    to.cast().set(moment_of(time));
    zone_of(to).set(Ptr::of_text(zone));
    to.cast()
}

static LAST_MOMENT: Global<[u64; 7]> = Global::zeroed();

#[track_caller]
pub fn gmtime_r<T>(time: Ptr<i64>, to: Ptr<T>) -> Ptr<()> {
    store_moment(to, time.get(), "GMT")
}

#[track_caller]
pub fn gmtime(time: Ptr<i64>) -> Ptr<()> {
    gmtime_r(time, LAST_MOMENT.ptr())
}

#[track_caller]
pub fn localtime_r<T>(time: Ptr<i64>, to: Ptr<T>) -> Ptr<()> {
    store_moment(to, time.get(), "UTC")
}

#[track_caller]
pub fn localtime(time: Ptr<i64>) -> Ptr<()> {
    localtime_r(time, LAST_MOMENT.ptr())
}

pub fn seconds_of(moment: Moment) -> i64 {
    let [second, minute, hour, day, month, year, ..] = moment.map(i64::from);
    (days_before(year, month) + day - 1) * 86_400 + hour * 3600 + minute * 60 + second
}

#[track_caller]
pub fn timegm<T>(moment: Ptr<T>) -> i64 {
    let time = seconds_of(moment.cast().get());
    if store_moment(moment, time, "GMT").is_null() { -1 } else { time }
}

#[track_caller]
pub fn mktime<T>(moment: Ptr<T>) -> i64 {
    let time = seconds_of(moment.cast().get());
    if store_moment(moment, time, "UTC").is_null() { -1 } else { time }
}
