//! Format strings, elaborated to ordinary code that the type checker then checks.
//!
//! ```text
//! "%s=%3d"   Internal_format6 (
//!              (fun k -> fun x1 x2 -> k (fun sink ->
//!                 text sink x1; text sink "="; text sink (pad_before 3 (string_of_int x2)))),
//!              Value (String, Value (Int, End)),
//!              "%s=%3d")
//! ```
//!
//! The function prints, and names only the conversions that it uses. The shape after it lets
//! `Scanf` give a type to what it reads as it follows the text. Both use `stdlib/internal_format.ml`
//! and `Stdlib.Internal_parts`.

mod parse;

use shiftc_runtime::layout::conversion;

use self::parse::{Amount, Conversion, Directive, Item, Kind};
use super::ast::{
    ArgLabel, Expr, ExprKind, Function, FunctionBody, Inline, Literal, Name, Param, Path, Pattern, PatternKind,
    Qualifier,
};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

const STDLIB: &[&str] = &["Stdlib"];
const PARTS: &[&str] = &["Stdlib", "Internal_parts"];
const HELPERS: &[&str] = &["Stdlib", "Internal_format"];

/// The code for a string literal whose expected type, with abbreviations expanded, is the variant
/// type `format6` declared at the top of the unit `Stdlib`. The code is closed and is a value.
pub fn elaborate(text: &[u8], span: Span) -> Result<Expr, Diagnostic> {
    let items = parse::parse(text).map_err(|invalid| {
        let hint = invalid.reason.ends_with("a conversion").then(|| "write `%%` for a percent sign".into());
        let message = format!("invalid format at character {}: {}", invalid.at, invalid.reason);
        Diagnostic { hint, ..Diagnostic::error(span, message) }
    })?;
    Ok(Builder { span }.format(&items, text))
}

#[derive(Clone, Copy)]
struct Builder {
    span: Span,
}

/// The printing function while it is built.
#[derive(Default)]
struct Printer {
    variables: usize,
    /// The parameters since the last `%(`.
    params: Vec<String>,
    /// Each `%(`, whose own arguments come between the parameters before and after it.
    substitutions: Vec<Substitution>,
    statements: Vec<Expr>,
}

struct Substitution {
    params_before: Vec<String>,
    format: Expr,
    model: Expr,
    writer: String,
}

impl Printer {
    fn fresh(&mut self) -> String {
        self.variables += 1;
        format!("x{}", self.variables)
    }
}

impl Builder {
    fn format(self, items: &[Item], text: &[u8]) -> Expr {
        self.construct(STDLIB, "Internal_format6", vec![self.printer(items), self.shape(items), self.string(text)])
    }

    fn printer(self, items: &[Item]) -> Expr {
        let mut printer = Printer::default();
        for item in items {
            let statement = match item {
                Item::Text(text) => self.emit("text", vec![self.string(text)]),
                Item::Flush => self.emit("flush", vec![]),
                Item::Directive(directive, source) => {
                    self.emit("directive", vec![self.directive(directive), self.string(source)])
                }
                Item::Conversion(conversion) => self.conversion(conversion, &mut printer),
            };
            printer.statements.push(statement);
        }
        let statements = match printer.statements.len() {
            0 => self.emit("nothing", vec![]),
            1 => printer.statements.remove(0),
            _ => self.expr(ExprKind::Sequence(printer.statements)),
        };
        let finish = self.apply(self.var("k"), vec![self.function(vec!["sink".into()], statements)]);
        let mut body = self.function(printer.params, finish);
        for Substitution { params_before, format, model, writer } in printer.substitutions.into_iter().rev() {
            let rest = self.function(vec![writer], body);
            body = self.function(params_before, self.helper("substitute", vec![format, model, rest]));
        }
        self.function(vec!["k".into()], body)
    }

    fn directive(self, directive: &Directive) -> Expr {
        match *directive {
            Directive::Simple(name) => self.construct(PARTS, name, vec![]),
            Directive::Text(name, text) => self.construct(PARTS, name, vec![self.string(text)]),
            Directive::Break(width, offset) => self.construct(PARTS, "Break", vec![self.int(width), self.int(offset)]),
            Directive::Size(size) => self.construct(PARTS, "Size", vec![self.int(size)]),
        }
    }

    fn argument(self, printer: &mut Printer) -> Expr {
        let name = printer.fresh();
        let var = self.var(&name);
        printer.params.push(name);
        var
    }

