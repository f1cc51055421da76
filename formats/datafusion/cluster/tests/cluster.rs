//! A scheduler and two executors, as processes on loopback, give what one process does.

use std::fmt::Write;
use std::fs;
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::thread::sleep;
use std::time::Duration;

use datafusion::prelude::SessionContext;

const PROGRAM: &str = env!("CARGO_BIN_EXE_cluster");
const PARTS: usize = 6;
const PARTITIONS: &str = "SET datafusion.execution.target_partitions = 6";
const ZONE: &str = "SET TIMEZONE = 'Europe/Paris'";
const COLUMNS: &str = "(id INT, shipped VARCHAR, seen VARCHAR, total VARCHAR)";

const QUERIES: [&str; 6] = [
    "SELECT infer_format(shipped), infer_format(seen), infer_format(total) FROM orders",
    "SELECT id % 2 AS odd, infer_format(shipped) FROM orders GROUP BY odd ORDER BY odd",
    "SELECT count(try_parse_date(shipped, day)) AS dates, max(try_parse_date(shipped, day)) AS last,
            min(try_parse_timestamp(seen, '%b %d, %Y %I:%M %p')) AS first,
            sum(try_parse_decimal(total, money, 2)) AS total
     FROM orders, (SELECT infer_format(shipped) AS day, infer_format(total) AS money FROM orders)",
    "SELECT id, why_not(shipped, (SELECT infer_format(shipped) FROM orders)) AS why FROM orders
     WHERE try_parse_date(shipped, '%d/%m/%Y') IS NULL AND id < 300 ORDER BY id",
    "SELECT infer_format(DISTINCT shipped), count(*) FROM orders",
    "SELECT max(try_parse_timestamptz(seen, '%b %d, %Y %I:%M %p')) AS last,
            max(why_not_timestamptz('2024-10-27 02:' || id, '%F %R')) FILTER (WHERE id = 30) AS why
     FROM orders WHERE try_parse_timestamptz(seen, '%b %d, %Y %I:%M %p') < '2024-09-12T21:00:00Z'",
];

/// It is stopped when the test ends, however that is.
struct Process(Child);

impl Process {
    /// Returns once `address` takes connections.
    fn start(arguments: &[&str], address: &str) -> Self {
        let child = Command::new(PROGRAM).args(arguments).stdin(Stdio::null()).spawn().unwrap();
        let mut process = Self(child);
        for _ in 0..600 {
            assert_eq!(process.0.try_wait().unwrap(), None, "{arguments:?} has ended");
            if TcpStream::connect(address).is_ok() {
                return process;
            }
            sleep(Duration::from_millis(100));
        }
        panic!("{arguments:?} does not listen");
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn free_ports<const COUNT: usize>() -> [u16; COUNT] {
    let listeners = [(); COUNT].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    listeners.each_ref().map(|listener| listener.local_addr().unwrap().port())
}

/// Only the last part has a row that shows the order of dates, and only the first the decimal mark.
fn part(index: usize) -> String {
    let mut text = "id,shipped,seen,total\n".to_owned();
    for id in index * 200..(index + 1) * 200 {
        let (day, month) = (id % 12 + 1, id / 12 % 12 + 1);
        let shipped = match id {
            1199 => "25/12/2024".to_owned(),
            _ if id % 97 == 0 => "31/02/2024".to_owned(),
            _ if id % 89 == 0 => "N/A".to_owned(),
            _ => format!("{day:02}/{month:02}/2024"),
        };
        let total = if id == 0 { "0,50".to_owned() } else { format!("1.{:03}", id % 1000) };
        writeln!(text, "{id},{shipped},\"Sep {day}, 2024 {month}:05 PM\",\"{total} €\"").unwrap();
    }
    text
}

fn declaration(table: &str, kind: &str, path: &Path) -> String {
    let path = path.display();
    format!("CREATE EXTERNAL TABLE {table} {COLUMNS} STORED AS {kind} LOCATION '{path}'")
}

fn local() -> SessionContext {
    let mut context = SessionContext::new();
    fallible_datafusion::register(&mut context).unwrap();
    context
}

async fn write_files(csv: &Path, parquet: &Path) {
    let context = local();
    fs::create_dir(csv).unwrap();
    for index in 0..PARTS {
        let (file, table) = (csv.join(format!("{index}.csv")), format!("part{index}"));
        fs::write(&file, part(index)).unwrap();
        context.sql(&declaration(&table, "CSV", &file)).await.unwrap();
        let copy = format!("COPY {table} TO '{}/{index}.parquet'", parquet.display());
        context.sql(&copy).await.unwrap().collect().await.unwrap();
    }
}

fn has_files(folder: &Path) -> bool {
    let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.any(|entry| entry.path().is_file() || has_files(&entry.path()))
}

#[tokio::test]
async fn a_cluster_gives_what_one_process_does() {
    let scratch = tempfile::tempdir().unwrap();
    let [csv, parquet] = ["csv", "parquet"].map(|name| scratch.path().join(name));
    write_files(&csv, &parquet).await;

    let [scheduler, ports @ ..] = free_ports::<5>();
    let scheduler = format!("127.0.0.1:{scheduler}");
    let _scheduler = Process::start(&["scheduler", &scheduler], &scheduler);
    let folders = ["one", "two"].map(|name| scratch.path().join(name));
    let _executors = [0, 1].map(|index| {
        let (address, control) =
            (format!("127.0.0.1:{}", ports[index]), ports[index + 2].to_string());
        let folder = folders[index].to_str().unwrap();
        Process::start(&["executor", &scheduler, &address, &control, folder], &address)
    });
    let remote = |statements: &[&str]| -> Output {
        Command::new(PROGRAM).args(["sql", &scheduler]).args(statements).output().unwrap()
    };

    for (kind, path) in [("CSV", &csv), ("PARQUET", &parquet)] {
        let (context, declaration) = (local(), declaration("orders", kind, &path.join("")));
        context.sql(ZONE).await.unwrap();
        context.sql(&declaration).await.unwrap();
        let mut all = String::new();
        for query in QUERIES {
            let expected = context.sql(query).await.unwrap().to_string().await.unwrap();
            let output = remote(&[PARTITIONS, ZONE, &declaration, query]);
            let (found, error) = (output.stdout, String::from_utf8_lossy(&output.stderr));
            assert_eq!(
                String::from_utf8_lossy(&found).trim(),
                expected,
                "{kind}: {query}: {error}"
            );
            all += &expected;
        }
        for known in [
            "| dates: %d/%m/%Y (day first) ",
            r#"| decimals (2 places, decimal comma, unit "€") |"#,
            "| 1174  | 2024-12-25 | 2024-09-01T12:05:00 | 1718400.50 |",
            "| 89  | blank ",
            "| 2024-09-12T22:05:00+02:00 |",
            "occurs twice in Europe/Paris",
            "expected the day to be 1 to 29 in February 2024",
        ] {
            assert!(all.contains(known), "{kind}: {known} is not in\n{all}");
        }

        let bad = remote(&[&declaration, "SELECT why_not(shipped, '%Q' || id) FROM orders"]);
        let error = String::from_utf8_lossy(&bad.stderr);
        assert!(!bad.status.success() && error.contains("why_not: invalid pattern"), "{error}");
    }
    assert!(folders.iter().all(|folder| has_files(folder)), "an executor had no task");
}
