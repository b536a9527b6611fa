fn main() -> std::process::ExitCode {
    lalrgen::cli::main()
}
