//! A baseline loses nothing in silence.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use proptest::{collection, option, prelude::*, sample::select};
use serde_json::Value;

use crate::suite::{random::config, sandbox::Sandbox};

const FILES: &[&str] = &["s/a.ron", "s/b.ron", "s/in/c.ron", "t/d.ron"];
const CASES: &[&str] = &["xx", "yy", "zz"];
const BASELINES: &[&str] = &["one.json", "two.json"];

/// A file and a case.
type Name = (String, String);
type Scores = BTreeMap<Name, u64>;

#[derive(Clone, Debug)]
struct File {
    /// Its program takes twice as many turns, and one more.
    paces: usize,
    /// Each with whether it passes.
    cases: BTreeMap<&'static str, bool>,
    is_broken: bool,
}

#[derive(Clone, Debug)]
struct Test {
    part: &'static str,
    spelling: usize,
    filter: Option<&'static str>,
    shard: Option<&'static str>,
    compared_with: BTreeSet<&'static str>,
    saved_to: Option<&'static str>,
}

#[derive(Clone, Debug)]
enum Step {
    Write(&'static str, File),
    Delete(&'static str),
    Rename(&'static str, &'static str),
    Test(Test),
}

fn file() -> impl Strategy<Value = File> {
    let cases = collection::btree_map(select(CASES), prop::bool::weighted(0.85), 1..=3);
    (0..4_usize, cases, prop::bool::weighted(0.1)).prop_map(|(paces, cases, is_broken)| File {
        paces,
        cases,
        is_broken,
    })
}

fn step() -> impl Strategy<Value = Step> {
    let test = (
        select(&[".", ".", "s", "s/in", "s/a.ron", "t/d.ron"][..]),
        0..5_usize,
        option::weighted(0.2, select(CASES)),
        option::weighted(0.3, select(&["1/2", "2/2"][..])),
        collection::btree_set(select(BASELINES), 0..=2),
        option::weighted(0.6, select(BASELINES)),
    );
    prop_oneof![
        4 => (select(FILES), file()).prop_map(|(path, file)| Step::Write(path, file)),
        1 => select(FILES).prop_map(Step::Delete),
        1 => (select(FILES), select(FILES)).prop_map(|(from, to)| Step::Rename(from, to)),
        7 => test.prop_map(|(part, spelling, filter, shard, compared_with, saved_to)| {
            Step::Test(Test { part, spelling, filter, shard, compared_with, saved_to })
        }),
    ]
}

/// What the folder holds, and what each baseline should.
struct Model {
    sandbox: Sandbox,
    files: BTreeMap<&'static str, File>,
    baselines: BTreeMap<&'static str, Scores>,
}

impl Model {
    fn write(&mut self, path: &'static str, file: File) {
        let case = |(name, &passes): (_, &bool)| {
            format!("(name: {name:?}, output: {:?})", if passes { "" } else { "more" })
        };
        let cases = Vec::from_iter(file.cases.iter().map(case)).join(", ");
        let (walk, end) = ("><".repeat(file.paces), if file.is_broken { "" } else { ")" });
        self.sandbox.put(
            path,
            format!(r#"(version: 1, name: "", program: Armok("+{walk}"), cases: [{cases}]{end}"#),
        );
        self.files.insert(path, file);
    }

    fn delete(&mut self, path: &str) -> Option<File> {
        let file = self.files.remove(path)?;
        fs::remove_file(self.sandbox.path(path)).unwrap();
        Some(file)
    }

    /// A way to write the path of the sandbox itself, before that of a part.
    fn prefix(&self, spelling: usize) -> String {
        match spelling {
            1 => "./".into(),
            2 => "t/../".into(),
            3 => self.sandbox.path("").to_str().unwrap().into(),
            4 if cfg!(unix) => ".here/".into(),
            _ => String::new(),
        }
    }

    fn is_gone(&self, (file, case): &Name, part: &str) -> bool {
        let exists = |own: &File| own.is_broken || own.cases.contains_key(&**case);
        (part == "." || file.starts_with(part)) && !self.files.get(&**file).is_some_and(exists)
    }

    /// The best score of each case in these baselines.
    fn merged<'a>(&self, names: impl IntoIterator<Item = &'a &'static str>) -> Scores {
        let mut all = Scores::new();
        for (name, &turns) in
            names.into_iter().filter_map(|name| self.baselines.get(name)).flatten()
        {
            all.entry(name.clone()).and_modify(|best| *best = turns.min(*best)).or_insert(turns);
        }
        all
    }

    fn test(&mut self, mut test: Test) {
        test.compared_with.retain(|name| self.baselines.contains_key(name));
        let path = self.prefix(test.spelling) + test.part;
        let mut arguments = vec!["test", &path, "--json"];
        arguments.extend(test.filter.into_iter().flat_map(|filter| ["--filter", filter]));
        arguments.extend(test.shard.into_iter().flat_map(|shard| ["--shard", shard]));
        arguments.extend(test.compared_with.iter().flat_map(|name| ["--baseline", name]));
        arguments.extend(test.saved_to.into_iter().flat_map(|name| ["--save-baseline", name]));
        let said = self.sandbox.run(&arguments);
        if said.err.contains("found no scenario") || said.err.contains("matches the filter") {
            return;
        }
        let report = said.json();
        let name_of = |case: &Value| {
            let path = case["file"].as_str().unwrap().replace('\\', "/");
            let file = FILES.iter().find(|&file| path.ends_with(file)).unwrap();
            (file.to_string(), case["name"].as_str().unwrap().to_owned())
        };
        let listed =
            |list: &Value| BTreeSet::from_iter(list.as_array().unwrap().iter().map(name_of));

        let old = self.merged(&test.compared_with);
        let mut saved = self.merged(test.compared_with.iter().chain(&test.saved_to));
        saved.retain(|name, _| !self.is_gone(name, test.part));
        for case in report["cases"].as_array().unwrap() {
            let name = name_of(case);
            let file = &self.files[&*name.0];
            let turns = 2 * file.paces as u64 + 1;
            let passes =
                file.cases[&*name.1] && old.get(&name).is_none_or(|&before| turns <= before);
            assert_eq!(case["status"] == "passed", passes, "{name:?} in {arguments:?}");
            if passes {
                saved.insert(name, turns);
            }
        }
        if !test.compared_with.is_empty() {
            let mut new = listed(&report["cases"]);
            new.retain(|name| !old.contains_key(name));
            let gone = old.keys().filter(|name| self.is_gone(name, test.part)).cloned().collect();
            let turnover = &report["baseline"];
            assert_eq!(
                [listed(&turnover["new"]), listed(&turnover["gone"])],
                [new, gone],
                "{arguments:?}"
            );
        }
        if let Some(target) = test.saved_to {
            assert_eq!(stored_in(&self.sandbox.text(target)), saved, "{arguments:?}");
            self.baselines.insert(target, saved);
        }
    }
}

fn stored_in(baseline: &str) -> Scores {
    let baseline: Value = serde_json::from_str(baseline).unwrap();
    let files = baseline["files"].as_object().unwrap().iter();
    let scores = files.flat_map(|(file, cases)| {
        let cases = cases.as_object().unwrap().iter();
        cases
            .map(|(case, scores)| ((file.clone(), case.clone()), scores["turns"].as_u64().unwrap()))
    });
    scores.collect()
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn a_case_that_got_worse_fails_or_is_named_as_new(
        first in collection::vec(file(), FILES.len()),
        steps in collection::vec(step(), 10..30),
    ) {
        let mut model = Model { sandbox: Sandbox::new(), files: BTreeMap::new(), baselines: BTreeMap::new() };
        FILES.iter().zip(first).for_each(|(path, file)| model.write(path, file));
        #[cfg(unix)]
        std::os::unix::fs::symlink(".", model.sandbox.path(".here")).unwrap();
        for step in steps {
            match step {
                Step::Write(path, file) => model.write(path, file),
                Step::Delete(path) => drop(model.delete(path)),
                Step::Rename(from, to) => model.delete(from).into_iter().for_each(|file| model.write(to, file)),
                Step::Test(test) => model.test(test),
            }
        }
    }
}
