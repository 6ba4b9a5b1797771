//! The names in Moodle's and Canvas's bulk downloads, which say whose each file is.

/// What a name in a bulk download says.
#[derive(Debug, PartialEq)]
pub struct Submission<'a> {
    pub person: &'a str,
    /// What the site knows him by. Two people may have one name.
    pub id: &'a str,
    /// The name that he gave the file. It is empty for a folder, and for text that he typed in.
    pub file: &'a str,
}

impl<'a> Submission<'a> {
    pub fn named(name: &'a str) -> Option<Self> {
        Self::of_moodle(name).or_else(|| Self::of_canvas(name))
    }

    /// `PERSON_ID_assignsubmission_KIND` is a folder, and `…_KIND_FILE` a file.
    fn of_moodle(name: &'a str) -> Option<Self> {
        let (owner, rest) = name.split_once("_assignsubmission_")?;
        // The default group has no number.
        let (person, id) = owner.rsplit_once('_').unwrap_or((owner, ""));
        Some(Self { person, id, file: rest.split_once('_').map_or("", |(_, file)| file) })
    }

    /// `PERSON_ID_NUMBER_FILE`, `PERSON_ID_text.html` or `PERSON_ID_link.html`. A late one has `LATE_`
    /// before the ID, and an anonymous one has `anon` for the person.
    fn of_canvas(name: &'a str) -> Option<Self> {
        let is_number =
            |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        let name = name.strip_prefix("LATE_").unwrap_or(name);
        name.match_indices('_').find_map(|(at, _)| {
            let person = name[..at].trim_end_matches("_LATE").trim_end_matches("_late");
            let (id, rest) = name[at + 1..].split_once('_')?;
            let file = match rest.split_once('_') {
                Some((number, file)) if is_number(number) => file,
                _ if ["text.html", "link.html"].contains(&rest) => "",
                _ => return None,
            };
            (is_number(id) || person == "anon").then_some(Self { person, id, file })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Submission;

    #[test]
    fn a_name_gives_the_person_his_number_and_his_own_name_for_the_file() {
        for (name, person, id, file) in [
            ("Ada King_71_assignsubmission_file", "Ada King", "71", ""),
            ("Ada King_71_assignsubmission_onlinetext_", "Ada King", "71", ""),
            ("Ada King_71_assignsubmission_file_my_a.armok", "Ada King", "71", "my_a.armok"),
            ("kingada_71_9001_a_1_2_b.armok", "kingada", "71", "a_1_2_b.armok"),
            ("king_ada_LATE_71_9001_a-1.armok", "king_ada", "71", "a-1.armok"),
            ("kingada_71_link.html", "kingada", "71", ""),
            ("LATE_anon_x3Yz9_9001_a.armok", "anon", "x3Yz9", "a.armok"),
        ] {
            assert_eq!(Submission::named(name), Some(Submission { person, id, file }));
        }
        assert_eq!(["ada_1.armok", "a_b_c.txt"].map(Submission::named), [None, None]);
    }
}
