//! Prints terms in the notation that the parser reads.

use std::fmt::{self, Display, Formatter, Write};

use super::tree::{Constant, Expr, Kind, Operator};

/// The precedence of a form that extends as far right as it can.
const OPEN: u8 = 0;
const APPLICATION: u8 = 7;
const ATOM: u8 = 8;

/// Prints what a free variable stands for, as an atom.
pub type Substitution<'s> = &'s dyn Fn(&str, &mut Formatter) -> fmt::Result;

impl Display for Constant<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let bytes = match self {
            Constant::Int(n) => return write!(f, "{n}"),
            Constant::Bool(b) => return write!(f, "{b}"),
            Constant::String(bytes) => bytes,
        };
        f.write_char('"')?;
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '"' | '\\' | '\n' | '\t' | '\r' => write!(f, "{}", c.escape_default())?,
                    _ if c.is_ascii_control() => write!(f, "\\{:03}", c as u8)?,
                    _ => f.write_char(c)?,
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\{byte:03}"))?;
        }
        f.write_char('"')
    }
}

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        substituted(self, &|name, f| f.write_str(name), f)
    }
}

/// Prints `expr` with its free variables replaced.
pub fn substituted(expr: &Expr, free: Substitution, f: &mut Formatter) -> fmt::Result {
    Printer { f, free, bound: Vec::new() }.expr(expr, OPEN)
}

/// Whether `expr` can be an argument without parentheses.
pub fn is_atom(expr: &Expr) -> bool {
    precedence(expr) == ATOM
}

fn precedence(expr: &Expr) -> u8 {
    match expr.kind {
        Kind::Constant(Constant::Int(..0)) => Operator::Multiply.precedence(),
        Kind::Constant(_) | Kind::Var(_) | Kind::Reset(_) | Kind::Raise | Kind::NewPrompt => ATOM,
        Kind::App(..) | Kind::Prompted(..) => APPLICATION,
        Kind::Binary(operator, ..) => operator.precedence(),
        Kind::Fun(..) | Kind::If(..) | Kind::LetRec(..) | Kind::Capture(..) | Kind::Try(..) => OPEN,
    }
}

struct Printer<'p, 'f, 'a> {
    f: &'p mut Formatter<'f>,
    free: Substitution<'p>,
    bound: Vec<&'a str>,
}

impl<'a> Printer<'_, '_, 'a> {
    fn after(&mut self, text: impl Display, expr: &Expr<'a>, weakest: u8) -> fmt::Result {
        write!(self.f, "{text}")?;
        self.expr(expr, weakest)
    }

    fn under(&mut self, text: impl Display, name: &'a str, body: &Expr<'a>) -> fmt::Result {
        self.bound.push(name);
        self.after(text, body, OPEN)?;
        self.bound.pop();
        Ok(())
    }

    fn expr(&mut self, expr: &Expr<'a>, weakest: u8) -> fmt::Result {
        if precedence(expr) < weakest {
            self.after("(", expr, OPEN)?;
            return self.f.write_str(")");
        }
        match expr.kind {
            Kind::Constant(constant) => write!(self.f, "{constant}"),
            Kind::Var(name) if self.bound.contains(&name) => self.f.write_str(name),
            Kind::Var(name) => (self.free)(name, self.f),
            Kind::Fun(x, body) => self.under(format_args!("λ{x}. "), x, body),
            Kind::Capture(capture, k, body) => self.under(format_args!("{} {k} -> ", capture.keyword()), k, body),
            Kind::App(callee, argument) => {
                self.expr(callee, APPLICATION)?;
                self.after(" ", argument, ATOM)
            }
            Kind::Binary(operator, left, right) => {
                let groups_right = operator == Operator::Concatenate;
                self.expr(left, operator.precedence() + u8::from(groups_right))?;
                let weakest = operator.precedence() + u8::from(!groups_right);
                self.after(format_args!(" {} ", operator.symbol()), right, weakest)
            }
            Kind::If(test, yes, no) => {
                self.after("if ", test, OPEN)?;
                self.after(" then ", yes, OPEN)?;
                self.after(" else ", no, OPEN)
            }
            Kind::LetRec(functions, body) => {
                let outer = self.bound.len();
                self.bound.extend(functions.iter().map(|f| f.name));
                for (index, f) in functions.iter().enumerate() {
                    let keyword = if index == 0 { "let rec" } else { " and" };
                    self.under(format_args!("{keyword} {} {} = ", f.name, f.param), f.param, f.body)?;
                }
                self.after(" in ", body, OPEN)?;
                self.bound.truncate(outer);
                Ok(())
            }
            Kind::Reset(body) => {
                self.after("⟨", body, OPEN)?;
                self.f.write_str("⟩")
            }
            Kind::Try(body, handler) => {
                self.after("try ", body, OPEN)?;
                self.after(" with ", handler, OPEN)
            }
            Kind::Raise => self.f.write_str("raise"),
            Kind::NewPrompt => self.f.write_str("newP"),
            Kind::Prompted(form, first, second) => {
                self.after(format_args!("{} ", form.keyword()), first, ATOM)?;
                self.after(" ", second, ATOM)
            }
        }
    }
}
