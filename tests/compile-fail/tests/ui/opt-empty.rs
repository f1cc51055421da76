fn main() {
    let _: Option<u8> = fallible_core::opt!();
}
