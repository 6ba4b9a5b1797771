//! The quick reference to the three languages.

/// One page of it.
#[derive(Clone, Copy, PartialEq)]
pub enum ReferencePage {
    Armok,
    ArmokEditor,
    ArmokKeys,
    Sokolang,
    Sokoban,
    SokobanKeys,
    World,
    /// Each section is named for the ends of the [paths](crate::scenario::Walk::path) that it is for.
    Scenario,
}

/// One line of a page. Backticks mark code in it.
pub enum ReferenceLine {
    Section(&'static str),
    /// A term and its meaning.
    Term(&'static str, &'static str),
    Prose(&'static str),
}

impl ReferencePage {
    pub fn lines(self) -> impl Iterator<Item = ReferenceLine> {
        let text = match self {
            Self::Armok => include_str!("../../assets/reference/armok.txt"),
            Self::ArmokEditor => include_str!("../../assets/reference/armok-editor.txt"),
            Self::ArmokKeys => include_str!("../../assets/reference/armok-keys.txt"),
            Self::Sokolang => include_str!("../../assets/reference/sokolang.txt"),
            Self::Sokoban => include_str!("../../assets/reference/sokoban.txt"),
            Self::SokobanKeys => include_str!("../../assets/reference/sokoban-keys.txt"),
            Self::World => include_str!("../../assets/reference/world.txt"),
            Self::Scenario => include_str!("../../assets/reference/scenario.txt"),
        };
        text.lines().filter(|line| !line.is_empty()).map(|line| {
            match (line.strip_prefix("## "), line.split_once(" | ")) {
                (Some(section), _) => ReferenceLine::Section(section),
                (_, Some((term, meaning))) => ReferenceLine::Term(term, meaning),
                _ => ReferenceLine::Prose(line),
            }
        })
    }
}
