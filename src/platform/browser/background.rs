//! Background work on the page's one thread. All of it takes turns in short slices between frames.

use std::{
    cell::{Cell, RefCell},
    collections::VecDeque,
    time::Duration,
};

use wasm_bindgen::prelude::*;

use crate::platform::time::Deadline;

const SLICE: Duration = Duration::from_millis(10);

#[wasm_bindgen]
extern "C" {
    /// Calls `work` once the browser has had its turn.
    #[wasm_bindgen(js_name = setTimeout)]
    fn soon(work: JsValue);
}

type Task = Box<dyn FnMut(Deadline) -> bool>;

thread_local! {
    static WAITING: RefCell<VecDeque<Task>> = RefCell::default();
    static IS_BOOKED: Cell<bool> = const { Cell::new(false) };
}

pub fn once(work: impl FnOnce() + 'static) {
    let mut work = Some(work);
    repeat(move |_| {
        if let Some(work) = work.take() {
            work();
        }
        false
    });
}

/// Calls `slice` until it says that there is no more to do.
pub fn repeat(slice: impl FnMut(Deadline) -> bool + 'static) {
    WAITING.with_borrow_mut(|waiting| waiting.push_back(Box::new(slice)));
    book_slice();
}

fn book_slice() {
    if !IS_BOOKED.replace(true) {
        soon(Closure::once_into_js(run_slice));
    }
}

fn run_slice() {
    IS_BOOKED.set(false);
    let deadline = Deadline::after(SLICE);
    while let Some(mut task) = WAITING.with_borrow_mut(VecDeque::pop_front) {
        if task(deadline) {
            WAITING.with_borrow_mut(|waiting| waiting.push_back(task));
        }
        if deadline.has_passed() {
            return book_slice();
        }
    }
}
