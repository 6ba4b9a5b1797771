//! A screen reader's clicks. bevy_egui tells it of the panels, but does not listen to it.

use bevy::{a11y::ActionRequest, prelude::*, window::RequestRedraw};
use bevy_egui::{EguiPreUpdateSet, PrimaryEguiContext, egui, input::EguiInputEvent};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, pass_requests_on.before(EguiPreUpdateSet::ProcessInput));
}

fn pass_requests_on(
    mut requests: MessageReader<ActionRequest>,
    context: Single<Entity, With<PrimaryEguiContext>>,
    mut input: MessageWriter<EguiInputEvent>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    for ActionRequest(request) in requests.read() {
        let event = egui::Event::AccessKitActionRequest(request.clone());
        input.write(EguiInputEvent { context: *context, event });
        redraw.write(RequestRedraw);
    }
}
