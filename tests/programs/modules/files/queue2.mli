type 'a t
val empty : 'a t
val add : 'a -> 'a t -> 'a t
val size : 'a t -> int
