//! The manual pages and shell completions, made from the definition of the command line.

use std::io;
use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use super::cli::Cli;

pub fn completions(shell: Shell) -> Vec<u8> {
    // The generator would offer the hidden subcommands too.
    let whole = Cli::command();
    let shown = whole.get_subcommands().filter(|command| !command.is_hide_set()).cloned();
    let mut command =
        clap::Command::new("shiftc").version(env!("CARGO_PKG_VERSION")).args(whole.get_arguments()).subcommands(shown);
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "shiftc", &mut script);
    script
}

/// Writes `shiftc.1`, and a page for each subcommand.
pub fn write_pages(directory: &Path) -> io::Result<()> {
    clap_mangen::generate_to(Cli::command(), directory)
}
