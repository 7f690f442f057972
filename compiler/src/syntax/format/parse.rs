//! The text of a format to a list of items.

/// Formats nest through `%(`, `%{`, `@[<` and `@{<`; nobody writes more than a few levels.
const MAX_DEPTH: usize = 100;

/// What is wrong with a format, and at which byte.
pub struct Invalid {
    pub at: usize,
    pub reason: String,
}

pub enum Item<'a> {
    Text(Vec<u8>),
    /// `%!`
    Flush,
    Conversion(Conversion<'a>),
    /// One of `Format`'s `@` directives, and its source, which `Printf` prints.
    Directive(Directive<'a>, &'a [u8]),
}

pub enum Directive<'a> {
    /// A constant constructor of the library's `directive` type.
    Simple(&'static str),
    /// A constructor that takes a string.
    Text(&'static str, &'a [u8]),
    Break(i64, i64),
    Size(i64),
}

/// A width or a precision.
#[derive(Clone, Copy, PartialEq)]
pub enum Amount {
    Absent,
    Literal(i64),
    /// `*`
    Argument,
}

#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub left: bool,
    pub zeros: bool,
    pub plus: bool,
    pub space: bool,
    pub alternate: bool,
    /// `%_d`
    pub ignored: bool,
}

pub struct Conversion<'a> {
    pub flags: Flags,
    pub width: Amount,
    pub precision: Amount,
    /// The conversion's last letter, or its opening bracket.
    pub letter: u8,
    pub kind: Kind<'a>,
}

pub enum Kind<'a> {
    Int,
    Int32,
    Int64,
    Nativeint,
    Float,
    Char,
    String,
    Bool,
    /// `%a`
    Printer,
    /// `%t`
    Action,
    /// `%r`
    Reader,
    /// `%( .. %)` or `%{ .. %}`, with the items and text inside.
    Format(Vec<Item<'a>>, &'a [u8]),
}

pub fn parse(text: &[u8]) -> Result<Vec<Item<'_>>, Invalid> {
    Parser { text, at: 0, depth: 0 }.items(None)
}

struct Parser<'a> {
    text: &'a [u8],
    at: usize,
    depth: usize,
}

fn push_text(items: &mut Vec<Item>, byte: u8) {
    match items.last_mut() {
        Some(Item::Text(text)) => text.push(byte),
        _ => items.push(Item::Text(vec![byte])),
    }
}

impl<'a> Parser<'a> {
    fn invalid<T>(&self, reason: impl Into<String>) -> Result<T, Invalid> {
        Err(Invalid { at: self.at.saturating_sub(1), reason: reason.into() })
    }

    fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    fn eat(&mut self, prefix: &[u8]) -> bool {
        let found = self.text[self.at..].starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn next(&mut self) -> Result<u8, Invalid> {
        let Some(byte) = self.peek() else { return self.invalid("it ends in the middle of a conversion") };
        self.at += 1;
        Ok(byte)
    }

    /// The items up to `%` and the `closer`, or else to the end.
    fn items(&mut self, closer: Option<u8>) -> Result<Vec<Item<'a>>, Invalid> {
        if self.depth > MAX_DEPTH {
            return self.invalid(format!("it nests more than {MAX_DEPTH} deep"));
        }
        self.depth += 1;
        let mut items = Vec::new();
        while !closer.is_some_and(|closer| self.eat(&[b'%', closer])) {
            match (self.peek(), closer) {
                (None, None) => break,
                (None, Some(closer)) => return self.invalid(format!("`%{}` is missing", closer as char)),
                _ => {}
            }
            match self.next()? {
                b'%' => self.conversion(&mut items)?,
                b'@' => self.directive(&mut items)?,
                byte => push_text(&mut items, byte),
            }
        }
        self.depth -= 1;
        Ok(items)
    }

    fn flags(&mut self) -> Flags {
        let mut flags = Flags { ignored: self.eat(b"_"), ..Flags::default() };
        loop {
            match self.peek() {
                Some(b'-') => flags.left = true,
                Some(b'0') => flags.zeros = true,
                Some(b'+') => flags.plus = true,
                Some(b' ') => flags.space = true,
                Some(b'#') => flags.alternate = true,
                _ => return flags,
            }
            self.at += 1;
        }
    }

