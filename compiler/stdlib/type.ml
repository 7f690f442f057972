type (_, _) eq = Equal : ('a, 'a) eq

module Id = struct
  type 'a t = { uid : int; witness : ('a, 'a) eq }

  (* Sound where the identifiers are the same, since each has one type. *)
  external assume : ('a, 'a) eq -> ('a, 'b) eq = "%identity"

  let made = ref 0
  let make () = incr made; { uid = !made; witness = Equal }
  let uid id = id.uid
  let provably_equal a b = if a.uid = b.uid then Some (assume a.witness) else None
end
