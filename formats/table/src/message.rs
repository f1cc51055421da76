//! What the user is told.

/// The error is only ever printed.
pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Escapes what a terminal would obey, such as a mark that turns the text round.
pub(crate) fn visible(text: &str) -> String {
    let shown = |sign: char| match sign {
        '"' | '\'' | '\\' => sign.to_string(),
        _ => sign.escape_debug().to_string(),
    };
    text.chars().map(shown).collect()
}
