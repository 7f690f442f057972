//! Reads source files as people save them, and finds the file of each module.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use crate::diagnostic::{Diagnostic, cause};
use crate::source::{FileId, Sources, Span};
use crate::syntax::ast::{Item, ItemKind, Module, ModuleKind, Spec, SpecKind};
use crate::syntax::{parse_signature, parse_structure};
use crate::types::{Loader, Source};

static LIBRARY: Dir = include_dir!("$CARGO_MANIFEST_DIR/stdlib");

const MAX_FILE_MIB: usize = 16;

/// An error about a whole file, which is shown without any source.
pub fn file_error(path: &Path, message: String, sources: &mut Sources) -> Diagnostic {
    let file = sources.add(path.display().to_string(), Vec::new(), false);
    Diagnostic::error(start_of(file), message)
}

fn start_of(file: FileId) -> Span {
    Span { file, start: 0, end: 0 }
}

/// Adds the user's file at `path` to `sources`.
pub fn read_source(path: &Path, sources: &mut Sources) -> Result<FileId, Diagnostic> {
    let limit = MAX_FILE_MIB << 20;
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
    let is_too_large = bytes.len() > limit;
    let mut text = decode(bytes);
    let problem = match read {
        Err(error) => cause(&error),
        Ok(_) if is_binary(&text) => "it is a binary file, not source text".into(),
        Ok(_) => {
            if is_too_large {
                text.truncate(80);
            }
            let file = sources.add(path.display().to_string(), text, false);
            let too_large =
                || Diagnostic::error(start_of(file), format!("this file is larger than {MAX_FILE_MIB} MiB"));
            return if is_too_large { Err(too_large()) } else { Ok(file) };
        }
    };
    Err(file_error(path, format!("cannot read `{}`: {problem}", path.display()), sources))
}

