//! For each type, a function from its values to the library's `Internal_echo.view`.

use rustc_hash::FxHashMap;

use crate::lower::Lowerer;
use crate::lower::build::{apply, branch, field, function, int, lambda, primitive, string, tuple, tuple_layout};
use crate::lower::data::record_field;
use crate::primitive::{Layout, Primitive};
use crate::source::Span;
use crate::term::{Binding, Domain, Switch, Term, Var};
use crate::types::Type;
use crate::types::store::decl::{ConstructorDecl, Origin, RecordDecl, TypeKind, VariantDecl};
use crate::types::store::{Desc, Path, Row};
use crate::types::tree::variant_hash;

/// Past this many parts of one type, the rest of a value is `...`.
const MAX_PARTS: usize = 10_000;

#[derive(Default)]
pub struct Viewers {
    /// The function of each named type, which first takes those of the type's arguments.
    named: FxHashMap<Path, Var>,
    undefined: Vec<Path>,
    /// The parameters of the type whose function is being made.
    params: FxHashMap<Type, Var>,
    /// The polymorphic variant types being viewed, to cut cycles.
    enclosing: Vec<Type>,
    parts: usize,
}

fn list(elements: Vec<Term>) -> Term {
    elements.into_iter().rfold(int(0), |rest, element| tuple(vec![element, rest], Span::default()))
}

fn switch(
    value: Term,
    domain: Domain,
    ints: Vec<(Vec<i64>, Term)>,
    tags: Vec<(Vec<u16>, Term)>,
    default: Option<Term>,
) -> Term {
    Term::Switch(Switch { value, domain, ints, tags, default, span: Span::default() }.into())
}

