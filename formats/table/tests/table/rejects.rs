//! Nothing is lost in silence.

use crate::run::{Folder, run};

const FILE: &str = "id,day\n1,25/12/2023\n2,\"soon, maybe\"\n3,N/A\n4,26/12/2023\n";

#[test]
fn a_reject_is_written_as_it_was() {
    run("", FILE)
        .gives(1, "id,day\n1,2023-12-25\n2,\"soon, maybe\"\n3,\n4,2023-12-26\n")
        .says("  line 3: invalid date")
        .says("rejects are kept as written (1 of 3 cells; `--text 2`")
        .says("blanks such as \"N/A\" are left empty (1 in all)");
    run("--rejects empty", FILE).gives(1, "id,day\n1,2023-12-25\n2,\n3,\n4,2023-12-26\n");
}

#[test]
fn a_flag_says_that_a_column_is_text() {
    run("--text day", FILE).gives(0, FILE);
    run("--text 2", FILE).gives(0, FILE);
    run("--text night", FILE).fails(r#"--text "night": expected one of ["id", "day"]"#);
}

#[test]
fn every_reject_goes_to_the_file() {
    let folder = Folder::new();
    let file = format!("n,day\n{}", "1,2024-02-28\n2,2024-02-29\n3,2024-02-30\n".repeat(5));
    assert_eq!(folder.run("--rejects-file bad.csv", file).status, 1);
    let reason =
        "invalid date for ISO 8601: expected the day to be 1 to 29 in February 2024, found 30";
    let rows = [4, 7, 10, 13, 16].map(|line| format!("{line},2,day,2024-02-30,\"{reason}\"\n"));
    assert_eq!(
        folder.read("bad.csv").unwrap(),
        format!("line,column,name,cell,reason\n{}", rows.concat())
    );
}

#[test]
fn the_report_names_each_guess() {
    run("", "a;b\nx;1\n")
        .gives(0, "a,b\nx,1\n")
        .says("the text is UTF-8 (`--encoding`)")
        .says("the separator is \";\" (`--separator`)")
        .says("the header is on line 1 (`--header-line`");
    let told = run("--encoding utf-8 --separator ; --header-line 1", "a;b\nx;1\n");
    assert_eq!(told.report, "column 1, \"a\": text\ncolumn 2, \"b\": integers\n");
}

#[test]
fn a_short_row_is_filled_and_shows_in_the_status() {
    run("", "a,b,c\n1,2,3\n4,5\n6,7,8\n")
        .gives(1, "a,b,c\n1,2,3\n4,5,\n6,7,8\n")
        .says("first on line 3");
    run("", "a,b,\n1,2\n3,4\n").gives(0, "a,b\n1,2\n3,4\n");
}

#[test]
fn a_failure_leaves_files_alone() {
    let folder = Folder::new();
    folder.write("out.csv", "before");
    let flags = "--output out.csv --rejects-file bad.csv --write-schema s.toml";
    folder.run(flags, "a,b\n1,2\n3,\"4\n").fails("line 3");
    assert_eq!(
        ["out.csv", "bad.csv", "s.toml"].map(|name| folder.read(name)),
        [Some("before".into()), None, None]
    );

    folder.run(flags, "a,b\n1,yes\n").gives(0, "");
    assert_eq!(folder.read("out.csv").unwrap(), "a,b\n1,true\n");
    folder.run("--output ./in.csv", "a\n1\n").fails("would be overwritten");
    folder.run("--output no/such.csv --rejects-file new.csv", "a\n1\n").fails("no/such.csv: ");
    assert_eq!(folder.read("new.csv"), None);
    folder.run("--rejects-file no/such.csv", "a\n1\n").fails("no/such.csv: ").says("os error");
}

#[cfg(unix)]
#[test]
fn the_output_goes_through_a_link() {
    let folder = Folder::new();
    std::os::unix::fs::symlink("target.csv", folder.path("link.csv")).unwrap();
    for table in ["a\n1\n22\n", "a\n1\n"] {
        folder.run("--output link.csv", table).gives(0, "");
        assert_eq!(folder.read("target.csv").unwrap(), table);
        assert!(folder.path("link.csv").is_symlink());
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_as_safe_as_its_target() {
    let folder = Folder::new();
    let link = |name, target| std::os::unix::fs::symlink(target, folder.path(name)).unwrap();
    link("broken", "no/such.csv");
    folder.run("--output broken --rejects-file bad.csv", "a\n1\n").fails("broken: ");
    assert_eq!(folder.read("bad.csv"), None);

    link("circle", "circle");
    folder.run("--output circle", "a\n1\n").fails("circle: ");
    folder.run("--output no/ --rejects-file bad.csv", "a\n1\n").fails("no/: ");
    assert_eq!(folder.read("bad.csv"), None);

    link("out", "/dev/stdout");
    folder.run("--output out", "a\n1\n").gives(0, "a\n1\n");

    link("here", ".");
    folder.run("--output here/new.csv --rejects-file new.csv", "a\n1\n").fails("named twice");
    link("early", "new.csv");
    folder.run("--output early --rejects-file new.csv", "a\n1\n").fails("named twice");

    // The target is replaced and not written into, so its other name keeps the old text.
    folder.write("new.csv", "before");
    std::fs::hard_link(folder.path("new.csv"), folder.path("old.csv")).unwrap();
    folder.run("--output early", "a\n1\n").gives(0, "");
    assert_eq!(["new.csv", "old.csv"].map(|name| folder.read(name).unwrap()), ["a\n1\n", "before"]);
}

#[test]
fn columns_settle_each_other() {
    run("", "a,b,c,d\n25/12/2023,01/02/2024,\"2,5\",1.200\n")
        .gives(0, "a,b,c,d\n2023-12-25,2024-02-01,2.5,1200\n")
        .says("assumed: the order is that of column 1, \"a\" (`--order`)")
        .says("assumed: the decimal mark is that of column 3, \"c\" (`--decimal`)");
    // Neighbours that disagree settle nothing, and versions are no dates.
    run("", "a,b,c\n25/12/2023,12/25/2023,01/02/2024\n")
        .gives(0, "a,b,c\n2023-12-25,2023-12-25,01/02/2024\n");
    run("", "a,b\n25.12.2023,19.2.18\n").gives(0, "a,b\n2023-12-25,19.2.18\n");
}