    fn amount(self, amount: Amount, printer: &mut Printer) -> Option<Expr> {
        match amount {
            Amount::Absent => None,
            Amount::Literal(n) => Some(self.int(n)),
            Amount::Argument => Some(self.argument(printer)),
        }
    }

    /// The statement that prints one conversion.
    fn conversion(self, conversion: &Conversion, printer: &mut Printer) -> Expr {
        let Conversion { flags, width, precision, letter, ref kind } = *conversion;
        let unprintable = || self.emit("unprintable", vec![self.string(&[if flags.ignored { b'_' } else { letter }])]);
        if flags.ignored {
            return unprintable();
        }
        match kind {
            Kind::Printer => self.emit("print_with", vec![self.argument(printer), self.argument(printer)]),
            Kind::Action => self.emit("call", vec![self.argument(printer)]),
            Kind::Reader | Kind::String if matches!(letter, b'r' | b'[') => {
                self.argument(printer);
                unprintable()
            }
            Kind::Format(items, text) if letter == b'{' => {
                let args = vec![self.argument(printer), self.format(items, text), self.string(&digest(items))];
                self.emit("describe", args)
            }
            Kind::Format(items, text) => {
                let (format, model, writer) = (self.argument(printer), self.format(items, text), printer.fresh());
                let statement = self.apply(self.var(&writer), vec![self.var("sink")]);
                let params_before = std::mem::take(&mut printer.params);
                printer.substitutions.push(Substitution { params_before, format, model, writer });
                statement
            }
            Kind::Char => {
                let name = if letter == b'c' { "char" } else { "quoted_char" };
                self.emit("text", vec![self.helper(name, vec![self.argument(printer)])])
            }
            Kind::String | Kind::Bool | Kind::Reader => {
                // As in OCaml, `%.3s` means `%3s`.
                let width = self.amount(if width == Amount::Absent { precision } else { width }, printer);
                let value = self.argument(printer);
                let text = match letter {
                    b's' => value,
                    b'S' => self.helper("quoted_string", vec![value]),
                    _ => self.apply(self.global(STDLIB, "string_of_bool"), vec![value]),
                };
                self.padded(if flags.left { "pad_after" } else { "pad_before" }, width, text)
            }
            Kind::Int | Kind::Int32 | Kind::Int64 | Kind::Nativeint | Kind::Float => self.number(conversion, printer),
        }
    }

    fn number(self, conversion: &Conversion, printer: &mut Printer) -> Expr {
        let Conversion { flags, width, precision, letter, ref kind } = *conversion;
        let zeros = flags.zeros && (precision == Amount::Absent || matches!(kind, Kind::Float));
        let (width, precision) = (self.amount(width, printer), self.amount(precision, printer));
        let value = self.argument(printer);
        let options = [
            (flags.plus, conversion::PLUS),
            (flags.space, conversion::SPACE),
            (flags.alternate, conversion::ALTERNATE),
        ];
        let style = options.iter().filter(|(set, _)| *set).fold(letter as i64, |style, (_, bit)| style | bit);
        let text = if matches!(kind, Kind::Int) && precision.is_none() && style == b'd' as i64 {
            self.apply(self.global(STDLIB, "string_of_int"), vec![value])
        } else {
            let precision = precision.map_or(self.int(-1), |n| self.apply(self.global(STDLIB, "abs"), vec![n]));
            self.helper(&value_name(kind).to_lowercase(), vec![self.int(style), precision, value])
        };
        let padding = match (flags.left, zeros) {
            (true, _) => "pad_after",
            (false, true) => "pad_zeros",
            (false, false) => "pad_before",
        };
        self.padded(padding, width, text)
    }

    fn padded(self, padding: &str, width: Option<Expr>, text: Expr) -> Expr {
        let text = match width {
            Some(width) => self.helper(padding, vec![width, text]),
            None => text,
        };
        self.emit("text", vec![text])
    }

    /// The types of what `Scanf` reads. It stops at the first conversion that only printing has.
    fn shape(self, items: &[Item]) -> Expr {
        let unscannable = || self.construct(PARTS, "Unscannable", vec![]);
        let mut shape = self.construct(PARTS, "End", vec![]);
        for Conversion { flags, width, precision, kind, .. } in conversions(items).rev() {
            let starred = [width, precision].contains(&&Amount::Argument);
            shape = match kind {
                Kind::Reader => {
                    self.construct(PARTS, if flags.ignored { "Ignored_reader" } else { "Reader" }, vec![shape])
                }
                Kind::Printer | Kind::Action | Kind::Format(..) => unscannable(),
                _ if starred => unscannable(),
                _ if flags.ignored => shape,
                _ => self.construct(PARTS, "Value", vec![self.construct(PARTS, value_name(kind), vec![]), shape]),
            };
        }
        shape
    }

