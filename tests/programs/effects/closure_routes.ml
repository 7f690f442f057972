(* A closure that performs an effect reaches its call by each way that the flow analysis must follow. *)
open Effect
open Effect.Deep
type _ Effect.t += Y : int -> int Effect.t
exception W of (int -> int)
let y n = perform (Y n)
let h name f = let r = try f () with effect Y n, k -> 1 + continue k (n * 2) in Printf.printf "%s %d\n" name r
let o = Sys.opaque_identity
let tbl = Hashtbl.create 4
let statics = [| (fun x -> x); y |]
type r = { mutable f : int -> int; n : int }
let cell = { f = succ; n = 1 }
let rec cyc = (fun x -> y x + 1) :: cyc
let () =
  Hashtbl.add tbl "a" y; Hashtbl.add tbl "b" succ;
  h "tbl" (fun () -> Hashtbl.fold (fun _ f a -> a + f 3) tbl 0);
  h "static" (fun () -> Array.fold_left (fun a f -> a + f 3) 0 statics);
  h "sub" (fun () -> (Array.sub (Array.append (Array.make 2 succ) (o statics)) 3 1).(0) 4);
  h "blit" (fun () -> let a = Array.make 2 pred in Array.blit statics 0 a 0 2; a.(o 1) 5);
  h "exn" (fun () -> try o (fun () -> raise (W y)) () with W f -> f 6);
  h "lazy" (fun () -> Lazy.force (o (lazy y)) 7);
  h "cell" (fun () -> (o cell).f <- y; cell.f 8);
  h "cyc" (fun () -> List.nth cyc (o 5) 9);
  h "magic" (fun () -> fst (Obj.magic (o (y, 1, 2)) : (int -> int) * int) 10);
  h "magic2" (fun () -> (Obj.magic (o (1, y)) : (int -> int) array).(1) 11);
  h "partial" (fun () -> let g = o (fun a b c -> y (a + b + c)) in List.fold_left (fun s f -> s + f 1) 0 [ g 1 2; (o (g 3)) 4 ]);
  h "queue" (fun () -> let q = Queue.create () in Queue.add y q; Queue.add succ q; Queue.fold (fun a f -> a + f 2) 0 q);
  h "dyn" (fun () -> let d = Dynarray.create () in for _ = 1 to 20 do Dynarray.add_last d y done; Dynarray.fold_left (fun a f -> a + f 2) 0 d);
  h "printf" (fun () -> String.length (Printf.sprintf "%a%t" (fun () n -> string_of_int (y n)) 500 (fun () -> string_of_int (y 1))));
  h "sort" (fun () -> let a = [|3;1;2|] in Array.stable_sort (fun a b -> y a - y b) a; a.(0));
  h "seq" (fun () -> Seq.fold_left (+) 0 (Seq.memoize (Seq.map y (Seq.init 5 Fun.id))))
