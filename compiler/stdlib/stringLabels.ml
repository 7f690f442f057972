include String

let init a ~f = init a f
let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
let concat ~sep a = concat sep a
let sub a ~pos ~len = sub a pos len
let split_on_char ~sep a = split_on_char sep a
let map ~f a = map f a
let mapi ~f a = mapi f a
let fold_left ~f ~init a = fold_left f init a
let fold_right ~f a ~init = fold_right f a init
let for_all ~f a = for_all f a
let exists ~f a = exists f a
let iter ~f a = iter f a
let iteri ~f a = iteri f a
let unsafe_blit ~src ~src_pos ~dst ~dst_pos ~len = unsafe_blit src src_pos dst dst_pos len
