//! The control primitives. All that only touches the metacontinuation is here.
//!
//! A delimiter's position is the address of its entry plus one, which looks like an integer.

use inkwell::IntPredicate::{NE, UGE, UGT};
use inkwell::values::InstructionOpcode::{And, Mul, Sub};
use shiftc_runtime::abi::{Delimiter, prompt, suspension};
use shiftc_runtime::layout::WORD;

use super::builder::{Odds, Word, built};
use super::procedure::Body;
use super::support::{self, Support};
use super::unit::register;
use crate::ir::Atom;
use crate::primitive::Control;

pub const ENTRY: i64 = size_of::<Delimiter>() as i64;

/// The place of a field of the `abi::Delimiter` at an address.
macro_rules! entry {
    ($code:expr, $address:expr, $field:ident) => {{
        let offset = std::mem::offset_of!(shiftc_runtime::abi::Delimiter, $field);
        $code.place($address, offset as i64, $crate::llvm::builder::Memory::Delimiter)
    }};
}
pub(super) use entry;

impl<'c> Body<'c, '_> {
    pub fn control(&self, control: Control, args: &[Atom]) -> Word<'c> {
        let (unit, code) = (self.unit, self.code);
        let arg = |index: usize| self.word(args[index]);
        let position = || code.plus(arg(0), -1);
        let is_spent =
            |suspension| code.boolean(code.equal(code.load(self.field(suspension, 0)), code.int(suspension::SPENT)));
        match control {
            Control::Find => {
                // The innermost is tried apart from the loop, so that LLVM can hoist the common case.
                let meta = self.meta();
                return code.plus(code.either(self.has_prompt(meta, arg(0)), meta, || self.find(arg(0), meta)), 1);
            }
            Control::FindNext => return code.plus(self.find(arg(0), self.parent(code.plus(arg(1), -1))), 1),
            Control::Enclosing => {
                return code.plus(code.binary(Sub, self.meta(), code.binary_by(Mul, code.untag(arg(0)), ENTRY)), 1);
            }
            Control::IsTop => return code.boolean(self.has_prompt(position(), code.int(prompt::TOP))),
            Control::Data => return code.load(entry!(code, position(), data)),
            Control::Push => self.push(arg(0), args[1]),
            Control::Leave => return self.leave(),
            Control::SetData => code.store(entry!(code, position(), data), arg(1)),
            Control::Pop => self.pop(position(), code.load(entry!(code, position(), base))),
            Control::Take => return self.take(position()),
            Control::Cut => {
                code.store(entry!(code, position(), trail), code.int(0));
                code.store(register!(unit, meta), position());
                self.set_sp(code.load(entry!(code, position(), base)));
            }
            Control::Reinstate => self.reinstate(arg(0)),
            Control::Resume | Control::Reenter => {
                let [continuation, handler] = [0, 1].map(|index| code.load(self.field(arg(0), index)));
                self.push_checked(code.int(prompt::HANDLER), handler);
                if control == Control::Resume {
                    self.spend(arg(0));
                }
                self.reinstate(continuation);
            }
            Control::Spend => self.spend(arg(0)),
            Control::Clone => unreachable!("it is an allocation"),
            Control::Mask => {
                let meta = self.meta();
                let past_handler = code.plus(code.binary(Sub, meta, position()), 2 * ENTRY);
                self.push_entry(meta, code.int(prompt::MASK), code.int(0), past_handler);
            }
            Control::Unmask => {
                let meta = self.meta();
                let shared = code.load(entry!(code, meta, data));
                code.when(code.compare(NE, shared, code.int(0)), Odds::Unlikely, "spend", || {
                    code.store(self.field(shared, 0), code.int(suspension::SPENT));
                });
                let handler = self.masked_handler();
                self.pop(meta, self.sp());
                return code.plus(handler, 1);
            }
            Control::Suspend => {
                let base = code.load(entry!(code, self.masked_handler(), base));
                let [suspension, hp] = unit.runtime_pair("suspend", &[self.sp(), self.hp()]);
                self.set_hp(hp);
                self.set_sp(code.plus(base, -(WORD as i64)));
                return suspension;
            }
            Control::Discard => {
                let handler = self.masked_handler();
                self.pop(handler, code.load(entry!(code, handler, base)));
            }
            Control::IsSpent => return is_spent(arg(0)),
            Control::IsMaskSpent => {
                let shared = code.load(entry!(code, self.meta(), data));
                return code.either(code.equal(shared, code.int(0)), code.int(0), || is_spent(shared));
            }
            Control::SetHandler => self.modify(self.field(arg(0), 1), arg(1)),
            Control::SetMaskedHandler => code.store(entry!(code, self.masked_handler(), data), arg(0)),
        }
        code.int(0)
    }

    fn spend(&self, spent: Word<'c>) {
        self.code.store(self.field(spent, 0), self.code.int(suspension::SPENT));
        // The handler may hold an earlier suspension, and so on without end.
        self.code.store(self.field(spent, 1), self.code.int(0));
    }

    fn meta(&self) -> Word<'c> {
        self.code.load(register!(self.unit, meta))
    }

    fn has_prompt(&self, delimiter: Word<'c>, prompt: Word<'c>) -> Word<'c> {
        self.code.equal(self.code.load(entry!(self.code, delimiter, prompt)), prompt)
    }

    fn parent(&self, delimiter: Word<'c>) -> Word<'c> {
        self.code.binary(Sub, delimiter, self.code.load(entry!(self.code, delimiter, parent)))
    }

    fn masked_handler(&self) -> Word<'c> {
        self.code.plus(self.parent(self.meta()), ENTRY)
    }

    fn find(&self, wanted: Word<'c>, innermost: Word<'c>) -> Word<'c> {
        let code = self.code;
        let before = code.current();
        let (found, search) = (code.block("found"), code.block("search"));
        code.goto(search);
        code.enter(search);
        let phi = built(code.builder.build_phi(code.word, "delimiter"));
        let delimiter = phi.as_basic_value().into_int_value();
        code.leave_if(self.has_prompt(delimiter, wanted), Odds::Even, found);
        code.leave_if(self.has_prompt(delimiter, code.int(prompt::TOP)), Odds::Unlikely, found);
        phi.add_incoming(&[(&innermost, before), (&self.parent(delimiter), code.current())]);
        code.goto(search);
        code.enter(found);
        delimiter
    }

    fn push_entry(&self, meta: Word<'c>, prompt: Word<'c>, data: Word<'c>, parent: Word<'c>) {
        let (code, new) = (self.code, self.code.plus(meta, ENTRY));
        code.store(self.slot(0), support::address(self.unit, Support::DelimiterReturn));
        self.set_sp(self.above(1));
        code.store(entry!(code, new, base), self.sp());
        code.store(entry!(code, new, trail), code.int(0));
        code.store(entry!(code, new, prompt), prompt);
        code.store(entry!(code, new, data), data);
        code.store(entry!(code, new, parent), parent);
        code.store(register!(self.unit, meta), new);
    }

    fn push_checked(&self, prompt: Word<'c>, data: Word<'c>) {
        let (unit, code, meta) = (self.unit, self.code, self.meta());
        code.when(code.compare(UGE, meta, code.load(register!(unit, meta_limit))), Odds::Unlikely, "make_room", || {
            let [sp, hp] = unit.runtime_pair("before_push", &[self.sp(), self.hp()]);
            self.set_sp(sp);
            self.set_hp(hp);
        });
        self.require_room(code.compare(UGT, self.sp(), code.load(register!(unit, stack_limit))), self.sp());
        self.push_entry(meta, prompt, data, code.word(ENTRY));
    }

    /// A delimiter directly on another of the same prompt is only counted, so that resuming in
    /// tail position takes no space.
    fn push(&self, prompt: Word<'c>, data: Atom) {
        let (code, meta) = (self.code, self.meta());
        let push = || self.push_checked(prompt, self.word(data));
        if data != Atom::UNIT {
            return push();
        }
        let is_bare = code.equal(code.load(entry!(code, meta, base)), self.sp());
        let repeats = code.either(code.not(is_bare), is_bare, || {
            code.binary(
                And,
                self.has_prompt(meta, prompt),
                code.equal(code.load(entry!(code, meta, trail)), code.int(0)),
            )
        });
        let count = || code.store(entry!(code, meta, data), code.plus(code.load(entry!(code, meta, data)), 2));
        code.choose(repeats, Odds::Even, "repeat", count, push);
    }

    fn leave(&self) -> Word<'c> {
        let (code, meta) = (self.code, self.meta());
        let data = code.load(entry!(code, meta, data));
        let repeats = code.binary(And, code.is_int(data), code.compare(NE, data, code.int(0)));
        let count = || code.store(entry!(code, meta, data), code.plus(data, -2));
        code.choose(repeats, Odds::Even, "repeat", count, || self.pop(meta, self.sp()));
        data
    }

    /// Drops the delimiter whose frame ends at `base`, and everything above it.
    fn pop(&self, delimiter: Word<'c>, base: Word<'c>) {
        self.code.store(register!(self.unit, meta), self.code.plus(delimiter, -ENTRY));
        self.set_sp(self.code.plus(base, -(WORD as i64)));
    }
}
