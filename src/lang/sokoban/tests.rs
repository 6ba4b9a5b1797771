use proptest::prelude::*;

use super::*;

const BOARD: &str = "#####\n#@$.#\n#####";
const PLAIN: &str = "#####|#@$.#|#####";

/// `B` on a line of its own stands for a board.
fn read(text: &str) -> Collection {
    let lines = text.split('\n').map(|line| if line == "B" { BOARD } else { line });
    Collection::read(&Source::new("My_set.sok", &Vec::from_iter(lines).join("\n")))
}

fn credits(collection: &Collection) -> Vec<String> {
    let credit = |(_, level): (_, &Level)| match &level.author {
        Some(author) => format!("{} by {author}", level.title),
        None => level.title.clone(),
    };
    collection.readable().map(credit).collect()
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
        "2 5#\n  #@$.#\n2 5#",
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
        assert_eq!(credits(&read(text)), wanted, "{text}");
    }
}

/// The levels of `text` have the titles and authors that are listed in `wanted`.
fn assert_credits(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(text, wanted)| (text, credits(&read(text)).join(", "), wanted));
    let wrong: Vec<_> = found.filter(|(_, found, wanted)| found != wanted).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_files_header_is_no_levels_title() {
    assert_credits(&[
        (
            "Two rooms.\nTitle: Set\nAuthor: Z\n\nB\nTitle: One\nAuthor: Y\n\nB\nTitle: Two",
            "One by Y, Two by Z",
        ),
        ("Title: Set\nAuthor: Z\nB\nTitle: One\nAuthor: Y\nB\nTitle: Two", "One by Y, Two by Z"),
        (
            "Site ID: 9\nTitle: Set\nAuthor: Z\n\nB\nID: 1\nTitle: One\n\nB\nID: 2",
            "One by Z, Level 2 by Z",
        ),
        (
            "Title: Set\nAuthor: Z\n\nFree\n\nAuthor: X\nTitle: Set\n\nB\nTitle: One\nAuthor: Y",
            "One by Y",
        ),
        ("Title: Set\nAuthor: Z\n\nTitle: One\nB\n\nTitle: Two\nB", "One by Z, Two by Z"),
        ("Title: Set\nAuthor: Z\nTitle: One\nB\nTitle: Two\nB", "One by Z, Two by Z"),
        ("Title: Set\n\nOne\n\nB\n\nTwo\n\nB", "One, Two"),
        ("Set\nAuthor: Z\n\nB\nTitle: One\nAuthor: Y\n\nB\nTitle: Two", "One by Y, Two by Z"),
        ("Collection: C\nAuthor: Z\nOne\nB\nTwo\nB", "One by Z, Two by Z"),
        ("I drew these on a train.\n\nB\n\nB", "Level 1, Level 2"),
        ("Title: One\nAuthor: Z\n\nB", "One by Z"),
    ]);
    assert_eq!(read("Two rooms.\nTitle: Set\n\nB\nTitle: One").name, "Set");
}

#[test]
fn the_whole_file_shows_on_which_side_titles_and_credit_are() {
    assert_credits(&[
        ("; Set\n\n; Drawn on a train.\n\nB\n; One\n\nB\n; Two\n\nB\n; Three", "One, Two, Three"),
        ("; Set\n\nB\n; One\n\nB\n; Two\n\nB\n; Three", "One, Two, Three"),
        ("; Drawn on a train.\n\nB\n; One\n\nB\n; Two\n\nB", "One, Two, Level 3"),
        ("; Set\n\nB\n; One\n\nB\n\nB\n; Three", "One, Level 2, Three"),
        ("B\nOne\nB\nTwo\nB\nThree", "One, Two, Three"),
        ("Set\n\nB\nOne\nB\nTwo\nB\nThree", "One, Two, Three"),
        ("B\n\nOne\n\nB\n\nTwo", "One, Two"),
        ("One\n\nB\nhard\n\nTwo\n\nB\neasy", "One, Two"),
        ("One\n\nB\n\nTwo\n\nB\n\nThe end", "One, Two"),
        ("Title: One\nB\nTitle: Two\nB\nTitle: Three\nB", "One, Two, Three"),
        ("Title: One\nB\n\nB\n\nTitle: Three\nB", "One, Level 2, Three"),
        (
            "Title: One\nAuthor: Z\nB\nTitle: Two\nB\nTitle: Three\nAuthor: Y\nB",
            "One by Z, Two, Three by Y",
        ),
        ("Author: Z\nTitle: One\nB\nAuthor: Y\nTitle: Two\nB", "One by Z, Two by Y"),
        ("Title: One\nB\nAuthor: Z\nTitle: Two\nB\nAuthor: Y", "One by Z, Two by Y"),
        ("Title: One\nB\nSolution\nR\nTitle: Two\nB\nSolution\nR", "One, Two"),
        ("One\nAuthor: Z\nB\nTwo\nAuthor: Y\nB", "One by Z, Two by Y"),
        ("One\nB\nAuthor: Z\nTwo\nB\nAuthor: Y", "One by Z, Two by Y"),
        ("One\nAuthor: Z\n\nB\n\nTwo\n\nB", "One by Z, Two"),
        ("Author: Z\nB\nAuthor: Y\nB", "Level 1 by Z, Level 2 by Y"),
        (";a\nB\nAuthor: Z\nTitle: One\n\n;b\nB\nAuthor: Y\nTitle: Two", "One by Z, Two by Y"),
        ("B\nRating: 4\n\nB\nRating: 5", "Level 1, Level 2"),
        ("Part 1: In\nB\nPart 2: Out\nB\nPart 3: Up\nB", "Part 1: In, Part 2: Out, Part 3: Up"),
        ("B\n; One\n\nSolution\nR\n\nB\n; Two\n\nSolution\nR", "One, Two"),
        ("B\nSolution\nR\n\nTitle: One\n\nB\nSolution\nR\n\nTitle: Two", "One, Two"),
    ]);
}

