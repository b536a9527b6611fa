//! Seeded inputs, with one byte for each token.

use crate::workloads::Random;

pub fn expressions(length: usize) -> Vec<u8> {
    let (mut random, mut text) = (Random::new(1), Vec::new());
    while text.len() < length {
        expression(&mut random, &mut text, 0);
        text.push(b'\n');
    }
    text
}

fn expression(random: &mut Random, text: &mut Vec<u8>, depth: usize) {
    operand(random, text, depth);
    while random.below(100) < 72 {
        text.push(*random.pick(b"+-*/"));
        // A divisor is never zero, so that the result is a number that can be compared.
        if text.ends_with(b"/") {
            text.push(*random.pick(b"123456789"))
        } else {
            operand(random, text, depth)
        }
    }
}

fn operand(random: &mut Random, text: &mut Vec<u8>, depth: usize) {
    match random.below(100) {
        0..10 => {
            text.push(b'-');
            operand(random, text, depth);
        }
        10..25 if depth < 6 => {
            text.push(b'(');
            expression(random, text, depth + 1);
            text.push(b')');
        }
        _ => text.push(*random.pick(b"123456789")),
    }
}

/// Lines of `brackets.y`, each as deep as `depth` says.
pub fn brackets(length: usize, depth: impl Fn(&mut Random) -> usize) -> Vec<u8> {
    let (mut random, mut text) = (Random::new(1), Vec::new());
    while text.len() < length {
        let (depth, closer) = (depth(&mut random), *random.pick(b")]"));
        text.extend([vec![b'('; depth], vec![b'7'], vec![closer; depth], vec![b'\n']].concat());
    }
    text
}
