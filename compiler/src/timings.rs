//! The time that each stage takes, for `--timings`.

use std::fmt;
use std::time::{Duration, Instant};

#[derive(Debug)]
pub struct Timings {
    last: Instant,
    stages: Vec<(&'static str, Duration)>,
}

impl Default for Timings {
    fn default() -> Timings {
        Timings { last: Instant::now(), stages: Vec::new() }
    }
}

impl Timings {
    /// Charges the time since the stage before to this one.
    pub fn finished(&mut self, stage: &'static str) {
        let start = std::mem::replace(&mut self.last, Instant::now());
        self.stages.push((stage, self.last - start));
    }
}

impl fmt::Display for Timings {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let total = ("total", self.stages.iter().map(|stage| stage.1).sum());
        let mut rows = self.stages.iter().chain([&total]);
        rows.try_for_each(|(stage, time)| writeln!(out, "{stage:<14}{:>9.1} ms", time.as_secs_f64() * 1e3))
    }
}
