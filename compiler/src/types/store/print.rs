//! Types as OCaml prints them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Desc, GENERIC, Path, Presence, Row, RowTag, Store, Type};
use crate::syntax::ast::ArgLabel;

/// Past this many nodes of one type, the rest is `...`.
const MAX_PRINTED_NODES: u32 = 1_000;

/// What may stand unparenthesised at a place, from everything to only a simple type.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Place {
    Alias,
    Arrow,
    Tuple,
    Simple,
}

/// Names variables alike across the types that it prints.
pub struct Printer<'a> {
    pub(super) store: &'a mut Store,
    names: FxHashMap<Type, String>,
    taken: FxHashSet<String>,
    next_name: usize,
    weak_names: FxHashMap<Type, String>,
    /// Whether the types are schemes, whose other variables are weak.
    pub(super) schemes: bool,
    /// The rows to print with `as`, and whether that has been done.
    shared: FxHashMap<Type, bool>,
    /// The different paths that have been printed under each name.
    spellings: FxHashMap<String, Vec<Path>>,
    budget: u32,
}

impl<'a> Printer<'a> {
    pub fn new(store: &'a mut Store) -> Printer<'a> {
        let (names, taken, weak_names, shared, spellings) = Default::default();
        Printer { store, names, taken, next_name: 0, weak_names, schemes: false, shared, spellings, budget: 0 }
    }

    pub fn show(&mut self, ty: Type) -> String {
        self.prepare(&[ty]);
        self.at(ty, Place::Alias)
    }

    /// `ty`, and what it abbreviates if it is an abbreviation.
    pub fn show_expanded(&mut self, ty: Type) -> String {
        let expansion = self.store.expand(ty);
        let (written, expanded) = (self.show(ty), self.show(expansion));
        if written == expanded { written } else { format!("{written} = {expanded}") }
    }

    /// `'a 'b. T`
    pub fn quantified(&mut self, scheme: Type) -> String {
        let (body, mut vars) = (self.show(scheme), self.store.variables(&[scheme]));
        vars.retain(|&var| self.store.level_of(var) == GENERIC);
        format!("{}. {body}", vars.into_iter().map(|var| self.name(var)).collect::<Vec<_>>().join(" "))
    }

    pub fn scheme(&mut self, ty: Type) -> String {
        self.restart();
        self.show(ty)
    }

    /// Starts on a scheme or declaration with variables of its own.
    pub(super) fn restart(&mut self) {
        self.names.clear();
        self.taken.clear();
        self.spellings.clear();
        (self.next_name, self.schemes) = (0, true);
    }

    /// Reserves the names that `types` bring, and finds the rows that recur in them.
    pub(super) fn prepare(&mut self, types: &[Type]) {
        self.shared.clear();
        self.budget = MAX_PRINTED_NODES;
        for node in self.store.reachable(types) {
            if let Desc::Var(Some(name)) | Desc::Rigid(Some(name)) = self.store.desc(node)
                && !self.names.contains_key(&node)
                && !self.is_weak(node)
                && self.taken.insert(format!("'{name}"))
            {
                self.names.insert(node, format!("'{name}"));
            }
        }
        let mut seen = FxHashSet::default();
        types.iter().for_each(|&ty| self.find_shared(ty, &mut Vec::new(), &mut seen));
        self.budget = MAX_PRINTED_NODES;
    }

    fn find_shared(&mut self, ty: Type, enclosing: &mut Vec<Type>, seen: &mut FxHashSet<Type>) {
        let ty = self.store.resolve(ty);
        let desc = self.store.desc(ty).clone();
        if self.budget == 0 {
            return;
        }
        self.budget -= 1;
        if let Desc::Variant(row) = &desc {
            let again = row.is_flexible() && !seen.insert(ty) || enclosing.contains(&ty);
            if again || row.is_flexible() && self.is_weak(ty) {
                self.shared.insert(ty, false);
            }
            if again {
                return;
            }
        }
        enclosing.push(ty);
        desc.children().into_iter().for_each(|child| self.find_shared(child, enclosing, seen));
        enclosing.pop();
    }

    fn is_weak(&self, var: Type) -> bool {
        self.schemes && self.store.level_of(var) != GENERIC && self.store.desc(var).is_flexible()
    }

    pub(super) fn name(&mut self, var: Type) -> String {
        if self.is_weak(var) {
            let number = self.weak_names.len() + 1;
            return self.weak_names.entry(var).or_insert_with(|| format!("'_weak{number}")).clone();
        }
        while !self.names.contains_key(&var) {
            let (letter, round) = ((b'a' + (self.next_name % 26) as u8) as char, self.next_name / 26);
            let name = if round == 0 { format!("'{letter}") } else { format!("'{letter}{round}") };
            self.next_name += 1;
            if self.taken.insert(name.clone()) {
                self.names.insert(var, name);
            }
        }
        self.names[&var].clone()
    }

    /// `'a = T`, for a parameter that has been named.
    pub(super) fn constraint(&mut self, param: Type) -> String {
        let param = self.store.resolve(param);
        self.shared.remove(&param);
        format!("{} = {}", self.name(param), self.at(param, Place::Arrow))
    }

    /// Tells apart two types of one name as `t` and `t/2`.
    fn path(&mut self, path: Path) -> String {
        let spelling = self.store.show_path(path);
        let paths = self.spellings.entry(spelling.clone()).or_default();
        let index = paths.iter().position(|&other| other == path).unwrap_or_else(|| {
            paths.push(path);
            paths.len() - 1
        });
        if index == 0 || self.schemes { spelling } else { format!("{spelling}/{}", index + 1) }
    }

    pub(super) fn list(&mut self, types: &[Type], place: Place, separator: &str) -> String {
        types.iter().map(|&ty| self.at(ty, place)).collect::<Vec<_>>().join(separator)
    }

    pub(super) fn at(&mut self, ty: Type, place: Place) -> String {
        let ty = self.store.resolve(ty);
        if self.budget == 0 {
            return "...".into();
        }
        self.budget -= 1;
        let (text, needs) = match self.store.desc(ty).clone() {
            Desc::Var(_) | Desc::Rigid(_) | Desc::Link(_) => return self.name(ty),
            Desc::Arrow(arrow) => {
                let (label, param) = match (&arrow.label, self.store.desc(arrow.param)) {
                    (ArgLabel::None, _) => (String::new(), arrow.param),
                    (ArgLabel::Optional(name), Desc::Named(Path::OPTION, args)) => (format!("?{name}:"), args[0]),
                    (ArgLabel::Labelled(name) | ArgLabel::Optional(name), _) => (format!("{name}:"), arrow.param),
                };
                let sides = match arrow.answers {
                    None => [self.at(param, Place::Tuple), self.at(arrow.result, Place::Arrow)],
                    Some((before, after)) => {
                        [[param, before], [arrow.result, after]].map(|side| self.list(&side, Place::Tuple, " / "))
                    }
                };
                (format!("{label}{}", sides.join(" -> ")), Place::Arrow)
            }
            Desc::Tuple(types) => (self.list(&types, Place::Simple, " * "), Place::Tuple),
            Desc::Named(path, args) => {
                return match *args {
                    [] => self.path(path),
                    [arg] => format!("{} {}", self.at(arg, Place::Simple), self.path(path)),
                    _ => format!("({}) {}", self.list(&args, Place::Alias, ", "), self.path(path)),
                };
            }
            Desc::Variant(row) => match self.shared.get_mut(&ty).map(|printed| std::mem::replace(printed, true)) {
                None => return self.row(&row),
                Some(true) => return self.name(ty),
                Some(false) => {
                    let name = self.name(ty);
                    (format!("{} as {name}", self.row(&row)), Place::Alias)
                }
            },
        };
        if place <= needs { text } else { format!("({text})") }
    }

    fn row(&mut self, row: &Row) -> String {
        let tag = |tag: &RowTag| match (tag.constant, self.list(&tag.args, Place::Alias, " & ")) {
            (_, args) if args.is_empty() => format!("`{}", tag.name),
            (true, args) => format!("`{} of & {args}", tag.name),
            (false, args) => format!("`{} of {args}", tag.name),
        };
        let tags = row.tags.iter().map(tag).collect::<Vec<_>>().join(" | ");
        let present = row.tags.iter().filter(|tag| tag.presence == Presence::Present);
        let present: Vec<String> = present.map(|tag| format!("`{}", tag.name)).collect();
        let opening = match (row.closed, present.len() == row.tags.len()) {
            (true, true) => "[",
            (true, false) => "[<",
            (false, true) => "[>",
            (false, false) => "[?",
        };
        match present.is_empty() || present.len() == row.tags.len() {
            true => format!("{opening} {tags} ]"),
            false => format!("{opening} {tags} > {} ]", present.join(" ")),
        }
    }
}
