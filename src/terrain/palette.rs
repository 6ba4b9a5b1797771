//! The names that cells are made of, each with its look and meaning.

use std::{
    collections::HashMap,
    fmt,
    sync::{Arc, LazyLock},
};

use serde::{Deserialize, Serialize};

use super::{Cell, Value, cell::NameId};
use crate::{
    lang::{Rocks, WorkshopKind},
    source::counted,
};

const MOST_NAMES: usize = 10_000;

/// Whether a name is a cell's ground, or what stands on that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Terrain,
    #[default]
    Entity,
}

/// What kills on a deadly tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Hazard {
    Magma,
    Water,
}

/// What a name does to the dwarves, crates and player that meet it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Meaning {
    #[default]
    Decoration,
    Solid,
    /// Solid until it is mined, which leaves this pile.
    Minable(Rocks),
    /// Open, with this pile.
    Pile(Rocks),
    Deadly(Hazard),
    Workshop(WorkshopKind),
    Mark,
    Crate(char),
}

impl Meaning {
    pub fn is_solid(self) -> bool {
        matches!(self, Self::Solid | Self::Minable(_))
    }

    /// Whether nobody can stand here.
    pub fn blocks(self) -> bool {
        self.is_solid() || matches!(self, Self::Deadly(_))
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Decoration => write!(f, "decoration"),
            Self::Solid => write!(f, "solid, can't be mined"),
            Self::Minable(rocks) => write!(f, "solid, mining leaves {}", counted(*rocks, "rock")),
            Self::Pile(rocks) => write!(f, "a pile of {}", counted(*rocks, "rock")),
            Self::Deadly(_) => write!(f, "deadly, swallows rocks"),
            Self::Workshop(workshop) => {
                let name = workshop.name();
                let article = if name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
                write!(f, "{article} {name}, already built")
            }
            Self::Mark => write!(f, "a Sokolang mark"),
            Self::Crate(letter) => write!(f, "the Sokolang crate {letter}"),
        }
    }
}

/// How a name is drawn.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Look {
    /// A sprite of the built-in sheet.
    Sprite(String),
    /// A PNG file beside the scenario.
    Image(String),
    /// An image inside the scenario: rows of `rrggbbaa` pixels.
    Pixels(Vec<String>),
}

impl Look {
    /// The width and height of a tile's image.
    pub const SIDE: usize = 16;

    /// The look with these pixels, in reading order.
    pub fn of_pixels(pixels: &[[u8; 4]]) -> Self {
        let digits = |pixel: &[u8; 4]| format!("{:08x}", u32::from_be_bytes(*pixel));
        let rows =
            pixels.chunks(Self::SIDE).map(|row| Vec::from_iter(row.iter().map(digits)).join(" "));
        Self::Pixels(rows.collect())
    }

    /// The pixels in reading order, if this has them and they are well formed.
    pub fn pixels(&self) -> Option<Vec<[u8; 4]>> {
        let Self::Pixels(rows) = self else { return None };
        let is_square = rows.len() == Self::SIDE
            && rows.iter().all(|row| row.split_whitespace().count() == Self::SIDE);
        let colours = rows.iter().flat_map(|row| row.split_whitespace());
        let parse = |digits: &str| {
            if digits.len() == 8 { u32::from_str_radix(digits, 16).ok() } else { None }
        };
        is_square.then(|| colours.map(|digits| parse(digits).map(u32::to_be_bytes)).collect())?
    }
}

/// A colour, written `"#rrggbb"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Colour(pub [u8; 3]);

impl TryFrom<String> for Colour {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let digits =
            text.strip_prefix('#').filter(|digits| digits.len() == 6 && !digits.starts_with('+'));
        let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let [_, red, green, blue] =
            number.ok_or("a colour is written like \"#ffaa00\"")?.to_be_bytes();
        Ok(Self([red, green, blue]))
    }
}

impl From<Colour> for String {
    fn from(Colour([red, green, blue]): Colour) -> Self {
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// One name, as a palette declares it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub name: String,
    #[serde(default)]
    pub kind: Kind,
    #[serde(default)]
    pub meaning: Meaning,
    /// Without a look, the meaning chooses the sprite.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub look: Option<Look>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tint: Option<Colour>,
    /// Its character in text pictures. The default is the name's first letter.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub glyph: Option<char>,
}

impl Entry {
    /// Its character in text pictures.
    pub fn glyph(&self) -> char {
        let glyph = self.glyph.or_else(|| self.name.chars().next());
        glyph.filter(char::is_ascii_graphic).unwrap_or('?')
    }
}

/// All the names that a world can use.
#[derive(Clone, Debug, Default)]
pub struct Palette {
    entries: Vec<Entry>,
    exact: HashMap<String, NameId>,
    /// The ids for each lower-case name, in order of declaration.
    folded: HashMap<String, Vec<NameId>>,
}

impl Palette {
    pub fn built_in() -> Arc<Self> {
        static BUILT_IN: LazyLock<Arc<Palette>> = LazyLock::new(|| {
            let mut entries: Vec<Entry> = ron::from_str(include_str!("../../assets/palette.ron"))
                .expect("the built-in palette is valid");
            let mut palette = Palette::default();
            let workshops = WorkshopKind::ALL.iter().map(|&kind| Entry {
                name: kind.name().into(),
                meaning: Meaning::Workshop(kind),
                look: Some(Look::Sprite(format!("shop.{}", kind.name()))),
                glyph: Some(kind.facts().glyph),
                ..Entry::default()
            });
            // Lists of names show them between the rock and the things in the way.
            let place = entries.iter().take_while(|entry| entry.name != "bricks").count();
            entries.splice(place..place, workshops);
            for entry in entries {
                palette.declare(entry).expect("the built-in names are valid");
            }
            Arc::new(palette)
        });
        BUILT_IN.clone()
    }

