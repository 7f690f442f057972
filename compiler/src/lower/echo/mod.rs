//! `--echo`: after each phrase of the main unit, code that prints it as a toplevel does.

mod layout;
mod viewers;

use self::viewers::Viewers;
use super::Lowerer;
use super::build::{UNIT, apply, lambda, string};
use super::module::Meaning;
use crate::source::Span;
use crate::term::{Binding, Term};
use crate::types::store::decl::ItemKind;
use crate::types::tree::{Identity, Item, Namespace, Structure};
use crate::types::{ECHO_UNIT, Type};

impl<'a> Lowerer<'a> {
    pub(super) fn echoed_structure(&mut self, structure: &'a Structure, path: &str, out: &mut Vec<Binding>) {
        let (program, mut viewers, mut done) = (self.program, Viewers::default(), 0);
        for (phrase, lines) in program.phrases.iter().zip(program.phrase_lines()) {
            let items = &structure.items[std::mem::replace(&mut done, phrase.end)..phrase.end];
            let shown = match (items, phrase.result) {
                ([Item::Expr(expr)], Some(ty)) => Some((expr, ty)),
                ([Item::Let(group)], Some(ty)) => Some((&group.bindings[0].value, ty)),
                _ => None,
            };
            if let Some((expr, ty)) = shown {
                let (term, var) = (self.expr(expr), self.temporary());
                out.push(Binding::Value(var, term));
                let layout = layout::result(lines[0].trim_start_matches("- : "));
                self.echo(&layout, Some((Term::Var(var), ty)), &mut viewers, out);
                continue;
            }
            items.iter().for_each(|item| self.item(item, Some(path), out));
            for ((item, address), line) in phrase.definitions.iter().zip(lines) {
                let mut value = None;
                match (&item.kind, address) {
                    (ItemKind::Value(decl), Some(address)) => {
                        if let Meaning::Value(var) = self.scopes.resolve(address, Namespace::Value) {
                            value = Some((Term::Var(var), decl.ty));
                        }
                    }
                    (ItemKind::Extension(decl), Some(address)) => {
                        let identity = self.identity(&Identity::Defined(address.clone()));
                        let viewer = self.extension_viewer(&decl.constructor, &mut viewers);
                        self.define_viewers(&mut viewers, out);
                        out.push(Binding::Effect(self.echo_call("register", vec![identity, viewer])));
                    }
                    _ => {}
                }
                self.echo(&layout::definition(&line, value.is_some()), value, &mut viewers, out);
            }
        }
    }

    fn echo(&mut self, layout: &str, value: Option<(Term, Type)>, viewers: &mut Viewers, out: &mut Vec<Binding>) {
        let part = match value {
            Some((value, ty)) => self.delayed_view(value, ty, viewers),
            None => self.thunk(UNIT),
        };
        self.define_viewers(viewers, out);
        out.push(Binding::Effect(self.echo_call("phrase", vec![string(layout), part])));
    }

    /// The function that views `value` when its turn comes.
    fn delayed_view(&mut self, value: Term, ty: Type, viewers: &mut Viewers) -> Term {
        let viewer = self.viewer(ty, viewers);
        self.thunk(apply(viewer, vec![value], Span::default()))
    }

    fn thunk(&mut self, body: Term) -> Term {
        lambda(vec![self.temporary()], body, Span::default())
    }

    fn echo_call(&mut self, name: &str, args: Vec<Term>) -> Term {
        self.library_call(ECHO_UNIT, name, args, Span::default())
    }
}
