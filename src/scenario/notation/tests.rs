//! Writing a document and reading it back loses nothing.

use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::select,
    test_runner::{RngSeed, TestRng},
};

use super::{
    layout::{Entry as Written, Kind, Node},
    rewrite, tidy,
    tidy::CompactRon,
};
use crate::{
    lang::{Rules, sokolang::Zone},
    scenario::{
        Amount, Case, Challenge, Document, Goal, Limits, Loader, ProgramText, SeedRange,
        built_in_scenarios,
    },
    sim::{End, Turn},
    source::{Diagnostics, Reach, Source},
    terrain::{Entry, Look, Meaning, Region, Seed},
};

fn read(text: &str) -> Document {
    let mut diagnostics = Diagnostics::default();
    let parsed = super::read(&Source::new("a.ron", text), &mut diagnostics);
    parsed.unwrap_or_else(|| panic!("{text}\n{diagnostics}")).0
}

#[test]
fn an_unchanged_scenario_is_written_back_as_it_was_and_a_change_keeps_the_comments() {
    let comments = |text: &str| text.matches("//").count();
    for path in built_in_scenarios() {
        let scenario = Loader::new(Reach::OwnFolder).open_built_in(path).unwrap();
        assert_eq!(rewrite(&scenario.file, &scenario.document).unwrap(), scenario.file.text());
        let changed = Document {
            name: "Other".into(),
            seed: Seed(-77),
            ..Document::clone(&scenario.document)
        };
        let text = rewrite(&scenario.file, &changed).unwrap();
        assert_eq!((read(&text), comments(&text)), (changed, comments(scenario.file.text())));
    }
}

fn text() -> impl Strategy<Value = String> {
    vec(
        select(
            &[
                "a", " ", "\n", "\"", "\"#", "\\", "//", "é", "\r", "\t", "\u{a0}", "\0", ")", "“",
                "  \n",
            ][..],
        ),
        0..6,
    )
    .prop_map(|pieces| pieces.concat())
}

fn limits() -> impl Strategy<Value = Limits> {
    let most = || option::of(any::<u64>());
    (most(), most(), most()).prop_map(|(turns, size, dwarves)| Limits { turns, size, dwarves })
}

fn goals() -> impl Strategy<Value = Vec<Goal>> {
    let goal = prop_oneof![
        any::<(i32, i64)>().prop_map(|(x, count)| Goal::Rocks { x, count: Amount::AtMost(count) }),
        option::of(0..9).prop_map(|x| Goal::Workshop { kind: crate::lang::WorkshopKind::Mason, x }),
        (select(&['@', '\'', '\\'][..]), vec(any::<i64>(), 0..9))
            .prop_map(|(name, values)| Goal::Stack { name, values }),
    ];
    vec(goal, 0..3)
}

prop_compose! {
    fn case()(
        (name, input, output) in (text(), text(), option::of(text())),
        (seed, seeds, turns) in any::<(Option<i64>, Option<(i64, i64)>, Option<u64>)>(),
        (end, hidden) in (select(&[End::Finished, End::Stalled][..]), any::<bool>()),
        (goals, limits) in (goals(), limits()),
        (inputs, oracle) in (option::of(text()), option::of(text().prop_map(crate::scenario::Oracle::Armok))),
    ) -> Case {
        let seed = seed.map(Seed);
        let seeds = seeds.map(|(from, to)| SeedRange { from: Seed(from), to: Seed(to) });
        let turns = turns.map(Turn);
        Case { name, input, inputs, oracle, seed, seeds, max_turns: turns, output, turns, end, goals, limits, hidden }
    }
}

prop_compose! {
    fn challenge()(
        (brief, starter, hints, requires) in (text(), text(), vec(text(), 0..3), vec(text(), 0..2)),
        (par, editable) in (limits(), option::of(vec(select(&Zone::ALL[..]), 0..3))),
    ) -> Challenge {
        Challenge { hints, par, requires, editable, ..Challenge::new(brief, ProgramText::File(starter)) }
    }
}

