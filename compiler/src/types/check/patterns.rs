//! Patterns.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::constructors::Described;
use super::errors::describe_pattern;
use super::expressions::literal_type;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, Name, Symbol};
use crate::types::store::decl::{Origin, TypeDecl, ValueDecl};
use crate::types::store::{Copies, Desc, Entry, Path, Presence, RowTag, Space, Type, Value};
use crate::types::tree::{Ident, Pattern, PatternKind};

#[derive(Clone)]
pub(super) struct Variable {
    pub name: Name,
    pub ident: Ident,
    pub ty: Type,
}

/// What a pattern binds.
#[derive(Default)]
pub(super) struct Bound {
    pub variables: Vec<Variable>,
    /// The existentials named by `C (type a) P`.
    types: Vec<Path>,
    /// The alternatives of an or-pattern share these.
    idents: FxHashMap<Symbol, Ident>,
    /// The level of existential types, where they are allowed.
    scope: Option<u32>,
    /// The type and tag of each polymorphic variant pattern.
    pub tags: Vec<(Type, Name)>,
    pub annotated: FxHashSet<Span>,
}

impl Bound {
    pub fn with_existentials(scope: u32) -> Bound {
        Bound { scope: Some(scope), ..Bound::default() }
    }
}

/// `[P; Q]` as `P :: Q :: []`.
fn list_cells(elements: &[ast::Pattern], [cons, nil]: [ast::Path; 2], span: Span) -> ast::Pattern {
    let cell = |path, arg, span| ast::Pattern {
        kind: ast::PatternKind::Constructor { path, existentials: Vec::new(), arg },
        span,
    };
    elements.iter().rfold(cell(nil, None, span), |rest, element| {
        let span = element.span.to(span);
        let pair = ast::Pattern { kind: ast::PatternKind::Tuple(vec![element.clone(), rest]), span };
        cell(cons.clone(), Some(Box::new(pair)), span)
    })
}

