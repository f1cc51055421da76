//! `fallible-table` with other defaults: it reads a sample if no file is given, empties rejects,
//! reads to the end of the file, and fails only if it writes nothing.

fn main() -> std::process::ExitCode {
    fallible_table::example(include_bytes!("sample.csv"))
}
