//! Text comes out as it went in, and values as the library prints them.

use fallible_formats::chrono::DateTime;
use fallible_formats::column::Kind;
use fastrand::Rng;

use crate::run::{Folder, run};

#[test]
fn a_quote_inside_a_cell_leaves_the_next_alone() {
    run("", "id, size, note\n1, 5\" nail,\"a, b\"\n")
        .gives(0, "id,size,note\n1,\"5\"\" nail\",\"a, b\"\n");
    run("", "id,label\n1, \"x, y\"\n2, \"z, w\"\n").gives(0, "id,label\n1,\"x, y\"\n2,\"z, w\"\n");
    run("", "id,label\n1, \"x\" y\n").gives(0, "id,label\n1,\" \"\"x\"\" y\"\n");
}

#[test]
fn trimming_makes_no_formula() {
    run("", "a,\" =1+1\", @b\nx, =2+2,y\n").gives(0, "a, =1+1, @b\nx, =2+2,y\n");
    run("", "a, b, c\nx, =2+2, -5\n").gives(0, "a,b,c\nx, =2+2,-5\n");
}

#[test]
fn other_quoting_needs_its_flag() {
    for (style, file, cell) in [
        ("backslash", r#"1,"a \"b\", C:\temp \\""#, r#""a ""b"", C:\temp \""#),
        ("bare", r#"1,"the "Spoke", or "Hub"""#, ""),
        ("bare", r#"1,"x, the "Spoke"""#, r#""x, the ""Spoke""""#),
        ("none", r#"1,"Weird" Al"#, r#""""Weird"" Al""#),
    ] {
        let file = format!("id,name\n{file}\n");
        run("", &file).fails("line 2: a cell's opening quote").says(&format!("`--quotes {style}`"));
        let told = run(&format!("--quotes {style}"), &file);
        match cell {
            // Here an inner quote stands before a separator.
            "" => told.fails("line 2: found 3 cells"),
            _ => told.gives(0, &format!("id,name\n1,{cell}\n")),
        };
    }
}

#[test]
fn any_text_survives() {
    let pieces =
        ["a", "é", "語", " ", ",", ";", "\t", "\"", "\\", "\n", "\r", "\r\n", "=", "\u{fffd}"];
    let mut rng = Rng::with_seed(7);
    let mut text =
        || (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>();
    // Enough for rows and characters to lie across the reader's blocks.
    let rows: Vec<[String; 3]> =
        (0..20_000).map(|row| [format!("r{row}"), text(), text()]).collect();
    for terminator in [csv::Terminator::CRLF, csv::Terminator::Any(b'\n')] {
        let mut file = csv::WriterBuilder::new().terminator(terminator).from_writer(Vec::new());
        file.write_record(["row", "a", "b"]).unwrap();
        for row in &rows {
            file.write_record(row).unwrap();
        }
        let cleaned = run("", file.into_inner().unwrap());
        assert_eq!(cleaned.status, 0, "{}", cleaned.report);
        let read = csv::Reader::from_reader(cleaned.table.as_bytes()).into_records();
        assert!(read.map(Result::unwrap).eq(rows.iter().map(|row| row.to_vec())));
    }
}

#[test]
fn values_are_printed_as_the_library_prints_them() {
    let mut rng = Rng::with_seed(7);
    let pieces = ["-", "+", "0", "00", "1", "25", "300", ".", ".", ",", "e-3", " ", "%"];
    let numbers = (0..30_000)
        .map(|_| (0..rng.usize(1..6)).map(|_| pieces[rng.usize(..pieces.len())]).collect());
    let numbers: Vec<String> = numbers.collect();
    let moments = ["%F", "%FT%T", "%FT%T%.3f", "%FT%TZ"].iter().cycle().take(2000).map(|pattern| {
        let moment =
            DateTime::from_timestamp_millis(rng.i64(-62_000_000_000_000..250_000_000_000_000));
        moment.unwrap().format(pattern).to_string()
    });
    let moments: Vec<String> = moments.chain(["2016-12-31T23:59:60".into()]).collect();

    for (name, cells) in [
        ("decimals (2 places, decimal point, unit \"%\", leading zeros)", &numbers),
        ("decimals (2 places, decimal comma)", &numbers),
        ("dates: ISO 8601", &moments),
    ] {
        let kind: Kind = name.parse().unwrap();
        let lines = cells
            .iter()
            .filter_map(|cell| Some((format!("{cell}\n"), format!("{}\n", kind.parse_opt(cell)?))));
        let (file, table): (String, String) = lines.unzip();
        assert!(table.lines().count() > 1000);
        let folder = Folder::new();
        let head = "version = 1\nencoding = 'UTF-8'\nseparator = 'none'\nheader_rows = 1";
        folder.write("s.toml", format!("{head}\n[[column]]\nname = 'a'\nkind = '{name}'"));
        folder.run("--schema s.toml", format!("a\n{file}")).gives(0, &format!("a\n{table}"));
    }
}

#[test]
fn a_word_in_every_row_does_not_decide_the_encoding() {
    let text = format!("도시,날짜,강수량,최저기온\n{}", "서울,2024-05-06,1,2\n".repeat(300));
    let (bytes, ..) = encoding_rs::EUC_KR.encode(&text);
    run("", &bytes).gives(0, &text).says("assumed: the text is EUC-KR");
    run("--encoding cp949", &bytes).gives(0, &text);
}
