//! The graph of direct calls.

use std::ops::BitOr;

use super::{Function, FunctionId, Program};
use crate::source::Span;

impl Program {
    /// For each function, the direct calls of it.
    pub fn callers(&self) -> Vec<Vec<(FunctionId, Span)>> {
        let mut callers = vec![Vec::new(); self.functions.len()];
        for (caller, function) in self.numbered() {
            for call in function.calls() {
                call.function.into_iter().for_each(|id| callers[id.index()].push((caller, call.span)));
            }
        }
        callers
    }

    /// For each function, its own flags and those of all that it reaches by direct calls.
    pub fn inherited<T: Copy + Eq + BitOr<Output = T>>(&self, own: impl FnMut(&Function) -> T) -> Vec<T> {
        let callers = self.callers();
        let mut flags: Vec<T> = self.functions.iter().map(own).collect();
        let mut pending: Vec<usize> = (0..flags.len()).collect();
        while let Some(callee) = pending.pop() {
            for caller in callers[callee].iter().map(|(caller, _)| caller.index()) {
                let both = flags[caller] | flags[callee];
                pending.extend((std::mem::replace(&mut flags[caller], both) != both).then_some(caller));
            }
        }
        flags
    }
}
