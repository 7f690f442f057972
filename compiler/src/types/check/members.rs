//! The members of a structure or signature, as its phrases add them.

use rustc_hash::FxHashMap;

use super::{Checked, Checker};
use crate::source::Span;
use crate::syntax::ast::Symbol;
use crate::types::store::decl::{Item, ItemKind, ModuleType, Origin, TypeDecl};
use crate::types::store::{ConstructorRef, Entry, Space, Subst, Value};
use crate::types::tree::{Address, Export, Identity, Namespace};

struct Member {
    item: Item,
    address: Option<Address>,
    /// Whether a later member may take its name.
    yields: bool,
}

#[derive(Default)]
pub(super) struct Members {
    pub is_structure: bool,
    /// A shadowed value leaves a gap.
    members: Vec<Option<Member>>,
    latest: FxHashMap<(Space, Symbol), usize>,
    hidden: usize,
}

impl Members {
    pub fn of_structure() -> Members {
        Members { is_structure: true, ..Members::default() }
    }

    /// A name that no source can spell, after `name`.
    pub fn hidden_name(&mut self, name: &str) -> Symbol {
        self.hidden += 1;
        format!("{name}/{}", self.hidden).into()
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// Those that the source can name, after the first `count`.
    pub fn since(&self, count: usize) -> Vec<(Item, Option<Address>)> {
        let visible = self.members[count..].iter().flatten().filter(|member| !member.item.is_hidden());
        visible.map(|member| (member.item.clone(), member.address.clone())).collect()
    }

    pub fn finish(self) -> (Vec<Item>, Vec<Export>) {
        let mut exports = Vec::new();
        let export = |Member { item, address, .. }| {
            let namespace = match item.kind {
                ItemKind::Value(_) => Namespace::Value,
                ItemKind::Extension(_) => Namespace::Extension,
                _ => Namespace::Module,
            };
            let address = address.filter(|_| !item.is_hidden());
            exports.extend(address.map(|address| Export { namespace, name: item.name.clone(), address }));
            item
        };
        (self.members.into_iter().flatten().map(export).collect(), exports)
    }
}

impl Checker<'_> {
    /// Defines `item` and brings it into scope. `address` is where it is at run time, if anywhere.
    pub(super) fn bind_item(&mut self, item: &Item, address: Option<&Address>) {
        self.store.define(item);
        let entry = match (&item.kind, address.cloned()) {
            (ItemKind::Value(decl), Some(address)) => Entry::Value(Value { decl: decl.clone(), address }),
            (ItemKind::Extension(decl), Some(address)) => {
                Entry::Constructor(ConstructorRef::Extension(decl.clone(), Identity::Defined(address)))
            }
            (ItemKind::Value(_) | ItemKind::Extension(_), None) => return,
            (ItemKind::Type(path, decl), _) => {
                self.unit.env.bind_members(*path, decl);
                Entry::Path(*path)
            }
            (ItemKind::Module(path, _) | ItemKind::ModuleType(path, _), _) => Entry::Path(*path),
        };
        self.unit.env.bind(item.space(), &item.name, entry);
    }

    pub(super) fn add_member(&mut self, members: &mut Members, item: Item, address: Option<Address>) -> Checked<()> {
        let yields = item.space() == Space::Value || item.is_hidden();
        self.push_member(members, Member { item, address, yields })
    }

    fn push_member(&mut self, members: &mut Members, member: Member) -> Checked<()> {
        let Member { item, address, .. } = &member;
        self.bind_item(item, address.as_ref());
        if let Some(index) = members.latest.insert((item.space(), item.name.clone()), members.members.len()) {
            match members.members[index].take() {
                Some(Member { yields: false, .. }) => {
                    let place = if members.is_structure { "structure" } else { "signature" };
                    let message = format!("the {} `{}` is defined twice in one {place}", item.noun(), item.name);
                    return self.error(item.span, message);
                }
                // Other members may still mention it.
                Some(mut earlier) if earlier.item.binder().is_some() => {
                    earlier.item.name = members.hidden_name(&item.name);
                    members.members[index] = Some(earlier);
                }
                _ => {}
            }
        }
        members.members.push(Some(member));
        Ok(())
    }

    /// Adds the members of `ty`, which in a structure are those of the module at `source`.
    pub(super) fn include(
        &mut self,
        members: &mut Members,
        ty: &ModuleType,
        source: Option<Address>,
        span: Span,
    ) -> Checked<()> {
        let ModuleType::Signature(items) = self.store.unfold(ty) else {
            return self.error(span, "only a structure or a signature can be included");
        };
        self.store.level += 1;
        for mut item in self.store.subst_signature(&mut Subst::default(), &items, Some(self.store.level)) {
            let mut address = source.clone();
            address.iter_mut().for_each(|address| address.members.push(item.name.clone()));
            match (&mut item.kind, &address) {
                (ItemKind::Module(path, _), Some(address)) => self.store.set_address(*path, address.clone()),
                (ItemKind::Type(_, decl), _) => {
                    address = None;
                    if decl.origin == Origin::Definition {
                        *decl = TypeDecl { origin: Origin::Unknown, ..TypeDecl::clone(decl) }.into();
                    }
                }
                (ItemKind::ModuleType(..), _) => address = None,
                _ => {}
            }
            self.push_member(members, Member { item: Item { span, ..item }, address, yields: true })?;
        }
        Ok(())
    }
}
