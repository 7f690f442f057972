//! What to say of a name that is not in scope.

use super::hints::near_name;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::Name;
use crate::types::store::{Path, Space};

/// Features of OCaml's distribution that are left out, and the modules or values that give each.
const LEFT_OUT: [(&str, &str); 12] = [
    ("domains", "Domain"),
    ("Unix system calls", "Unix UnixLabels"),
    ("system threads", "Thread Event"),
    ("system threads and domains", "Mutex Condition Semaphore"),
    ("objects", "Oo"),
    ("regular expressions", "Str"),
    ("big arrays", "Bigarray"),
    ("weak pointers", "Weak Ephemeron"),
    ("finalisers", "Gc.finalise Gc.finalise_last Gc.create_alarm"),
    ("signal handlers", "Sys.signal Sys.set_signal Sys.catch_break"),
    ("generated lexers and parsers", "Lexing Parsing"),
    ("calls from C", "Callback"),
];

/// Modules that programs tend to open, and their best-known values.
const OFTEN_OPENED: [(&str, &str); 5] = [
    ("Printf", "printf sprintf eprintf fprintf"),
    ("Effect", "perform"),
    ("Effect.Deep", "continue discontinue match_with try_with"),
    ("Effect.Shallow", "fiber continue_with discontinue_with"),
    ("Delimcc", "new_prompt push_prompt take_subcont push_subcont push_delim_subcont"),
];

/// What OCaml 5 has, and the names that it replaces.
const RENAMED: [(&str, &str); 10] = [
    ("Stdlib", "Pervasives"),
    ("Seq", "Stream"),
    ("Array.make", "Array.create"),
    ("Array.make_matrix", "Array.create_matrix"),
    ("Array.create_float", "Array.make_float"),
    ("Bytes.create", "String.create"),
    ("Bytes.set", "String.set"),
    ("String.lowercase_ascii", "String.lowercase"),
    ("String.uppercase_ascii", "String.uppercase"),
    ("String.capitalize_ascii", "String.capitalize"),
];

/// What to write for the words of other languages.
const FOREIGN: [(&str, &str); 5] = [
    ("the remainder is `mod`", "%"),
    ("a function gives its last expression; to leave early, raise an exception", "return"),
    ("to leave a loop early, `raise Exit` inside `try ... with Exit -> ()`", "break"),
    ("an absent value is `None`, and the empty list is `[]`", "null nil"),
    ("write `x := !x + 1` to change a reference", "+= -= ++"),
];

/// The heading of the row that lists `name`.
fn row_of(table: &[(&'static str, &str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(_, names)| names.split(' ').any(|listed| listed == name)).map(|(heading, _)| *heading)
}

fn noun(space: Space) -> &'static str {
    match space {
        Space::Value => "value",
        Space::Constructor => "constructor",
        Space::Field => "record field",
        Space::Type => "type",
        Space::Module => "module",
        Space::ModuleType => "module type",
    }
}

impl Checker<'_> {
    pub(super) fn unbound<T>(&mut self, module: Option<Path>, space: Space, name: &Name) -> Checked<T> {
        let (prefix, mut names) = match module {
            Some(module) => (self.store.show_path(module) + ".", self.store.member_names(module, space)),
            None => (String::new(), self.unit.env.names(&mut self.store, space)),
        };
        let (noun, path) = (noun(space), format!("{prefix}{}", name.text));
        let listed = |table| {
            row_of(table, path.trim_start_matches("Stdlib.")).filter(|_| matches!(space, Space::Value | Space::Module))
        };
        if let Some(feature) = listed(&LEFT_OUT) {
            return self.error(name.span, format!("the {noun} `{path}` is not available: {feature} are not supported"));
        }
        let is_unit = space == Space::Module && module.is_none();
        if is_unit {
            names.extend(self.units.loader.library_names().into_iter().map(Into::into));
        }
        let opened = listed(&OFTEN_OPENED).map(|home| format!("write `{home}.{path}`, or `open {home}` above"));
        let renamed = listed(&RENAMED).map(|new| format!("OCaml 5 has `{new}` in its place"));
        let near = near_name(&name.text, names.iter().filter(|name| !name.starts_with("Internal_")));
        let missing_file = is_unit.then(|| {
            let file: String = path.chars().take(1).flat_map(char::to_lowercase).chain(path.chars().skip(1)).collect();
            format!("put `{file}.ml` beside this file, or name its directory with `-I`")
        });
        let hint = opened.or(renamed).or(listed(&FOREIGN).map(String::from)).or(near).or(missing_file);
        self.fail(Diagnostic { hint, ..Diagnostic::error(name.span, format!("unbound {noun} `{path}`")) })
    }
}