impl Checker<'_> {
    pub(super) fn bind_variable(&mut self, Variable { name, ident, ty }: &Variable) {
        let value = Value { decl: ValueDecl { ty: *ty, external: None }, address: (*ident).into() };
        self.unit.env.bind(Space::Value, &name.text, Entry::Value(value));
    }

    pub(super) fn bind_pattern(&mut self, bound: &Bound) {
        bound.variables.iter().for_each(|variable| self.bind_variable(variable));
        for &path in &bound.types {
            self.unit.env.bind(Space::Type, self.store.last_name(path), Entry::Path(path));
        }
    }

    /// Binds `name` as an abbreviation of `ty`.
    pub(super) fn bind_type_alias(&mut self, name: &Name, ty: Type) -> Path {
        let path = self.store.ident_at(name.text.clone(), self.store.level_of(ty));
        self.store
            .define_type(path, Rc::new(TypeDecl { manifest: Some(ty), ..TypeDecl::new(Vec::new(), Origin::Unknown) }));
        self.unit.env.bind(Space::Type, &name.text, Entry::Path(path));
        path
    }

    pub(super) fn pattern_variable(&mut self, bound: &mut Bound, name: &Name, ty: Type) -> Ident {
        let ident =
            *bound.idents.entry(name.text.clone()).or_insert_with(|| self.store.ident(name.text.clone()).ident());
        bound.variables.push(Variable { name: name.clone(), ident, ty });
        ident
    }

    pub(super) fn check_linear(&mut self, variables: &[Variable]) -> Checked<()> {
        if variables.len() < 2 {
            Ok(())
        } else {
            self.check_distinct("variable", variables.iter().map(|variable| &variable.name))
        }
    }

    fn patterns(
        &mut self,
        bound: &mut Bound,
        sources: &[ast::Pattern],
        types: impl IntoIterator<Item = Type>,
    ) -> Checked<Vec<Pattern>> {
        sources.iter().zip(types).map(|(source, ty)| self.pattern(bound, source, ty)).collect()
    }

    /// Requires `expected` to be `container` of something, and gives that.
    fn element_pattern(&mut self, container: Path, expected: Type, span: Span) -> Checked<Type> {
        let element = self.store.var();
        let ty = self.store.named(container, &[element]);
        self.expect_pattern(span, ty, expected).map(|()| element)
    }

    pub(super) fn pattern(&mut self, bound: &mut Bound, source: &ast::Pattern, expected: Type) -> Checked<Pattern> {
        let (span, equations) = (source.span, self.store.equations);
        let kind = match &source.kind {
            ast::PatternKind::Any => PatternKind::Any,
            ast::PatternKind::Var(name) => PatternKind::Var(self.pattern_variable(bound, name, expected)),
            ast::PatternKind::Alias(inner, name) => {
                let inner = self.pattern(bound, inner, expected)?;
                let ty = self.deeper(|checker| checker.alias_type(bound, &inner))?;
                self.store.generalize(ty);
                PatternKind::Alias(Box::new(inner), self.pattern_variable(bound, name, ty))
            }
            ast::PatternKind::Literal(literal) => {
                self.expect_pattern(span, literal_type(literal), expected)?;
                PatternKind::Literal(literal.clone())
            }
            &ast::PatternKind::Range(low, high) => {
                self.expect_pattern(span, Type::CHAR, expected)?;
                PatternKind::Range(low, high)
            }
            ast::PatternKind::Tuple(parts) => {
                let types: Vec<Type> = parts.iter().map(|_| self.store.var()).collect();
                let ty = self.store.tuple(&types);
                self.expect_pattern(span, ty, expected)?;
                PatternKind::Tuple(self.patterns(bound, parts, types)?)
            }
            ast::PatternKind::Constructor { path, existentials, arg } => {
                let described = self.choose_constructor(path, expected)?;
                let args = self.constructor_instance(bound, &described, expected, span)?;
                let arg = self.name_existentials(bound, existentials, arg.as_deref(), &args)?;
                self.constructor_pattern(bound, described, arg, args, span)?
            }
            ast::PatternKind::Variant(name, arg) => {
                let (ty, arg_type) = self.tagged_type(name, arg.is_some(), Presence::Matched, expected);
                self.expect_pattern(span, ty, expected)?;
                bound.tags.push((ty, name.clone()));
                let arg = arg.as_ref().zip(arg_type).map(|(arg, ty)| self.pattern(bound, arg, ty)).transpose()?;
                PatternKind::Variant(name.text.clone(), arg.map(Box::new))
            }
            ast::PatternKind::VariantsOf(path) => self.variants_of(bound, path, expected)?,
            ast::PatternKind::Record(fields) => self.record_pattern(bound, fields, expected, span)?,
            ast::PatternKind::List(elements) => {
                if let Some(constructors) = self.redefined_list(expected, span)? {
                    return self.pattern(bound, &list_cells(elements, constructors, span), expected);
                }
                let element = self.element_pattern(Path::LIST, expected, span)?;
                PatternKind::List(self.patterns(bound, elements, std::iter::repeat(element))?)
            }
            ast::PatternKind::Array(elements) => {
                let element = self.element_pattern(Path::ARRAY, expected, span)?;
                PatternKind::Array(self.patterns(bound, elements, std::iter::repeat(element))?)
            }
            ast::PatternKind::Lazy(inner) => {
                self.require_unit("Lazy", span)?;
                let content = self.element_pattern(Path::LAZY, expected, span)?;
                PatternKind::Lazy(Box::new(self.pattern(bound, inner, content)?))
            }
            ast::PatternKind::Or(sources) => PatternKind::Or(
                self.alternatives(bound, &sources.iter().map(|source| (source, expected)).collect::<Vec<_>>())?,
            ),
            ast::PatternKind::Annotated(inner, written) => {
                let ty = self.annotation(written, inner.span)?;
                self.expect_pattern(span, ty, expected)?;
                bound.annotated.insert(inner.span);
                return self.pattern(bound, inner, ty);
            }
            ast::PatternKind::Open(path, inner) => {
                let (mark, module) = (self.unit.env.mark(), self.runtime_module(path)?);
                self.require_structure(module, path.span)?;
                self.unit.env.open(&mut self.store, module);
                let inner = self.pattern(bound, inner, expected);
                self.unit.env.restore(mark);
                return inner;
            }
            ast::PatternKind::Exception(_) => {
                return self.error(span, "an exception pattern belongs at the top of a `match` case");
            }
            ast::PatternKind::Effect(..) => {
                return self.error(span, "an effect pattern belongs at the top of a `match` or `try` case");
            }
        };
        Ok(Pattern { kind, ty: expected, equations, span })
    }

    /// Patterns that must bind the same variables at the same types. What one learns of GADTs ends with it.
    pub(super) fn alternatives(
        &mut self,
        bound: &mut Bound,
        sources: &[(&ast::Pattern, Type)],
    ) -> Checked<Vec<Pattern>> {
        let (start, equations) = (bound.variables.len(), self.store.equations);
        let (mut first, mut patterns) = (Vec::new(), Vec::new());
        for &(source, ty) in sources {
            patterns.push(self.pattern(bound, source, ty)?);
            self.store.equations = equations;
            let mut variables = bound.variables.split_off(start);
            self.check_linear(&variables)?;
            variables.sort_by_key(|variable| variable.ident);
            if patterns.len() == 1 {
                first = variables;
                continue;
            }
            let lacks = |these: &[Variable], variable: &&Variable| {
                these.binary_search_by_key(&variable.ident, |v| v.ident).is_err()
            };
            if let Some(odd) =
                first.iter().find(|v| lacks(&variables, v)).or(variables.iter().find(|v| lacks(&first, v)))
            {
                return self.error(
                    odd.name.span,
                    format!("the variable `{}` must be bound on both sides of `|`", odd.name.text),
                );
            }
            for (earlier, Variable { name, ty, .. }) in first.iter_mut().zip(variables) {
                let (ty, earlier_type) = (self.store.instantiate(ty), self.store.instantiate(earlier.ty));
                earlier.ty = earlier_type;
                let describe = |here, before| {
                    format!("`{}` has type `{here}` here, but `{before}` in another alternative", name.text)
                };
                self.unify(name.span, ty, earlier_type, describe)?;
            }
        }
        bound.variables.extend(first);
        Ok(patterns)
    }

    /// Matches a constructor's result with `expected`, and gives the types of its arguments.
    fn constructor_instance(
        &mut self,
        bound: &Bound,
        described: &Described,
        expected: Type,
        span: Span,
    ) -> Checked<Vec<Type>> {
        let mut copies = Copies::default();
        let result = self.store.instantiate_with(&mut copies, described.result);
        if described.generalized {
            for var in self.store.variables(&described.args) {
                let Desc::Var(name) = self.store.desc(var) else { continue };
                let name = format!("${}", name.as_deref().unwrap_or(&described.constructor.name));
                match bound.scope {
                    _ if copies.contains_key(&var) => {}
                    Some(scope) => {
                        let path = self.store.abstract_type(name.into(), scope);
                        copies.insert(var, self.store.named(path, &[]));
                    }
                    None => {
                        let message = format!(
                            "`{}` has an existential type, which this `let` cannot bind",
                            described.constructor.name
                        );
                        return self.fail(
                            Diagnostic::error(span, message)
                                .with_hint("use `match`, or a local `let` with one binding"),
                        );
                    }
                }
            }
        }
        match bound.scope.filter(|_| described.generalized) {
            Some(scope) => {
                let unified = self.store.unify_refining(result, expected, scope);
                unified.or_else(|clash| self.clash(span, (result, expected), clash, describe_pattern))?;
            }
            None => self.expect_pattern(span, result, expected)?,
        }
        Ok(self.store.instantiate_all(&mut copies, &described.args))
    }

    /// In `C (type a) (P : T)`, makes each name abbreviate the existential at its place in `T`, and gives `P`.
    fn name_existentials<'p>(
        &mut self,
        bound: &mut Bound,
        names: &[Name],
        arg: Option<&'p ast::Pattern>,
        args: &[Type],
    ) -> Checked<Option<&'p ast::Pattern>> {
        let Some(ast::Pattern { kind: ast::PatternKind::Annotated(inner, written), span }) = arg else {
            return names.first().map_or(Ok(arg), |name| {
                self.error(name.span, "naming existentials needs an annotation: `C (type a) (P : T)`")
            });
        };
        if names.is_empty() && args.len() < 2 {
            return Ok(arg);
        }
        let vars: Vec<Type> = names.iter().map(|_| self.store.var()).collect();
        let paths: Vec<Path> = names.iter().zip(&vars).map(|(name, &var)| self.bind_type_alias(name, var)).collect();
        let (ty, whole) =
            (self.annotation(written, inner.span)?, if let [only] = *args { only } else { self.store.tuple(args) });
        self.expect_pattern(*span, ty, whole)?;
        for (name, var) in names.iter().zip(vars) {
            if !matches!(self.store.desc(var), Desc::Named(path, _) if self.store.last_name(*path).starts_with('$')) {
                return self.error(
                    name.span,
                    format!("`{}` does not stand for an existential type of this constructor", name.text),
                );
            }
        }
        bound.types.extend(paths);
        Ok(Some(inner))
    }

    fn constructor_pattern(
        &mut self,
        bound: &mut Bound,
        Described { constructor, .. }: Described,
        arg: Option<&ast::Pattern>,
        types: Vec<Type>,
        span: Span,
    ) -> Checked<PatternKind> {
        let sources: Vec<&ast::Pattern> = match arg {
            Some(any @ ast::Pattern { kind: ast::PatternKind::Any, .. }) => vec![any; types.len()],
            Some(ast::Pattern { kind: ast::PatternKind::Tuple(parts), .. }) if types.len() > 1 => {
                parts.iter().collect()
            }
            arg => arg.into_iter().collect(),
        };
        self.check_arity(&constructor, sources.len(), span)?;
        let args = sources.into_iter().zip(types).map(|(source, ty)| self.pattern(bound, source, ty));
        Ok(PatternKind::Constructor(constructor, args.collect::<Checked<_>>()?))
    }

    /// `#t`
    fn variants_of(&mut self, bound: &mut Bound, written: &ast::Path, expected: Type) -> Checked<PatternKind> {
        let (path, span, equations) = (self.static_path(Space::Type, written)?, written.span, self.store.equations);
        let scheme = self.store.generic_instance(path);
        let named = self.store.instantiate(scheme);
        let mut tags = self.tags_of(named, span)?;
        tags.iter_mut().for_each(|tag| tag.presence = Presence::Matched);
        let ty = self.store.variant(tags.clone(), false);
        self.expect_pattern(span, ty, expected)?;
        bound.tags.extend(tags.iter().map(|tag| (ty, Name { text: tag.name.clone(), span })));
        let alternative = |RowTag { name, args, .. }| {
            let arg = args.first().map(|&ty| Box::new(Pattern { kind: PatternKind::Any, ty, equations, span }));
            Pattern { kind: PatternKind::Variant(name, arg), ty, equations, span }
        };
        Ok(PatternKind::Or(tags.into_iter().map(alternative).collect()))
    }

    fn record_pattern(
        &mut self,
        bound: &mut Bound,
        sources: &[(ast::Path, ast::Pattern)],
        expected: Type,
        span: Span,
    ) -> Checked<PatternKind> {
        let paths: Vec<_> = sources.iter().map(|(path, _)| path).collect();
        let (instance, indices) = self.choose_record(&paths, expected, false)?;
        self.expect_pattern(span, instance.ty, expected)?;
        let mut sources: Vec<_> = indices.into_iter().zip(sources).collect();
        sources.sort_by_key(|(index, _)| *index);
        let mut fields = Vec::new();
        for (index, (_, source)) in sources {
            let start = bound.variables.len();
            let mut check = |checker: &mut Self| {
                let ty = instance.field(&mut checker.store, index);
                checker.pattern(bound, source, ty)
            };
            if instance.record.fields[index].polymorphic {
                fields.push((index, self.deeper(check)?));
                bound.variables[start..].iter().for_each(|variable| self.store.generalize(variable.ty));
            } else {
                fields.push((index, check(self)?));
            }
        }
        Ok(PatternKind::Record(instance.record.shape.clone(), fields))
    }
}
