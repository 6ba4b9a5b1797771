//! Checks and characters in the words that a player is told. Reports keep their shorter ones.

use std::fmt;

use super::{
    Case, Measure,
    verdict::{Check, Demand},
};
use crate::source::{counted, grouped, printable};

impl Check {
    /// What is asked for, as a statement that is true once the check is met.
    pub fn wish(&self) -> String {
        match &self.demand {
            Demand::Goal(goal, _) => goal.wish(),
            Demand::Turns(turns) => format!("the run takes exactly {}", counted(turns.0, "turn")),
            Demand::Limit(Measure::Turns, most) => {
                format!("the run takes at most {}", counted(*most, "turn"))
            }
            Demand::Limit(Measure::Size, most) => format!("the size is at most {}", grouped(*most)),
            Demand::Limit(Measure::Dwarves, most) => {
                format!("the run needs at most {}", counted(*most, "dwarf"))
            }
            Demand::FixedZone(zone) => format!("the starter's {} zone is kept", zone.name()),
            Demand::End | Demand::Output | Demand::Program => self.wanted.clone(),
        }
    }

    /// How things stand instead, while the check is not met.
    pub fn shortfall(&self) -> String {
        let actual = &self.actual;
        match &self.demand {
            Demand::Goal(_, shortfall) => shortfall.clone(),
            Demand::Turns(_) | Demand::Limit(Measure::Turns, _) => format!("it has taken {actual}"),
            Demand::Limit(Measure::Size, _) | Demand::Output => format!("it is {actual}"),
            Demand::Limit(Measure::Dwarves, _) => format!("it has had {actual}"),
            Demand::FixedZone(_) => "it has been changed".into(),
            Demand::Program => "it has none".into(),
            Demand::End => format!("there was {actual}"),
        }
    }
}

/// A character with its code, as in "`X` (code 88)".
pub fn with_code(character: char) -> String {
    let name = match character {
        ' ' => "a space".into(),
        '\n' => "a line break".into(),
        '`' => "a backtick".into(),
        _ if character.is_control() => "a control character".into(),
        _ => format!("`{}`", printable(&character.to_string())),
    };
    format!("{name} (code {})", u32::from(character))
}

/// The first place at which an output is not the one that is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mismatch {
    /// How many characters agree before the mismatch.
    pub agreed: usize,
    pub wanted: Option<char>,
    pub got: Option<char>,
}

impl Mismatch {
    pub fn between(wanted: &str, got: &str) -> Option<Self> {
        let agreed =
            wanted.chars().zip(got.chars()).take_while(|(one, other)| one == other).count();
        let [wanted, got] = [wanted, got].map(|text| text.chars().nth(agreed));
        (wanted != got).then_some(Self { agreed, wanted, got })
    }
}

impl Case {
    /// Where `output` first differs from the expected one, if there is one.
    pub fn mismatch(&self, output: &str) -> Option<Mismatch> {
        Mismatch::between(self.output.as_ref()?, output)
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = grouped(self.agreed + 1);
        let flaw = match (self.wanted, self.got) {
            (None, _) => "one too many",
            (_, None) => "missing",
            _ => "wrong",
        };
        let [wanted, got] =
            [self.wanted, self.got].map(|character| character.map_or("nothing".into(), with_code));
        write!(f, "character {place} of the output is {flaw}: wanted {wanted}; got {got}")
    }
}
