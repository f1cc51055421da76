//! `Display` and `report`.

use fallible_core::Error;

fn report(input: impl AsRef<[u8]>, span: std::ops::Range<usize>) -> Vec<String> {
    let report = Error::msg("no").at(span).with_input(input).report().to_string();
    report.lines().skip(1).map(|line| line["  | ".len()..].to_owned()).collect()
}

#[test]
fn the_caret_counts_columns() {
    assert_eq!(report("ab cd", 3..5), ["ab cd", "   ^^"]);
    assert_eq!(report("ab", 2..2), ["ab", "  ^"]);
    assert_eq!(report("é漢字!", 5..8), ["é漢字!", "   ^^"]);
    assert_eq!(report("é漢字!", 6..7), ["é漢字!", "   ^^"]);
    assert_eq!(report("e\u{301}🙂x", 7..8), ["e\u{301}🙂x", "   ^"]);
    assert_eq!(report(b"\t\xffx", 2..3), [r"\t\xffx", "      ^"]);
}

#[test]
fn a_report_shows_what_there_is() {
    assert_eq!(Error::msg("no").at(3).report().to_string(), "no at byte 3");
    assert_eq!(Error::msg("no").with_input("abc").report().to_string(), "no\n  | abc");
}

#[test]
fn input_stays_text() {
    let hostile = "\x1b[2J\r\n\u{202e}\u{2066}\u{200b}\u{85}\u{2028}\u{a0}\x7f";
    let escaped = r"\u{1b}[2J\r\n\u{202e}\u{2066}\u{200b}\u{85}\u{2028}\u{a0}\u{7f}";
    let error =
        Error::msg(hostile).context(hostile).with_input([hostile.as_bytes(), b"\xc3\"\\"].concat());
    assert_eq!(error.to_string(), format!(r#"{escaped}: {escaped} in "{escaped}\xc3\"\\""#));
    assert!(!format!("{error:?}").contains(char::is_control));
    assert_eq!(Error::msg("नमस्ते 'ok' \\").message(), "नमस्ते 'ok' \\");
}

#[test]
fn a_long_input_is_cut_around_the_span() {
    let input = format!("{}X{}", "漢".repeat(1000), "b".repeat(1000));
    let lines = report(&input, 3000..3001);
    assert_eq!(lines[0], format!("…{}X{}…", "漢".repeat(16), "b".repeat(47)));
    assert_eq!(lines[1], format!("{}^", " ".repeat(33)));
}

#[test]
fn a_message_is_under_512_bytes_whatever_goes_in() {
    for piece in ["a", "\x01", "漢", "\u{202e}", "\""] {
        for len in [0, 1, 29, 30, 79, 80, 237, 238, 240, 241, 318, 5000] {
            let text = piece.repeat(len);
            for at in [0, text.len() / 2, text.len(), usize::MAX] {
                let error = (0..50).fold(Error::msg(&text), |error, _| error.context(&text));
                let error = error.at(at).with_input(&text);
                assert!(error.to_string().len() < 512, "{error}");
                assert_eq!(error.at(0..usize::MAX).report().to_string().lines().count(), 3);
            }
        }
    }
}

#[test]
fn deep_context_keeps_the_cause() {
    let error = (0..1000).fold(Error::msg("the cause"), |error, _| error.context("in a list"));
    assert!(error.message().ends_with("in a list: in a list: the cause"), "{error}");
    let long = Error::msg("x".repeat(1000)).context("header");
    assert!(long.message().starts_with("header: xxx") && long.message().ends_with("x…"), "{long}");
}

#[test]
fn text_of_any_length_is_escaped_in_every_place() {
    for len in 1..=100 {
        let plain: String = ('a'..='z').cycle().take(len).collect();
        assert_eq!(Error::msg(&plain).context(&plain).message(), format!("{plain}: {plain}"));
        for place in 0..len {
            let (before, after) = (&plain[..place], &plain[place + 1..]);
            let (text, shown) = (format!("{before}\n{after}"), format!(r"{before}\n{after}"));
            let error = Error::msg(&text).context(&text).context("outer");
            assert_eq!(error.message(), format!("outer: {shown}: {shown}"));
        }
    }
}

#[test]
fn text_is_formatted_once() {
    struct Once(std::cell::Cell<Option<String>>);
    impl std::fmt::Display for Once {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str(&self.0.take().unwrap())
        }
    }
    let once = || Once(Some("\t".repeat(45)).into());
    let shown = r"\t".repeat(45);
    assert_eq!(Error::msg(once()).context(once()).message(), format!("{shown}: {shown}"));
}

#[test]
fn nothing_invisible_is_printed() {
    // Unicode's Default_Ignorable_Code_Point, then blanks that lack the property.
    let invisible = [
        '\u{ad}'..='\u{ad}',
        '\u{34f}'..='\u{34f}',
        '\u{61c}'..='\u{61c}',
        '\u{115f}'..='\u{1160}',
        '\u{17b4}'..='\u{17b5}',
        '\u{180b}'..='\u{180f}',
        '\u{2000}'..='\u{200f}',
        '\u{2028}'..='\u{202f}',
        '\u{205f}'..='\u{206f}',
        '\u{3164}'..='\u{3164}',
        '\u{fe00}'..='\u{fe0f}',
        '\u{feff}'..='\u{feff}',
        '\u{ffa0}'..='\u{ffa0}',
        '\u{fff0}'..='\u{fffc}',
        '\u{1bca0}'..='\u{1bca3}',
        '\u{1d173}'..='\u{1d17a}',
        '\u{e0000}'..='\u{e0fff}',
        '\u{2800}'..='\u{2800}',
        '\u{3000}'..='\u{3000}',
        '\u{1d159}'..='\u{1d159}',
    ];
    for c in invisible.into_iter().flatten() {
        let (text, shown) = (format!("a{c}"), format!("a{}", c.escape_unicode()));
        let error = Error::msg(&text).context(&text).with_input(&text);
        assert_eq!(error.to_string(), format!(r#"{shown}: {shown} in "{shown}""#));
    }
}

#[test]
fn a_report_shows_the_faulty_line_of_several() {
    let shown = |input: &str, span: std::ops::Range<usize>| {
        Error::msg("no").at(span).with_input(input).report().to_string().replace("\n  | ", "|")
    };
    for (input, span, expected) in [
        ("ab\ncd\nef", 1..2, "no at byte 1 (line 1, column 2)|ab| ^"),
        ("ab\ncd\nef", 3..4, "no at byte 3 (line 2, column 1)|cd|^"),
        ("ab\ncd\nef", 8..8, "no at byte 8 (line 3, column 3)|ef|  ^"),
        ("ab\ncd\nef", 4..7, "no at byte 4 (line 2, column 2)|cd| ^"),
        ("ab\ncd\nef", 5..6, "no at byte 5 (line 2, column 3)|cd|  ^"),
        ("ab\ncd\n", 6..6, "no at byte 6 (line 3, column 1)||^"),
        ("ab\r\n\r\ncd\r\n", 7..8, "no at byte 7 (line 3, column 2)|cd| ^"),
        ("ab\r\ncd", 3..4, "no at byte 3 (line 1, column 3)|ab|  ^"),
        ("ab\rcd", 4..5, "no at byte 4 (line 2, column 2)|cd| ^"),
        ("é\n\t漢x", 7..8, r"no at byte 7 (line 2, column 3)|\t漢x|    ^"),
        ("ab\r\n", 2..4, r"no at byte 2|ab\r\n|  ^^^^"),
    ] {
        assert_eq!(shown(input, span), expected);
    }
}

#[test]
fn a_line_is_found_anywhere_in_a_long_input() {
    let lines: Vec<String> = (0..200).map(|len| "x".repeat(len)).collect();
    let input = lines.join("\r\n");
    let mut start = 0;
    for (number, line) in (1..).zip(&lines) {
        for column in [0, line.len() / 2, line.len()] {
            let report =
                Error::msg("no").at(start + column).with_input(&input).report().to_string();
            let [headline, text, caret] = report.lines().collect::<Vec<_>>()[..] else { panic!() };
            assert!(headline.ends_with(&format!("(line {number}, column {})", column + 1)));
            if line.len() < 95 {
                assert_eq!((&text[4..], caret.len()), (&line[..], 4 + column + 1));
            } else {
                assert!(text[4..].trim_matches('…').bytes().all(|byte| byte == b'x'), "{text}");
            }
        }
        start += line.len() + 2;
    }
}

#[test]
fn the_line_is_counted_in_the_outermost_input() {
    let file = "a=1\nb=2x\nc=3";
    let error = Error::msg("no").at(1..2).with_input(&file[6..8]).with_input(file);
    assert_eq!(error.report().to_string(), "no at byte 7 (line 2, column 4)\n  | b=2x\n  |    ^");
    assert_eq!(error.to_string(), r#"no at byte 7 in "a=1\nb=2x\nc=3""#);
    assert_eq!(error.at(0).report().to_string(), "no at byte 0\n  | a=1\\nb=2x\\nc=3\n  | ^");
}
