//! Random phrases that the ordinary checker accepts. The generator follows answer types as it goes,
//! but is careless wherever two ways meet and now and then lies, so some are ill typed.

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq)]
enum Ty {
    Int,
    Text,
    Float,
    List,
    Function,
}

impl Ty {
    fn as_int(self, code: &str) -> String {
        match self {
            Ty::Int => format!("({code} + 1)"),
            Ty::Text => format!("(String.length {code})"),
            Ty::Float => format!("(int_of_float [| {code} |].(0))"),
            Ty::List => format!("(List.fold_left (+) 0 {code})"),
            Ty::Function => format!("({code} 2)"),
        }
    }

    fn with_int(self, code: &str) -> String {
        match self {
            Ty::Int => code.to_owned(),
            Ty::Text => format!("(string_of_int {code})"),
            Ty::Float => format!("(float_of_int {code})"),
            Ty::List => format!("[{code}; 3]"),
            Ty::Function => format!("(let n = {code} in fun m -> m + n)"),
        }
    }
}

/// Code that calls a function of an integer, the type of its result, and the answer type that it leaves.
struct Callable(String, Ty, Option<Ty>);

struct Generator {
    rng: Rng,
    left_to_right: bool,
    /// What the rest of the delimited computation must give.
    answer: Ty,
    callables: Vec<Callable>,
    names: usize,
}

/// What the phrases need.
pub const PRELUDE: &str = "type 'a box = Box of (int -> 'a)\ntype 'a cell = { mutable run : int -> 'a }\n";

pub fn phrase(seed: u64, left_to_right: bool) -> String {
    let mut generator =
        Generator { rng: Rng::with_seed(seed), left_to_right, answer: Ty::Int, callables: vec![], names: 0 };
    format!("let () = print_int (try {} with Exit -> 0); print_newline ()\n", generator.reset(4))
}

impl Generator {
    fn ty(&mut self) -> Ty {
        [Ty::Int, Ty::Text, Ty::Float, Ty::List, Ty::Function][self.rng.usize(..5)]
    }

    /// `ty`, but for one time in `odds`.
    fn mostly(&mut self, ty: Ty, odds: u32) -> Ty {
        if self.rng.u32(..odds) == 0 { self.ty() } else { ty }
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("x{}", self.names)
    }

    /// The body of a delimiter that gives `answer`.
    fn delimited(&mut self, answer: Ty, depth: u32) -> String {
        let outer = std::mem::replace(&mut self.answer, answer);
        let body = self.int(depth);
        let last = std::mem::replace(&mut self.answer, outer);
        self.mostly(last, 30).with_int(&body)
    }

    fn reset(&mut self, depth: u32) -> String {
        let ty = self.ty();
        ty.as_int(&format!("(reset (fun () -> {}))", self.delimited(ty, depth)))
    }

    fn shift(&mut self, depth: u32) -> String {
        let (k, hole, after) = (self.name(), self.ty(), self.mostly(self.answer, 2));
        self.callables.push(Callable(format!("(fun n -> {k} {})", hole.with_int("n")), after, None));
        let body = self.delimited(self.answer, depth);
        let call = after.as_int(&format!("({k} {})", hole.with_int("1")));
        self.callables.pop();
        self.answer = after;
        let call = if self.rng.u32(..4) > 0 { format!("ignore {call}; ") } else { String::new() };
        hole.as_int(&format!("(shift (fun {k} -> {call}{body}))"))
    }

    /// Two operands, in the order written.
    fn operands(&mut self, depth: u32, left_to_right: bool) -> (String, String) {
        let (first, second) = (self.int(depth), self.int(depth));
        if left_to_right { (first, second) } else { (second, first) }
    }

    /// Binds a function, which may be stored in data, around code that may call it.
    fn with_function(&mut self, depth: u32) -> String {
        let (name, start) = (self.name(), self.answer);
        let function = format!("(fun _ -> {})", self.int(depth));
        let end = std::mem::replace(&mut self.answer, start);
        let (stored, fetched) = match self.rng.u32(..6) {
            0 => (function, name.clone()),
            1 => (format!("ref {function}"), format!("!{name}")),
            2 => (format!("Box {function}"), format!("(match {name} with Box f -> f)")),
            3 => (format!("{{ run = {function} }}"), format!("{name}.run")),
            4 => (format!("lazy ({function} 0)"), format!("(fun _ -> Lazy.force {name})")),
            _ => (format!("let q = Queue.create () in Queue.add {function} q; q"), format!("(Queue.peek {name})")),
        };
        self.callables.push(Callable(fetched, Ty::Int, (end != start).then_some(end)));
        let (first, body) = (self.call(self.callables.len() - 1), self.int(depth));
        self.callables.pop();
        format!("(let {name} = {stored} in let y = {first} in y + {body})")
    }

    fn call(&mut self, index: usize) -> String {
        let Callable(code, result, leaves) = &self.callables[index];
        self.answer = leaves.unwrap_or(self.answer);
        result.as_int(&format!("({code} 1)"))
    }

    fn int(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let index = self.rng.usize(..self.callables.len() + 2);
            return if index < self.callables.len() { self.call(index) } else { self.rng.u32(..9).to_string() };
        };
        match self.rng.u32(..20) {
            0..=5 => self.shift(depth),
            6 => self.reset(depth),
            7 | 8 => self.with_function(depth),
            9..=13 => {
                let form = self.rng.usize(..9);
                let (a, b) = self.operands(depth, self.left_to_right || form < 4);
                match form {
                    0 => format!("(ignore {a}; {b})"),
                    1 => format!("(match ({a}, {b}) with (0, n) | (n, _) -> n)"),
                    2 => format!("({a} |> (let m = {b} in fun n -> n + m))"),
                    3 => format!("(if {a} > 3 && {b} > 3 then 1 else 0)"),
                    4 => format!("(let (m, n) = ({a}, {b}) in m - n)"),
                    5 => format!("(List.hd [{a}; {b}])"),
                    6 => format!("(String.length (Printf.sprintf \"%d %d\" {a} {b}))"),
                    7 => format!("(max {a} @@ {b})"),
                    _ => format!("({a} + {b})"),
                }
            }
            14 => {
                let (test, start) = (self.int(depth), self.answer);
                let yes = self.int(depth);
                self.answer = start;
                let no = self.int(depth);
                let yes = if self.rng.u32(..3) == 0 { format!("({yes} + raise Exit)") } else { yes };
                format!("(if {test} mod 2 = 0 then {yes} else {no})")
            }
            15 | 16 => {
                let (start, (a, b)) = (self.answer, self.operands(depth, true));
                let end = std::mem::replace(&mut self.answer, start);
                let handler = self.int(depth.min(1));
                self.answer = end;
                format!("(try (fun () -> if {a} mod 2 = 0 then raise Exit; {b}) () with Exit -> {handler})")
            }
            _ => {
                let body = self.int(depth);
                match self.rng.u32(..7) {
                    0 => format!("(for _ = 1 to 2 do ignore {body} done; 1)"),
                    1 => format!("(let r = ref 2 in while !r > 0 do decr r; ignore {body} done; !r)"),
                    2 => format!("(List.length (List.map (fun _ -> {body}) [1; 2]))"),
                    3 => format!("(Array.init 2 (fun _ -> {body})).(1)"),
                    4 => format!("(match 1 with n when {body} > 3 -> n | _ -> 2)"),
                    5 => format!("(Fun.protect ~finally:ignore (fun () -> {body}))"),
                    _ => format!("(Option.fold ~none:0 ~some:(fun _ -> {body}) (Some 1))"),
                }
            }
        }
    }
}
