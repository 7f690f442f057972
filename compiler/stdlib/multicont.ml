external is_spent : 'k -> bool = "%is_spent"
external copy : 'k -> 'k = "%clone"
external drop : 'k -> unit = "%spend"
external reenter : 'k -> unit = "%reenter"

let clone (k : 'k) : 'k = if is_spent k then raise Effect.Continuation_already_resumed else copy k

let promote (k : 'k) : 'k =
  let resumption = clone k in
  drop k;
  resumption

module Deep = struct
  type ('a, 'b) resumption = ('a, 'b) Effect.Deep.continuation

  let promote = promote

  let resume r v =
    reenter r;
    Internal_delimiter.answer v

  let abort r exn =
    reenter r;
    raise exn

  let clone_continuation = clone
  let drop_continuation k = drop k
end

module Shallow = struct
  type ('a, 'b) resumption = ('a, 'b) Effect.Shallow.continuation

  let promote = promote
  let resume_with r v h = Effect.Shallow.continue_with (copy r) v h
  let abort_with r exn h = Effect.Shallow.discontinue_with (copy r) exn h
  let clone_continuation = clone
  let drop_continuation k = drop k
end
