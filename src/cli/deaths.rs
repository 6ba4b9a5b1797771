//! The lines that tell how dwarves have died.

use crate::{
    lang::Rules,
    sim::{
        RunView,
        armok::{Cause, DwarfView},
    },
    source::counted,
};

/// This many dwarves are named, and the others are counted.
const MOST_NAMED: usize = 8;

/// A line for each of the first deaths of these `causes`, and one for the rest of each cause.
///
/// Melancholy is how most dwarves end, so it never pushes another cause out.
pub fn lines(run: RunView, causes: impl Fn(Cause) -> bool) -> Vec<String> {
    let deaths = || run.cave().into_iter().flat_map(|cave| cave.dead());
    let unusual = deaths().filter(|(_, death)| death.cause != Cause::Melancholy);
    let usual = deaths().filter(|(_, death)| death.cause == Cause::Melancholy);

    let mut lines = Vec::new();
    let mut unnamed: Vec<(Cause, usize)> = Vec::new();
    for (dwarf, death) in unusual.chain(usual).filter(|(_, death)| causes(death.cause)) {
        if lines.len() < MOST_NAMED {
            let (id, x, story) = (dwarf.id, dwarf.tile.x, death.cause.story());
            let advice = if death.cause == Cause::Madness { advice(run, dwarf) } else { None };
            let advice = advice.unwrap_or_default();
            lines.push(format!("dwarf {id} on tile {x}, turn {}: {story}{advice}", death.turn));
        } else if let Some((_, count)) = unnamed.iter_mut().find(|(cause, _)| *cause == death.cause)
        {
            *count += 1;
        } else {
            unnamed.push((death.cause, 1));
        }
    }
    let rest = |(cause, count): (Cause, usize)| {
        format!("and {} more: {}", counted(count, "dwarf"), cause.story())
    };
    lines.into_iter().chain(unnamed.into_iter().map(rest)).collect()
}

/// What the load of a mad dwarf would have built, if the rules or the scenario's `workshops` had allowed it.
fn advice(run: RunView, dwarf: DwarfView) -> Option<String> {
    let workshop = Rules::Fortress.workshop_for(dwarf.load)?;
    let condition = match run.setup().workshops.has(workshop) {
        true => " under the fortress rules",
        false => ", which the scenario's `workshops` leaves out",
    };
    let (load, workshop) = (counted(dwarf.load, "rock"), workshop.name());
    Some(format!("; {load} would build the {workshop}{condition}"))
}
