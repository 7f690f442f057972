//! The memory that the machines share: lists, environments and the names of continuations.
//! All of it is immutable and in an arena, so a rule can match on it as its figure does.

use std::cell::Cell;
use std::fmt::{self, Display, Formatter, Write};

use bumpalo::Bump;

use crate::calculus::tree::Recursive;

pub enum Link<'a, T> {
    Nil,
    Cons(T, List<'a, T>),
}

pub type List<'a, T> = &'a Link<'a, T>;

impl<'a, T> Link<'a, T> {
    pub fn iter(&'a self) -> impl Iterator<Item = &'a T> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let Link::Cons(head, tail) = rest else { return None };
            rest = tail;
            Some(head)
        })
    }

    /// The list without its first `count` items.
    pub fn skip(&'a self, count: usize) -> List<'a, T> {
        (0..count).fold(self, |list, _| if let Link::Cons(_, tail) = list { tail } else { list })
    }
}

impl<T: Display> Display for Link<'_, T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        bracketed(self.iter(), f)
    }
}

/// Prints `[a; b; c]`.
pub fn bracketed(items: impl Iterator<Item = impl Display>, f: &mut Formatter) -> fmt::Result {
    f.write_str("[")?;
    for (index, item) in items.enumerate() {
        write!(f, "{}{item}", if index == 0 { "" } else { "; " })?;
    }
    f.write_str("]")
}

/// An environment's entry. It changes only while `let rec` ties its knot.
pub struct Slot<V>(Cell<V>);

/// Values, innermost first.
pub type Env<'a, V> = List<'a, Slot<V>>;

impl<'a, V: Copy> Link<'a, Slot<V>> {
    pub fn nth(&'a self, offset: usize) -> V {
        self.iter().nth(offset).expect("the term is closed").0.get()
    }
}

impl<V: Copy + Display> Display for Slot<V> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.get().fmt(f)
    }
}

/// The variables of an environment, innermost first.
pub type Vars<'a> = List<'a, &'a str>;

pub fn offset(x: &str, xs: Vars) -> usize {
    xs.iter().position(|name| *name == x).expect("the term is closed")
}

/// A captured continuation. It prints as its name.
pub struct Named<T> {
    number: usize,
    pub contents: T,
}

impl<T> Display for Named<T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "k{}", self.number)
    }
}

pub struct Store<'a> {
    pub arena: &'a Bump,
    /// The most characters in a cell of the trace.
    pub width: usize,
    captures: Cell<usize>,
    last_captured: Cell<Option<(String, String)>>,
}

impl<'a> Store<'a> {
    pub fn new(arena: &'a Bump, width: usize) -> Store<'a> {
        Store { arena, width, captures: Cell::new(0), last_captured: Cell::new(None) }
    }

    pub fn put<T>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    pub fn cons<T>(&self, head: T, tail: List<'a, T>) -> List<'a, T> {
        self.put(Link::Cons(head, tail))
    }

    /// `items @ tail`
    pub fn prepend<T>(&self, items: impl IntoIterator<Item = T>, tail: List<'a, T>) -> List<'a, T> {
        let items: Vec<T> = items.into_iter().collect();
        items.into_iter().rfold(tail, |tail, head| self.cons(head, tail))
    }

    /// `front @ back`
    pub fn append<T: Copy>(&self, front: List<'a, T>, back: List<'a, T>) -> List<'a, T> {
        if let Link::Nil = back { front } else { self.prepend(front.iter().copied(), back) }
    }

    pub fn bind<V>(&self, value: V, env: Env<'a, V>) -> Env<'a, V> {
        self.cons(Slot(Cell::new(value)), env)
    }

    /// Binds each function, the last innermost, to its closure over the resulting environment.
    pub fn bind_recursive<F, V>(
        &self,
        functions: &'a [F],
        env: Env<'a, V>,
        close: impl Fn(&'a F, Env<'a, V>) -> V,
    ) -> Env<'a, V> {
        let extended = functions.iter().fold(env, |rest, function| self.bind(close(function, env), rest));
        functions.iter().rev().zip(extended.iter()).for_each(|(function, slot)| slot.0.set(close(function, extended)));
        extended
    }

    /// The variables of the environment that [`Store::bind_recursive`] makes.
    pub fn recursive_vars(&self, functions: &[Recursive<'a>], xs: Vars<'a>) -> Vars<'a> {
        functions.iter().fold(xs, |xs, function| self.cons(function.name, xs))
    }

    /// Names a continuation, and notes its contents for the trace.
    pub fn capture<T: Display>(&self, contents: T) -> &'a Named<T> {
        self.captures.set(self.captures.get() + 1);
        let named = self.put(Named { number: self.captures.get(), contents });
        self.last_captured.set(Some((named.to_string(), abbreviated(&named.contents, 2 * self.width))));
        named
    }

    pub fn take_captured(&self) -> Option<(String, String)> {
        self.last_captured.take()
    }
}

/// At most `width` characters of `item`. Printing stops there, so a large item costs no more.
pub fn abbreviated(item: &dyn Display, width: usize) -> String {
    struct Bounded {
        text: String,
        room: usize,
    }
    impl Write for Bounded {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            for c in piece.chars() {
                self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
                self.text.push(c);
            }
            Ok(())
        }
    }
    let mut bounded = Bounded { text: String::new(), room: width };
    if write!(bounded, "{item}").is_err() {
        bounded.text.pop();
        bounded.text.push('…');
    }
    bounded.text
}
