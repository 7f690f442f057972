//! On seeded random terms, the machines, Listing 1 and the compiled executable agree.

use bumpalo::Bump;
use fastrand::Rng;
use shiftc::calculus::machines::Machine;
use shiftc::term::EvalOrder;

use crate::{Outcome, compiled, listing1, on_machine, order_of, read};

const TERMS: u64 = 300;
/// How many of the terms that give an integer are compiled, as one program.
const COMPILED: usize = 25;
const STEPS: usize = 3000;

#[derive(Clone, Copy, PartialEq)]
enum Language {
    FourOperators,
    ShiftReset,
    Exceptions,
    Prompts,
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Number,
    Function,
    Subcontinuation,
}

/// Makes terms that mostly give numbers, and now and then go wrong.
struct Generator {
    rng: Rng,
    language: Language,
    /// The sort of `x0`, `x1` and so on.
    scope: Vec<Sort>,
}

impl Generator {
    fn variable(&mut self, sort: Sort) -> Option<String> {
        let found: Vec<_> = (0..self.scope.len()).filter(|&index| self.scope[index] == sort).collect();
        self.rng.choice(found).map(|index| format!("x{index}"))
    }

    /// A new variable, and a number in its scope.
    fn binding(&mut self, sort: Sort, size: u32) -> (String, String) {
        self.scope.push(sort);
        let body = self.number(size);
        self.scope.pop();
        (format!("x{}", self.scope.len()), body)
    }

    fn function(&mut self, size: u32) -> String {
        match (self.rng.u32(..8), self.variable(Sort::Function)) {
            (0..5, Some(name)) => name,
            (5, _) if size > 1 && self.language != Language::Prompts => format!("reset ({})", self.function(size - 1)),
            (6, _) if size > 1 => format!("(fun _ -> {}) ({})", self.function(size / 2), self.number(size / 2)),
            _ => {
                let (x, body) = self.binding(Sort::Number, size);
                format!("(λ{x}. {body})")
            }
        }
    }

    fn number(&mut self, size: u32) -> String {
        if size <= 1 {
            return self.variable(Sort::Number).filter(|_| self.rng.bool()).unwrap_or(self.rng.u32(..10).to_string());
        }
        let half = size / 2;
        match self.rng.u32(..41) {
            0..8 => {
                format!(
                    "({} {} {})",
                    self.number(half),
                    self.rng.choice(["+", "+", "-", "-", "*", "*", "/"]).unwrap(),
                    self.number(half)
                )
            }
            8..16 => format!("({} {})", self.function(half), self.number(half)),
            16..18 => format!(
                "(if {} < {} then {} else {})",
                self.number(half),
                self.number(1),
                self.number(half),
                self.number(half)
            ),
            18..20 => {
                let (value, (f, body)) = (self.function(half), self.binding(Sort::Function, half + 1));
                format!("(let {f} = {value} in {body})")
            }
            20..22 => format!(
                "(let rec f n a = if n < 1 then a else {} + g (n - 1) a and g n = f n in f 2 {})",
                self.number(half),
                self.number(half)
            ),
            22 if size < 4 => self.function(1),
            _ => self.control(size - 1),
        }
    }

    fn control(&mut self, size: u32) -> String {
        let (choice, prompt) = (self.rng.u32(..10), if self.rng.bool() { "p" } else { "q" });
        match self.language {
            Language::Prompts => match (choice, self.variable(Sort::Subcontinuation)) {
                (0..6, Some(k)) => format!("(pushSC {k} {} + {})", self.number(size / 2), self.number(size / 2)),
                (0..3 | 9, _) => format!("(pushP {prompt} {})", self.number(size)),
                _ => {
                    let (k, body) = self.binding(Sort::Subcontinuation, size);
                    format!("(takeSC {prompt} (λ{k}. pushP {prompt} {body}))")
                }
            },
            Language::Exceptions if choice < 3 => format!("(try {} with {})", self.number(size), self.number(size / 2)),
            Language::Exceptions if choice == 3 && size < 6 => "raise".into(),
            _ if choice % 3 == 0 => format!("⟨{}⟩", self.number(size)),
            language => {
                let operators = ["shift", "control", "shift0", "control0"];
                let operator = operators[if language == Language::FourOperators { self.rng.usize(..4) } else { 0 }];
                let (k, body) = self.binding(Sort::Function, size);
                format!("({operator} {k} -> {body})")
            }
        }
    }
}

fn term(seed: u64, language: Language) -> String {
    let body = Generator { rng: Rng::with_seed(seed), language, scope: Vec::new() }.number(8 + seed as u32 % 32);
    match language {
        Language::Prompts => format!("let p = newP in let q = newP in 1 + pushP p (2 * pushP q {body})"),
        Language::FourOperators => format!("1 + ⟨2 * ⟨3 + ⟨{body}⟩⟩⟩"),
        Language::ShiftReset | Language::Exceptions => body,
    }
}

/// Checks the first machine against the others, Listing 1 where it applies, and the compiler.
fn agree(language: Language, machines: &[Machine]) {
    let order = order_of(machines[0]);
    let (mut numbers, mut stuck) = (Vec::new(), Vec::new());
    for text in (0..TERMS).map(|seed| term(seed, language)) {
        let Some(expected) = on_machine(machines[0], &text, STEPS) else { continue };
        for &machine in &machines[1..] {
            assert_eq!(on_machine(machine, &text, 10 * STEPS), Some(expected.clone()), "{machine:?} on {text}");
        }
        let arena = Bump::new();
        let expr = read(&text, &arena).1.unwrap();
        let reprinted = expr.to_string();
        assert_eq!(
            on_machine(machines[0], &reprinted, STEPS).map(Result::ok),
            Some(expected.clone().ok()),
            "{reprinted}"
        );
        if let Language::FourOperators | Language::ShiftReset = language {
            assert_eq!(listing1::evaluate(expr, order, STEPS as u32), expected.clone().ok(), "Listing 1 on {text}");
        }
        match expected.as_ref().map(|value| value.parse::<i64>()) {
            Ok(Ok(_)) => numbers.push((text, expected)),
            _ => stuck.push((text, expected)),
        }
    }
    assert!(numbers.len() >= TERMS as usize / 3, "too few terms give numbers");
    compiler_agrees(&numbers[..COMPILED], order);
    for (text, expected) in stuck.iter().take(2) {
        assert_eq!(&compiled(text, order, "-O2"), expected, "{text}");
    }
}

/// Compiles a program that gives the number of the first term with a wrong value.
fn compiler_agrees(terms: &[(String, Outcome)], order: EvalOrder) {
    let test = |(index, (text, value)): (usize, &(String, Outcome))| {
        format!("if ⟨{text}⟩ <> {} then {index} else\n", value.as_ref().unwrap())
    };
    let program = terms.iter().enumerate().map(test).collect::<String>() + "\"all agree\"";
    for level in ["-O0", "-O2"] {
        assert_eq!(compiled(&program, order, level), Ok("\"all agree\"".into()), "{level} on\n{program}");
    }
}

/// Listing 1 never returns before the end, so it needs a large stack.
fn on_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn four_operators_left_to_right() {
    on_large_stack(|| agree(Language::FourOperators, &[Machine::Vm, Machine::Abstract]));
}

#[test]
fn shift_and_reset_right_to_left() {
    on_large_stack(|| agree(Language::ShiftReset, &[Machine::Zinc]));
}

#[test]
fn exceptions() {
    on_large_stack(|| agree(Language::Exceptions, &[Machine::Zinc]));
}

#[test]
fn prompts() {
    on_large_stack(|| agree(Language::Prompts, &[Machine::Prompts]));
}
