//! The types and exceptions that exist before any library code.

use std::rc::Rc;

use super::decl::{ConstructorDecl, ExtensionDecl, Origin, TypeDecl, TypeKind, Variance, VariantDecl};
use super::{Desc, GENERIC, Path, Store, Type};
use crate::term::Predefined;

/// In the order of the constants below. The first twelve take no parameter.
const NAMES: [&str; 18] = [
    "int",
    "char",
    "string",
    "bytes",
    "float",
    "bool",
    "unit",
    "exn",
    "int32",
    "int64",
    "nativeint",
    "floatarray",
    "array",
    "list",
    "option",
    "lazy_t",
    "eff",
    "continuation",
];

impl Path {
    pub const INT: Path = Path(0);
    pub const CHAR: Path = Path(1);
    pub const STRING: Path = Path(2);
    pub const BYTES: Path = Path(3);
    pub const FLOAT: Path = Path(4);
    pub const BOOL: Path = Path(5);
    pub const UNIT: Path = Path(6);
    pub const EXN: Path = Path(7);
    pub const INT32: Path = Path(8);
    pub const INT64: Path = Path(9);
    pub const NATIVEINT: Path = Path(10);
    pub const FLOATARRAY: Path = Path(11);
    pub const ARRAY: Path = Path(12);
    pub const LIST: Path = Path(13);
    pub const OPTION: Path = Path(14);
    pub const LAZY: Path = Path(15);
    pub const EFF: Path = Path(16);
    pub const CONTINUATION: Path = Path(17);

    pub fn predefined() -> impl Iterator<Item = Path> {
        (0..NAMES.len() as u32).map(Path)
    }
}

impl Type {
    pub const INT: Type = Type(Path::INT.0);
    pub const CHAR: Type = Type(Path::CHAR.0);
    pub const STRING: Type = Type(Path::STRING.0);
    pub const FLOAT: Type = Type(Path::FLOAT.0);
    pub const BOOL: Type = Type(Path::BOOL.0);
    pub const UNIT: Type = Type(Path::UNIT.0);
    pub const EXN: Type = Type(Path::EXN.0);
    pub const INT32: Type = Type(Path::INT32.0);
    pub const INT64: Type = Type(Path::INT64.0);
    pub const NATIVEINT: Type = Type(Path::NATIVEINT.0);
}

fn constructor(name: &str, args: &[Type]) -> ConstructorDecl {
    ConstructorDecl { name: name.into(), args: args.to_vec(), inline_record: false, result: None }
}

impl Store {
    /// Runs on an empty store, so that the constants above hold.
    pub(super) fn declare_predefined(&mut self) {
        for name in NAMES {
            let path = self.ident_at(name.into(), 0);
            if path < Path::ARRAY {
                self.named(path, &[]);
            }
        }
        let params = [(); 2].map(|()| self.make_at(Desc::Var(None), GENERIC));
        let (element, list) = (params[0], self.named(Path::LIST, &params[..1]));
        let variant = |constructors: &[_]| TypeKind::Variant(Rc::new(VariantDecl::new(constructors.to_vec())));
        for path in Path::predefined() {
            let variance = match path {
                Path::ARRAY | Path::EFF => vec![Variance::INVARIANT],
                Path::LIST | Path::OPTION | Path::LAZY => vec![Variance::COVARIANT],
                Path::CONTINUATION => vec![Variance::CONTRAVARIANT, Variance::COVARIANT],
                _ => Vec::new(),
            };
            let kind = match path {
                Path::BOOL => variant(&[constructor("false", &[]), constructor("true", &[])]),
                Path::UNIT => variant(&[constructor("()", &[])]),
                Path::LIST => variant(&[constructor("[]", &[]), constructor("::", &[element, list])]),
                Path::OPTION => variant(&[constructor("None", &[]), constructor("Some", &[element])]),
                Path::EXN | Path::EFF => TypeKind::Extensible,
                _ => TypeKind::Abstract,
            };
            let base = TypeDecl::new(params[..variance.len()].to_vec(), Origin::Definition);
            self.define_type(path, Rc::new(TypeDecl { variance, kind, ..base }));
        }
    }

    pub fn predefined_exceptions(&mut self) -> Vec<(Predefined, Rc<ExtensionDecl>)> {
        use Predefined::*;
        let position = self.tuple(&[Type::STRING, Type::INT, Type::INT]);
        let groups: [(&[Predefined], &[Type]); 3] = [
            (&[OutOfMemory, EndOfFile, DivisionByZero, NotFound, StackOverflow, SysBlockedIo], &[]),
            (&[SysError, Failure, InvalidArgument], &[Type::STRING]),
            (&[MatchFailure, AssertFailure, UndefinedRecursiveModule], &[position]),
        ];
        let declare = |exception: Predefined, args| {
            let constructor = constructor(exception.name(), args);
            (exception, Rc::new(ExtensionDecl { owner: Path::EXN, params: Vec::new(), constructor, private: false }))
        };
        groups.into_iter().flat_map(|(group, args)| group.iter().map(move |&each| declare(each, args))).collect()
    }
}