#[test]
fn collections_that_are_joined_in_one_file_keep_their_own_credit() {
    let joined = "Collection: C\nAuthor: Z\n\nOne\n\nB\n\nCollection: D\nAuthor: Y\n\nTwo\n\nB\n\nThree\n\nB";
    assert_credits(&[
        (joined, "One by Z, Two by Y, Three by Y"),
        ("B\nTitle: One\n\nTitle: Set\nAuthor: Y\n\nB\nTitle: Two", "One, Two by Y"),
        ("B\nTitle: One\n\n; More\n\n; Author: Y\n\n;1\nB\nTitle: Two", "One, Two by Y"),
        (
            "B\n\nCollection: C\nAuthor: Z\n\nB\n\nCollection: D\nAuthor: Y",
            "Level 1 by Z, Level 2 by Y",
        ),
    ]);
    let collection = read(joined);
    let origins = collection.readable().map(|(_, level)| level.origin.as_deref());
    assert_eq!(Vec::from_iter(origins), [None, Some("D"), Some("D")]);
}

#[test]
fn a_title_may_look_like_moves_or_walls() {
    let titles = [
        "#7 (2)",
        "R2D2",
        "L2",
        "3D",
        "LURD",
        "#12",
        "#1.",
        "### 3 ###",
        "### Two ###",
        "- 4 -",
        "1-1",
    ];
    for title in titles {
        let wanted = format!("One, {title}, {title}");
        for layout in [
            "One\n\nB\n\nT\n\nB\n\nT\n\nB",
            "One\nB\nT\nB\nT\nB",
            "B\nOne\n\nB\nT\n\nB\nT",
            "One\nB\nSolution\nR\n\nT\nB\nSolution\nR\n\nT\nB",
        ] {
            assert_credits(&[(&layout.replace('T', title), &wanted)]);
        }
    }
    for games in [
        "Set\n\nB\n\nR\n\nB\n\nR",
        "One\nB\nR\nTwo\nB\nR",
        "Set\n\nB\nSolution\n\nR\n\nB\nSolution:\nR",
        "Set\nB\nSolution:\nR\nB\nSolution:\nR",
    ] {
        assert!(read(games).readable().all(|(_, level)| level.games.len() == 1), "{games}");
    }
}

#[test]
fn a_comment_of_one_line_hides_no_level() {
    assert_credits(&[
        ("B\nComment: short\n\nB\n\nB\nComment-End:", "Level 1, Level 2, Level 3"),
        ("B\nComment:\n\nB\nTitle: Two\nComment-End:", "Level 1, Two"),
        ("B\nComment: long\nAuthor: no\n\nNo\nComment-End:\n\nB", "Level 1, Level 2"),
    ]);
}

#[test]
fn hexoban_is_named_in_either_form() {
    let rows = ["  # # # #", " # @ $ . #", "  # # # #"];
    for text in [rows.join("\n"), slc(&format!("<Level><L>{}</L></Level>", rows.join("</L><L>")))] {
        assert!(only_board(&text).contains("this level is Hexoban"), "{text}");
    }
    assert_eq!(only_board("  #\n # #\n#@$.#\n # #\n  #"), "--#|-#-#|#@$.#|-#-#|--#");
}

