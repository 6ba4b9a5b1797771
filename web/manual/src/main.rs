//! Makes the manual's web pages from the folder `docs`. `web/build` runs it, and so does a release.

mod examples;
mod links;

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail, ensure};
use mdbook_driver::MDBook;
use mdbook_preprocessor::{Preprocessor, PreprocessorContext, book::Book};

/// Every page that mdBook writes has it.
const SIGNATURE: &str = "Book generated using mdBook";

/// Turns pages that read well in the repository into pages for the site.
struct ForTheSite;

impl Preprocessor for ForTheSite {
    fn name(&self) -> &str {
        "for-the-site"
    }

    fn run(&self, _: &PreprocessorContext, mut book: Book) -> Result<Book> {
        book.for_each_chapter_mut(|chapter| {
            chapter.content = examples::with_play_links(&links::for_the_site(&chapter.content));
        });
        Ok(book)
    }
}

fn main() -> Result<()> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [folder] = &arguments[..] else { bail!("usage: cratefort-manual FOLDER") };
    let folder = std::path::absolute(folder)?;
    refuse_other_contents(&folder)?;

    let mut book = MDBook::load("web/manual").context("run this at the top of the checkout")?;
    book.config.build.build_dir.clone_from(&folder);
    book.with_preprocessor(ForTheSite).build()?;
    for chapter in book.book.chapters() {
        links::copy_linked_files(&chapter.content, &folder)?;
    }
    println!("wrote {}", folder.display());
    Ok(())
}

/// mdBook empties the folder that it writes to.
fn refuse_other_contents(folder: &Path) -> Result<()> {
    let is_empty = fs::read_dir(folder).map_or(true, |mut entries| entries.next().is_none());
    let page = fs::read_to_string(folder.join("index.html")).unwrap_or_default();
    ensure!(
        is_empty || page.contains(SIGNATURE),
        "{} holds something other than the manual; choose another folder",
        folder.display()
    );
    Ok(())
}
