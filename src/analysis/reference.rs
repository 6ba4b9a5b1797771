//! The quick reference to the three languages.

/// One page of the reference.
#[derive(Clone, Copy, PartialEq)]
pub enum ReferencePage {
    Armok,
    ArmokEditor,
    ArmokKeys,
    Sokolang,
    Shorthand,
    Sokoban,
    SokobanKeys,
    World,
    /// Each section has the fields of one struct, or the choices of one enum.
    Scenario,
}

/// One line of a page. Backticks mark code.
pub enum ReferenceLine {
    Section(&'static str),
    /// A term and its meaning.
    Term(&'static str, &'static str),
    Prose(&'static str),
}

impl ReferencePage {
    /// The page's lines, without the empty ones.
    pub fn lines(self) -> impl Iterator<Item = ReferenceLine> {
        let text = match self {
            Self::Armok => include_str!("../../assets/reference/armok.txt"),
            Self::ArmokEditor => include_str!("../../assets/reference/armok-editor.txt"),
            Self::ArmokKeys => include_str!("../../assets/reference/armok-keys.txt"),
            Self::Sokolang => include_str!("../../assets/reference/sokolang.txt"),
            Self::Shorthand => include_str!("../../assets/reference/shorthand.txt"),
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

    /// Each term with its meaning: those below the heading `section`, or else those of the whole page.
    pub fn terms(
        self,
        section: Option<&str>,
    ) -> impl Iterator<Item = (&'static str, &'static str)> {
        let mut is_wanted = section.is_none();
        self.lines().filter_map(move |line| match line {
            ReferenceLine::Section(heading) => {
                is_wanted = section.is_none_or(|wanted| wanted == heading);
                None
            }
            ReferenceLine::Term(term, meaning) if is_wanted => Some((term, meaning)),
            ReferenceLine::Term(..) | ReferenceLine::Prose(_) => None,
        })
    }
}