const ROWS: &str = "<L>#####</L><L>#@$.#</L><L>#####</L>";

fn slc(levels: &str) -> String {
    format!(
        "<SokobanLevels><LevelCollection Copyright='Z'>\n{levels}\n</LevelCollection></SokobanLevels>"
    )
}

#[test]
fn slc_gives_titles_credit_and_the_same_boards() {
    let collection = read(&format!(
        r#"<?xml version="1.0"?>
        <!DOCTYPE SokobanLevels SYSTEM "none.dtd" [<!ENTITY y "Y"><!ENTITY both '&y; &amp; X'><!ENTITY out SYSTEM "a.txt">]>
        <SokobanLevels xsi:schemaLocation="none.xsd">
          <Title> Odd
            jobs &#38; more </Title>
          <Description>Q&A, &nbsp; <b>bold<br>, <me@example.org></Description>
          <LevelCollection Copyright="Z" MaxWidth="1">
            <Level Id="Nuts &amp; bolts & &out;" Width="9">{ROWS}</Level>
            <!-- <Level Id="hidden">{ROWS}</Level> -->
            <Level Id='7' Copyright="&both;"><L/><L> &#35;####</L><L><![CDATA[ #@$.#]]></L><L> 5#	</L></Level>
            <level copyright="">{ROWS}
          </LevelCollection>
        </SokobanLevels>"#
    ));
    assert_eq!(collection.name, "Odd jobs & more");
    assert_eq!(
        credits(&collection),
        ["Nuts & bolts & &out; by Z", "Level 7 by Y & X", "Level 3 by Z"]
    );
    assert!(
        collection.levels.iter().all(|level| level.as_ref().unwrap().board.to_string() == PLAIN)
    );
    assert!(collection.warnings.is_empty(), "{}", collection.warnings);
}

#[test]
fn a_faulty_level_in_slc_is_located_and_spoils_no_other() {
    for (level, cause, column) in [
        ("<Level Id='a'/>", "no rows", 1),
        ("<Level><L>#####</L><L>#@x.#</L></Level>", "`x` is no square", 25),
        ("<Level><L>#####</L><L>#@$.</L><L>#####</L></Level>", "gap in its wall", 23),
        ("<Level><L>#&lt;#</L></Level>", "`<` is no square", 11),
        ("<Level><L>#<#</L></Level>", "lacks its `>`", 12),
        ("<Level><L>#####<L>#@$.#</L></Level>", "lacks its `</L>`", 11),
        ("<Level>#####</L></Level>", "lacks its `<L>`", 13),
        ("<Level Id=\"a>ROWS</Level>", "lacks its `>`, or a quote", 1),
        ("<Level Id='a'ROWS</Level>", "lacks its `>`", 1),
        ("<Level Id=a>ROWS</Level>", "an attribute has the form", 11),
        ("<Level><!-- ROWS</Level>", "comment not closed", 8),
        ("<Levle>ROWS</Level>", "in no `<Level>`", 8),
    ] {
        let sound = "<Level Id=\"a\">ROWS</Level>";
        let collection = read(&slc(&format!("{sound}\n{level}\n{sound}").replace("ROWS", ROWS)));
        let [Ok(_), Err(error), Ok(_)] = &collection.levels[..] else { panic!("{level}") };
        let error = error.to_string();
        assert!(error.contains(cause) && error.contains(&format!(".sok:3:{column}\n")), "{error}");
    }
}

#[test]
fn slc_that_is_damaged_elsewhere_keeps_its_levels_and_says_so() {
    let level = format!("<Level>{ROWS}</Level>");
    let collection = read(&slc(&format!("<Description>I <3 it, it's fun</Description>{level}")));
    assert_eq!(
        (credits(&collection).len(), collection.levels.len(), collection.warnings.warnings()),
        (1, 1, 1)
    );
    for end in ["", "<Level><L>###", "<Level>"] {
        let collection = read(&format!("<SokobanLevels><LevelCollection>{level}{end}"));
        let [Ok(_), Err(error)] = &collection.levels[..] else { panic!("{end}") };
        assert!(error.message.contains("breaks off"), "{error}");
    }
}

