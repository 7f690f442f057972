type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}

type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}

external request : int -> unit = "gc_request"
external poll : unit -> unit = "poll"
external statistic : int -> int = "gc_statistic"

let minor () = request 0; poll ()
let major () = request 1; poll ()
let full_major = major
let compact = major
let major_slice (_ : int) = minor (); 0
let minor_words () = float (statistic 2)

(* Every word counts as allocated in the minor heap. *)
let counters () = (minor_words (), float (statistic 3), float (statistic 3))
let allocated_bytes () = 8. *. minor_words ()

let quick_stat () =
  let minor_words, promoted_words, major_words = counters () in
  {
    minor_words; promoted_words; major_words;
    minor_collections = statistic 0; major_collections = statistic 1;
    heap_words = statistic 4; live_words = statistic 4; top_heap_words = statistic 5;
    heap_chunks = 0; live_blocks = 0; free_words = 0; free_blocks = 0; largest_free = 0; fragments = 0;
    compactions = 0; stack_size = 0; forced_major_collections = 0;
  }

let stat () = major (); quick_stat ()

let print_stat out =
  let s = stat () and line name n = output_string out (name ^ ": " ^ string_of_int n ^ "\n") in
  line "minor_collections" s.minor_collections;
  line "major_collections" s.major_collections;
  line "minor_words" (truncate s.minor_words);
  line "promoted_words" (truncate s.promoted_words);
  line "top_heap_words" s.top_heap_words;
  line "heap_words" s.heap_words

(* The collector has none of these parameters; [get] gives back what [set] was given. *)
let parameters =
  ref
    {
      minor_heap_size = 262144; major_heap_increment = 0; space_overhead = 120; verbose = 0; max_overhead = 0;
      stack_limit = 134217728; allocation_policy = 0; window_size = 0;
      custom_major_ratio = 44; custom_minor_ratio = 100; custom_minor_max_size = 70000;
    }

let get () = !parameters
let set control = parameters := control
