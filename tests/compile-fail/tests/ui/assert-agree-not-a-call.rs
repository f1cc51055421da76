fn main() {
    fallible_core::assert_agree!(1 + 1);
}
