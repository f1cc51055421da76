//! Where the table is in a file.

use crate::run::run;

const ROWS: &str = "2024-05-13,tea,1.50\n2024-05-14,jam,2.25\n2024-05-15,oil,7.00\n";

fn table() -> String {
    format!("day,item,price\n{ROWS}")
}

#[test]
fn a_first_row_that_fits_is_data() {
    for (file, names) in [
        (ROWS, "1,2,3"),
        ("1,2,3\n4,5,6\n", "1,2,3"),
        ("Ada,31\nBo,45\n", "1,2"),
        ("1999,7\n2000,8\n2001,9\n", "1,2"),
        ("2024-05-13,,\n2024-05-14,4,5\n2024-05-15,6,7\n", "1,2,3"),
        ("12.50\n7.25\n", "1"),
    ] {
        run("", file).gives(0, &format!("{names}\n{file}")).says("the first row is data");
    }
    // This may as well be a header that lacks names, and nothing is lost either way.
    let file = "Ada,,\nBo,4,5\nCy,6,7\n";
    run("", file).gives(1, file).says("`--header-line 0`");
}

#[test]
fn a_header_may_look_like_values() {
    for file in [
        "land,2023,2024\nPeru,1,2\n",
        "land,Q1,Q2\nPeru,1,2\n",
        "land,2024-05-13,2024-05-14\nPeru,1,2\n",
        "name,city\nAda,Paris\n",
    ] {
        run("", file).gives(0, file);
    }
    run("", "day,1,2\n2024-05-13,5,6\n")
        .gives(1, "day,1,2\n2024-05-13,5,6\n")
        .says("`--header-line 1`");
}

#[test]
fn lines_above_the_table_are_left_out() {
    for above in [
        "Shop\n",
        "Shop,,\n,,\n",
        "Account:,4711\nFrom:,2024-05-01\n",
        "Till,4\nClerk,Ann\nGain,3\n\n",
    ] {
        run("", format!("{above}{}", table())).gives(0, &table()).says(", above the table");
    }
    run("", format!("Log,,\nUnit 7,,\n{ROWS}")).gives(0, &format!("1,2,3\n{ROWS}"));
}

#[test]
fn notes_below_it_are_left_out_and_show_in_the_status() {
    for below in ["____\nSource: the shop\n", "\nSource,the shop\n", "Prices in euros,,\n"] {
        run("", format!("{}{below}", table()))
            .gives(1, &table())
            .says("left out: notes below the table");
        run("--last-line 4", format!("{}{below}", table())).gives(0, &table());
    }
    run("", "item,n\ntea,1\njam,2\nSource: the shop\n").gives(1, "item,n\ntea,1\njam,2\n");
    run("", "item,n\ntea,1\njam,2\nSource: the shop,\n").gives(1, "item,n\ntea,1\njam,2\n");
    run("--last-line end", "item,n\ntea,1\njam,2\noil\n").gives(1, "item,n\ntea,1\njam,2\noil,\n");
    run("--last-line 2", b"a,b\n1,2\n\"\0").gives(0, "a,b\n1,2\n");
}

#[test]
fn what_has_a_value_or_stands_amid_the_table_is_kept() {
    let total = format!("{}Total,,10.75\n", table());
    run("", &total).gives(1, &total);
    run("", format!("{}June\n{ROWS}", table())).gives(1, &format!("{}June,,\n{ROWS}", table()));
    run("", format!("{}\n\n{ROWS}", table())).gives(0, &format!("{}{ROWS}", table()));
    run("", "name,note\nAda,x\n\nBo,y\nCy,\n").gives(0, "name,note\nAda,x\nBo,y\nCy,\n");
    let titled = "row,day\na,Sales\nb,\nc,Date\nd,2024-05-13\ne,2024-05-14\nf,2024-05-15\n";
    run("", titled).gives(1, titled).says("line 4 may be a header too");
    run("", "n\n1\n\"\"\n2\n").gives(0, "n\n1\n\"\"\n2\n");
}

#[test]
fn the_header_again_is_left_out() {
    let twice = format!("{0}\u{feff}{0}", table());
    run("", twice)
        .gives(1, &format!("{}{ROWS}", table()))
        .says("the header again (1 in all, first on line 5)");
}

#[test]
fn stacked_tables_are_a_doubt_with_flags() {
    let second = "date,fund,units\n2024-06-01,A,9\n2024-06-02,B,3\n";
    let file = format!("{}\n{second}", table());
    let doubted = run("", &file);
    assert_eq!(doubted.status, 1);
    doubted.says("line 6 may be the header of a second table; give `--last-line 4` for the first, `--first-line 6`");
    run("--last-line 4", &file).gives(0, &table());
    run("--first-line 6", &file).gives(0, second);

    let file = format!("date,units\n2024-06-01,9\n2024-06-02,3\n\n{}", table());
    run("", &file)
        .gives(1, &table())
        .says("line 2 is left out, but may be data")
        .says("`--last-line 4`");
    run("--first-line 5", &file).gives(0, &table());
}

