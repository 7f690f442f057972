"""Programs of a given length, for measuring compile time."""

LINES_PER_BLOCK = 20


def block(i: int) -> str:
    """Twenty lines of types and functions, all of which the next block uses."""
    return f"""\
type shape{i} = Dot{i} | Line{i} of int | Box{i} of int * int | Group{i} of shape{i} list
type entry{i} = {{ name{i} : string; mutable score{i} : int; weight{i} : float }}
let rec area{i} = function
  | Dot{i} -> {i % 7}
  | Line{i} n when n > {i % 50} -> n - {i}
  | Line{i} n -> n * {i % 11 + 2}
  | Box{i} (w, h) -> w * h
  | Group{i} shapes -> List.fold_left (fun sum s -> sum + area{i} s) 0 shapes
let make{i} n =
  if n mod {i % 3 + 2} = 0 then Box{i} (n mod 100, {i}) else Group{i} [ Dot{i}; Line{i} (n mod 90) ]
let rank{i} entry bonus =
  for k = 1 to {i % 5 + 1} do
    entry.score{i} <- entry.score{i} + (k * bonus) + String.length entry.name{i}
  done;
  if entry.score{i} mod {i % 13 + 2} = 0 then raise Not_found;
  entry.score{i} + int_of_float (entry.weight{i} *. 1.5)
let step{i} seed =
  let entry = {{ name{i} = string_of_int seed ^ "-{i}"; score{i} = step{i - 1} seed; weight{i} = float seed }} in
  let areas = List.map (fun n -> area{i} (make{i} (n + seed))) [ 1; {i}; entry.score{i} ] in
  (try rank{i} entry (List.fold_left ( + ) 0 areas) with Not_found -> entry.score{i} + 1) land 0xfffff
"""


def program(lines: int) -> str:
    count = lines // LINES_PER_BLOCK
    blocks = "".join(block(i) for i in range(1, count + 1))
    return f'let step0 seed = seed\n{blocks}let () = Printf.printf "%d\\n" (step{count} (Array.length Sys.argv))\n'
