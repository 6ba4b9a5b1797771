//! Keeping the address and the history of the tab in step with what is open.

use bevy::prelude::*;

use crate::{
    game::lifecycle::Screen,
    platform::page,
    workspace::{
        Bookmark, Confinement, HostedPacks, Notices, Open, Opened, OpenedSeries, Origin, Project,
        View,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shown>().add_systems(Last, show);
    app.add_observer(|_: On<Opened>, mut shown: ResMut<Shown>| shown.view = None);
}

/// What the tab's history has last been told.
#[derive(Resource, Default)]
struct Shown {
    bookmark: Bookmark,
    /// The view of the project that it is of. `None` for the gallery, or if it is due anew.
    view: Option<View>,
}

/// Goes where the user has taken the tab. What can't be opened leaves the gallery, and its address.
pub(super) fn follow(In(bookmark): In<Bookmark>, world: &mut World) {
    let request = bookmark.request(world.resource(), world.resource::<Confinement>().0);
    let is_embed = page::is_framed() || bookmark.address.contains("embed");
    world.resource_mut::<Notices>().forget_errors();
    world.resource_mut::<NextState<Screen>>().into_inner().set_if_neq(Screen::Gallery);
    match request {
        Ok(Some(request)) => world.trigger(Open(request)),
        Ok(None) => close_linked_pack(world.resource_mut()),
        Err(error) => world.resource_mut::<Notices>().warn(error),
    }
    // The gallery would otherwise lack a pack's card with no word.
    let failures = world.resource_mut::<HostedPacks>().take_failures();
    if bookmark.address.is_empty() {
        failures.into_iter().for_each(|failure| world.resource_mut::<Notices>().warn(failure));
    }
    world.flush();
    if let Some(error) = world.resource::<Notices>().first_error()
        && is_embed
        && !matches!(world.resource::<NextState<Screen>>(), NextState::PendingIfNeq(Screen::Play))
    {
        page::show_broken_link(error);
    }
    *world.resource_mut::<Shown>() = Shown::default();
}

fn close_linked_pack(mut series: Mut<OpenedSeries>) {
    if series
        .0
        .as_ref()
        .is_some_and(|series| matches!(series.source, Some(Origin::Link(_) | Origin::Hosted(..))))
    {
        series.0 = None;
    }
}

fn show(
    project: Option<Res<Project>>,
    series: Res<OpenedSeries>,
    mut shown: ResMut<Shown>,
    mut had_project: Local<bool>,
) {
    let view = project.as_ref().map(|project| project.activity().view());
    let has_closed = std::mem::replace(&mut *had_project, project.is_some()) && project.is_none();
    let bookmark = match &project {
        // A trial belongs to the level editor that it has come from.
        Some(project) if view != shown.view && !project.activity().is_trial() => {
            Bookmark::of_project(project, series.0.as_ref())
        }
        None if has_closed || series.is_changed() => Bookmark::of_gallery(series.0.as_ref()),
        _ => return,
    };
    if bookmark != shown.bookmark {
        page::show_address(&bookmark.address, bookmark.note());
    }
    *shown = Shown { bookmark, view };
}
