//! A distribution of latencies, in nanoseconds.

use std::time::Duration;

use base64::Engine;
use hdrhistogram::Histogram;
use hdrhistogram::serialization::{Serializer, V2DeflateSerializer};

use crate::report::Spread;

/// Up to this many samples are kept as they are, which is exact and smaller than a histogram.
const FEW: usize = 256;

/// `DIGITS` is how many significant figures a percentile has. The extremes and mean are exact.
#[derive(Debug, Clone, Default, serde::Serialize, serde::Deserialize)]
pub(super) struct Latencies<const DIGITS: u8> {
    few: Vec<u64>,
    #[serde(serialize_with = "pack", deserialize_with = "unpack")]
    many: Option<Box<Histogram<u64>>>,
    count: u64,
    sum: u128,
    min: u64,
    max: u64,
}

impl<const DIGITS: u8> Latencies<DIGITS> {
    pub(super) fn record(&mut self, latency: Duration) {
        let nanos = latency.as_nanos() as u64;
        self.take_in(1, nanos.into(), nanos, nanos);
        self.store(nanos);
    }

    fn take_in(&mut self, count: u64, sum: u128, min: u64, max: u64) {
        self.min = if self.count == 0 { min } else { self.min.min(min) };
        self.max = self.max.max(max);
        self.count += count;
        self.sum += sum;
    }

    fn store(&mut self, nanos: u64) {
        if self.many.is_none() && self.few.len() < FEW {
            self.few.push(nanos);
        } else {
            // A histogram that resizes itself has room for any value.
            let _ = self.histogram().record(nanos);
        }
    }

    fn histogram(&mut self) -> &mut Histogram<u64> {
        self.many.get_or_insert_with(|| {
            let mut histogram = Histogram::new(DIGITS).expect("DIGITS is at most 5");
            for nanos in std::mem::take(&mut self.few) {
                let _ = histogram.record(nanos);
            }
            Box::new(histogram)
        })
    }

    pub(super) fn add(&mut self, other: &Self) {
        if other.count > 0 {
            self.take_in(other.count, other.sum, other.min, other.max);
        }
        other.few.iter().for_each(|&nanos| self.store(nanos));
        if let Some(many) = &other.many {
            let _ = self.histogram().add(&**many);
        }
    }

    /// The latency in milliseconds that `percent` of the samples are within.
    pub(super) fn percentile(&self, percent: f64) -> Option<f64> {
        let nanos = match &self.many {
            Some(many) => many.value_at_percentile(percent).clamp(self.min, self.max),
            None => {
                let mut sorted = self.few.clone();
                sorted.sort_unstable();
                let rank = (percent * sorted.len() as f64 / 100.0).ceil() as usize;
                *sorted.get(rank.saturating_sub(1))?
            }
        };
        Some(nanos as f64 / 1e6)
    }

    pub(super) fn mean(&self) -> Option<f64> {
        self.sum.checked_div(self.count.into()).map(|nanos| nanos as f64 / 1e6)
    }

    pub(super) fn spread(&self) -> Spread {
        let [p50, p90, p99, p999] =
            [50.0, 90.0, 99.0, 99.9].map(|p| self.percentile(p).unwrap_or(0.0));
        let (min, max) = (self.min as f64 / 1e6, self.max as f64 / 1e6);
        Spread {
            count: self.count,
            min,
            mean: self.mean().unwrap_or(0.0),
            p50,
            p90,
            p99,
            p999,
            max,
        }
    }

    pub(super) fn encode(&self) -> String {
        encode(self.clone().histogram())
    }
}

fn encode(histogram: &Histogram<u64>) -> String {
    let mut bytes = Vec::new();
    // Writing to a vector cannot fail.
    let _ = V2DeflateSerializer::new().serialize(histogram, &mut bytes);
    base64::engine::general_purpose::STANDARD.encode(bytes)
}

fn pack<S: serde::Serializer>(
    many: &Option<Box<Histogram<u64>>>,
    out: S,
) -> Result<S::Ok, S::Error> {
    serde::Serialize::serialize(&many.as_deref().map(encode), out)
}

fn unpack<'a, D: serde::Deserializer<'a>>(
    source: D,
) -> Result<Option<Box<Histogram<u64>>>, D::Error> {
    let text: Option<String> = serde::Deserialize::deserialize(source)?;
    let decode = |text: String| {
        crate::report::decode_histogram(&text)
            .map(Box::new)
            .ok_or_else(|| serde::de::Error::custom("a histogram is damaged"))
    };
    text.map(decode).transpose()
}