    fn expr(self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span }
    }

    fn name(self, text: &str) -> Name {
        Name { text: text.into(), span: self.span }
    }

    fn path(self, modules: &[&str], name: &str) -> Path {
        let modules = modules.iter().map(|module| Qualifier { name: self.name(module), args: Vec::new() }).collect();
        Path { modules, name: self.name(name), span: self.span }
    }

    fn int(self, n: i64) -> Expr {
        self.expr(ExprKind::Literal(Literal::Int(n)))
    }

    fn string(self, text: &[u8]) -> Expr {
        self.expr(ExprKind::Literal(Literal::String(text.into())))
    }

    fn global(self, modules: &[&str], name: &str) -> Expr {
        self.expr(ExprKind::Var(self.path(modules, name)))
    }

    fn var(self, name: &str) -> Expr {
        self.global(&[], name)
    }

    fn apply(self, function: Expr, args: Vec<Expr>) -> Expr {
        self.expr(ExprKind::Apply(Box::new(function), args.into_iter().map(|arg| (ArgLabel::None, arg)).collect()))
    }

    fn helper(self, name: &str, args: Vec<Expr>) -> Expr {
        self.apply(self.global(HELPERS, name), args)
    }

    /// A helper that writes to the sink.
    fn emit(self, name: &str, mut args: Vec<Expr>) -> Expr {
        args.insert(0, self.var("sink"));
        self.helper(name, args)
    }

    fn construct(self, modules: &[&str], name: &str, mut args: Vec<Expr>) -> Expr {
        let arg = if args.len() > 1 { Some(self.expr(ExprKind::Tuple(args))) } else { args.pop() };
        self.expr(ExprKind::Constructor(self.path(modules, name), arg.map(Box::new)))
    }

    /// `fun params -> body`, or just the body if there are none.
    fn function(self, params: Vec<String>, body: Expr) -> Expr {
        if params.is_empty() {
            return body;
        }
        let param = |name: String| {
            let pattern = Pattern { kind: PatternKind::Var(self.name(&name)), span: self.span };
            Param::Value { label: ArgLabel::None, default: None, pattern }
        };
        let params = params.into_iter().map(param).collect();
        let function = Function { params, result: None, body: FunctionBody::Expr(body), inline: Inline::default() };
        self.expr(ExprKind::Function(Box::new(function)))
    }
}

fn conversions<'a, 'text>(items: &'a [Item<'text>]) -> impl DoubleEndedIterator<Item = &'a Conversion<'text>> {
    items.iter().filter_map(|item| match item {
        Item::Conversion(conversion) => Some(conversion),
        _ => None,
    })
}

/// The constructor of `Internal_parts.value` for a conversion of a plain value.
fn value_name(kind: &Kind) -> &'static str {
    match kind {
        Kind::Int32 => "Int32",
        Kind::Int64 => "Int64",
        Kind::Nativeint => "Nativeint",
        Kind::Float => "Float",
        Kind::Char => "Char",
        Kind::String => "String",
        Kind::Bool => "Bool",
        _ => "Int",
    }
}

/// What `%{ .. %}` prints: the simplest format of the same type.
fn digest(items: &[Item]) -> Vec<u8> {
    let mut text = Vec::new();
    for conversion in conversions(items).filter(|conversion| !conversion.flags.ignored) {
        let stars = [conversion.width, conversion.precision].into_iter().filter(|&amount| amount == Amount::Argument);
        stars.for_each(|_| text.extend(b"%i"));
        text.push(b'%');
        match &conversion.kind {
            Kind::Int => text.push(b'i'),
            Kind::Int32 => text.extend(b"li"),
            Kind::Int64 => text.extend(b"Li"),
            Kind::Nativeint => text.extend(b"ni"),
            Kind::Float => text.push(b'f'),
            Kind::Char => text.push(b'c'),
            Kind::String => text.push(b's'),
            Kind::Bool => text.push(b'B'),
            Kind::Printer | Kind::Action | Kind::Reader => text.push(conversion.letter),
            Kind::Format(inner, _) => {
                text.push(conversion.letter);
                text.extend(digest(inner));
                text.extend(if conversion.letter == b'(' { b"%)" } else { b"%}" });
            }
        }
    }
    text
}
