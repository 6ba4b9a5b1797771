//! Playing Armok by hand: the keys become the end of one dwarf's routine.

use bevy_egui::egui::Key;

use super::keypress::{Keypress, MOST_ORDERS};
use crate::{
    analysis::{FirstRunSearch, Reached},
    lang::{
        Program,
        armok::{Order, with_routine_ending},
    },
    platform::{Steps, Work},
    sim::{DwarfId, EventKind, RunView, SpawnOrder, Turn, TurnEvent, armok::Cause},
    source::{Span, counted},
    workspace::Project,
};

const IS_SHARED: &str = "His orders are part of a group or a piece that also holds a comment or others' orders, so keys can't change them alone. \
    Choose Spell the shorthand out in the Edit menu first.";

pub(super) struct DwarfByHand {
    pub spawn_order: SpawnOrder,
    pub id: DwarfId,
    /// The index of his routine's first order.
    start: u32,
    /// How many of his orders stay, and those that follow them.
    kept: usize,
    added: Vec<Order>,
}

impl DwarfByHand {
    pub const KEYS: [(Key, char); 5] = [
        (Key::ArrowRight, '>'),
        (Key::ArrowLeft, '<'),
        (Key::M, 'm'),
        (Key::D, 'd'),
        (Key::W, 'w'),
    ];

    /// Takes the selected dwarf, or else the first, after the orders that he has survived in
    /// `deeds`. Gives what the first key replaces too, and the turn to wait on.
    pub fn begin(
        run: RunView,
        selected: Option<SpawnOrder>,
        deeds: &[TurnEvent],
    ) -> Result<(Self, Vec<Span>, Turn), &'static str> {
        let dwarf = run.cave().and_then(|cave| cave.dwarf(selected.unwrap_or(SpawnOrder(0))));
        let (Some(dwarf), Program::Armok(program)) = (dwarf, run.program()) else {
            return Err("There is no dwarf to play. `+` starts one.");
        };
        let routine =
            program.routines.get(dwarf.id.0 as usize - 1).filter(|routine| routine.has_dwarf);
        let orders =
            &routine.ok_or("This dwarf has no `+` in the program, so he can't be played.")?.orders;

        // A step into magma is a deed like any other, and he dies after it.
        let fatal_turn =
            dwarf.life.death().filter(|death| death.cause != Cause::Flood).map(|death| death.turn);
        let is_his = |deed: &&TurnEvent| deed.actor.spawn_order == dwarf.spawn_order;
        let survived = deeds
            .iter()
            .filter(is_his)
            .filter(|deed| deed.kind() != EventKind::Died && Some(deed.turn) != fatal_turn);
        let own = survived.filter_map(|deed| {
            Some((deed.instruction.filter(|index| orders.contains(index))? + 1, deed.turn))
        });
        let (next, turn) = own
            .max_by_key(|&(next, turn)| (next, std::cmp::Reverse(turn)))
            .unwrap_or((orders.start, Turn::START));

        let kept = (next - orders.start) as usize;
        with_routine_ending(program.source.text(), dwarf.id.0 as usize - 1, kept, &[Order::Work])
            .ok_or(IS_SHARED)?;
        let played = Self {
            spawn_order: dwarf.spawn_order,
            id: dwarf.id,
            start: orders.start,
            kept,
            added: Vec::new(),
        };
        Ok((played, program.spans[next as usize..orders.end as usize].to_vec(), turn))
    }

    pub fn warning(replaced: usize) -> String {
        let orders = counted(replaced, "marked order");
        format!(
            "Your first order replaces his {orders}. Comments stay, and Undo brings the orders back."
        )
    }

    /// What he has died of, if that is more than waiting for the next key.
    pub fn fatality(&self, run: RunView) -> Option<Cause> {
        let death = run.cave()?.dwarf(self.spawn_order)?.life.death()?;
        Some(death.cause).filter(|&cause| cause != Cause::Melancholy)
    }

    /// The text after `keypress`, unless he can't take it. It is an error if the text can't.
    pub fn play(
        &mut self,
        keypress: Keypress,
        run: RunView,
        original: &str,
    ) -> Result<Option<String>, &'static str> {
        let (mut kept, mut added) = (self.kept, self.added.clone());
        match keypress {
            Keypress::Add(symbol) if self.fatality(run).is_none() => {
                added.extend(Order::from_char(symbol))
            }
            Keypress::TakeBack if !added.is_empty() => _ = added.pop(),
            Keypress::TakeBack if kept > 0 => kept -= 1,
            _ => return Ok(None),
        }
        let text =
            with_routine_ending(original, self.id.0 as usize - 1, kept, &added).ok_or(IS_SHARED)?;
        (self.kept, self.added) = (kept, added);
        Ok(Some(text))
    }

    /// The index of his last order in the program.
    pub fn last_order(&self) -> Option<u32> {
        Some(self.start + ((self.kept + self.added.len()) as u32).checked_sub(1)?)
    }

    /// The turn on which his last order runs. A routine that he calls, or a jail, may come before it.
    pub fn last_turn(&self, project: &Project) -> Turn {
        let count = (self.kept + self.added.len()) as u32;
        let search = || {
            let last = self.last_order()?;
            let setup = project.applied().setup().ok()?;
            let mut search = FirstRunSearch::new(setup, &[], last, Turn::NEVER, MOST_ORDERS)?;
            Some(Steps(|| search.step()).finish())
        };
        match search() {
            Some(Reached::Yes(first_run)) => first_run.last_turn,
            Some(Reached::Never | Reached::NotBy(_)) | None => Turn(count.into()),
        }
    }
}
