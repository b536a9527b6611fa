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

/// The time since its first call, in place of the processor's.
pub fn clock() -> i64 {
    static START: OnceLock<std::time::Instant> = OnceLock::new();
    START.get_or_init(std::time::Instant::now).elapsed().as_micros() as i64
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

/// The members of a `struct tm`, in their order.
type Moment = [i32; 9];

/// Since 1970. The year is counted from 1900 and the month from 0, and either may be any number.
fn days_before(year: i64, month: i64) -> i64 {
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

#[track_caller]
pub fn gmtime(time: Ptr<i64>) -> Ptr<()> {
    static MOMENT: Global<Moment> = Global::zeroed();
    MOMENT.set(moment_of(time.get()));
    MOMENT.ptr().cast()
}

#[track_caller]
pub fn localtime(time: Ptr<i64>) -> Ptr<()> {
    gmtime(time)
}

#[track_caller]
pub fn timegm<T>(moment: Ptr<T>) -> i64 {
    let [second, minute, hour, day, month, year, ..] = moment.cast::<Moment>().get().map(i64::from);
    let time = (days_before(year, month) + day - 1) * 86_400 + hour * 3600 + minute * 60 + second;
    moment.cast().set(moment_of(time));
    time
}

#[track_caller]
pub fn mktime<T>(moment: Ptr<T>) -> i64 {
    timegm(moment)
}

fn spelled_moment(pattern: &[u8], moment: Moment) -> Vec<u8> {
    const DAYS: &str = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
    const MONTHS: &str =
        "January February March April May June July August September October November December";
    let [second, minute, hour, day, month, year, weekday, of_year, _] = moment;
    let name = |names: &str, at: i32| names.split(' ').nth(at as usize).unwrap_or("?").to_owned();
    let short = |name: String| name.chars().take(3).collect();
    let two = |number: i32| format!("{number:02}");
    let as_in = |pattern: &str| {
        String::from_utf8_lossy(&spelled_moment(pattern.as_bytes(), moment)).into_owned()
    };
    let (mut text, mut bytes) = (Vec::new(), pattern.iter().copied());
    while let Some(byte) = bytes.next() {
        if byte != b'%' {
            text.push(byte);
            continue;
        }
        let part: String = match bytes.next().map_or('%', char::from) {
            'a' => short(name(DAYS, weekday)),
            'A' => name(DAYS, weekday),
            'b' | 'h' => short(name(MONTHS, month)),
            'B' => name(MONTHS, month),
            'c' => as_in("%a %b %e %T %Y"),
            'd' => two(day),
            'D' | 'x' => as_in("%m/%d/%y"),
            'e' => format!("{day:2}"),
            'F' => as_in("%Y-%m-%d"),
            'H' => two(hour),
            'I' => two((hour + 11) % 12 + 1),
            'j' => format!("{:03}", of_year + 1),
            'm' => two(month + 1),
            'M' => two(minute),
            'n' => "\n".into(),
            'p' => if hour < 12 { "AM" } else { "PM" }.into(),
            'r' => as_in("%I:%M:%S %p"),
            'R' => as_in("%H:%M"),
            'S' => two(second),
            't' => "\t".into(),
            'T' | 'X' => as_in("%R:%S"),
            'u' => ((weekday + 6) % 7 + 1).to_string(),
            'U' => two((of_year + 7 - weekday) / 7),
            'w' => weekday.to_string(),
            'W' => two((of_year + 7 - (weekday + 6) % 7) / 7),
            'y' => two(year.rem_euclid(100)),
            'Y' => (i64::from(year) + 1900).to_string(),
            'z' => "+0000".into(),
            'Z' => "UTC".into(),
            '%' => "%".into(),
            other => panic!("strftime's %{} is not supported", other),
        };
        text.extend(part.bytes());
    }
    text
}

#[track_caller]
pub fn strftime<T>(buffer: Ptr<i8>, size: u64, pattern: impl Text, moment: Ptr<T>) -> u64 {
    let text = spelled_moment(&pattern.to_bytes(), moment.cast().get());
    if text.len() as u64 >= size { 0 } else { strlen(buffer.write_string(&text)) }
}

#[track_caller]
pub fn asctime<T>(moment: Ptr<T>) -> Ptr<i8> {
    static LINE: Global<[i8; 64]> = Global::zeroed();
    LINE.start().write_string(&spelled_moment(b"%c\n", moment.cast().get()))
}

#[track_caller]
pub fn ctime(time: Ptr<i64>) -> Ptr<i8> {
    asctime(localtime(time))
}
