//! Sokolang: a crate on a mark writes a character each time that the player waits.

use super::saying::Saying;
use crate::lang::page::code_of;

pub(super) fn say(characters: &[char]) -> Saying {
    let commands = characters.iter().map(|&character| format!("10,1,{}", code_of(character)));
    let stack = Vec::from_iter(commands).join(", ");
    let count = characters.len();
    let program = format!(
        "\
#######
#@A*..#
#....*#
#######
---
// Command 10 writes text. Here its length is always 1, and then comes the character's code.
a:{stack}
---
// Push the crate onto its mark, and wait once for each character.
r {count}w
// Covering the other mark ends the program.
d 3r
"
    );
    Saying { program, turns: count as u64 + 5 }
}
