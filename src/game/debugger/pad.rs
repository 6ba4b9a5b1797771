//! The keypad under the program: which keys it has for each language, and what they do.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::manual_play::{self, Keypress};
use crate::{
    analysis::{TokenKind, is_in_braces, read_shorthand},
    game::widgets::{
        code::Code,
        device,
        keypad::{self, Icon, PadKey},
        theme, typing,
    },
    lang::{
        Language, shorthand,
        sokolang::{Zone, Zones, separators},
    },
    platform::IN_BROWSER,
    source::Source,
    workspace::{Control, Mode, Project, Settings},
};

/// With room for this many keys, the digits have a row to themselves.
const WIDE: usize = 16;

/// What a key of the pad does.
#[derive(Clone, Copy)]
enum Action {
    Type(char),
    Keyword(&'static str),
    /// Puts the next of shorthand's names in the place of the one before the cursor.
    NextName,
    Press(egui::Key),
    Control(Control),
    ByHand(Keypress),
    EndByHand,
    /// The page opens the system's keyboard by itself, while the tap still counts as the user's.
    OpenKeyboard,
}

type Row = Vec<PadKey<Action>>;
/// A symbol of a language, a word for what it does, and its colour in the editor.
type Symbol = (char, &'static str, TokenKind);

const ROUTINES: [Symbol; 2] =
    [('+', "dwarf", TokenKind::Structure), ('-', "routine", TokenKind::Structure)];
const ORDERS: [Symbol; 5] = [
    ('<', "left", TokenKind::Walk),
    ('>', "right", TokenKind::Walk),
    ('m', "mine", TokenKind::Mine),
    ('d', "dump", TokenKind::Haul),
    ('w', "work", TokenKind::Work),
];
const ACTIONS: [Symbol; 6] = [
    ('l', "left", TokenKind::Walk),
    ('u', "up", TokenKind::Walk),
    ('d', "down", TokenKind::Walk),
    ('r', "right", TokenKind::Walk),
    ('p', "grip", TokenKind::Haul),
    ('w', "wait", TokenKind::Work),
];
const GROUPS: [Symbol; 5] = [
    ('[', "group", TokenKind::Structure),
    (']', "end", TokenKind::Structure),
    ('+', "if true", TokenKind::Structure),
    ('-', "if false", TokenKind::Structure),
    ('@', "once", TokenKind::Structure),
];
const IN_STACKS: [Symbol; 3] = [
    (':', "holds", TokenKind::Other),
    (',', "next", TokenKind::Other),
    ('-', "minus", TokenKind::Number),
];
const IN_MAP: [Symbol; 4] = [
    ('.', "floor", TokenKind::Comment),
    ('#', "wall", TokenKind::Other),
    ('*', "mark", TokenKind::Structure),
    ('@', "player", TokenKind::Work),
];

const BRACES: [Symbol; 2] = [('{', "open", TokenKind::Other), ('}', "close", TokenKind::Other)];
const AFTER_NAMES: [Symbol; 3] =
    [('=', "is", TokenKind::Other), (':', "label", TokenKind::Other), BRACES[1]];

/// Whether a user with a mouse has the pad.
pub fn wants_keypad(settings: &Settings, project: &Project) -> bool {
    settings.keypad.unwrap_or(project.mode() == Mode::Solve)
}

/// Takes the foot of `ui`. The pad has to come before `editor` is shown.
pub fn show(
    ui: &mut Ui,
    commands: &mut Commands,
    project: &Project,
    editor: &Code,
    is_driving: bool,
) {
    let is_level = project.activity().is_sokoban_level();
    let rows = if is_level {
        vec![for_sokoban()]
    } else if is_driving {
        vec![for_hand(project.language())]
    } else {
        for_writing(ui, project, editor)
    };
    for action in keypad::show(ui, &rows) {
        if is_level {
            ui.memory_mut(|memory| memory.surrender_focus(editor.id()));
        }
        match action {
            Action::Type(symbol) => editor.send(ui, egui::Event::Text(symbol.into())),
            Action::Keyword(word) => editor.send(ui, egui::Event::Text(format!("{word} "))),
            Action::NextName => type_next_name(ui, project, editor),
            Action::Press(key) => editor.send(ui, typing::key_event(egui::Modifiers::NONE, key)),
            Action::Control(control) => commands.queue(control),
            Action::ByHand(keypress) => {
                commands.run_system_cached_with(manual_play::take, keypress)
            }
            Action::EndByHand => manual_play::end(commands),
            Action::OpenKeyboard => {}
        }
    }
}

fn keys_for(symbols: &[Symbol], action: fn(char) -> Action) -> Row {
    let key = |&(symbol, caption, kind): &Symbol| {
        PadKey::symbol(symbol, caption, theme::of_token(kind), action(symbol))
    };
    symbols.iter().map(key).collect()
}

fn by_hand(symbol: char) -> Action {
    Action::ByHand(Keypress::Add(symbol))
}

fn take_back() -> PadKey<Action> {
    PadKey::icon(Icon::Undo, "Take back", Action::ByHand(Keypress::TakeBack)).with_caption("back")
}

fn for_sokoban() -> Row {
    let step = |icon, name, symbol| PadKey::icon(icon, name, by_hand(symbol));
    vec![
        PadKey::icon(Icon::Restart, "Start again", Action::Control(Control::ToStart))
            .with_caption("again"),
        step(Icon::Left, "Move left", 'l'),
        step(Icon::Up, "Move up", 'u'),
        step(Icon::Down, "Move down", 'd'),
        step(Icon::Right, "Move right", 'r'),
        take_back(),
    ]
}

fn for_hand(language: Language) -> Row {
    let symbols = if language == Language::Armok { &ORDERS[..] } else { &ACTIONS };
    let done =
        PadKey::icon(Icon::Done, "Stop playing by hand", Action::EndByHand).with_caption("done");
    [keys_for(symbols, by_hand), vec![take_back(), done]].concat()
}

fn for_writing(ui: &Ui, project: &Project, editor: &Code) -> Vec<Row> {
    let text = &project.draft().program;
    let press = |icon, name, key| PadKey::icon(icon, name, Action::Press(key));
    let (language, cursor, source) =
        (project.language(), editor.cursor(ui, text), Source::new("", text));
    let read = read_shorthand(language, &source);
    let is_in_braces = is_in_braces(&read, &source, cursor.min(source.text().len()));
    let mut rows = match language {
        _ if is_in_braces => for_braces(language),
        Language::Armok => vec![keys_for(&[&ROUTINES[..], &ORDERS].concat(), Action::Type)],
        Language::Sokolang => {
            let [first, mut second] = for_zone(text, cursor, read.is_in_piece(cursor));
            second.push(press(Icon::Up, "Cursor up", egui::Key::ArrowUp));
            second.push(press(Icon::Down, "Cursor down", egui::Key::ArrowDown));
            vec![first, second]
        }
    };
    if shorthand::is_used_in(text) && !is_in_braces {
        match language {
            Language::Armok => rows.push(keys_for(&[&GROUPS[..2], &BRACES].concat(), Action::Type)),
            Language::Sokolang => rows[0].extend(keys_for(&BRACES, Action::Type)),
        }
    }
    if let Some(last) = rows.last_mut()
        && IN_BROWSER
        && device::is_touch(ui)
    {
        let key = PadKey::icon(Icon::Keyboard, "The system's keyboard", Action::OpenKeyboard);
        last.push(key.with_caption("abc").opening(editor.id()));
    }
    let digits = |digits: &str| {
        Row::from_iter(
            digits
                .chars()
                .map(|digit| PadKey::symbol(digit, "", theme::PARCHMENT, Action::Type(digit))),
        )
    };
    let changes = vec![
        press(Icon::NewLine, "New line", egui::Key::Enter),
        PadKey::icon(Icon::Undo, "Undo the last change", Action::Control(Control::Undo)),
        press(Icon::Backspace, "Delete the last symbol", egui::Key::Backspace),
    ];
    let moves = vec![
        PadKey::icon(Icon::Space, "Add a space", Action::Type(' ')),
        press(Icon::Left, "Cursor left", egui::Key::ArrowLeft),
        press(Icon::Right, "Cursor right", egui::Key::ArrowRight),
    ];
    if keypad::columns(ui) >= WIDE {
        return vec![rows.concat(), [digits("1234567890"), moves, changes].concat()];
    }
    rows.extend([[digits("12345"), changes].concat(), [digits("67890"), moves].concat()]);
    rows
}

/// The keys for a name or a sum. They are two rows, as are those that they stand in for.
fn for_braces(language: Language) -> Vec<Row> {
    let keyword = |&word: &&'static str| {
        PadKey::word(word, theme::of_token(TokenKind::Keyword), Action::Keyword(word))
    };
    let mut words = Row::from_iter(shorthand::keywords_of(language).iter().map(keyword));
    words.push(PadKey::word("name", theme::of_token(TokenKind::Name), Action::NextName));
    words.extend(keys_for(&AFTER_NAMES, Action::Type));
    let operators = Vec::from_iter("+-*/(),".chars().map(|symbol| (symbol, "", TokenKind::Other)));
    vec![words, keys_for(&operators, Action::Type)]
}

/// Each press gives another of the program's names, and after the last of them a new one.
fn type_next_name(ui: &Ui, project: &Project, editor: &Code) {
    let text = &project.draft().program;
    let before = &text[..editor.cursor(ui, text)];
    let typed = before
        .rsplit(|it: char| !it.is_ascii_alphanumeric() && it != '_')
        .next()
        .unwrap_or_default();
    let source = Source::new("", text);
    let read = read_shorthand(project.language(), &source);
    let others = read.visible_at(before.len()).filter(|it| !it.name.touches(before.len()));
    let mut names = Vec::from_iter(others.map(|it| source.slice(it.name).to_owned()));
    let mut fresh = ('a'..='z').map(String::from).chain((1..).map(|number| format!("n{number}")));
    let fresh = fresh.find(|name| !names.contains(name));
    if ["let", "def"]
        .iter()
        .any(|word| before[..before.len() - typed.len()].trim_end().ends_with(word))
    {
        names.clear();
    }
    names.extend(fresh);
    let next =
        names.iter().position(|name| name == typed).map_or(0, |index| (index + 1) % names.len());
    for _ in 0..typed.len() {
        editor.send(ui, typing::key_event(egui::Modifiers::NONE, egui::Key::Backspace));
    }
    editor.send(ui, egui::Event::Text(names.swap_remove(next)));
}

/// Sokolang's symbols for the zone that the cursor is in. The zone is found in the text as it is
/// being typed, which may have errors. A piece is mostly of actions, wherever it stands.
fn for_zone(text: &str, cursor: usize, is_in_piece: bool) -> [Row; 2] {
    let borders = Vec::from_iter(separators(text).take(2));
    let zone = Zone::ALL[borders.iter().filter(|border| border.end() <= cursor).count()];
    let source = Source::new(
        "",
        &format!("{}\n---\n---", &text[..borders.first().map_or(text.len(), |it| it.start())]),
    );
    let map = Zones::split(&source)
        .map(|zones| zones.lines(&source, Zone::Map).concat())
        .unwrap_or_default();
    let map = map.to_ascii_lowercase();
    let (used, unused): (Vec<_>, Vec<_>) = ('a'..='z').partition(|&letter| map.contains(letter));
    let crates = used.iter().map(|&letter| (letter, "crate", TokenKind::Crate));
    let rows = match if is_in_piece { Zone::Actions } else { zone } {
        Zone::Actions => [ACTIONS.to_vec(), GROUPS.to_vec()],
        Zone::Stacks => [[IN_MAP[3]].into_iter().chain(crates).collect(), IN_STACKS.to_vec()],
        Zone::Map => {
            let both_kinds = |&letter: &char| {
                [
                    (letter.to_ascii_uppercase(), "crate", TokenKind::Crate),
                    (letter, "read-only", TokenKind::Crate),
                ]
            };
            [used.iter().chain(unused.first()).flat_map(both_kinds).collect(), IN_MAP.to_vec()]
        }
    };
    rows.map(|symbols| keys_for(&symbols, Action::Type))
}
