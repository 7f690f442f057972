//! Declarations of types, exceptions and externals, which structures and signatures share.

use super::{Parsed, Parser};
use crate::source::Span;
use crate::syntax::ast::{
    ConstructorArgs, ConstructorDeclaration, ExtensionConstructor, External, FieldDeclaration, Literal, Name, Type,
    TypeDeclaration, TypeDefinition, TypeExtension, TypeGroup, TypeParam, Variance,
};
use crate::syntax::lexer::Token;

/// What follows `type`.
pub(super) enum TypePhrase {
    Group(TypeGroup),
    Extension(TypeExtension),
    Substitutions(Vec<TypeDeclaration>),
}

impl Parser<'_> {
    pub(super) fn type_phrase(&mut self, in_signature: bool) -> Parsed<TypePhrase> {
        let recursive = !self.eat("nonrec");
        let start = self.span();
        let params = self.type_params()?;
        let path = self.extended_path(Self::lower)?;
        if !path.modules.is_empty() || self.at("+=") {
            self.expect("+=")?;
            let private = self.eat("private");
            self.eat("|");
            let constructors = self.separated("|", Self::extension_constructor)?;
            return Ok(TypePhrase::Extension(TypeExtension { path, params, private, constructors }));
        }
        let is_substitution = in_signature && self.at(":=");
        let sign = if is_substitution { ":=" } else { "=" };
        let mut declarations = vec![self.type_declaration(start, params, path.name, sign)?];
        while self.eat("and") {
            let (start, params, name) = (self.span(), self.type_params()?, self.lower()?);
            declarations.push(self.type_declaration(start, params, name, sign)?);
        }
        Ok(if is_substitution {
            TypePhrase::Substitutions(declarations)
        } else {
            TypePhrase::Group(TypeGroup { recursive, declarations })
        })
    }

    pub(super) fn type_params(&mut self) -> Parsed<Vec<TypeParam>> {
        if matches!(self.peek(), Token::Lower(_) | Token::Upper(_)) {
            return Ok(Vec::new());
        }
        let opening = self.span();
        if !self.eat("(") {
            return Ok(vec![self.type_param()?]);
        }
        let params = self.separated(",", Self::type_param)?;
        self.close(")", opening)?;
        Ok(params)
    }

    fn type_param(&mut self) -> Parsed<TypeParam> {
        let start = self.span();
        let mut marks = String::new();
        while let Token::Infix(mark @ ("+" | "-" | "+!" | "-!")) | Token::Prefix(mark @ ("!" | "!+" | "!-")) =
            self.peek()
        {
            marks.push_str(mark);
            self.advance();
        }
        let variance = [('+', Variance::Covariant), ('-', Variance::Contravariant)]
            .into_iter()
            .find_map(|(mark, variance)| marks.contains(mark).then_some(variance));
        let name = match self.symbol() {
            "'" => Some(self.type_variable()?.text),
            _ if self.eat("_") => None,
            _ => return Err(self.expected("a type's name")),
        };
        Ok(TypeParam { name, variance, injective: marks.contains('!'), span: self.span_from(start) })
    }

    /// What follows a type's name, where `sign` introduces the right-hand side.
    fn type_declaration(
        &mut self,
        start: Span,
        params: Vec<TypeParam>,
        name: Name,
        sign: &str,
    ) -> Parsed<TypeDeclaration> {
        let (mut manifest, mut private, mut definition) = (None, false, TypeDefinition::Abstract);
        if self.eat(sign) {
            private = self.eat("private");
            if !self.at_type_definition() {
                manifest = Some(self.ty()?);
            }
            if manifest.is_none() || self.eat("=") {
                private |= self.eat("private");
                definition = self.type_definition()?;
            } else if matches!(self.symbol(), "|" | "of") {
                let hint = "a constructor's name starts with a capital letter";
                return Err(self.expected("the end of the type").with_hint(hint).into());
            }
        }
        let constraints = self.type_equations()?;
        Ok(TypeDeclaration { name, params, manifest, private, definition, constraints, span: self.span_from(start) })
    }

    /// As [`Self::type_declaration`], for `with type`, where the right-hand side is a type expression.
    pub(super) fn abbreviation(
        &mut self,
        start: Span,
        params: Vec<TypeParam>,
        name: Name,
        sign: &str,
    ) -> Parsed<TypeDeclaration> {
        self.expect(sign)?;
        let (private, manifest, constraints) = (self.eat("private"), Some(self.ty()?), self.type_equations()?);
        let definition = TypeDefinition::Abstract;
        Ok(TypeDeclaration { name, params, manifest, private, definition, constraints, span: self.span_from(start) })
    }

    fn type_equations(&mut self) -> Parsed<Vec<(Type, Type)>> {
        let mut equations = Vec::new();
        while self.eat("constraint") {
            let left = self.ty()?;
            self.expect("=")?;
            equations.push((left, self.ty()?));
        }
        Ok(equations)
    }

    fn at_type_definition(&self) -> bool {
        match self.peek() {
            Token::Upper(_) => !matches!(self.symbol_at(1), "." | "("),
            _ => matches!(self.symbol(), "|" | "{" | "..") || self.peek_constructor().is_some(),
        }
    }

    fn type_definition(&mut self) -> Parsed<TypeDefinition> {
        Ok(if self.eat("..") {
            TypeDefinition::Extensible
        } else if self.at("{") {
            TypeDefinition::Record(self.field_declarations()?)
        } else if self.eat("|") && self.peek_constructor().is_none() && !matches!(self.peek(), Token::Lower(_)) {
            TypeDefinition::Variant(Vec::new())
        } else {
            TypeDefinition::Variant(self.separated("|", Self::constructor_declaration)?)
        })
    }

    fn field_declarations(&mut self) -> Parsed<Vec<FieldDeclaration>> {
        let opening = self.advance();
        if self.at("}") {
            return Err(self.expected("a field"));
        }
        self.elements("}", opening, |parser| {
            let mutable = parser.eat("mutable");
            let name = parser.lower()?;
            parser.expect(":")?;
            Ok(FieldDeclaration { name, mutable, ty: parser.poly_type()? })
        })
    }

    fn constructor_declaration(&mut self) -> Parsed<ConstructorDeclaration> {
        let name = self.constructor_name()?;
        let none = ConstructorArgs::Tuple(Vec::new());
        if !self.eat(":") {
            let args = self.after("of", Self::constructor_args)?.unwrap_or(none);
            if self.at("->") {
                let hint = "a function type needs parentheses here: `of (a -> b)`";
                return Err(self.expected("the end of the constructor").with_hint(hint).into());
            }
            return Ok(ConstructorDeclaration { name, args, result: None });
        }
        self.quantifiers()?;
        let (args, result) = match self.constructor_args()? {
            ConstructorArgs::Tuple(mut types) if types.len() == 1 && !self.at("->") => (none, types.remove(0)),
            args => {
                self.expect("->")?;
                (args, self.applied_type()?)
            }
        };
        Ok(ConstructorDeclaration { name, args, result: Some(result) })
    }

    fn constructor_args(&mut self) -> Parsed<ConstructorArgs> {
        if self.at("{") {
            self.field_declarations().map(ConstructorArgs::Record)
        } else {
            self.separated("*", Self::applied_type).map(ConstructorArgs::Tuple)
        }
    }

    pub(super) fn extension_constructor(&mut self) -> Parsed<ExtensionConstructor> {
        if self.symbol_at(1) != "=" {
            return self.constructor_declaration().map(ExtensionConstructor::New);
        }
        let name = self.upper()?;
        self.advance();
        Ok(ExtensionConstructor::Rebind(name, self.path(Self::upper)?))
    }

    /// What follows `external`.
    pub(super) fn external(&mut self) -> Parsed<External> {
        let name = self.value_name()?;
        self.expect(":")?;
        let ty = self.poly_type()?;
        self.expect("=")?;
        let Token::Literal(Literal::String(text)) = self.peek().clone() else {
            return Err(self.expected("a string"));
        };
        let primitive = self.take_name(&String::from_utf8_lossy(&text), 1);
        while matches!(self.peek(), Token::Literal(Literal::String(_))) {
            self.advance();
        }
        Ok(External { name, ty, primitive })
    }
}
