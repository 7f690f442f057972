//! Turns a function's tail calls of itself into jumps.

use crate::ir::{self, Exit, Function, FunctionId};

/// Leaves the function unordered.
pub fn from_tail_calls(function: &mut Function, id: FunctionId) -> bool {
    let repeats = |exit: &Exit| matches!(exit, Exit::Call(call) if call.function == Some(id) && call.next.is_none());
    if !function.blocks.iter().any(|block| repeats(&block.exit)) {
        return false;
    }
    let params: Vec<_> = function.params().to_vec().into_iter().map(|param| function.add_like(param)).collect();
    let header = function.add_block(params.clone());
    function.blocks.swap(0, header.index());
    function.blocks[0].exit = Exit::Jump(header, ir::atoms(&params));
    for block in function.blocks.iter_mut().filter(|block| repeats(&block.exit)) {
        block.exit = Exit::Jump(header, block.exit.args().to_vec());
    }
    true
}
