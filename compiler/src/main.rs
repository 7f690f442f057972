fn main() -> std::process::ExitCode {
    shiftc::main()
}
