//! The program. All of it is in the library, which the `table` example shares.

fn main() -> std::process::ExitCode {
    fallible_table::program()
}