#[test]
fn a_header_of_several_rows_is_a_doubt_with_a_flag() {
    for (header, names) in [
        ("site,volts,amps\n,V,mA\n", "site,volts V,amps mA"),
        (",Museum,\nyear,young,old\n", "year,Museum young,Museum old"),
    ] {
        let file = format!("{header}a,1,2\nb,3,4\nc,5,6\n");
        assert_eq!(run("", &file).says("`--header-line 1-2`").status, 1);
        run("--header-line 1-2", &file).gives(0, &format!("{names}\na,1,2\nb,3,4\nc,5,6\n"));
    }
    run("--header-line 1 --first-line 3", "a,b\n,V\nx,1\n").gives(0, "a,b\nx,1\n");
}

#[test]
fn rows_may_be_wider_than_the_header() {
    run("", "\"x\";\"y\"\n\"r1\";1;2\n\"r2\";3;4\n").gives(0, ",x,y\nr1,1,2\nr2,3,4\n");
    let unquoted = "x,y\nr1,1,2\nr2,3,4\n";
    run("", unquoted).gives(1, ",x,y\nr1,1,2\nr2,3,4\n").says("`--unnamed last`");
    run("--unnamed last", unquoted).gives(0, "x,y,\nr1,1,2\nr2,3,4\n");

    let ragged = "n,text\n1,a\n2,b,c,d\n3,e,f\n";
    run("", ragged).fails("line 3: found 4 cells").says("`--unnamed last`");
    run("--unnamed last", ragged).gives(0, "n,text,,\n1,a,,\n2,b,c,d\n3,e,f,\n");
}

#[test]
fn a_separator_in_the_text_of_one_column_is_none() {
    let file = "dish\nfish &#38; chips\nbread &#38; jam\n";
    run("", file).gives(0, file).says("there is one column");
    run("", "Dishes\n\nname;side\nfish;chips\nbread;jam\n")
        .gives(0, "name,side\nfish,chips\nbread,jam\n");
}

#[test]
fn a_second_reading_is_never_silent() {
    for (file, doubt) in [
        (
            "name,n\nAnn,1\nBob,2\n\nitem,n,price\nhat,1,2.5\ncap,2,3.5\nbag,3,4.5\n",
            "line 2 is left out",
        ),
        ("name,city\nAnn,Rome\nBob,Oslo\nCy,x,4\nDi,y,4\nEd,z,4\n", "line 1 is left out"),
        ("Ann,1\nBob,2\nCy,3,4\nDi,3,4\nEd,3,4\n", "line 1 is left out"),
        ("name,n,\nAnn,tbc,late\nCy,4,x\nDi,5,y\nEd,6,z\n", "line 1 may have names too"),
        ("Region,Sales,\n,2023,2024\nN,1,2\nS,3,4\nE,5,6\n", "`--header-line 1-2`"),
        (
            "name,a,b\nAnn,1,2\nBob,2,2\nCy,3,2\n\nitem,price,co2\nhat,2.5,1\n",
            "line 6 may be the header",
        ),
        ("\"day\",\"sum\"\n\"a\",\"5\",\"EUR\"\n\"b\",\"6\",\"EUR\"\n", "`--unnamed last`"),
        ("Ann,2000\nBob,1500\nCy,320\n", "line 1 is taken for data"),
        ("sample,400,410\nA,0.15,0.25\nB,0.5,0.25\n", "line 1 is taken for the header"),
        ("tags\na;b\nc;d\ne;f\n", "`--separator none`"),
    ] {
        assert_eq!(run("", file).says(doubt).status, 1, "{file}");
    }
}

#[test]
fn an_odd_row_of_data_is_kept() {
    for (file, names) in [
        ("Ann:,1\nBob:,2\nCy,4\nDi,5\nEd,6\n", "1,2"),
        ("Ann,4\nBob,5\nCy,unknown\nDi,5\nEd,6\n", "1,2"),
        ("0,0\n1.5,2.5\n3.5,4.5\n", "1,2"),
    ] {
        run("", file).gives(0, &format!("{names}\n{file}"));
    }
    run("", "Ann|1,5|2,5\nBob|3,5|4,5\n").gives(0, "1,2,3\nAnn,1.5,2.5\nBob,3.5,4.5\n");
    run("--header-line 1-2", "volts,day\nV,\n1,x\n").gives(0, "volts V,day\n1,x\n");
}
