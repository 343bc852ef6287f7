//! One of several parts of a job.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Shard {
    /// From 1.
    pub index: u16,
    pub count: u16,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl Shard {
    /// The place in the whole job of this shard's item number `own`.
    pub(crate) fn place(self, own: u64) -> u64 {
        own * u64::from(self.count) + u64::from(self.index - 1)
    }

    /// How many of `total` items are this shard's.
    pub(crate) fn share(self, total: u64) -> u64 {
        total.saturating_sub(u64::from(self.index - 1)).div_ceil(self.count.into())
    }

    pub(crate) fn of<T>(self, all: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        all.skip(usize::from(self.index - 1)).step_by(self.count.into())
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.split_once('/').and_then(|(index, count)| {
            Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
        });
        parts
            .filter(|own| (1..=own.count).contains(&own.index))
            .ok_or("write I/N, with I from 1 to N")
    }
}