#[test]
fn slc_has_limits() {
    let level = format!("<Level Id='&e40;'>{ROWS}</Level>");
    let doubling =
        String::from_iter((0..40).map(|n| format!("<!ENTITY e{} '&e{n};&e{n};'>", n + 1)));
    let laughs = read(&format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{doubling}]>{}", slc(&level)));
    assert!(laughs.warnings.to_string().contains("limit of 1,048,576 bytes"));
    let circle = read(&format!("<!DOCTYPE a [<!ENTITY e40 'a&e40;'>]>{}", slc(&level)));
    assert_eq!(credits(&circle), ["a&e40; by Z"]);
    assert_eq!(read(&slc(&("<a>".repeat(100_000) + &level))).readable().count(), 1);
    for unclosed in ["<!--", "<![CDATA[", "<?a ", "<a "] {
        let text = format!("<SokobanLevels>{}", unclosed.repeat(1000));
        assert!(only_board(&text).contains("the rest is left out"), "{unclosed}");
    }
    let faulty = "<Level><L>#<#</L></Level>".repeat(1000);
    assert_eq!(read(&slc(&(faulty + &level))).readable().count(), 1);
    let many = read(&slc(&"<Level/>".repeat(MOST_LEVELS + 5)));
    assert!(many.levels[MOST_LEVELS].as_ref().unwrap_err().message.contains("20,000 levels"));
}

#[test]
fn replaying_has_a_budget_that_ordinary_games_never_meet() {
    let collection =
        read(&format!("{}B\nSolution\nlrlrR", "B\nSolution\n499999(lr)R\n\n".repeat(7)));
    let games = collection.readable().map(|(_, level)| level.games.len());
    assert_eq!(Vec::from_iter(games), [1, 1, 1, 1, 0, 0, 0, 1]);
    assert_eq!(collection.warnings.warnings(), 3);
    assert!(collection.warnings.to_string().contains("My_set.sok:29:1"));

    let large = read(&format!("5#|#@$.#|60000#\n{}\n", "\nTry\nl\n".repeat(16)).repeat(6));
    let games = large.readable().map(|(_, level)| level.games.len());
    assert_eq!(Vec::from_iter(games), [16, 16, 16, 16, 7, 1]);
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
    assert_eq!(Vec::from_iter(games.map(letters)), ["rurulllllld", "r"]);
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
    fn any_xml_is_read_without_a_panic_and_its_faults_can_be_shown(
        pieces in prop::collection::vec(prop::sample::select(
            &["<Level", "<Level>", "</Level>", "<L>", "</L>", "<L/>", ROWS, "<Title>", "</Title>", " Id=", "<", ">", "/", "\"", "'", "&", ";", "&a;", "&#", "é", "\u{feff}", "\t", "\n", "#", "<!--", "-->", "<![CDATA[", "]]>", "<?", "<!", "<!DOCTYPE a [", "<!ENTITY a "][..],
        ), 0..30),
    ) {
        let collection = read(&format!("<SokobanLevels>{}", pieces.concat()));
        let errors = collection.levels.iter().filter_map(|level| level.as_ref().err());
        for problem in errors.chain(collection.warnings.iter()) {
            prop_assert!(problem.to_string().contains("My_set.sok:"));
        }
    }

    #[test]
    fn any_text_is_read_without_a_panic_and_a_board_reads_back(
        pieces in prop::collection::vec(prop::sample::select(
            &["\nB\n", "\n", "\n\n", "#", "*", "@", "$", ".", " ", "\t", "-", "|", "(", ")", "3", "rU", "é", "\u{a0}", ";", "Title:", "\nTitle: a\n", "\nAuthor: b\n", "\nSet: c\n", "\nOne\n", "\nR\n", "Comment:", "Comment-End:", "Solution:", "'"][..],
        ), 0..30),
    ) {
        let collection = read(&pieces.concat());
        for (_, level) in collection.readable() {
            prop_assert_eq!(only_board(&level.board.to_string()), level.board.to_string());
            level.games.iter().for_each(|span| _ = moves(collection.source.slice(*span)));
        }
    }
}

#[test]
fn a_quoted_title_joins_its_number_whatever_remarks_stand_beside_them() {
    for head in [
        "Level 1\n; Easy.\n'Duh!'",
        "Level 1\n; Easy.\n; Very.\n\"Duh!\"\n",
        "Level 1\n'Duh!'\n; Easy.",
        "; Easy.\nLevel 1\n'Duh!'",
    ] {
        assert_eq!(credits(&read(&format!("{head}\nB"))), ["Level 1: Duh!"], "{head}");
        let two = format!("{head}\nB\n\n{}\nB", head.replace('1', "2"));
        assert_eq!(credits(&read(&two)), ["Level 1: Duh!", "Level 2: Duh!"], "{head}");
    }
}