prop_compose! {
    fn document()(
        (name, description, program, world) in (text(), text(), text(), option::of(text())),
        (worlds, names) in (vec((text(), text()), 0..3), vec(text(), 0..2)),
        (seed, has_area, rules) in (any::<i64>(), any::<bool>(), select(&[Rules::Classic, Rules::Fortress][..])),
        (goals, limits, cases, challenge) in (goals(), limits(), vec(case(), 0..4), option::of(challenge())),
    ) -> Document {
        let entry = |name: String| Entry { look: Some(Look::Image(name.clone())), name, meaning: Meaning::Pile(3), ..Entry::default() };
        let palette = names.into_iter().map(entry).collect();
        let worlds = worlds.into_iter().collect();
        let area = has_area.then(Region::default);
        let rest = Document::new(&name, ProgramText::Armok(program));
        let document = Document { description, seed: Seed(seed), palette, worlds, world, area, rules, goals, limits, cases, challenge, ..rest };
        Document { version: document.needed_version(), ..document }
    }
}

/// Writes a document in odd spellings, chosen at random, with numbered comments in every gap.
struct Scatterer {
    random: TestRng,
    /// With the name of every struct.
    compact: String,
    text: String,
    comments: Vec<String>,
    needs_struct_names: bool,
    unwraps_variants: bool,
}

const STRUCTS: [&str; 7] =
    ["Scenario", "Case", "Limits", "SeedRange", "Challenge", "Entry", "Region"];
const OPTIONS: [&str; 12] = [
    "inputs",
    "oracle",
    "world",
    "area",
    "challenge",
    "seeds",
    "max_turns",
    "output",
    "turns",
    "size",
    "editable",
    "look",
];

