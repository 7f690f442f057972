//! Marks where a toplevel would break the lines of a phrase, given its text on one line.
//! `Internal_echo.phrase` reads the marks.

const BOX: [char; 3] = ['\x01', '\x02', '\x03'];
/// Indented by two, and broken at all of its breaks or none.
const BLOCK: char = '\x04';
const CLOSE: char = '\x05';
const BREAK: char = '\x06';
const BREAK_IN: char = '\x07';
const BREAK_OUT: char = '\x08';
const VALUE: char = '\x09';

/// `- : ty = value`
pub fn result(ty: &str) -> String {
    boxed(0, format!("- : {}{BREAK}={BREAK}{VALUE}", self::ty(&words(ty))))
}

/// `val x : ty = value`, or any other item.
pub fn definition(text: &str, has_value: bool) -> String {
    let item = item(&words(text));
    if has_value { boxed(2, format!("{item} ={BREAK}{VALUE}")) } else { item }
}

fn words(text: &str) -> Vec<&str> {
    text.split(' ').collect()
}

fn boxed(indent: usize, content: String) -> String {
    format!("{}{content}{CLOSE}", BOX[indent])
}

/// Cuts `words` before each that is in no brackets and whose index `starts`.
fn cut<'a>(words: &'a [&'a str], starts: impl Fn(usize) -> bool) -> Vec<&'a [&'a str]> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (index, word) in words.iter().enumerate() {
        if depth == 0 && index > 0 && starts(index) {
            pieces.push(&words[std::mem::replace(&mut start, index)..index]);
        }
        depth += word.matches(['(', '[', '{']).count() + usize::from(*word == "sig");
        depth = depth
            .saturating_sub(word.matches([')', ']', '}']).count() + usize::from(word.trim_end_matches(')') == "end"));
    }
    pieces.push(&words[start..]);
    pieces
}

/// The pieces between the occurrences of `separator`.
fn split<'a>(words: &'a [&'a str], separator: &str) -> Vec<&'a [&'a str]> {
    let pieces = cut(words, |index| words[index] == separator).into_iter().enumerate();
    pieces.map(|(index, piece)| &piece[index.min(1)..]).collect()
}

/// What comes before and after the first `separator`.
fn halves<'a>(words: &'a [&'a str], separator: &str) -> Option<(String, &'a [&'a str])> {
    let first = split(words, separator)[0];
    Some((first.join(" "), words.get(first.len() + 1..)?))
}

fn joined(pieces: Vec<&[&str]>, each: fn(&[&str]) -> String, separator: &str) -> String {
    pieces.into_iter().map(each).collect::<Vec<_>>().join(&format!("{separator}{BREAK}"))
}

fn ty(words: &[&str]) -> String {
    let sides = split(words, "->").into_iter().map(product);
    sides.rev().reduce(|result, param| boxed(0, format!("{param} ->{BREAK}{result}"))).unwrap_or_default()
}

fn product(words: &[&str]) -> String {
    boxed(0, joined(split(words, "*"), |factor| boxed(0, joined(cut(factor, |_| true), simple, "")), " *"))
}

fn simple(parts: &[&str]) -> String {
    let text = parts.join(" ");
    match text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) {
        Some(inner) => boxed(1, format!("({})", ty(&words(inner)))),
        None => text,
    }
}

/// `name : ty` or `C of ty`, by its `separator`.
fn labelled(words: &[&str], separator: &str) -> Option<String> {
    let (name, rest) = halves(words, separator)?;
    Some(boxed(2, format!("{name} {separator}{BREAK}{}", ty(rest))))
}

fn constructor(words: &[&str]) -> String {
    labelled(words, "of").or_else(|| labelled(words, ":")).unwrap_or_else(|| words.join(" "))
}

fn item(words: &[&str]) -> String {
    let laid_out = match words[0] {
        "type" | "and" => halves(words, "=").map(|(name, definition)| {
            let body = match definition {
                ["{", fields @ .., "}"] => {
                    let fields = cut(fields, |index| fields[index - 1].ends_with(';'));
                    format!(" {{{BREAK}{}{BREAK_OUT}}}", joined(fields, constructor, ""))
                }
                [first, ..] if first.starts_with(char::is_uppercase) && !first.contains('.') => {
                    let constructors: Vec<String> = split(definition, "|").into_iter().map(constructor).collect();
                    format!("{BREAK_IN}{}", constructors.join(&format!("{BREAK}| ")))
                }
                _ => format!("{BREAK_IN}{}", ty(definition)),
            };
            format!("{BLOCK}{name} ={body}{CLOSE}")
        }),
        "module" => [":", "="].into_iter().find_map(|separator| {
            let (name, ty) = halves(words, separator)?;
            Some(boxed(
                2,
                format!(
                    "{name} {separator}{BREAK}{}",
                    boxed(2, joined(cut(ty, |index| ty[index - 1] == "->"), signature, ""))
                ),
            ))
        }),
        _ => Some(constructor(words)),
    };
    boxed(0, laid_out.unwrap_or_else(|| words.join(" ")))
}

fn signature(words: &[&str]) -> String {
    let ["sig", items @ .., "end"] = words else { return words.join(" ") };
    if items.is_empty() {
        return words.join(" ");
    }
    let starts = |index: usize| {
        ["val", "external", "type", "exception", "module"].contains(&items[index]) && items[index - 1] != "module"
    };
    format!("{BLOCK}sig{BREAK}{}{BREAK_OUT}end{CLOSE}", joined(cut(items, starts), item, ""))
}
