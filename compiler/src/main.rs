fn main() -> std::process::ExitCode {
    shiftc::driver::main()
}
