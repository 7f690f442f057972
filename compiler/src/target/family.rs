//! What LLVM needs to know of each family of processors. `build.rs` reads this file too.

#[derive(Debug)]
pub struct Family {
    /// As in `uname -m`, and in the names of the runtime's assembly files.
    pub name: &'static str,
    /// As rustc spells it.
    pub triple: &'static str,
    /// A processor that every member of the family can stand in for.
    pub cpu: &'static str,
    pub features: &'static str,
    /// Which of the family's C calling conventions, if it has several.
    pub abi: Option<&'static str>,
}

pub const X86_64: Family =
    Family { name: "x86_64", triple: "x86_64-unknown-linux-gnu", cpu: "x86-64", features: "", abi: None };

pub const AARCH64: Family =
    Family { name: "aarch64", triple: "aarch64-unknown-linux-gnu", cpu: "generic", features: "+neon", abi: None };

pub const RISCV64: Family = Family {
    name: "riscv64",
    triple: "riscv64gc-unknown-linux-gnu",
    cpu: "generic-rv64",
    features: "+m,+a,+f,+d,+c,+zicsr,+zifencei,+relax",
    abi: Some("lp64d"),
};

impl Family {
    pub fn llvm_triple(&self) -> String {
        format!("{}-unknown-linux-gnu", self.name)
    }
}
