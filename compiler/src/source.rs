//! Source files and positions in them.

/// Names a file in [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    pub fn contains(self, inner: Span) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }
}

/// One file's text. It is bytes, since string literals need not be UTF-8.
#[derive(Debug)]
pub struct SourceFile {
    /// The path as the user wrote it.
    pub name: String,
    pub text: Vec<u8>,
    /// Whether the file belongs to the built-in library.
    pub is_library: bool,
    line_starts: Vec<u32>,
}

impl SourceFile {
    /// What a compiled program calls the file, so that it is the same wherever it was built.
    pub fn base_name(&self) -> &str {
        self.name.rsplit_once('/').map_or(&self.name, |(_, base)| base)
    }
}

/// Every file of one compilation.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(&mut self, name: String, text: Vec<u8>, is_library: bool) -> FileId {
        let ends_line = |&i: &usize| text[i] == b'\n' || text[i] == b'\r' && text.get(i + 1) != Some(&b'\n');
        let later_lines = (0..text.len()).filter(ends_line).map(|i| i as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_lines).collect();
        self.files.push(SourceFile { name, text, is_library, line_starts });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    pub fn user_files(&self) -> impl Iterator<Item = &SourceFile> {
        self.files.iter().filter(|file| !file.is_library)
    }

    /// The line (from 1) and byte column (from 0) where `span` starts, as OCaml counts them.
    pub fn line_and_column(&self, span: Span) -> (u32, u32) {
        let starts = &self.file(span.file).line_starts;
        let line = starts.partition_point(|&start| start <= span.start);
        (line as u32, span.start - starts[line - 1])
    }

    /// `file:line:column`, with the base name, and the column counted from 1.
    pub fn position(&self, span: Span) -> String {
        let (line, column) = self.line_and_column(span);
        format!("{}:{line}:{}", self.file(span.file).base_name(), column + 1)
    }
}