    /// Adds a name, and tells whether it is new. Declaring one that exists changes nothing.
    pub fn declare(&mut self, entry: Entry) -> Result<bool, String> {
        let name = entry.name.as_str();
        if self.exact.contains_key(name) || matches!(name, "blank" | "erase") {
            return Ok(false);
        }
        if name.is_empty() || name != name.trim() || name.contains([',', '}', ']', '\n']) {
            return Err(
                "a name can't be empty, have spaces around it, or hold `,` `}` or `]`".into()
            );
        }
        match entry.meaning {
            Meaning::Minable(..0) | Meaning::Pile(..0) => {
                return Err("a pile can't be negative".into());
            }
            Meaning::Crate(letter) if !letter.is_ascii_alphabetic() => {
                return Err("a crate's letter is one of A to Z or a to z".into());
            }
            _ => {}
        }
        let id =
            NameId::from_bits(self.entries.len() as u16 + 1).filter(|id| id.index() < MOST_NAMES);
        let id = id.ok_or_else(|| format!("more than the limit of {MOST_NAMES} names"))?;
        self.exact.insert(name.to_owned(), id);
        self.folded.entry(name.to_lowercase()).or_default().push(id);
        self.entries.push(entry);
        Ok(true)
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn entry(&self, id: NameId) -> &Entry {
        &self.entries[id.index()]
    }

    pub fn id(&self, name: &str) -> Option<NameId> {
        self.exact.get(name).copied()
    }

    /// The cell that `name` stands for. An exact match comes first, then one in any letter case.
    pub(super) fn cell(&self, name: &str, kind: Option<Kind>) -> Option<Cell> {
        let among = |name: &str, ids: &[NameId]| {
            let named = |wanted| ids.iter().copied().find(|&id| self.entry(id).kind == wanted);
            let terrain = || match name {
                "blank" => Some(Cell::EMPTY),
                _ => named(Kind::Terrain).map(Cell::of_terrain),
            };
            let entity = || match name {
                "erase" => Some(Cell::ERASE),
                _ => named(Kind::Entity).map(Cell::of_entity),
            };
            match kind {
                Some(Kind::Terrain) => terrain(),
                Some(Kind::Entity) => entity(),
                None => terrain().or_else(entity),
            }
        };
        among(name, self.id(name).as_slice()).or_else(|| {
            let name = name.to_lowercase();
            among(&name, self.folded.get(&name).map_or(&[], Vec::as_slice))
        })
    }

    /// The name that decides what `cell` does and how it looks.
    ///
    /// Solid terrain hides any entity, and a solid entity hides the terrain under it.
    pub fn decisive(&self, cell: Cell) -> Option<NameId> {
        let terrain = self.meaning_of(cell.terrain());
        let entity = self.meaning_of(cell.entity());
        let terrain_wins = terrain.is_solid() || (terrain.blocks() && !entity.blocks());
        if terrain_wins { cell.terrain() } else { cell.entity().or(cell.terrain()) }
    }

    /// What a cell does, by the name in it that decides.
    pub fn meaning(&self, cell: Cell) -> Meaning {
        match self.meaning_of(self.decisive(cell)) {
            Meaning::Decoration => self.meaning_of(cell.terrain()),
            meaning => meaning,
        }
    }

    pub fn meaning_of(&self, name: Option<NameId>) -> Meaning {
        name.map_or(Meaning::Decoration, |id| self.entry(id).meaning)
    }

    /// What is left of `cell` once it is mined.
    pub fn mined(&self, cell: Cell) -> Cell {
        if self.meaning_of(cell.terrain()).is_solid() { Cell::EMPTY } else { cell.without_entity() }
    }

    /// `value` as the DSL would write it.
    pub fn describe(&self, value: Value) -> String {
        match value {
            Value::Bool(truth) => truth.to_string(),
            Value::Int(number) => number.to_string(),
            Value::Float(number) => format!("{number:?}"),
            Value::Cell(cell) => {
                let ids = cell.terrain().into_iter().chain(cell.entity());
                let names = ids.map(|id| self.entry(id).name.clone());
                let robots = cell.robots().map(|robot| format!("robot: {}", robot.name()));
                let items: Vec<_> = names.chain(robots).collect();
                if items.is_empty() {
                    "{blank}".into()
                } else {
                    format!("{{{}}}", items.join(", "))
                }
            }
        }
    }
}
