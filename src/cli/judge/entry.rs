//! All that an entrant has handed in: the programs, what each is for, and what is of no use.

use std::collections::HashSet;

use super::{
    challenges::{ChallengeId, Challenges},
    contents::{Claim, Find, Reader, no_program},
    entrants::Entrant,
    files::{File, Finder, NoProgram},
};
use crate::{
    lang::Language,
    scenario::Link,
    source::{Diagnostic, Source, printable, shortened},
    workspace::Label,
};

/// The bytes that all the programs of one entry may have.
const MOST_TEXT: usize = 32 << 20;

/// A program of an entrant's, or what has come in the place of one.
pub struct Offer {
    /// The path of its file.
    pub file: String,
    pub program: Result<Source, Diagnostic>,
    pub language: Option<Language>,
    pub claim: Claim,
    /// The challenges that the program is tried on.
    pub challenges: Vec<ChallengeId>,
    /// Why the program is not known to be for those challenges. It then counts only where it passes.
    pub doubt: Option<String>,
}

/// What the organiser and the entrant are told about one of his files.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Remark {
    pub file: String,
    pub text: String,
    /// A minor remark is about a file that is most likely no solution, and goes if he solves all.
    pub is_minor: bool,
}

#[derive(Default)]
pub struct Entry {
    pub offers: Vec<Offer>,
    pub remarks: Vec<Remark>,
    /// The bytes of its programs.
    size: usize,
}

/// One file, with what its name and its place say about it.
struct Context<'a> {
    challenges: &'a Challenges,
    file: String,
    /// The challenges that the file or its folder is named after.
    named_for: &'a [ChallengeId],
    /// Whether the file itself is named after a challenge.
    is_named_itself: bool,
    /// Whether the file is all of the entry, so that its name is the entrant's.
    is_whole: bool,
}

impl Entry {
    pub fn read(entrant: &Entrant, challenges: &Challenges, finder: &Finder) -> Self {
        let context_of = |file: &File| {
            let named = Vec::from_iter(file.names.iter().map(|name| challenges.for_file(name)));
            Context {
                challenges,
                file: file.path.display().to_string(),
                named_for: named.iter().copied().find(|ids| !ids.is_empty()).unwrap_or_default(),
                is_named_itself: named.first().is_some_and(|ids| !ids.is_empty()),
                is_whole: named.is_empty(),
            }
        };
        let files = entrant.deliveries.iter().flat_map(|delivery| finder.files_of(delivery));
        let mut files = Vec::from_iter(files.map(|file| (context_of(&file), file)));
        // No other file is to use up the budgets before these.
        files.sort_by_key(|(context, _)| context.named_for.is_empty());

        let mut entry = Self::default();
        let mut reader = Reader::default();
        let mut seen = HashSet::new();
        for (context, file) in &files {
            let finds = match file.read() {
                // A second download of a link would be unpacked, and counted, once more.
                Ok(text)
                    if Link::is_in(text.text())
                        && !seen.insert((context.named_for, digest(&text))) =>
                {
                    let text = "is the same as another of the entry's files";
                    entry.remark(&context.file, text.into(), true);
                    continue;
                }
                Ok(text) => reader.programs_in(file, text),
                Err(cause) => vec![Err(cause)],
            };
            finds.into_iter().for_each(|find| entry.add(context, find));
        }
        let is_bulk = entrant.deliveries.iter().any(|delivery| delivery.own_name.is_some());
        entry.settle_unnamed(is_bulk);
        entry
    }

    pub fn remark(&mut self, file: &str, text: String, is_minor: bool) {
        self.remarks.push(Remark { file: file.to_owned(), text, is_minor });
    }

    fn add(&mut self, context: &Context, find: Result<Find, NoProgram>) {
        match find {
            Ok(find) if self.size + find.program.text().len() > MOST_TEXT => {
                let error = Diagnostic::over_limit("the entry has more", MOST_TEXT >> 20, "MiB");
                self.add_unusable(context, error, false);
            }
            Ok(find)
                if find.claim == Claim::Doubtful
                    && !context.is_named_itself
                    && !context.is_whole =>
            {
                self.add_unusable(context, no_program(), true)
            }
            Ok(find) => self.add_program(context, find),
            Err(NoProgram::Beside(error)) => self.add_unusable(context, error, !context.is_whole),
            Err(NoProgram::Damaged(error)) => self.add_unusable(context, error, false),
        }
    }

