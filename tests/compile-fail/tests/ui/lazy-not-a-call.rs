fn main() {
    let _ = fallible_core::lazy!(1 + 2);
}
