//! A goal of either language. A file lists both kinds alike, as in `Rocks(x: 2, ...)`.

use std::{fmt, sync::LazyLock};

use serde::{
    Deserialize, Deserializer, Serialize,
    de::{
        self, DeserializeSeed, EnumAccess, IntoDeserializer, VariantAccess, Visitor,
        value::EnumAccessDeserializer,
    },
};

use crate::{
    lang::Language,
    sim::{Assessment, Place, RunView, armok, sokolang},
    terrain::Tile,
};

/// Something that has to hold in a run's final state.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Goal {
    Armok(armok::Goal),
    Sokolang(sokolang::Goal),
}

/// A run as all its goals look at it.
pub(super) enum Tally<'a> {
    Cave(armok::Tally<'a>),
    Yard(sokolang::Tally<'a>),
}

impl<'a> Tally<'a> {
    pub fn of(run: RunView<'a>) -> Self {
        match run.place() {
            Place::Cave(cave) => Self::Cave(armok::Tally::of(cave)),
            Place::Yard(yard) => Self::Yard(sokolang::Tally::of(yard)),
        }
    }
}

impl Goal {
    pub fn language(&self) -> Language {
        match self {
            Self::Armok(_) => Language::Armok,
            Self::Sokolang(_) => Language::Sokolang,
        }
    }

    /// Why this can't be a goal of a program in `language`.
    pub(super) fn flaw(&self, language: Language) -> Option<String> {
        if self.language() != language {
            return Some(format!(
                "this goal is for {}, but the program is in {language}",
                self.language()
            ));
        }
        match self {
            Self::Armok(_) => None,
            Self::Sokolang(goal) => goal.flaw().map(String::from),
        }
    }

    /// The tile that the goal is about, if it is about one.
    pub fn tile(&self) -> Option<Tile> {
        match self {
            Self::Armok(goal) => goal.tile(),
            Self::Sokolang(goal) => goal.tile(),
        }
    }

    pub(super) fn assess(&self, tally: &Tally) -> Assessment {
        let assessed = match (self, tally) {
            (Self::Armok(goal), Tally::Cave(cave)) => goal.assess(cave),
            (Self::Sokolang(goal), Tally::Yard(yard)) => goal.assess(yard),
            (Self::Armok(_), Tally::Yard(_)) | (Self::Sokolang(_), Tally::Cave(_)) => None,
        };
        assessed.unwrap_or_else(|| {
            Assessment::new(false, "no such thing", |it| format!("there is {it}"))
        })
    }

    /// The goal as a player is told it.
    pub(super) fn wish(&self) -> String {
        match self {
            Self::Armok(goal) => goal.wish(),
            Self::Sokolang(goal) => goal.to_string(),
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Armok(goal) => goal.fmt(f),
            Self::Sokolang(goal) => goal.fmt(f),
        }
    }
}

static NAMES: LazyLock<Vec<&str>> =
    LazyLock::new(|| [armok::Goal::NAMES, sokolang::Goal::NAMES].concat());

/// serde's `untagged` would lose RON's names and the places of errors. So the goal's name is read
/// here, and the enum of its language reads the rest.
impl<'de> Deserialize<'de> for Goal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_enum("Goal", &NAMES, ByName)
    }
}

struct ByName;

impl<'de> Visitor<'de> for ByName {
    type Value = Goal;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a goal")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Goal, A::Error> {
        let (name, fields) = access.variant_seed(KnownName)?;
        let goal = EnumAccessDeserializer::new(Named { name, fields });
        if armok::Goal::NAMES.contains(&name) {
            armok::Goal::deserialize(goal).map(Goal::Armok)
        } else {
            sokolang::Goal::deserialize(goal).map(Goal::Sokolang)
        }
    }
}

/// Reads one of [`NAMES`].
struct KnownName;

impl<'de> DeserializeSeed<'de> for KnownName {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<&'static str, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for KnownName {
    type Value = &'static str;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the name of a goal")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<&'static str, E> {
        let known = NAMES.iter().copied().find(|&known| known == name);
        known.ok_or_else(|| E::unknown_variant(name, &NAMES))
    }
}

/// A goal whose name has been read already.
struct Named<Fields> {
    name: &'static str,
    fields: Fields,
}

impl<'de, Fields: VariantAccess<'de>> EnumAccess<'de> for Named<Fields> {
    type Error = Fields::Error;
    type Variant = Fields;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Fields), Self::Error> {
        Ok((seed.deserialize(self.name.into_deserializer())?, self.fields))
    }
}
