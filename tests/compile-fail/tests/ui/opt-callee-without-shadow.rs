fn main() {
    let _: Option<u8> = fallible_core::opt!(serde_json::from_str("1"));
}
