//! For tests: all that can be seen of a run. It does not go through snapshots, which it checks.

use super::{
    armok, sokolang,
    view::{Place, RunView},
};

impl RunView<'_> {
    /// All that two runs must share to count as being in the same state.
    pub fn fingerprint(self) -> Vec<String> {
        let mut facts = vec![
            format!("turn {}, {:?}, work {}", self.turn(), self.end(), self.work()),
            format!(
                "{:?}, {:?}, starved: {}",
                self.output(),
                self.unread_input(),
                self.is_starved()
            ),
        ];
        facts.extend(match self.place() {
            Place::Cave(cave) => of_cave(cave),
            Place::Yard(yard) => of_yard(yard),
        });
        facts
    }
}

fn of_cave(cave: armok::View) -> Vec<String> {
    let dwarves = cave.dwarves().map(|dwarf| {
        let orders: Vec<_> = dwarf.calls().map(|call| cave.orders(call)).collect();
        format!("{:?}", (dwarf.spawn_order, dwarf.id, dwarf.tile, dwarf.load, dwarf.life, orders))
    });
    let routines =
        (1..=cave.routine_count()).map(|number| cave.routine(number).map(|call| cave.orders(call)));
    let living = cave.living().map(|dwarf| dwarf.spawn_order);
    let rest = [
        format!("{} alive: {:?}", cave.living_count(), Vec::from_iter(living)),
        format!("{:?}", Vec::from_iter(routines)),
        format!("{:?}", Vec::from_iter(cave.reached())),
        format!("{:?}", Vec::from_iter(cave.workshops())),
    ];
    dwarves.chain(rest).collect()
}

fn of_yard(yard: sokolang::View) -> Vec<String> {
    let crates = yard
        .crates()
        .map(|(order, letter, tile)| format!("{:?}", (order, letter, tile, yard.crate_at(tile))));
    let stacks = yard
        .stack_names()
        .into_iter()
        .map(|name| format!("{name}: {:?}", Vec::from_iter(yard.stack(name))));
    let rest = [
        format!("{:?}", (yard.player(), yard.grip(), yard.streak(), yard.marks_covered())),
        format!("{:?}", (yard.last_test(), yard.next_action(), yard.rounds())),
    ];
    crates.chain(stacks).chain(rest).collect()
}
