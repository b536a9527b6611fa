//! Random conversions of `printf` and `scanf`, and of the functions that read numbers.

use super::assert_as_with_gcc;
use crate::support::has;
use crate::support::random::Random;

/// Reads its cases, so that one build serves thousands: a kind, a format and a value, by tabs.
const DRIVER: &str = r#"#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int main(void) {
    char line[256], format[256], *value, *end;
    while (fgets(line, sizeof line, stdin)) {
        union { char text[256]; long whole; double real; } got;
        int count, used = -1;
        line[strcspn(line, "\n")] = 0;
        printf("%s => ", line);
        value = strrchr(line, '\t');
        *value++ = 0;
        strcpy(format, line + 2);
        memset(&got, 0, sizeof got);
        errno = 0;
        switch (line[0]) {
        case 'i': count = printf(format, (int) atol(value)); break;
        case 'l': count = printf(format, atol(value)); break;
        case 'f': count = printf(format, atof(value)); break;
        case 's': count = printf(format, value); break;
        case 'L': printf("%ld", strtol(value, &end, atoi(format))); count = errno; used = end - value; break;
        case 'U': printf("%lu", strtoul(value, &end, atoi(format))); count = errno; used = end - value; break;
        case 'D': printf("%.17g", strtod(value, &end)); count = 0; used = end - value; break;
        default:
            count = sscanf(value, strcat(format, "%n"), &got, &used);
            printf("%lx %s", got.whole, line[0] == 'T' ? got.text : "");
        }
        printf(" %d %d\n", count, used);
    }
    return 0;
}
"#;

const INTEGERS: &str = "0 1 -1 7 42 -300 255 65536 2147483647 -2147483648 9223372036854775807";
const FLOATS: &str = "0 -0 1 0.5 1.5 2.5 0.1 -0.15 100000 999999.5 1e6 0.0001 0.00009999995 1e15 \
    1e100 1e-310 1.7976931348623157e308 inf -inf nan -nan";

fn word(random: &mut Random, words: &'static str) -> &'static str {
    let word = *random.pick(&words.split_whitespace().collect::<Vec<_>>());
    word.trim_matches('_')
}

fn float(random: &mut Random) -> String {
    match random.below(2) {
        0 => word(random, FLOATS).to_owned(),
        _ => format!(
            "{}e{}",
            random.below(2_000_000) as i64 - 1_000_000,
            random.below(24) as i64 - 16
        ),
    }
}

fn printing(random: &mut Random) -> String {
    let flags: String = "-+ #0".chars().filter(|_| random.below(4) == 0).collect();
    let sizes =
        [word(random, "_ _ 1 5 12 24"), word(random, "_ _ _ . .0 .1 .2 .8 .17 .30")].concat();
    let (kind, letters, value) = match random.below(6) {
        0 => ('i', word(random, "d i u o x X hd hu hhd hhx"), word(random, INTEGERS).to_owned()),
        1 => ('l', word(random, "ld lu lld lx zu lo"), word(random, INTEGERS).to_owned()),
        2 if random.below(2) == 0 => ('i', "c", (33 + random.below(90)).to_string()),
        2 => ('s', "s", word(random, "_ a calculator").to_owned()),
        _ => ('f', word(random, "f lf F e E g lg G"), float(random)),
    };
    format!("{kind}\t[%{flags}{sizes}{letters}]%%\t{value}\n")
}

fn scanning(random: &mut Random) -> String {
    const PIECES: &str =
        "0 0 1 7 9 42 2147483648 99999999999999999999 . . - + e E e-2 x 0x f a z inf nan ,";
    let mut text = " ".repeat(random.below(2));
    text.extend((0..random.below(5)).map(|_| word(random, PIECES)));
    let width = word(random, "_ _ _ 1 2 4");
    match random.below(6) {
        0 => format!("{}\t{}\t{text}\n", word(random, "L U"), word(random, "0 2 8 10 16 36")),
        1 => format!("D\t\t{text}\n"),
        2 => format!("T\t%{width}{}\t{text}\n", word(random, "s c [0-9] [^,.] [a-f-]")),
        _ => format!("N\t%{width}{}\t{text}\n", word(random, "d i u o x hd ld li f lf lg le")),
    }
}

#[test]
fn printf_and_scanf_convert_as_libc_does() {
    if !has(&["gcc"]) {
        return;
    }
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = Random::new(seed);
    let cases: String = (0..5000).map(|_| printing(&mut random) + &scanning(&mut random)).collect();
    assert_eq!(assert_as_with_gcc(DRIVER, &cases).matches(" => ").count(), 10_000);
}
