//! Every example in the README and the docs is run. A fence's info string says what it is.

use std::{fs, path::Path};

use percent_encoding::percent_decode_str;

use super::sandbox::{Sandbox, files, repository};

struct Block<'a> {
    kind: &'a str,
    options: Vec<&'a str>,
    text: String,
}

/// A checkout may have either kind of line end.
fn text_of(path: &Path) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    let blocks = fenced.map(|block| {
        let (info, text) = block.split_once('\n').unwrap_or((block, ""));
        let mut words = info.split_whitespace();
        Block {
            kind: words.next().unwrap_or_default(),
            options: words.collect(),
            text: format!("{text}\n"),
        }
    });
    blocks.collect()
}

/// Whether `actual` has the `expected` lines, of which `...` stands for any number.
fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => {
            (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..]))
        }
        ([wanted, expected @ ..], [line, actual @ ..]) => {
            wanted.trim_end() == line.trim_end() && matches(expected, actual)
        }
        _ => expected.is_empty() && actual.is_empty(),
    }
}

fn run_session(sandbox: &Sandbox, session: &str) {
    for exchange in format!("\n{session}").split("\n$ cratefort ").skip(1) {
        let (command, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let words = shlex::split(command).unwrap();
        let said =
            sandbox.run(&Vec::from_iter(words.iter().map(String::as_str))).with_posix_quotes();
        let actual = Vec::from_iter(said.out.lines().chain(said.err.lines()));
        assert!(
            matches(&Vec::from_iter(expected.lines()), &actual),
            "`{command}` should give\n{expected}\nbut gave\n{}",
            actual.join("\n")
        );
    }
}

fn run_block(sandbox: &Sandbox, block: &Block, next: Option<&Block>) {
    let file = block.options.iter().find_map(|option| option.strip_prefix("file="));
    let name =
        file.map_or(format!("example.{}", block.kind.trim_end_matches("lang")), String::from);
    match block.kind {
        "ron" | "world" | "armok" | "sokolang" => drop(
            sandbox
                .put(&name, &block.text)
                .run(&["check", &name])
                .expect(0, "0 errors, 0 warnings"),
        ),
        "sokoban" => {
            drop(sandbox.put(&name, &block.text).run(&["check", &name]).expect(2, "Sokoban level"))
        }
        // `src/ecs.rs` has them compiled with the crate's own examples.
        "rust" => {}
        "console" => run_session(sandbox, &block.text),
        "sprite" => assert!(
            files("assets/sprites", "txt").iter().any(|sheet| text_of(sheet).contains(&block.text))
        ),
        // These need a shell, a browser, a display, an editor or a CI system.
        "sh" | "yaml" | "html" | "mermaid" | "lua" | "toml" | "output" => {}
        other => panic!("no test knows how to run a `{other}` block"),
    }
    match block.kind {
        "ron" => drop(sandbox.run(&["test", &name]).expect(0, " 0 failed")),
        "world" => drop(sandbox.run(&["world", &name]).expect(0, "")),
        "armok" | "sokolang" if file.is_none() => {
            let rules = if block.options.contains(&"fortress") {
                "--rules=fortress"
            } else {
                "--rules=classic"
            };
            let input = block.options.iter().find_map(|option| option.strip_prefix("input="));
            let input = percent_decode_str(input.unwrap_or_default()).decode_utf8().unwrap();
            let run = ["run", &name, rules, "--max-turns=1000000", "--input", &input];
            let said = sandbox.run(&run).expect(0, "finished");
            if let Some(output) = next.filter(|next| next.kind == "output") {
                assert_eq!(said.out.trim_end_matches('\n'), output.text.trim_end_matches('\n'));
            }
        }
        _ => {}
    }
    if file.is_none() {
        fs::remove_file(sandbox.path(&name)).ok();
    }
}

fn pages() -> impl Iterator<Item = std::path::PathBuf> {
    files("docs", "md")
        .into_iter()
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| repository().join(name)))
}

#[test]
fn every_example_does_what_its_page_says() {
    let mut examples = 0;
    for path in pages() {
        println!("{}", path.display());
        let page = text_of(&path);
        let sandbox = Sandbox::new();
        for file in ["ron", "armok", "soko", "b"].map(|kind| files("scenarios", kind)).concat() {
            sandbox.put(
                file.strip_prefix(repository()).unwrap().to_str().unwrap(),
                fs::read(&file).unwrap(),
            );
        }
        let blocks = blocks(&page);
        blocks
            .iter()
            .enumerate()
            .for_each(|(index, block)| run_block(&sandbox, block, blocks.get(index + 1)));
        examples += blocks.len();
    }
    assert!(examples > 20);
}

#[test]
fn every_link_leads_to_a_file() {
    for path in pages() {
        let page = text_of(&path);
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next())
            .filter(|link| !link.contains("://"))
        {
            assert!(
                path.parent().unwrap_or(Path::new("")).join(link).exists(),
                "{} links to {link}",
                path.display()
            );
        }
    }
}

#[test]
fn every_file_that_the_guides_name_exists() {
    let mut named = 0;
    for page in ["docs/architecture.md", "CONTRIBUTING.md"] {
        let text = text_of(&repository().join(page)).replace("```", "");
        let paths = text.split('`').skip(1).step_by(2);
        for path in paths.filter(|code| code.ends_with(".rs") && code.contains('/')) {
            let exists = ["", "src"].iter().any(|root| repository().join(root).join(path).exists());
            assert!(exists, "{page} names {path}");
            named += 1;
        }
    }
    assert!(named > 10);
}

#[test]
fn the_manual_lists_each_of_its_pages_and_has_under_40000_words() {
    let contents = text_of(&repository().join("docs/SUMMARY.md"));
    let mut words = 0;
    for path in files("docs", "md") {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(name == "SUMMARY.md" || contents.contains(&format!("({name})")), "{name}");
        words += text_of(&path).split_whitespace().count();
    }
    assert!(words < 40_000, "{words}");
}

#[test]
fn the_help_of_each_command_leads_to_its_heading_in_the_manual() {
    let sandbox = Sandbox::new();
    let help = sandbox.run(&["--help"]).expect(0, "Manual: docs/index.md").out;
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let lines = list.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let commands = Vec::from_iter(lines.filter_map(|line| line.split_whitespace().next()));
    assert!(commands.len() > 15);
    for command in commands.into_iter().filter(|&command| command != "help") {
        let help = sandbox.run(&[command, "--help"]).out;
        let way = help.split("Manual: ").nth(1).unwrap().split(' ').next().unwrap();
        let (file, anchor) = way.split_once('#').unwrap_or((way, ""));
        let page = text_of(&repository().join(file)).to_lowercase();
        assert!(page.contains(&format!("\n## {anchor}")), "{way}");
        assert!(page.contains(&format!("cratefort {command}")), "{way}");
    }
}