/// Drops a byte-order mark, turns UTF-16 into UTF-8, and turns the line ends of a CR-only file into LF.
fn decode(bytes: Vec<u8>) -> Vec<u8> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units).into_bytes()
    };
    let mut text = match bytes[..] {
        [0xef, 0xbb, 0xbf, ..] => bytes[3..].to_vec(),
        [0xff, 0xfe, ..] => utf16(&bytes[2..], u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(&bytes[2..], u16::from_be_bytes),
        [1..=0x7f, 0, 1..=0x7f, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0, 1..=0x7f, 0, 1..=0x7f, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => bytes,
    };
    if !text.contains(&b'\n') {
        text.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    text
}

/// Source text may hold a few control characters in its strings, but not as many as data does.
fn is_binary(text: &[u8]) -> bool {
    let sample = &text[..text.len().min(4096)];
    let is_odd = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace() && **byte != 0x1b;
    text.starts_with(b"%PDF-") || sample.iter().filter(is_odd).count() > 3.max(sample.len() / 20)
}

fn change_initial<Letters: Iterator<Item = char>>(name: &str, change: fn(char) -> Letters) -> String {
    name.chars().take(1).flat_map(change).chain(name.chars().skip(1)).collect()
}

/// The file `stem.extension` in `directory`, where the extension may be in capitals.
fn find_file(directory: &Path, stem: &str, extension: &str) -> Option<PathBuf> {
    let spellings = [extension.to_string(), extension.to_uppercase(), change_initial(extension, char::to_uppercase)];
    spellings.iter().map(|extension| directory.join(format!("{stem}.{extension}"))).find(|path| path.is_file())
}

fn library_file(module: &str, extension: &str) -> Option<&'static include_dir::File<'static>> {
    LIBRARY.get_file(format!("{}.{extension}", change_initial(module, char::to_lowercase)))
}

/// The compilation units that a main file can reach.
pub struct Units<'a> {
    sources: &'a mut Sources,
    main: &'a Path,
    /// The main file's directory, and then those given with `-I`.
    directories: Vec<&'a Path>,
    /// Whether a user's file may have the name of a library module.
    pub allows_hiding: bool,
    /// The files that did.
    pub hiding: Vec<PathBuf>,
}

impl<'a> Units<'a> {
    pub fn new(main: &'a Path, include: &'a [PathBuf], sources: &'a mut Sources) -> Units<'a> {
        let directories = main.parent().into_iter().chain(include.iter().map(PathBuf::as_path)).collect();
        Units { sources, main, directories, allows_hiding: true, hiding: Vec::new() }
    }

    /// The module that the main file defines.
    pub fn main_name(&self) -> String {
        change_initial(&stem(self.main), char::to_uppercase)
    }

    pub fn load_main(&mut self) -> Result<Source, Vec<Diagnostic>> {
        self.load_file(self.main)
    }

    /// The unit in the `.ml` file at `path` and the `.mli` file beside it.
    fn load_file(&mut self, path: &Path) -> Result<Source, Vec<Diagnostic>> {
        let interface = path.parent().and_then(|directory| find_file(directory, &stem(path), "mli"));
        let mut read = |path: &Path| read_source(path, self.sources).map_err(|error| vec![error]);
        let (implementation, interface) = (read(path)?, interface.as_deref().map(read).transpose()?);
        self.parse(implementation, interface)
    }

    /// A unit with no `.ml` file, which can only define types.
    fn load_interface(&mut self, path: &Path) -> Result<Source, Vec<Diagnostic>> {
        let file = read_source(path, self.sources).map_err(|error| vec![error])?;
        let item = |Spec { kind, span }| {
            let kind = match kind {
                SpecKind::Types(group) => ItemKind::Types(group),
                SpecKind::ModuleType(name, definition) => ItemKind::ModuleType(name, definition),
                SpecKind::Open(path) => ItemKind::Open(Module { kind: ModuleKind::Path(path), span }),
                _ => {
                    return Err(vec![Diagnostic::error(
                        span,
                        format!("there is no `{}.ml` to define this", stem(path)),
                    )]);
                }
            };
            Ok(Item { kind, span })
        };
        let specs = parse_signature(file, &self.sources.file(file).text)?;
        let implementation = specs.into_iter().map(item).collect::<Result<_, _>>()?;
        Ok(Source { implementation, interface: None, is_library: false, span: start_of(file) })
    }

    fn parse(&self, implementation: FileId, interface: Option<FileId>) -> Result<Source, Vec<Diagnostic>> {
        let file = self.sources.file(implementation);
        let specs = interface.map(|id| parse_signature(id, &self.sources.file(id).text)).transpose();
        match (specs, parse_structure(implementation, &file.text)) {
            (Ok(specs), Ok(items)) => Ok(Source {
                implementation: items.into(),
                interface: specs.map(Into::into),
                is_library: file.is_library,
                span: start_of(implementation),
            }),
            (specs, items) => Err(specs.err().into_iter().chain(items.err()).flatten().collect()),
        }
    }
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

impl Loader for Units<'_> {
    fn load(&mut self, name: &str, library: bool) -> Result<Option<Source>, Vec<Diagnostic>> {
        if library {
            let mut add = |extension| {
                let file = library_file(name, extension)?;
                Some(self.sources.add(file.path().display().to_string(), file.contents().to_vec(), true))
            };
            let (implementation, interface) = (add("ml"), add("mli"));
            return implementation.map(|file| self.parse(file, interface)).transpose();
        }
        let is_in_library = library_file(name, "ml").is_some();
        // A program saved as `queue.ml` still means the library's `Queue`.
        if is_in_library && (name == self.main_name() || !self.allows_hiding) {
            return Ok(None);
        }
        let stems = [change_initial(name, char::to_lowercase), name.to_string()];
        let find = |extension| {
            let in_directory = |directory: &&Path| stems.iter().find_map(|stem| find_file(directory, stem, extension));
            self.directories.iter().find_map(in_directory)
        };
        let (implementation, interface) = (find("ml"), find("mli"));
        if is_in_library {
            self.hiding.extend(implementation.clone().or(interface.clone()));
        }
        match (implementation, interface) {
            (Some(path), _) => self.load_file(&path).map(Some),
            (None, Some(path)) => self.load_interface(&path).map(Some),
            (None, None) => Ok(None),
        }
    }

    fn library_names(&self) -> Vec<String> {
        LIBRARY.files().map(|file| change_initial(&stem(file.path()), char::to_uppercase)).collect()
    }
}
