//! Letting frames pass until something has come about.

use crate::game::tests::*;

impl TestWindow {
    pub fn wait_for_judge(&mut self) -> &mut Self {
        self.wait_until("the judge", |window| !window.is_judging()).wait().wait()
    }

    /// Lets a few frames pass, and then as many as a seek or a search still needs.
    pub fn wait(&mut self) -> &mut Self {
        self.harness.run_steps(3);
        self.wait_until("a seek to end", |window| !window.motion().is_travelling())
    }

    /// Every wait goes through this, so that a test fails where it would hang.
    #[track_caller]
    pub fn wait_until(&mut self, what: &str, is_there: impl Fn(&Self) -> bool) -> &mut Self {
        for _ in 0..10_000 {
            if is_there(self) {
                return self;
            }
            self.harness.step();
            std::thread::sleep(Duration::from_millis(2));
        }
        panic!("waited in vain for {what}, and saw {:?}", self.labels());
    }

    /// For what another thread or the playing run has to bring about.
    #[track_caller]
    pub fn wait_to_see(&mut self, text: &str) -> &mut Self {
        self.harness.step();
        self.wait_until(text, |window| window.shows(text)).wait()
    }
}
