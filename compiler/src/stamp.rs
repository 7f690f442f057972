//! What an executable says of itself: an ELF note, which stripping keeps.

pub const SECTION: &str = ".note.shiftc";
const OWNER: &[u8; 8] = b"shiftc\0\0";
/// A note starts with the lengths of its owner and its text, and its kind.
const HEADER_BYTES: usize = 12;

#[derive(Debug)]
pub struct Stamp<'a> {
    pub version: &'a str,
    pub target: &'a str,
    pub fingerprint: u128,
}

impl<'a> Stamp<'a> {
    pub fn to_note(&self) -> Vec<u8> {
        let text = format!("{} {} {:032x}", self.version, self.target, self.fingerprint);
        let header = [OWNER.len() as u32 - 1, text.len() as u32, 0].map(u32::to_le_bytes);
        let mut note = [header.as_flattened(), OWNER, text.as_bytes()].concat();
        note.resize(note.len().next_multiple_of(4), 0);
        note
    }

    pub fn from_note(note: &'a [u8]) -> Option<Stamp<'a>> {
        let text = str::from_utf8(note.get(HEADER_BYTES..)?.strip_prefix(OWNER)?).ok()?;
        let mut words = text.trim_end_matches('\0').split(' ');
        let (version, target) = (words.next()?, words.next()?);
        Some(Stamp { version, target, fingerprint: u128::from_str_radix(words.next()?, 16).ok()? })
    }
}
