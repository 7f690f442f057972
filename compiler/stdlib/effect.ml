(* A handler is a delimiter whose data is a function of its own position and the effect. [perform]
   calls it on top of the stack, where it masks itself and all inside it. The compiler delays each
   [suspend] until its continuation is needed, and cancels it against a [resume]. *)

open Internal_delimiter

type 'a t = 'a eff = ..

exception Unhandled : 'a t -> exn
exception Continuation_already_resumed

external mask : position -> unit = "%mask"
external find_next : int -> position -> position = "%find_next"
external unmask : unit -> position = "%unmask"
external suspend : unit -> 'k = "%suspend"
external is_spent : 'k -> bool = "%is_spent"
external resume : 'k -> unit = "%resume"
external set_handler : 'k -> 'handler -> unit = "%set_handler"

(* `prompt::HANDLER` in the runtime. *)
let handler = 1

let[@inline] ask (nearest : position) (eff : 'a t) : 'b =
  if is_top nearest then raise (Unhandled eff) else (data nearest) nearest eff

let[@inline never] perform (eff : 'a t) : 'a = ask (find handler) eff

(* Passes an effect outward from a handler that has no clause for it. *)
let[@inline never] forward (from : position) (eff : 'a t) : 'b = ask (find_next handler from) eff

let[@inline] dispatch (effc : 'a t -> ('k -> 'b) option) (own : position) (eff : 'a t) : 'b =
  mask own;
  match effc eff with Some clause -> clause (suspend ()) | None -> forward (unmask ()) eff

let[@inline] require_unspent (k : 'k) : unit = if is_spent k then raise Continuation_already_resumed

module Deep = struct
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option;
  }

  let[@inline] continue k v =
    require_unspent k;
    resume k;
    answer v

  let[@inline] discontinue k exn =
    require_unspent k;
    resume k;
    raise exn

  let discontinue_with_backtrace k exn _ = discontinue k exn

  let match_with f x { retc; exnc; effc } =
    push handler (fun own eff -> dispatch effc own eff);
    match f x with
    | v ->
        leave ();
        retc v
    | exception exn ->
        leave ();
        exnc exn

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  let try_with f x { effc } =
    push handler (fun own eff -> dispatch effc own eff);
    f x

  let get_callstack _ depth = Printexc.get_callstack depth
end

module Shallow = struct
  type ('a, 'b) continuation

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option;
  }

  (* A fiber's last frame tells whichever handler it is under how it ended. *)
  type _ t += Returned : 'a -> 'b t | Raised : exn -> 'b t | Start : 'a t

  (* The optimiser takes a handler that it can see pushed for a deep one, which never changes. *)
  external opaque : 'a -> 'a = "%opaque"

  let fiber f =
    push handler
      (opaque (fun own _ ->
           mask own;
           let k = suspend () in
           set_handler k ();
           k));
    let argument = perform Start in
    let ending = match f argument with v -> Returned v | exception exn -> Raised exn in
    answer (leave () () ending)

  let[@inline] install (k : ('c, 'a) continuation) (h : ('a, 'b) handler) : unit =
    require_unspent k;
    set_handler k (fun own -> function
      | Returned v -> h.retc (answer v)
      | Raised exn -> h.exnc exn
      | eff -> (
          mask own;
          match h.effc eff with
          | Some clause ->
              let k = suspend () in
              set_handler k ();
              clause k
          | None -> forward (unmask ()) eff))

  let[@inline] continue_with k v h =
    install k h;
    resume k;
    answer v

  let[@inline] discontinue_with k exn h =
    install k h;
    resume k;
    raise exn

  let discontinue_with_backtrace k exn _ h = discontinue_with k exn h
  let get_callstack _ depth = Printexc.get_callstack depth
end
