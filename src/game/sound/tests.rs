use proptest::prelude::*;

use super::{
    cue::{Cue, Rank},
    recipes::{LOUDEST, clip_of},
    thinning::{MOST_AT_ONCE, Span, Thinning},
};
use crate::sim::armok::Cause;

fn all_cues() -> Vec<Cue> {
    use Cue::*;
    let plain = [Pick, Dump, Work, Scrape, Bump, Transfer, Crumble, Build, Purchase, Sale, Fanfare];
    [&plain[..], &Cause::ALL.map(Death), &[0, 1, 2].map(Star)].concat()
}

#[test]
fn each_sound_is_its_own_and_has_no_click_at_either_end() {
    let mut seen = Vec::new();
    for cue in all_cues() {
        let samples = clip_of(cue).0;
        let peak = samples.iter().map(|sample| sample.abs()).fold(0.0, f32::max);
        let mean = samples.iter().sum::<f32>() / samples.len() as f32;
        assert!((LOUDEST / 3.0..=LOUDEST).contains(&peak), "{cue:?} peaks at {peak}");
        assert!(mean.abs() < 0.002, "{cue:?} is off centre by {mean}");
        assert!(samples[0].abs() + samples[samples.len() - 1].abs() < 1e-4, "{cue:?} clicks");
        assert!(!seen.contains(&samples), "{cue:?} sounds like another");
        seen.push(samples);
    }
}

#[test]
fn a_death_is_heard_over_a_pick_but_no_pick_over_a_death() {
    let admitted = |cues: [Cue; 2]| {
        let mut thinning = Thinning::default();
        cues.map(|cue| thinning.admits(Span { cue, start: 0.0, end: 0.1 }, 0.0, false))
    };
    assert_eq!(admitted([Cue::Pick, Cue::Death(Cause::Wall)]), [true, true]);
    assert_eq!(admitted([Cue::Death(Cause::Wall), Cue::Pick]), [true, false]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn no_rush_of_cues_clips_or_crowds(
        rush in prop::collection::vec((0..23_usize, 0.0..0.03, 0.0..0.3), 1..400),
        is_hurried: bool,
    ) {
        static SECONDS: std::sync::LazyLock<Vec<f32>> = std::sync::LazyLock::new(|| {
            all_cues().into_iter().map(|cue| clip_of(cue).seconds()).collect()
        });
        let (mut thinning, mut now, mut heard) = (Thinning::default(), 0.0, Vec::new());
        for (index, wait, delay) in rush {
            now += wait;
            let (cue, start) = (all_cues()[index], now + delay);
            let span = Span { cue, start, end: start + f64::from(SECONDS[index]) };
            heard.extend(thinning.admits(span, now, is_hurried).then_some(span));
        }
        prop_assert!(!heard.is_empty());
        for Span { start, .. } in &heard {
            let sounding = heard.iter().filter(|other| (other.start..other.end).contains(start));
            let sounding = sounding.count();
            prop_assert!(sounding <= MOST_AT_ONCE && sounding as f32 * LOUDEST < 1.0);
            let routine = heard.iter().filter(|other| other.cue.rank() == Rank::Routine);
            let in_a_second = routine.filter(|other| (*start..start + 1.0).contains(&other.start));
            let most = if is_hurried { 4 } else { 12 };
            prop_assert!(in_a_second.count() <= most);
        }
    }
}
