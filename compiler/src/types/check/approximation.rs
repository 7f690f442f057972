//! The outline of a recursive definition's type, read off its syntax before it is checked. Its
//! uses in the same `let rec` can then rely on its labels and on the types in its annotations.

use super::{Checked, Checker};
use crate::syntax::ast::{self, ArgLabel, ExprKind, FunctionBody, Param, PatternKind, TypeKind};
use crate::types::store::{Entry, Path, Space, Type};

impl Checker<'_> {
    /// Annotations count only while `trusted`: a `(type a)` changes what their names mean.
    pub(super) fn approximate(&mut self, source: &ast::Expr, trusted: bool) -> Checked<Type> {
        match &source.kind {
            ExprKind::Function(function) => self.approximate_function(function, &function.params, trusted),
            ExprKind::Let(_, body) => self.approximate(body, trusted),
            ExprKind::Annotated(_, written) if trusted => self.approximate_type(written),
            _ => Ok(self.store.var()),
        }
    }

    fn approximate_function(&mut self, function: &ast::Function, params: &[Param], trusted: bool) -> Checked<Type> {
        match (params.split_first(), &function.result, &function.body) {
            (Some((Param::Type(_), rest)), ..) => self.approximate_function(function, rest, false),
            (Some((Param::Value { label, pattern, .. }, rest)), ..) => {
                let param = match &pattern.kind {
                    PatternKind::Annotated(_, written) if trusted && !matches!(label, ArgLabel::Optional(_)) => {
                        self.approximate_type(written)?
                    }
                    _ => self.new_arrow(label).1,
                };
                let result = self.approximate_function(function, rest, trusted)?;
                Ok(self.store.arrow(label.clone(), param, result))
            }
            (None, Some(written), _) if trusted => self.approximate_type(written),
            (None, None, FunctionBody::Expr(body)) => self.approximate(body, trusted),
            (None, None, FunctionBody::Cases(..)) => Ok(self.new_arrow(&ArgLabel::None).0),
            (None, Some(_), _) => Ok(self.store.var()),
        }
    }

    fn approximate_types(&mut self, written: &[ast::Type]) -> Checked<Vec<Type>> {
        written.iter().map(|ty| self.approximate_type(ty)).collect()
    }

    fn approximate_type(&mut self, written: &ast::Type) -> Checked<Type> {
        match &written.kind {
            TypeKind::Arrow { label, param, result, answers: None } => {
                let (mut param, result) = (self.approximate_type(param)?, self.approximate_type(result)?);
                if let ArgLabel::Optional(_) = label {
                    param = self.store.named(Path::OPTION, &[param]);
                }
                Ok(self.store.arrow(label.clone(), param, result))
            }
            TypeKind::Tuple(parts) => self.approximate_types(parts).map(|parts| self.store.tuple(&parts)),
            TypeKind::Constructor(path, args) => {
                let module = self.qualifier(path)?;
                let Some(Entry::Path(path)) = self.find(module, Space::Type, &path.name) else {
                    return Ok(self.store.var());
                };
                let decl = self.store.type_decl(path);
                if decl.params.len() != args.len() || self.store.is_constrained(&decl.params) {
                    return Ok(self.store.var());
                }
                self.approximate_types(args).map(|args| self.store.named(path, &args))
            }
            _ => Ok(self.store.var()),
        }
    }
}
