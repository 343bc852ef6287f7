//! Judges results by earlier ones: against a baseline, or one job against another.

pub(crate) mod baseline;
pub(crate) mod compare;
