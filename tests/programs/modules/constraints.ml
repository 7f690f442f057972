module type SHOW = sig type t val show : t -> string end
module type ORDER = sig type t val compare : t -> t -> int end
module type BOTH = sig type t include SHOW with type t := t include ORDER with type t := t end
module type HOLDER = sig module Item : SHOW val item : Item.t end
module I = struct type t = int let show = string_of_int let compare = compare end
module B : BOTH with type t = int = I
module H : HOLDER with module Item = I = struct module Item = I let item = 4 end
module Plain : SHOW with type t := bool = struct let show = string_of_bool end
module Copy : module type of I = I
let () = Printf.printf "%s %d %s %s\n" (B.show (H.item + 1)) (B.compare 1 2) (Plain.show true) (Copy.show 3)