impl Lowerer<'_> {
    fn opaque(&mut self, text: &str) -> Term {
        self.echo_call("opaque", vec![string(text)])
    }

    fn viewing(&mut self, body: impl FnOnce(&mut Self, Var) -> Term) -> Term {
        let value = self.temporary();
        lambda(vec![value], body(self, value), Span::default())
    }

    pub(super) fn viewer(&mut self, ty: Type, viewers: &mut Viewers) -> Term {
        let ty = self.program.types.store().resolve(ty);
        let desc = self.program.types.store().desc(ty).clone();
        viewers.parts += 1;
        match desc {
            _ if viewers.parts > MAX_PARTS || viewers.enclosing.contains(&ty) => self.opaque("..."),
            Desc::Var(_) | Desc::Rigid(_) | Desc::Link(_) => {
                viewers.params.get(&ty).map_or_else(|| self.opaque("<poly>"), |&var| Term::Var(var))
            }
            Desc::Arrow(_) => self.opaque("<fun>"),
            Desc::Tuple(types) => self.viewing(|this, value| {
                let parts = this.parts(value, tuple_layout(types.len()), &types, viewers);
                this.echo_call("tuple", vec![parts])
            }),
            Desc::Variant(row) => {
                viewers.enclosing.push(ty);
                let viewer = self.viewing(|this, value| this.view_tag(value, &row, viewers));
                viewers.enclosing.pop();
                viewer
            }
            Desc::Named(path, args) => {
                let args = args.iter().map(|&arg| self.viewer(arg, viewers)).collect();
                let is_built_in = path <= Path::LAZY
                    && ![Path::BOOL, Path::UNIT, Path::EXN, Path::FLOATARRAY, Path::OPTION].contains(&path);
                if is_built_in {
                    let name = self.program.types.store().last_name(path).clone();
                    return self.echo_call(&name, args);
                }
                let function = *viewers.named.entry(path).or_insert_with(|| {
                    viewers.undefined.push(path);
                    self.names.var("view")
                });
                apply(Term::Var(function), args, Span::default())
            }
        }
    }

    /// The list of the last fields of the block `value`, which have `types`.
    fn parts(&mut self, value: Var, layout: Layout, types: &[Type], viewers: &mut Viewers) -> Term {
        let part =
            |(&ty, index)| self.delayed_view(field(Term::Var(value), layout, index, Span::default()), ty, viewers);
        list(types.iter().zip(layout.size as usize - types.len()..).map(part).collect())
    }

    /// Defines the functions that have been named since the last call.
    pub(super) fn define_viewers(&mut self, viewers: &mut Viewers, out: &mut Vec<Binding>) {
        let mut functions = Vec::new();
        while let Some(path) = viewers.undefined.pop() {
            let (decl, value) = (self.program.types.store().type_decl(path), self.temporary());
            let params: Vec<Var> = decl.params.iter().map(|_| self.temporary()).collect();
            let variables = decl.params.iter().map(|&param| self.program.types.store().resolve(param));
            (viewers.params, viewers.parts) = (variables.zip(params.iter().copied()).collect(), 0);
            let name = self.program.types.store().show_path(path);
            let dot = name.rfind('.').filter(|_| decl.origin != Origin::InlineRecord);
            let module = &name[..dot.map_or(0, |dot| dot + 1)];
            let on_value = |viewer| apply(viewer, vec![Term::Var(value)], Span::default());
            let body = match (&decl.kind, decl.manifest) {
                (_, Some(manifest)) => on_value(self.viewer(manifest, viewers)),
                (TypeKind::Variant(variant), _) => self.view_variant(value, variant, module, viewers),
                (TypeKind::Record(record), _) => self.view_record(value, record, module, viewers),
                (TypeKind::Extensible, _) => self.echo_call("extension", vec![Term::Var(value)]),
                (TypeKind::Abstract, _) => on_value(self.opaque("<abstr>")),
            };
            let params = params.into_iter().chain([value]).collect();
            functions.push((viewers.named[&path], function(params, body, Span::default())));
        }
        (viewers.params, viewers.parts) = Default::default();
        if !functions.is_empty() {
            out.push(Binding::Functions(functions));
        }
    }

    fn view_record(&mut self, value: Var, record: &RecordDecl, module: &str, viewers: &mut Viewers) -> Term {
        let labelled = |index: usize| {
            let label = format!("{}{}", if index == 0 { module } else { "" }, record.shape.fields[index].name);
            let content = record_field(Term::Var(value), &record.shape, index, Span::default());
            tuple(vec![string(&label), self.delayed_view(content, record.fields[index].ty, viewers)], Span::default())
        };
        let fields = list((0..record.fields.len()).map(labelled).collect());
        self.echo_call("record", vec![fields])
    }

    /// `layout` is that of the block, unless the constructor has an inline record.
    fn view_constructor(
        &mut self,
        value: Var,
        decl: &ConstructorDecl,
        name: &str,
        layout: Layout,
        viewers: &mut Viewers,
    ) -> Term {
        let parts = match decl.inline_record {
            true => list(vec![self.delayed_view(Term::Var(value), decl.args[0], viewers)]),
            false => self.parts(value, layout, &decl.args, viewers),
        };
        self.echo_call("constructor", vec![string(name), parts])
    }

    pub(super) fn extension_viewer(&mut self, decl: &ConstructorDecl, viewers: &mut Viewers) -> Term {
        self.viewing(|this, value| {
            this.view_constructor(value, decl, &decl.name, tuple_layout(decl.args.len() + 1), viewers)
        })
    }

    fn view_variant(&mut self, value: Var, variant: &VariantDecl, module: &str, viewers: &mut Viewers) -> Term {
        let (family, mut ints, mut tags) = (&variant.family, Vec::new(), Vec::new());
        for (decl, member) in variant.constructors.iter().zip(&family.members) {
            let layout = Layout { tag: member.tag as u16, size: member.arity };
            let view = self.view_constructor(value, decl, &format!("{module}{}", decl.name), layout, viewers);
            if member.arity == 0 {
                ints.push((vec![member.tag.into()], view))
            } else {
                tags.push((vec![layout.tag], view))
            }
        }
        if family.members.is_empty() {
            return Term::Unreachable(Span::default());
        }
        switch(
            Term::Var(value),
            Domain::Variant { constants: family.constants, blocks: family.blocks as u16 },
            ints,
            tags,
            None,
        )
    }

    fn view_tag(&mut self, value: Var, row: &Row, viewers: &mut Viewers) -> Term {
        let (mut constants, mut others, span) = (Vec::new(), Vec::new(), Span::default());
        for tag in &row.tags {
            let parts = self.parts(value, tuple_layout(2), &tag.args[..tag.args.len().min(1)], viewers);
            let view = self.echo_call("constructor", vec![string(&format!("`{}", tag.name)), parts]);
            if tag.args.is_empty() { &mut constants } else { &mut others }.push((vec![variant_hash(&tag.name)], view));
        }
        let mut choose = |hash, arms: Vec<_>| {
            let unknown = self.echo_call("constructor", vec![string("<variant>"), int(0)]);
            if arms.is_empty() { unknown } else { switch(hash, Domain::Integer, arms, Vec::new(), Some(unknown)) }
        };
        let (constant, other) =
            (choose(Term::Var(value), constants), choose(field(Term::Var(value), tuple_layout(2), 0, span), others));
        branch(primitive(Primitive::IsInt, vec![Term::Var(value)], span), constant, other, span)
    }
}
