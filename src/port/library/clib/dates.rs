//! `strftime` and its kin, in the "C" locale.

use super::*;

const DAYS: &str = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";

const MONTHS: &str =
    "January February March April May June July August September October November December";

/// The year and the week of ISO 8601: a week belongs to the year that has its Thursday.
fn iso_week(year: i64, day_of_year: i64, weekday: i64) -> (i64, i64) {
    let thursday = days_before(year, 0) + day_of_year - (weekday + 6) % 7 + 3;
    let year = (year - 1..=year + 1).rfind(|&one| days_before(one, 0) <= thursday).unwrap_or(year);
    (year + 1900, (thursday - days_before(year, 0)) / 7 + 1)
}

/// The number that a conversion stands for, its usual width, and what it is padded with.
fn date_number(letter: u8, moment: Moment) -> Option<(i64, usize, u8)> {
    let [second, minute, hour, day, month, year, weekday, of_year, _] = moment.map(i64::from);
    let (iso_year, iso_week) = iso_week(year, of_year, weekday);
    let (number, width) = match letter {
        b'C' => ((year + 1900).div_euclid(100), 2),
        b'd' | b'e' => (day, 2),
        b'g' => (iso_year.rem_euclid(100), 2),
        b'G' => (iso_year, 1),
        b'H' | b'k' => (hour, 2),
        b'I' | b'l' => ((hour + 11) % 12 + 1, 2),
        b'j' => (of_year + 1, 3),
        b'm' => (month + 1, 2),
        b'M' => (minute, 2),
        b's' => (seconds_of(moment), 1),
        b'S' => (second, 2),
        b'u' => ((weekday + 6) % 7 + 1, 1),
        b'U' => ((of_year + 7 - weekday) / 7, 2),
        b'V' => (iso_week, 2),
        b'w' => (weekday, 1),
        b'W' => ((of_year + 7 - (weekday + 6) % 7) / 7, 2),
        b'y' => (year.rem_euclid(100), 2),
        b'Y' => (year + 1900, 1),
        _ => return None,
    };
    Some((number, width, if b"ekls".contains(&letter) { b'_' } else { b'0' }))
}

fn date_words(letter: u8, moment: Moment, zone: &[u8]) -> Vec<u8> {
    let [_, _, hour, _, month, _, weekday, ..] = moment;
    let name = |names: &'static str, at: i32| names.split(' ').nth(at as usize).unwrap_or("?");
    let short = |name: &'static str| name.get(..3).unwrap_or(name);
    let pattern = match letter {
        b'a' => short(name(DAYS, weekday)),
        b'A' => name(DAYS, weekday),
        b'b' | b'h' => short(name(MONTHS, month)),
        b'B' => name(MONTHS, month),
        b'c' => "%a %b %e %T %Y",
        b'D' | b'x' => "%m/%d/%y",
        b'F' => "%Y-%m-%d",
        b'n' => "\n",
        b'p' => ["AM", "PM"][usize::from(hour >= 12)],
        b'P' => ["am", "pm"][usize::from(hour >= 12)],
        b'r' => "%I:%M:%S %p",
        b'R' => "%H:%M",
        b't' => "\t",
        b'T' | b'X' => "%R:%S",
        b'z' => "+0000",
        b'Z' => return zone.to_vec(),
        b'%' => return vec![b'%'],
        other => panic!("strftime's %{} is not supported", char::from(other)),
    };
    spelled_moment(pattern.as_bytes(), moment, zone)
}

fn spelled_moment(pattern: &[u8], moment: Moment, zone: &[u8]) -> Vec<u8> {
    let (mut text, mut bytes) = (Vec::new(), pattern.iter().copied().peekable());
    while let Some(byte) = bytes.next() {
        if byte != b'%' {
            text.push(byte);
            continue;
        }
        let flag = bytes.next_if(|flag| b"-_0^".contains(flag));
        // These ask for the locale's other forms, and it has none.
        bytes.next_if(|modifier| b"EO".contains(modifier));
        let letter = bytes.next().unwrap_or(b'%');
        text.extend(match date_number(letter, moment) {
            Some((number, width, usual)) => {
                match flag.filter(|&flag| flag != b'^').unwrap_or(usual) {
                    b'-' => number.to_string().into_bytes(),
                    b'_' => format!("{:1$}", number, width).into_bytes(),
                    _ => format!("{:01$}", number, width).into_bytes(),
                }
            }
            None if flag == Some(b'^') => date_words(letter, moment, zone).to_ascii_uppercase(),
            None => date_words(letter, moment, zone),
        });
    }
    text
}

#[track_caller]
pub fn strftime<T>(buffer: Ptr<i8>, size: u64, pattern: impl Text, moment: Ptr<T>) -> u64 {
    let zone = zone_of(moment).get();
    let zone = if zone.is_null() { b"UTC".to_vec() } else { zone.to_bytes() };
    let text = spelled_moment(&pattern.to_bytes(), moment.cast().get(), &zone);
    if text.len() as u64 >= size { 0 } else { strlen(buffer.write_string(&text)) }
}

#[track_caller]
pub fn asctime_r<T>(moment: Ptr<T>, line: Ptr<i8>) -> Ptr<i8> {
    if moment.is_null() {
        return Ptr::NULL;
    }
    line.write_string(&spelled_moment(b"%c\n", moment.cast().get(), b""))
}

#[track_caller]
pub fn asctime<T>(moment: Ptr<T>) -> Ptr<i8> {
    static LINE: Global<[i8; 64]> = Global::zeroed();
    asctime_r(moment, LINE.start())
}

#[track_caller]
pub fn ctime_r(time: Ptr<i64>, line: Ptr<i8>) -> Ptr<i8> {
    asctime_r(localtime_r(time, Local::<[u64; 7]>::zeroed().ptr()), line)
}

#[track_caller]
pub fn ctime(time: Ptr<i64>) -> Ptr<i8> {
    asctime(localtime(time))
}
