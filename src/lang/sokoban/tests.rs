use proptest::prelude::*;

use super::*;

const BOARD: &str = "#####\n#@$.#\n#####";
const PLAIN: &str = "#####|#@$.#|#####";

/// `B` on a line of its own stands for a board.
fn read(text: &str) -> Collection {
    let lines = text.split('\n').map(|line| if line == "B" { BOARD } else { line });
    Collection::read(&Source::new("My_set.sok", &Vec::from_iter(lines).join("\n")))
}

fn only_board(text: &str) -> String {
    match &read(text).levels[..] {
        [Ok(level)] => level.board.to_string(),
        [Err(error)] => error.to_string(),
        levels => format!("{} levels", levels.len()),
    }
}

#[test]
fn every_way_to_write_a_board_gives_the_same_one() {
    for text in [
        "5#|#@$.#|5#",
        "5#|#pb.#|\n5#|",
        "2(2#)#\n#@$.# ; a remark\n(2(#)3#)",
        "--#####\n__#@$.#--\n  #####\n-------",
        "\t#####\n\t#@$.#\n\t#####\n\x1a",
        "#####\n:: hidden\n#@$.#\n#####",
        "##########\n\n* * *\n\n#1\nB\nComment:\n#####\n#@ .#\n#####\nComment-End:",
    ] {
        assert_eq!(only_board(text), PLAIN, "{text}");
    }
    assert_eq!(
        only_board("6#|#Pb-#|#B3-#|6#".replace("#Pb-#", "#Pb--#").as_str()),
        "######|#+$--#|#*---#|######"
    );
    assert_eq!(only_board("###\n#*#\n###\n-\nB"), format!("###|#*#|###||{PLAIN}"));
    assert_eq!(only_board("*****\n*@$.*\n*****"), "*****|*@$.*|*****");
}

#[test]
fn a_faulty_level_is_reported_on_its_line_and_spoils_no_other() {
    for (board, cause, line) in [
        ("#####\n# $.#\n#####", "no player", 5),
        ("#####\n#@$.#\n#@###", "second player", 7),
        ("######\n#@$..#\n######", "too few crates: 1 crate for 2 goals", 5),
        ("#####\n#@$ #\n#####", "no goal", 5),
        ("#####\n#@$.#\n## ##", "gap in its wall, at square 3", 7),
        ("#####\n#@$.\n#####", "gap in its wall, at square 4", 6),
        ("#####\n @$.#\n#####", "gap in its wall", 6),
        ("######\n#@$.x#\n######", "`x` is no square", 6),
        ("#####\n#@$.#\n####x", "`x` is no square", 7),
        ("#####\n#@$.\t#\n#####", "a tab", 6),
        ("5#|#@$.#|99999999999999999999999#", "limit of 65,536 squares", 5),
        ("99(99(99(99#)))|#@$.#", "limit of 65,536 squares", 5),
        ("5#|(#@$.#|5#", "never closed", 5),
    ] {
        let collection = read(&format!("B\n\n{board}\n\nB"));
        let [Ok(_), Err(error), Ok(_)] = &collection.levels[..] else { panic!("{board}") };
        let error = error.to_string();
        assert!(error.contains(cause) && error.contains(&format!("My_set.sok:{line}:")), "{error}");
    }
}

#[test]
fn each_title_and_author_goes_to_its_own_level() {
    for (text, wanted) in [
        ("B\n\nB", ["Level 1", "Level 2"]),
        ("One\nB\nTwo\nB", ["One", "Two"]),
        ("One\nB\nTwo\n\nB", ["One", "Two"]),
        ("Collection: C\nAuthor: Z\n\nOne\n\nB\n\nTwo\n\nB\nAuthor: Y", ["One by Z", "Two by Y"]),
        ("; a set\n; of two\n\n; 7\n\nB\n\n// 8\n'Eight'\n\nB", ["Level 7", "8: Eight"]),
        ("B\nTitle: One\nAuthor: Z\nB\nTitle: \"Two\"", ["One by Z", "Two"]),
        ("1\n\nB\n\nTitle: One\nAuthor: Z\n\n2\n\nB\n\nTitle: Two", ["One by Z", "Two"]),
        ("Title: One\nB\n\nTitle: Two\nAuthor: Y\nB", ["One", "Two by Y"]),
        ("Title: One\n\nB\n\nTitle: Two\nAuthor: Y\n\nB", ["One", "Two by Y"]),
        ("Title: Set\nAuthor: Z\n\nB\n\nB", ["Level 1 by Z", "Level 2 by Z"]),
        ("One\nAuthor: Z\n\nB\n\nTwo\nAuthor: Y\n\nB", ["One by Z", "Two by Y"]),
        ("B\n; One\n\nB\n; Two", ["One", "Two"]),
        ("B\nTitle: One\nComment:\nAuthor: no\n\nNo\nComment_End:\n\nB", ["One", "Level 2"]),
        ("One\nB\n\nMine\nR\nAuthor: a solver\n\nDull\n\nB", ["One", "Dull"]),
    ] {
        let collection = read(text);
        let credit = collection.readable().map(|(_, level)| match &level.author {
            Some(author) => format!("{} by {author}", level.title),
            None => level.title.clone(),
        });
        assert_eq!(Vec::from_iter(credit), wanted, "{text}");
    }
}

#[test]
fn saved_games_may_have_counts_groups_spaces_and_several_lines() {
    let collection =
        read("B\n\nFirst\n2(r U)*\n3(\n2l)D\n\nBackward\n[rr]L\n\n; Solution: R\n2\nB");
    let games = collection.levels[0].as_ref().unwrap().games.iter();
    let letters = |span: &Span| {
        String::from_iter(
            moves(collection.source.slice(*span)).unwrap().iter().map(|step| step.symbol()),
        )
    };
    assert_eq!(Vec::from_iter(games.map(letters)), ["rurulllllld", "", "r"]);
    assert!(moves("1000(1001r)").unwrap_err().contains("limit of 1,000,000 moves"));
}

#[test]
fn a_file_has_limits_as_a_whole() {
    let many = read(&"5#|#@$.#|5#\n\n".repeat(MOST_LEVELS + 5));
    assert_eq!((many.readable().count(), many.levels.len()), (MOST_LEVELS, MOST_LEVELS + 1));
    let large = read(&"5#|#@$.#|65000#\n\n".repeat(260));
    assert_eq!(large.readable().count(), 258);
}

proptest! {
    #[test]
    fn any_text_is_read_without_a_panic_and_a_board_reads_back(
        pieces in prop::collection::vec(prop::sample::select(
            &["\nB\n", "\n", "\n\n", "#", "*", "@", "$", ".", " ", "\t", "-", "|", "(", ")", "3", "rU", "é", "\u{a0}", ";", "Title:", "Comment:", "Comment-End:", "Solution:", "'"][..],
        ), 0..30),
    ) {
        let collection = read(&pieces.concat());
        for (_, level) in collection.readable() {
            prop_assert_eq!(only_board(&level.board.to_string()), level.board.to_string());
            level.games.iter().for_each(|span| _ = moves(collection.source.slice(*span)));
        }
    }
}