    fn number(&mut self) -> Option<i64> {
        let digits = self.text[self.at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let number: u32 = str::from_utf8(&self.text[self.at..][..digits]).ok()?.parse().ok()?;
        self.at += digits;
        Some(number.into())
    }

    fn amount(&mut self) -> Result<Amount, Invalid> {
        match self.peek() {
            Some(b'0'..=b'9') => {
                self.number().map_or_else(|| self.invalid("a number is too large"), |n| Ok(Amount::Literal(n)))
            }
            _ if self.eat(b"*") => Ok(Amount::Argument),
            _ => Ok(Amount::Absent),
        }
    }

    /// What follows a `%`.
    fn conversion(&mut self, items: &mut Vec<Item<'a>>) -> Result<(), Invalid> {
        let mut flags = self.flags();
        let width = self.amount()?;
        let mut precision = Amount::Absent;
        if self.eat(b".") {
            flags.left |= !self.eat(b"+") && self.eat(b"-");
            precision = self.amount()?;
            if precision == Amount::Absent {
                precision = Amount::Literal(0);
            }
        }
        let mut letter = self.next()?;
        let kind = match letter {
            b'%' | b'@' => {
                push_text(items, letter);
                return Ok(());
            }
            b'!' => {
                items.push(Item::Flush);
                return Ok(());
            }
            b',' => return Ok(()),
            b'l' | b'n' | b'L' if self.peek().is_some_and(|next| b"diuxXo".contains(&next)) => {
                match std::mem::replace(&mut letter, self.next()?) {
                    b'l' => Kind::Int32,
                    b'n' => Kind::Nativeint,
                    _ => Kind::Int64,
                }
            }
            b'd' | b'i' | b'u' | b'x' | b'X' | b'o' | b'l' | b'n' | b'L' | b'N' => Kind::Int,
            b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'h' | b'H' => Kind::Float,
            b'c' | b'C' => Kind::Char,
            b's' | b'S' => Kind::String,
            b'B' | b'b' => Kind::Bool,
            b'a' | b't' if flags.ignored => return self.invalid(format!("`%{}` cannot be ignored", letter as char)),
            b'a' => Kind::Printer,
            b't' => Kind::Action,
            b'r' => Kind::Reader,
            b'[' => {
                // The first member may be `]`.
                self.eat(b"^");
                self.next()?;
                while self.next()? != b']' {}
                Kind::String
            }
            b'(' | b'{' => {
                let start = self.at;
                let inner = self.items(Some(if letter == b'(' { b')' } else { b'}' }))?;
                Kind::Format(inner, &self.text[start..self.at - 2])
            }
            _ => return self.invalid(format!("`%{}` is not a conversion", letter.escape_ascii())),
        };
        items.push(Item::Conversion(Conversion { flags, width, precision, letter, kind }));
        Ok(())
    }

    /// What follows an `@`.
    fn directive(&mut self, items: &mut Vec<Item<'a>>) -> Result<(), Invalid> {
        let start = self.at - 1;
        let directive = match self.peek() {
            Some(b'%') if self.eat(b"%%") => {
                items.push(Item::Directive(Directive::Text("Escaped", b"%"), b"@%"));
                return Ok(());
            }
            None | Some(b'%') => {
                push_text(items, b'@');
                return Ok(());
            }
            _ => match self.next()? {
                b'[' => return self.opening("Open_box", "End_box_name", items),
                b'{' => return self.opening("Open_tag", "End_tag_name", items),
                b']' => Directive::Simple("Close_box"),
                b'}' => Directive::Simple("Close_tag"),
                b'?' => Directive::Simple("Flush"),
                b'.' => Directive::Simple("Flush_newline"),
                b'\n' => Directive::Simple("Force_newline"),
                b'@' => {
                    items.push(Item::Directive(Directive::Text("Escaped", b"@"), b"@@"));
                    return Ok(());
                }
                b',' => Directive::Break(0, 0),
                b' ' => Directive::Break(1, 0),
                b';' => self.attempt(Self::break_hint).unwrap_or(Directive::Break(1, 0)),
                b'<' => self.attempt(Self::size).unwrap_or(Directive::Text("Escaped", b"@<")),
                _ => Directive::Text("Escaped", &self.text[start..self.at]),
            },
        };
        items.push(Item::Directive(directive, &self.text[start..self.at]));
        Ok(())
    }

    /// What follows `@[` or `@{`. A `<name>` with conversions in it is printed between two directives.
    fn opening(&mut self, open: &'static str, end: &'static str, items: &mut Vec<Item<'a>>) -> Result<(), Invalid> {
        let (start, rest) = (self.at - 2, &self.text[self.at..]);
        let close = rest.starts_with(b"<").then(|| rest.iter().position(|&byte| byte == b'>')).flatten();
        let name = close.map_or(&[][..], |close| &rest[..=close]);
        if name.contains(&b'%') {
            items.push(Item::Directive(Directive::Simple("Start_name"), &self.text[start..self.at]));
            items.extend(Parser { text: &self.text[..self.at + name.len()], ..*self }.items(None)?);
            items.push(Item::Directive(Directive::Simple(end), b""));
        } else {
            items.push(Item::Directive(Directive::Text(open, name), &self.text[start..self.at + name.len()]));
        }
        self.at += name.len();
        Ok(())
    }

    /// Runs `parse`, and goes back if it fails.
    fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let parsed = parse(self);
        if parsed.is_none() {
            self.at = start;
        }
        parsed
    }

    /// An integer with spaces around it.
    fn spaced_integer(&mut self) -> Option<i64> {
        while self.eat(b" ") {}
        let sign = if self.eat(b"-") { -1 } else { 1 };
        let magnitude = self.number()?;
        while self.eat(b" ") {}
        Some(sign * magnitude)
    }

    /// `<width offset>` or `<width>`
    fn break_hint(&mut self) -> Option<Directive<'a>> {
        self.eat(b"<").then_some(())?;
        let width = self.spaced_integer()?;
        let offset = self.spaced_integer().unwrap_or(0);
        self.eat(b">").then_some(Directive::Break(width, offset))
    }

    /// `size>`
    fn size(&mut self) -> Option<Directive<'a>> {
        let size = self.spaced_integer()?;
        self.eat(b">").then_some(Directive::Size(size))
    }
}
