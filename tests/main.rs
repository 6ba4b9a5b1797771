//! The tests that use Cratefort from outside, as one binary so that it is linked once.

mod bare;
mod suite;
