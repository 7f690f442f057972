//! `shiftc inspect`: what a built executable says of itself, and where its bytes go.

use std::fmt::Write;
use std::fs::File;
use std::path::Path;

use object::{Object, ObjectSection, ObjectSymbol, ReadCache, SectionKind, SymbolKind};

use crate::diagnostic::cause;
use crate::stamp::{self, Stamp};

pub fn inspect(path: &Path) -> Result<String, String> {
    let unreadable = |error| format!("cannot read `{}`: {}", path.display(), cause(&error));
    let foreign = || format!("`{}` is not an executable that shiftc built", path.display());
    let metadata = std::fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(foreign());
    }
    let contents = ReadCache::new(File::open(path).map_err(unreadable)?);
    let file = object::File::parse(&contents).map_err(|_| foreign())?;
    let note = file.section_by_name(stamp::SECTION).and_then(|section| section.data().ok());
    let Stamp { version, target, fingerprint } = note.and_then(Stamp::from_note).ok_or_else(foreign)?;

    let sum = |sizes: &mut dyn Iterator<Item = u64>| sizes.fold(0, u64::saturating_add);
    let sections = |is_wanted: &dyn Fn(SectionKind, &str) -> bool| {
        let wanted = file.sections().filter(|section| is_wanted(section.kind(), section.name().unwrap_or("")));
        sum(&mut wanted.map(|section| section.size()))
    };
    let code = sections(&|kind, _| kind == SectionKind::Text);
    let is_compiled = |name: &str| name.starts_with("ml.") || name.starts_with("shiftc.");
    let compiled = file.symbols().filter(|each| each.kind() == SymbolKind::Text && each.name().is_ok_and(is_compiled));
    let mut parts = match sum(&mut compiled.map(|symbol| symbol.size())) {
        0 => vec![("code", code)],
        program => vec![("program code", program), ("runtime code", code.saturating_sub(program))],
    };
    parts.extend([
        ("constants", sections(&|kind, _| matches!(kind, SectionKind::ReadOnlyData | SectionKind::ReadOnlyString))),
        ("data", sections(&|kind, _| kind == SectionKind::Data)),
        ("debug info", sections(&|_, name| name.starts_with(".debug"))),
        ("symbols", sections(&|_, name| name == ".symtab" || name == ".strtab")),
    ]);
    parts.push(("headers", metadata.len().saturating_sub(sum(&mut parts.iter().map(|part| part.1)))));

    let mut text = format!("target: {target}\ncompiler: shiftc {version}\nfingerprint: {fingerprint:032x}\n");
    let _ = writeln!(text, "size: {} bytes", metadata.len());
    parts.iter().for_each(|(part, bytes)| _ = writeln!(text, "  {part:<14}{bytes:>9}"));
    Ok(text)
}
