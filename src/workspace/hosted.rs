//! The packs that the page has fetched from the site's own folder.

use std::collections::BTreeMap;

use bevy_ecs::prelude::*;

use super::{origin::Origin, request::Request};
use crate::{
    scenario::{Link, Pack, PackAddress},
    source::{Diagnostic, Diagnostics, Reach, Source, printable, shortened},
};

/// Each pack by its name, or why it could not be had. A desktop has none.
#[derive(Resource, Default)]
pub struct HostedPacks(BTreeMap<String, Result<Source, Diagnostic>>);

impl HostedPacks {
    /// Takes the bytes of the pack with this name, or the cause of its absence.
    #[cfg(any(test, target_family = "wasm"))]
    pub fn put(&mut self, name: String, fetched: Result<Vec<u8>, String>) {
        let file = PackAddress::of_pack(&name).file();
        let source = match fetched {
            Ok(bytes) => crate::source::read_text(&file, &bytes).and_then(Self::refuse_broken),
            Err(cause) => {
                Err(Diagnostic::error(format!("can't load {file} from this site: {cause}")))
            }
        };
        self.0.insert(name, source);
    }

    #[cfg(any(test, target_family = "wasm"))]
    fn refuse_broken(file: Source) -> Result<Source, Diagnostic> {
        let problems = Pack::in_source(&file).err().unwrap_or_default();
        let help = "this site's pack is broken, and only its host can mend it; your work is kept";
        problems.first_error().map_or(Ok(file), |error| Err(error.clone().help(help)))
    }

    /// Forgets the packs that could not be had, and gives the reasons.
    #[cfg(target_family = "wasm")]
    pub fn take_failures(&mut self) -> Vec<Diagnostic> {
        self.0.extract_if(.., |_, file| file.is_err()).filter_map(|(_, file)| file.err()).collect()
    }

    /// Those that have been fetched, for the gallery.
    pub fn origins(&self) -> impl Iterator<Item = Origin> {
        self.0.iter().filter_map(|(name, file)| {
            Some(Origin::Hosted(PackAddress::of_pack(name), file.as_ref().ok()?.text().into()))
        })
    }

    /// What `link` opens, whether or not it names one of these packs.
    pub fn request_for(&self, mut link: Link, reach: Reach) -> Result<Request, Diagnostics> {
        let Some(address) = &link.hosted else { return Ok(Request::for_link(link, reach)) };
        let file = self.0.get(&address.name).ok_or_else(|| address.opens_elsewhere())?.clone()?;
        let Some(stem) = &address.stem else {
            link.text = file.text().to_owned();
            return Ok(Request::for_link(link, reach));
        };
        let members = Pack::in_source(&file)?.map(|pack| pack.members).unwrap_or_default();
        let Some((_, member)) = members.iter().find(|(own, _)| own == stem) else {
            let stem = printable(&shortened(stem, 60));
            let error =
                Diagnostic::error(format!("there is no challenge `{stem}` in {}", file.name()));
            let whole = PackAddress::of_pack(&address.name);
            return Err(error
                .help(format!("the address #v1/{whole} shows all that it has"))
                .into());
        };
        let series = Origin::Hosted(PackAddress::of_pack(&address.name), file.text().into());
        link.text = member.text().to_owned();
        Ok(Request { series: Some(series), ..Request::for_link(link, reach) })
    }
}