impl Scatterer {
    fn write(document: &Document, random: TestRng) -> Self {
        let compact = CompactRon::of(document, true);
        let mut scatterer = Self {
            random,
            compact: compact.text,
            text: String::new(),
            comments: Vec::new(),
            needs_struct_names: false,
            unwraps_variants: false,
        };
        scatterer.needs_struct_names = scatterer.attribute("explicit_struct_names");
        scatterer.unwraps_variants = scatterer.attribute("unwrap_variant_newtypes");
        scatterer.attribute("unwrap_newtypes");
        if scatterer.one_in(4) {
            scatterer.tokens(&["#", "!", "[", "schema", "=", r#""a]b//c""#, "]"]);
        }
        scatterer.value(&compact.root, false);
        scatterer.tokens(&[""]);
        scatterer
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.random.next_u32().is_multiple_of(count)
    }

    fn attribute(&mut self, extension: &str) -> bool {
        let is_wanted = self.one_in(3);
        if is_wanted {
            self.tokens(&["#", "!", "[", "enable", "(", extension, ")", "]"]);
        }
        is_wanted
    }

    fn tokens(&mut self, tokens: &[&str]) {
        for token in tokens {
            let number = self.comments.len();
            let gap = match self.random.next_u32() % 16 {
                0 => format!("/* {number}: \"), /* ] */\n// */"),
                1 => format!("// {number}: \" /* (,\n"),
                2 | 3 => "\n  ".into(),
                4 => "\u{200e} ".into(),
                _ => String::new(),
            };
            self.comments.extend(gap.starts_with('/').then(|| gap.clone()));
            self.text.extend([&gap, *token]);
        }
    }

    fn name(&mut self, name: &str) {
        let prefix = if self.one_in(8) { "r#" } else { "" };
        self.tokens(&[&format!("{prefix}{name}")]);
    }

    fn value(&mut self, node: &Node, is_optional: bool) {
        let written = self.compact[node.span.range()].to_owned();
        let is_struct = STRUCTS.iter().any(|name| written.starts_with(&format!("{name}(")));
        let is_wrapped = is_optional && self.one_in(2);
        let shares_brackets = is_wrapped && is_struct && self.unwraps_variants;
        if is_wrapped {
            self.tokens(if shares_brackets { &["Some"] } else { &["Some", "("] });
        } else if is_optional && !is_struct && self.one_in(4) {
            self.tokens(&["Some "]);
        }
        match &node.kind {
            Kind::Atom => self.tokens(&[&written]),
            Kind::Text { .. } => self.string(&ron::from_str::<String>(&written).unwrap()),
            Kind::Group { name, open, entries } => {
                let (name, rest) = written.split_at(open - name.start());
                let is_named = !is_struct || self.needs_struct_names || self.one_in(2);
                if is_named && !name.is_empty() && !shares_brackets {
                    self.name(name);
                }
                self.tokens(&[&rest[..1]]);
                self.entries(entries);
                self.tokens(&[&rest[rest.len() - 1..]]);
            }
        }
        if is_wrapped && !shares_brackets {
            self.tokens(&[")"]);
        }
    }

    fn entries(&mut self, entries: &[Written]) {
        for (index, entry) in entries.iter().enumerate() {
            let key = entry.key_text(&self.compact).unwrap_or_default().into_owned();
            match &entry.key {
                Some(Node { kind: Kind::Atom, .. }) => self.name(&key),
                Some(_) => self.string(&key),
                None => {}
            }
            if entry.key.is_some() {
                self.tokens(&[":"]);
            }
            self.value(&entry.value, OPTIONS.contains(&key.as_str()));
            if index + 1 < entries.len() || self.one_in(2) {
                self.tokens(&[","]);
            }
        }
    }

    fn string(&mut self, value: &str) {
        if self.one_in(3) && !value.contains('\r') {
            return self.tokens(&[&format!("r##\"{value}\"##")]);
        }
        let mut literal = String::from('"');
        for character in value.chars() {
            if self.one_in(4) {
                literal += &format!("\\\n   {}", character.escape_unicode());
            } else {
                literal.extend(character.escape_default());
            }
        }
        self.tokens(&[&(literal + "\"")]);
    }
}

fn scattered() -> impl Strategy<Value = (Document, String, Vec<String>)> {
    document().prop_perturb(|document, random| {
        let Scatterer { text, comments, .. } = Scatterer::write(&document, random);
        (document, text, comments)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn saving_and_loading_gives_the_same_scenario(first in document(), second in document()) {
        let text = format!("// mine\n{}", tidy(&first));
        prop_assert_eq!(read(&text), first);
        let rewritten = rewrite(&Source::new("a.ron", &text), &second).unwrap();
        prop_assert!(rewritten.starts_with("// mine\n"));
        prop_assert_eq!(read(&rewritten), second);
    }

    #[test]
    fn every_spelling_is_rewritten_with_all_its_comments((first, text, comments) in scattered(), other in document()) {
        prop_assert_eq!(&read(&text), &first);
        prop_assert!(super::resembles(&text));
        let file = Source::new("a.ron", &text);
        prop_assert_eq!(&rewrite(&file, &first).unwrap(), &text);
        let with_other_cases = Document { cases: other.cases.clone(), ..first };
        for wanted in [with_other_cases, other] {
            let rewritten = rewrite(&file, &wanted).unwrap();
            prop_assert_eq!(read(&rewritten), Document { version: wanted.needed_version(), ..wanted });
            for comment in &comments {
                prop_assert_eq!(rewritten.matches(comment).count(), 1, "{} in {}", comment, rewritten);
            }
        }
    }
}

#[test]
fn a_line_stays_tidy_as_it_loses_and_gains_entries() {
    let text = "(\n    version: 1, name: \"a\", program: Armok(\"+\"),\n    \
        cases: [(name: \"b\", output: \"\", turns: 1)],\n    \
        challenge: (\n        brief: \"\", starter: Armok(\"+\"),\n        hints: [\"c\"],\n    ),\n)";
    let source = Source::new("a.ron", text);
    let mut document = read(text);
    document.cases[0] = Case { max_turns: Some(Turn(9)), ..Case::named("b") };
    document.challenge.as_mut().unwrap().hints.push("d".repeat(90));
    let written = rewrite(&source, &document).unwrap();
    assert!(written.contains("[(name: \"b\", max_turns: 9)]"), "{written}");
    assert!(written.contains("hints: [\n            \"c\",\n            \"ddd"), "{written}");
}
