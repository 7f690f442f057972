//! Counters, for `Gc` and `SHIFTC_STATS`.

use crate::integer_text::Digits;
use crate::os;
use crate::state::Global;

pub struct Statistics {
    pub captures: usize,
    pub resumptions: usize,
    /// Stack words copied to and from fragments.
    pub words_copied: usize,
    pub minor_collections: usize,
    pub major_collections: usize,
    /// Not counting what the nursery holds now.
    pub bytes_allocated: usize,
    pub bytes_promoted: usize,
    pub peak_heap_bytes: usize,
}

static STATISTICS: Global<Statistics> = Global::new(Statistics {
    captures: 0,
    resumptions: 0,
    words_copied: 0,
    minor_collections: 0,
    major_collections: 0,
    bytes_allocated: 0,
    bytes_promoted: 0,
    peak_heap_bytes: 0,
});

pub fn statistics() -> &'static mut Statistics {
    STATISTICS.get()
}

pub fn print() {
    let counts = statistics();
    let rows: [(&[u8], usize); 6] = [
        (b"captures: ", counts.captures),
        (b"resumptions: ", counts.resumptions),
        (b"words copied: ", counts.words_copied),
        (b"minor collections: ", counts.minor_collections),
        (b"major collections: ", counts.major_collections),
        (b"peak heap bytes: ", counts.peak_heap_bytes),
    ];
    for (label, count) in rows {
        os::write_error(label);
        os::write_error(Digits::decimal(count as i64).as_bytes());
        os::write_error(b"\n");
    }
}
