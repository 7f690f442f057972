//! What the checker says, beside the source that it says it of.

use crate::check;

fn transcript(sources: &[&str]) -> String {
    sources.iter().map(|source| format!("==== {source}\n{}\n", check(source).expect_err(source))).collect()
}

#[test]
fn mismatches() {
    insta::assert_snapshot!(transcript(&[
        "let pairs : (int * string) list = List.map (fun n -> n) [] @ (List.combine [1] [2])",
        "type size = int\nlet f (n : size) = n ^ \"\"",
        "let rec f x = f",
        "let f = function 0 -> 1 | \"one\" -> 2",
        "let f x = if x then 1",
        "let f (x : [ `A | `B ]) = x let y = f `C",
        "let f (type a) (x : a) y = x = y let g r = fun (type a) (x : a) -> r := x",
        "module M = struct type t = A let f A = () end\ntype t = A let a = A\nmodule N = struct type t = B let g (_ : t) = () let () = g a end",
        "let id : 'a. 'a -> 'a = fun x -> x + 1",
        "type _ t = Int : int t\nlet f (type a) (t : a t) (x : a) = match t with Int -> if x > 0 then x else 0",
        "let () = Printf.printf \"%d\" \"one\"",
        "let f (x : [ `A | `B ]) = (x :> [ `A ])",
    ]));
}

#[test]
fn hints() {
    insta::assert_snapshot!(transcript(&[
        "let n = List.lenght []",
        "let n = Hashtabl.create 1",
        "let n = Geometry.area 1",
        "type point = { left : int; right : int } let f (p : point) = p.rihgt",
        "type colour = Red | Green let c : colour = Gren",
        "let fact n = if n = 0 then 1 else n * fact (n - 1)",
        "let area r = 3.14 * r",
        "let half x = x /. 2",
        "let greeting name = \"hello \" + name",
        "let add a b = a + b let () = print_int (add 1)",
        "let line : string = read_line",
        "let r = ref 1 let n = r + 1",
        "let () = print_string \"a\" print_newline ()",
        "let n = reset (1 + 2)",
        "let rec l = List.tl l",
        "let () = print_int -1",
        "let b = !true",
        "let r = ref 1 let () = r = 2; ()",
        "let l = [1] @ 2",
        "let o : int option = 2",
        "let l = [1, 2] let n = List.fold_left (+) 0 l",
        "let s = String.concat (\"\", [])",
        "let a = [| 1 |] let n = a[0]",
        "let c = \"abc\".(0)",
        "let x = 5\nprint_int x",
        "let f = function Some n -> match n with 1 -> 1 | _ -> 2 | None -> 0",
    ]));
}

#[test]
fn declarations_and_modules() {
    insta::assert_snapshot!(transcript(&[
        "type t = t list",
        "type t = A of 'a",
        "type t = [> `A ]",
        "type +'a t = 'a -> int",
        "module M : sig val x : int val y : int end = struct end",
        "module M : sig module N : sig val f : 'a -> 'a end end = struct module N = struct let f = succ end end",
        "module M : sig type 'a t = A of { x : 'a } | B : int t end = struct type 'a t = private { f : 'b. 'b -> 'a } end",
        "module M : sig exception E of int end = struct exception E end",
        "module S = Set.Make (struct type t = int end)",
        "module type S = Set.OrderedType with type u = int",
        "let () = Unix.sleep 1",
        "let d = Domain.spawn ignore",
        "external puts : string -> unit = \"puts\"",
    ]));
}

#[test]
fn independent_errors_come_together() {
    insta::assert_snapshot!(transcript(&[
        "let a = 1 + \"one\"\nlet b = a ^ \"\" and c = a + 1\nlet () =\n  print_int true;\n  print_string missing",
    ]));
}

#[test]
fn types_that_double_are_refused() {
    let lines = |first: &str, line: fn(usize, usize) -> String| {
        (0..40).fold(first.to_string(), |text, n| text + "\n" + &line(n + 1, n))
    };
    let abbreviations = lines("type 'a t0 = 'a * 'a type 'a u0 = 'a * 'a", |next, n| {
        format!("type 'a t{next} = 'a t{n} t{n} type 'a u{next} = 'a u{n} u{n}")
    });
    for source in [
        lines("let f0 x = (x, x)", |next, n| format!("let f{next} x = f{n} (f{n} x)")),
        abbreviations + "\nlet f (x : int t40) : int u40 = x",
    ] {
        let message = check(&source).unwrap_err();
        assert!(message.contains("the type inferred here is too large"), "{message}");
    }
}
