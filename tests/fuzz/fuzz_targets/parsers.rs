//! Checks `fallible_tests::properties` on every parser. The first byte says what the rest is.

#![no_main]

use fallible_tests::properties::{
    check_dates, check_duration, check_pattern, check_time_of_day, check_uuids_and_numbers,
};
use fallible_tests::samples::{self, PATTERNS};
use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};

/// Stands between a pattern and its input. It is never part of UTF-8.
const DIVIDER: u8 = 0xff;

fuzz_target!(|data: &[u8]| match data {
    [0, input @ ..] => check_dates(input),
    [1, input @ ..] => check_uuids_and_numbers(input),
    [2, rest @ ..] => {
        let mut halves = rest.splitn(2, |&byte| byte == DIVIDER);
        let pattern = String::from_utf8_lossy(halves.next().unwrap_or_default());
        check_pattern(&pattern, halves.next().unwrap_or_default());
    }
    [3, input @ ..] => check_duration(input),
    [4, input @ ..] => check_time_of_day(input),
    _ => {}
});

// Now and then a valid sample replaces the input, so that no corpus needs to be kept.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let rng = &mut Rng::with_seed(seed.into());
    let sample = match rng.u8(..100) {
        0 => [&[rng.u8(..2)], samples::valid(rng).as_bytes()].concat(),
        1 => {
            let pattern = samples::pick(rng, PATTERNS);
            let input = samples::any_datetime(rng).format(pattern).to_string();
            [&[2], pattern.as_bytes(), &[DIVIDER], input.as_bytes()].concat()
        }
        2 => [&[3], samples::duration_text(rng).as_bytes()].concat(),
        3 => samples::any_datetime(rng).format("\x04%T%.3f%:z").to_string().into_bytes(),
        _ => return fuzzer_mutate(data, size, max_size),
    };
    let len = sample.len().min(max_size).min(data.len());
    data[..len].copy_from_slice(&sample[..len]);
    len
});
