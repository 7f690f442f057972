//! What the ordinary types contribute: the layouts of data, the types of externals, and the facts
//! by which lowering narrows an operation, which the proof must therefore confirm.

use rustc_hash::FxHashMap;

use super::graph::{Arrow, Data, Head, Node, Slot, Ty};
use super::{Inference, Obstacle};
use crate::source::Span;
use crate::types::Type;
use crate::types::store::decl::{Origin, TypeKind};
use crate::types::store::{Desc, Path, PathKind};

/// How far lowering looks into a type: to a primitive's operand, and that array's element.
pub const DEEP: u32 = 3;

/// How the values of a named type are laid out.
#[derive(Clone, Copy)]
pub struct Layout {
    head: Head,
    arity: usize,
    is_library: bool,
    /// The one node of a type that has no parts.
    constant: Option<Ty>,
}

/// The layouts met so far, numbered by their descriptions.
#[derive(Default)]
pub struct Layouts {
    of_path: FxHashMap<Path, Option<Layout>>,
    numbers: FxHashMap<(String, bool), usize>,
}

impl Inference<'_> {
    /// `None` for a type that a signature or a functor keeps abstract: its uses say what it is.
    fn layout(&mut self, path: Path) -> Option<Layout> {
        if let Some(&known) = self.layouts.of_path.get(&path) {
            return known;
        }
        // No type of the user's may pass for one whose invariants the library relies on.
        let is_library = self.in_library || path <= Path::CONTINUATION || self.is_library_path(path);
        let layout = self.describe(path).map(|(description, arity, has_parts)| {
            let next = self.layouts.numbers.len();
            let key = (description, is_library || matches!(self.store.type_decl(path).kind, TypeKind::Extensible));
            let head = Head::Named { layout: *self.layouts.numbers.entry(key).or_insert(next), path };
            let constant = (arity == 0 && !has_parts).then(|| self.graph.data(head, Vec::new()));
            constant.into_iter().for_each(|constant| self.graph.lower(constant, 0));
            Layout { head, arity, is_library, constant }
        });
        self.layouts.of_path.insert(path, layout);
        layout
    }

    /// A text that two types share only if they are laid out alike, how many arguments the type has
    /// here, and whether it has slots.
    fn describe(&mut self, path: Path) -> Option<(String, usize, bool)> {
        let decl = self.store.type_decl(path);
        let (text, has_parts) = match (path, &decl.kind) {
            (Path::ARRAY | Path::FLOATARRAY, _) => return Some(("array".into(), 1, false)),
            // The second argument is the library's cell.
            (Path::LAZY, _) => return Some(("lazy".into(), 2, false)),
            (_, TypeKind::Extensible) => return Some(("extensible".into(), 0, false)),
            (_, TypeKind::Abstract) if decl.origin != Origin::Definition => return None,
            (_, TypeKind::Abstract) => (self.store.last_name(path).to_string(), false),
            (_, TypeKind::Record(record)) => (format!("{:?}", record.shape), true),
            (_, TypeKind::Variant(variant)) => {
                let each = variant.constructors.iter().map(|each| (&each.name, each.args.len(), each.inline_record));
                (format!("{:?}", each.collect::<Vec<_>>()), variant.family.blocks > 0)
            }
        };
        Some((text, decl.params.len(), has_parts))
    }

    pub(super) fn is_library_path(&self, path: Path) -> bool {
        match *self.store.kind(path) {
            PathKind::Dot(module, _) | PathKind::Apply(module, _) => self.is_library_path(module),
            PathKind::Ident(_) => self.program.units.iter().any(|unit| unit.is_library && unit.ident == path.ident()),
        }
    }

    /// The type `path`, with `args` and then unknowns as its arguments.
    pub(super) fn named(&mut self, path: Path, mut args: Vec<Ty>) -> Ty {
        let Some(Layout { head, arity, constant, .. }) = self.layout(path) else { return self.graph.unknown() };
        if path == Path::FLOATARRAY {
            args.push(self.base(Path::FLOAT));
        }
        constant.unwrap_or_else(|| {
            args.resize_with(arity, || self.graph.unknown());
            self.graph.data(head, args)
        })
    }

    pub(super) fn base(&mut self, path: Path) -> Ty {
        self.named(path, Vec::new())
    }

    /// A value of the variant or record type `ordinary`, with nothing known of its parts.
    pub(super) fn datatype(&mut self, ordinary: Type, span: Span) -> Ty {
        match self.store.representation(ordinary) {
            Desc::Named(path, _) if !self.store.type_decl(path).is_abstract() => self.base(path),
            _ => self.give_up(span, "a type that only a GADT's equation reveals"),
        }
    }

    /// The type of one part of `data`. Its declaration gives it a start when it is first needed.
    pub(super) fn slot(&mut self, data: Ty, slot: Slot) -> Ty {
        let Node::Data(Data { head, args, slots }) = self.graph.node(data) else { return self.graph.unknown() };
        if let Some(&part) = slots.get(&slot) {
            return part;
        }
        let (head, args) = (*head, args.clone());
        let part = match head {
            Head::Named { path, .. } => self.declared_part(data, path, &args, slot),
            _ => None,
        };
        let part = part.unwrap_or_else(|| self.graph.unknown());
        self.graph.add_slot(data, slot, part);
        part
    }

    fn declared_part(&mut self, data: Ty, path: Path, args: &[Ty], (constructor, index): Slot) -> Option<Ty> {
        let decl = self.store.type_decl(path);
        let declared = match &decl.kind {
            TypeKind::Record(record) => record.fields.get(index)?.ty,
            TypeKind::Variant(variant) => *variant.constructors.get(constructor as usize)?.args.get(index)?,
            TypeKind::Abstract | TypeKind::Extensible => return None,
        };
        let params = decl.params.iter().map(|&param| self.store.resolve(param));
        let variables = params.zip(args.iter().copied()).collect();
        let how = Translation { variables, whole: Some((path, args, data)), is_pure: false };
        let is_library = self.layout(path)?.is_library;
        Some(self.translate_from(is_library, declared, how))
    }

    /// An instance of the type of an external, whose arrows are all pure.
    pub(super) fn external_instance(&mut self, declared: Type, is_library: bool) -> Ty {
        self.translate_from(is_library, declared, Translation { is_pure: true, ..Translation::default() })
    }

    fn translate_from(&mut self, is_library: bool, declared: Type, mut how: Translation) -> Ty {
        let outer = std::mem::replace(&mut self.in_library, is_library);
        let ty = self.translate(declared, &mut how);
        self.in_library = outer;
        ty
    }

    fn translate(&mut self, ordinary: Type, how: &mut Translation) -> Ty {
        let ordinary = self.store.expand(ordinary);
        if self.graph.is_full() {
            return self.graph.unknown();
        }
        let mut all =
            |this: &mut Self, types: &[Type]| types.iter().map(|&ty| this.translate(ty, how)).collect::<Vec<_>>();
        match self.store.representation(ordinary) {
            Desc::Var(_) | Desc::Rigid(_) | Desc::Link(_) => {
                *how.variables.entry(ordinary).or_insert_with(|| self.graph.unknown())
            }
            Desc::Variant(_) => self.graph.data(Head::Tags { constant: false }, Vec::new()),
            Desc::Tuple(parts) => {
                let parts = all(self, &parts);
                self.graph.data(Head::Tuple, parts)
            }
            Desc::Arrow(arrow) => {
                let answers = arrow.answers.into_iter().flat_map(<[_; 2]>::from);
                let parts = all(self, &[arrow.param, arrow.result].into_iter().chain(answers).collect::<Vec<_>>());
                let (param, result, any) = (parts[0], parts[1], self.graph.any_arrow());
                let (before, after) = match parts[2..] {
                    [before, after] => (before, after),
                    _ => (any.before, if how.is_pure { any.before } else { any.after }),
                };
                self.graph.make(Node::Arrow(Arrow { param, result, before, after, ..any }))
            }
            Desc::Named(path, args) => match (all(self, &args), how.whole) {
                (args, Some((whole, own, data))) if whole == path && args == own => data,
                (args, _) => self.named(path, args),
            },
        }
    }

    /// Requires `ty` to be what `ordinary` says, down to `depth`, and what any `S / A -> T / B` at `span` says.
    pub(super) fn confirm(&mut self, ty: Ty, ordinary: Type, depth: u32, span: Span) {
        self.conform(ty, ordinary, depth, span);
        if let Some(&written) = self.annotations.get(&span) {
            let written = self.translate(written, &mut Translation::default());
            self.unify(ty, written, span);
        }
    }

    fn conform(&mut self, ty: Ty, ordinary: Type, depth: u32, span: Span) {
        let (shape, parts): (Ty, Vec<Type>) = match self.store.representation(ordinary) {
            Desc::Var(_) | Desc::Rigid(_) | Desc::Link(_) => return,
            Desc::Named(path, _) if self.layout(path).is_none() => return,
            Desc::Named(path, args) => (self.base(path), args.to_vec()),
            Desc::Arrow(arrow) => {
                let own = self.arrow(ty, span);
                if depth > 1 {
                    self.conform(own.param, arrow.param, depth - 1, span);
                    self.conform(own.result, arrow.result, depth - 1, span);
                }
                return;
            }
            Desc::Tuple(parts) => {
                let unknowns = parts.iter().map(|_| self.graph.unknown()).collect();
                (self.graph.data(Head::Tuple, unknowns), parts.to_vec())
            }
            Desc::Variant(row) => {
                let constant = row.closed && row.tags.iter().all(|tag| tag.constant);
                (self.graph.data(Head::Tags { constant }, Vec::new()), Vec::new())
            }
        };
        if let Some(clash) = self.graph.unify(ty, shape) {
            return self.obstruct(Obstacle::Conflict {
                span,
                found: clash.0,
                wanted: clash.1,
                ordinary: Some(ordinary),
            });
        }
        if let (Node::Data(data), true) = (self.graph.node(ty), depth > 1) {
            for (arg, part) in data.args.clone().into_iter().zip(parts) {
                self.conform(arg, part, depth - 1, span);
            }
        }
    }
}

#[derive(Default)]
struct Translation<'a> {
    variables: FxHashMap<Type, Ty>,
    /// The type whose part this is, its arguments and its node, which its recursive occurrences share.
    whole: Option<(Path, &'a [Ty], Ty)>,
    is_pure: bool,
}
