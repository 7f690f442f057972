//! The processors that shiftc compiles for, as data.

mod family;

pub use family::Family;

/// LLVM's numbers for the calling conventions.
const FAST: u32 = 8;
const PRESERVE_NONE: u32 = 21;

#[derive(Debug)]
pub struct Target {
    pub family: Family,
    /// The other names of the family.
    pub aliases: &'static [&'static str],
    /// Passes ten integers and eight floats in registers, also through `musttail`.
    pub calling_convention: u32,
    /// The runtime's object files, from `build.rs`. The first is empty if that had to leave the target out.
    pub runtime: [&'static [u8]; 3],
}

macro_rules! runtime {
    ($family:literal) => {
        [
            include_bytes!(concat!(env!("OUT_DIR"), "/", $family, "_runtime.o")),
            include_bytes!(concat!(env!("OUT_DIR"), "/", $family, ".o")),
            include_bytes!(concat!(env!("OUT_DIR"), "/", $family, "_system.o")),
        ]
    };
}

pub static TARGETS: [Target; 3] = [
    Target {
        family: family::X86_64,
        aliases: &["amd64", "x86-64", "x64"],
        calling_convention: PRESERVE_NONE,
        runtime: runtime!("x86_64"),
    },
    Target {
        family: family::AARCH64,
        aliases: &["arm64"],
        calling_convention: PRESERVE_NONE,
        runtime: runtime!("aarch64"),
    },
    Target { family: family::RISCV64, aliases: &["riscv64gc"], calling_convention: FAST, runtime: runtime!("riscv64") },
];

impl Target {
    /// Reads `FAMILY[[-VENDOR]-linux[-LIBRARY]]`. No C library is linked, so any will do.
    pub fn named(spelling: &str) -> Option<&'static Target> {
        let spelling = spelling.to_ascii_lowercase();
        let is_linux = |system: &str| {
            let system = ["-unknown", "-pc"].iter().find_map(|vendor| system.strip_prefix(vendor)).unwrap_or(system);
            ["-linux", "-linux-gnu", "-linux-musl"].contains(&system)
        };
        TARGETS.iter().find(|target| {
            let mut rests =
                target.aliases.iter().chain([&target.family.name]).flat_map(|name| spelling.strip_prefix(name));
            rests.any(|rest| rest.is_empty() || is_linux(rest))
        })
    }

    /// Whether shiftc itself runs on it.
    pub fn is_host(&self) -> bool {
        cfg!(target_os = "linux") && self.family.name == std::env::consts::ARCH
    }

    pub fn has_runtime(&self) -> bool {
        !self.runtime[0].is_empty()
    }
}