    fn add_unusable(&mut self, context: &Context, error: Diagnostic, is_minor: bool) {
        self.remark(&context.file, format!("is not used: {}", error.message), is_minor);
        let challenges = match (context.is_whole, is_minor) {
            (true, _) => context.challenges.in_language(None),
            (false, false) => context.named_for.to_vec(),
            (false, true) => return,
        };
        let (file, claim) = (context.file.clone(), Claim::Doubtful);
        self.offers.push(Offer {
            file,
            program: Err(error),
            language: None,
            claim,
            challenges,
            doubt: None,
        });
    }

    fn add_program(&mut self, context: &Context, find: Find) {
        let Find { program, language, label, mut claim, is_from_progress } = find;
        let all = context.challenges;
        let labelled = label.as_ref().map_or(&[][..], |label| all.for_label(label));
        let meant =
            if labelled.is_empty() && !is_from_progress { context.named_for } else { labelled };
        let stranger = label
            .map(|label| format!("is for {}, which is the name of no challenge", in_words(label)));
        let (challenges, doubt) = match (meant, stranger) {
            ([only], _) => (vec![*only], None),
            ([_, ..], _) => (meant.to_vec(), Some("fits the names of several challenges".into())),
            // Progress has all that its player has ever played.
            ([], Some(stranger)) if is_from_progress => {
                return self.remark(&context.file, format!("has a solution that {stranger}"), true);
            }
            ([], Some(stranger)) => (all.in_language(language), Some(stranger)),
            ([], None) if context.is_whole && all.ids().len() == 1 => (all.in_language(None), None),
            ([], None) if claim > Claim::Text && !context.is_whole => {
                return self.remark(&context.file, format!("is not used: {UNNAMED}"), true);
            }
            ([], None) if context.is_whole => {
                let challenges = all.in_language(language);
                let doubt = (challenges.len() != 1).then(|| LONE.into());
                (challenges, doubt)
            }
            ([], None) => {
                claim = if claim == Claim::Plain { Claim::Spare } else { Claim::Doubtful };
                (all.in_language(language), Some(NO_NAME.into()))
            }
        };
        if Link::is_in(program.text()) {
            let text =
                "has a link in its program, which is not opened; a link needs a file of its own";
            self.remark(&context.file, text.into(), false);
        }
        self.size += program.text().len();
        let file = context.file.clone();
        self.offers.push(Offer { file, program: Ok(program), language, claim, challenges, doubt });
    }

    /// A text file with the name of no challenge is taken for notes, unless there is nothing else.
    /// In a bulk download, the only program is as good as a lone one.
    fn settle_unnamed(&mut self, is_bulk: bool) {
        let is_unnamed = |offer: &Offer| offer.doubt.as_deref() == Some(NO_NAME);
        let is_note = |offer: &Offer| is_unnamed(offer) && offer.claim == Claim::Doubtful;
        if self.offers.iter().any(|offer| offer.program.is_ok() && !is_note(offer)) {
            for note in Vec::from_iter(self.offers.extract_if(.., |offer| is_note(offer))) {
                self.remark(&note.file, format!("is not used: {UNNAMED}"), true);
            }
        }
        if let [only] = &mut self.offers[..]
            && is_bulk
            && is_unnamed(only)
            && only.challenges.len() == 1
        {
            only.doubt = None;
        }
    }
}

pub const LONE: &str = "does not say which challenge it is for";
const NO_NAME: &str = "has the name of no challenge";
const UNNAMED: &str = "it has the name of no challenge";

fn in_words(label: Label) -> String {
    let (Label::FileStem(name) | Label::Name(Some(name))) = label else {
        return "a scenario that can't be read".into();
    };
    format!("“{}”", printable(&shortened(&name, 60)))
}

fn digest(text: &Source) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::new().hash_one(text.text())
}
