//! Coercions `(e :> T)`, through polymorphic variants, private types and variance.

use rustc_hash::FxHashSet;

use super::decl::Variance;
use super::unify::{Reason, Unified, clash};
use super::{Desc, Path, Presence, RowTag, Store, Type};

/// How many abbreviations deep an unknown type is given room to differ from its target.
const LOOSENING_DEPTH: usize = 4;

#[derive(Default)]
struct Assumed {
    nodes: FxHashSet<(Type, Type)>,
    names: Vec<(Type, Type)>,
}

impl Store {
    pub fn subtype(&mut self, sub: Type, sup: Type) -> Unified {
        self.subtype_assuming(sub, sup, &mut Assumed::default())
    }

    fn subtype_assuming(&mut self, sub: Type, sup: Type, assumed: &mut Assumed) -> Unified {
        let written = (self.resolve(sub), self.resolve(sup));
        if self.look_alike(sub, sup, 8) || !assumed.nodes.insert(written) {
            return Ok(());
        }
        if matches!(self.desc(sub), Desc::Named(..)) {
            if assumed.names.iter().any(|&(a, b)| self.look_alike(a, sub, 8) && self.look_alike(b, sup, 8)) {
                return Ok(());
            }
            assumed.names.push(written);
        }
        let (sub, sup) = (self.expand(sub), self.expand(sup));
        match (self.desc(sub).clone(), self.desc(sup).clone()) {
            (Desc::Variant(a), Desc::Variant(b)) if a.closed && b.rigid.is_none() && !a.is_flexible() && b.closed => {
                for tag in &a.tags {
                    match b.tag(&tag.name) {
                        None => return clash(written.0, written.1, Reason::ForbiddenTag(tag.name.clone())),
                        Some(other) if other.presence != Presence::Present => return self.unify(sub, sup),
                        Some(other) if other.constant != tag.constant => {
                            return clash(written.0, written.1, Reason::TagArity(tag.name.clone()));
                        }
                        Some(other) => self.subtype_each(&tag.args, &other.args, assumed)?,
                    }
                }
                Ok(())
            }
            (_, Desc::Var(_)) => self.unify(written.0, sup),
            (a, _) if a.is_flexible() => {
                let loose = self.loosen(written.1, true, &mut Vec::new());
                self.unify(sub, loose)
            }
            (Desc::Variant(a), Desc::Variant(b)) if a.closed && b.is_flexible() => {
                let tags = a.tags.iter().map(|tag| RowTag { presence: Presence::Present, ..tag.clone() }).collect();
                let at_least = self.variant(tags, false);
                self.unify(at_least, sup)
            }
            (Desc::Arrow(a), Desc::Arrow(b)) if a.label == b.label => {
                self.subtype_each(&[b.param, a.result], &[a.param, b.result], assumed)
            }
            (Desc::Tuple(a), Desc::Tuple(b)) if a.len() == b.len() => self.subtype_each(&a, &b, assumed),
            (Desc::Named(p, a), Desc::Named(q, b)) if p == q => {
                for ((&a, &b), variance) in a.iter().zip(b.iter()).zip(&self.type_decl(p).variance) {
                    match (variance.positive, variance.negative) {
                        (true, true) => self.unify(a, b)?,
                        (true, false) => self.subtype_assuming(a, b, assumed)?,
                        (false, true) => self.subtype_assuming(b, a, assumed)?,
                        (false, false) => {}
                    }
                }
                Ok(())
            }
            _ => match self.reveal_once(sub) {
                Some(revealed) => self.subtype_assuming(revealed, written.1, assumed),
                None => self.unify(written.0, written.1),
            },
        }
    }

    fn subtype_each(&mut self, subs: &[Type], sups: &[Type], assumed: &mut Assumed) -> Unified {
        subs.iter().zip(sups).try_for_each(|(&sub, &sup)| self.subtype_assuming(sub, sup, assumed))
    }

    /// A type whose instances are subtypes of `ty` if `below`, and else supertypes. `inside` holds
    /// the abbreviations being expanded, and `None` for each row.
    fn loosen(&mut self, ty: Type, below: bool, inside: &mut Vec<Option<Path>>) -> Type {
        if inside.len() > 2 * LOOSENING_DEPTH {
            return ty;
        }
        match self.desc(ty).clone() {
            Desc::Variant(row) if row.is_exact() => {
                let presence = if below { Presence::Possible } else { Presence::Present };
                inside.push(None);
                let mut loosen = |tag: &RowTag| {
                    let arg = tag.args.first().map(|&arg| self.loosen(arg, below, inside));
                    RowTag::new(tag.name.clone(), presence, arg)
                };
                let tags = row.tags.iter().map(&mut loosen).collect();
                inside.pop();
                self.variant(tags, below)
            }
            Desc::Arrow(arrow) => {
                let (param, result) =
                    (self.loosen(arrow.param, !below, inside), self.loosen(arrow.result, below, inside));
                self.arrow(arrow.label.clone(), param, result)
            }
            desc @ Desc::Tuple(_) => {
                let desc = desc.map(|child| self.loosen(child, below, inside));
                self.make(desc)
            }
            Desc::Named(path, args) if !inside.contains(&Some(path)) => {
                if let Some(expansion) = self.expand_once(ty) {
                    inside.push(Some(path));
                    let loose = self.loosen(expansion, below, inside);
                    inside.pop();
                    return loose;
                }
                let decl = self.type_decl(path);
                let loosen = |(&arg, variance): (&Type, &Variance)| match variance.positive == variance.negative {
                    true => arg,
                    false => self.loosen(arg, below == variance.positive, inside),
                };
                let args: Vec<Type> = args.iter().zip(&decl.variance).map(loosen).collect();
                self.named(path, &args)
            }
            _ => ty,
        }
    }
}
