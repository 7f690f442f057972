//! Where each live variable is at one point of a procedure: in its register, in the frame, or both.
//!
//! A variable is saved when a call first needs it in the frame, stays in its slot from call to
//! call, and is loaded only when it is next used.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Instr, Part, PollSlot};
use crate::ir::{Repr, Var, VarInfo};

pub type Slot = (Var, Part);

#[derive(Clone, Debug, Default)]
pub struct FrameState {
    /// A slot that is `None` holds anything. The others are safe for the collector, even if dead.
    pub slots: Vec<Option<Slot>>,
    /// The variables whose registers are out of date, so that only their slots count.
    pub stale: FxHashSet<Var>,
    /// Bytes that may still be allocated without a poll.
    pub budget: usize,
}

pub fn parts(var: Var, vars: &[VarInfo]) -> impl Iterator<Item = Slot> + use<> {
    let parts: &[Part] = if vars[var.index()].repr == Repr::Value { &[Part::Whole] } else { &[Part::High, Part::Low] };
    parts.iter().map(move |&part| (var, part))
}

impl FrameState {
    fn position(&self, slot: Slot) -> Option<u32> {
        self.slots.iter().position(|&held| held == Some(slot)).map(|index| index as u32)
    }

    /// Brings a variable's register up to date.
    pub fn load(&mut self, var: Var, code: &mut Vec<Instr>) {
        if self.stale.remove(&var) {
            let slot = self.position((var, Part::Whole)).or_else(|| self.position((var, Part::High)));
            code.push(Instr::Restore {
                var,
                slot: slot.expect("a stale variable has a slot"),
                low: self.position((var, Part::Low)),
            });
        }
    }

    /// Makes the frame exactly `layout`, and loads those of `live` that it leaves out.
    pub fn conform(&mut self, layout: &[Option<Slot>], live: &[Var], code: &mut Vec<Instr>) {
        let missing: Vec<(usize, Slot)> = (layout.iter().enumerate())
            .filter_map(|(index, &slot)| Some((index, slot.filter(|_| self.slots.get(index) != Some(&slot))?)))
            .collect();
        let kept: FxHashSet<Var> = layout.iter().flatten().map(|slot| slot.0).collect();
        let displaced = live.iter().copied().filter(|var| !kept.contains(var));
        displaced.chain(missing.iter().map(|(_, slot)| slot.0)).for_each(|var| self.load(var, code));
        code.extend(missing.into_iter().map(|(slot, (var, part))| Instr::Save { slot: slot as u32, var, part }));
        self.slots = layout.to_vec();
        self.stale.retain(|var| kept.contains(var));
    }

    /// Packs `saved`, a part of `live`, into a frame without holes, moving as little as it can.
    pub fn pack(&mut self, saved: &[Var], live: &[Var], vars: &[VarInfo], code: &mut Vec<Instr>) {
        let wanted: Vec<Slot> = saved.iter().flat_map(|&var| parts(var, vars)).collect();
        let mut unplaced: FxHashSet<Slot> = wanted.iter().copied().collect();
        let stays = |index: usize| self.slots.get(index).copied().flatten().filter(|slot| unplaced.remove(slot));
        let mut layout: Vec<Option<Slot>> = (0..wanted.len()).map(stays).collect();
        let rest = wanted.into_iter().filter(|slot| unplaced.contains(slot));
        layout.iter_mut().filter(|slot| slot.is_none()).zip(rest).for_each(|(hole, slot)| *hole = Some(slot));
        self.conform(&layout, live, code);
    }

    /// Notes that no register outlives what follows, if its variable is in the frame.
    pub fn invalidate_registers(&mut self) {
        self.stale = self.slots.iter().flatten().map(|slot| slot.0).collect();
    }

    /// The frame of a collection at which `live` are live. The state is the same afterwards.
    pub fn poll(&self, live: &[Var], may_move: impl Fn(Var) -> bool) -> Instr {
        let mut has_slot: FxHashMap<Var, bool> = live.iter().map(|&var| (var, false)).collect();
        let describe = |slot: &Option<Slot>| match slot.filter(|slot| has_slot.contains_key(&slot.0)) {
            None => PollSlot::Clear,
            Some((var, _)) => {
                has_slot.insert(var, true);
                if may_move(var) && !self.stale.contains(&var) { PollSlot::Reload(var) } else { PollSlot::Keep }
            }
        };
        let mut frame: Vec<PollSlot> = self.slots.iter().map(describe).collect();
        frame.extend(live.iter().copied().filter(|&var| may_move(var) && !has_slot[&var]).map(PollSlot::Spill));
        Instr::Poll(frame)
    }

    /// The slots of `live` variables that are the same in all of `states`.
    pub fn common_layout(states: &[&FrameState], live: &[Var], vars: &[VarInfo]) -> Vec<Option<Slot>> {
        let agreed = |(index, slot): (usize, &Option<Slot>)| {
            slot.filter(|(var, _)| {
                live.binary_search(var).is_ok() && states.iter().all(|state| state.slots.get(index) == Some(slot))
            })
        };
        let mut layout: Vec<Option<Slot>> = states[0].slots.iter().enumerate().map(agreed).collect();
        let present: FxHashSet<Slot> = layout.iter().flatten().copied().collect();
        for slot in &mut layout {
            slot.take_if(|(var, _)| !parts(*var, vars).all(|part| present.contains(&part)));
        }
        while layout.last() == Some(&None) {
            layout.pop();
        }
        layout
    }
}
