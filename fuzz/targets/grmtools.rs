#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| lalrgen::fuzz::grmtools(input));
