//! The functions in one process.

use std::sync::Arc;

use datafusion::arrow::array::{Array, ArrayRef, BinaryArray, RecordBatch, StringArray};
use datafusion::arrow::compute::cast;
use datafusion::arrow::datatypes::DataType;
use datafusion::arrow::util::display::{ArrayFormatter, FormatOptions};
use datafusion::datasource::MemTable;
use datafusion::error::Result;
use datafusion::execution::SessionStateBuilder;
use datafusion::prelude::{SessionConfig, SessionContext};
use fallible_formats::column;

/// A table `t` with a column `x`, and a partition for each array.
fn table(partitions: &[ArrayRef]) -> SessionContext {
    let config = SessionConfig::new().with_target_partitions(4);
    let mut context = SessionContext::new_with_config(config);
    fallible_datafusion::register(&mut context).unwrap();
    let batch = |x: &ArrayRef| RecordBatch::try_from_iter_with_nullable([("x", x.clone(), true)]);
    let batches: Vec<_> = partitions.iter().map(|x| vec![batch(x).unwrap()]).collect();
    let table = MemTable::try_new(batches[0][0].schema(), batches).unwrap();
    context.register_table("t", Arc::new(table)).unwrap();
    context
}

fn texts(values: &[&str]) -> ArrayRef {
    Arc::new(values.iter().map(|&it| (it != "NULL").then_some(it)).collect::<StringArray>())
}

/// The rows, sorted, with `|` between cells.
async fn query(context: &SessionContext, sql: &str) -> Result<Vec<String>> {
    let (mut rows, style) = (Vec::new(), FormatOptions::new().with_null("NULL"));
    for batch in context.sql(sql).await?.collect().await? {
        let columns = batch.columns().iter().map(|it| ArrayFormatter::try_new(it, &style));
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let cells = |row| columns.iter().map(|it| it.value(row).to_string()).collect::<Vec<_>>();
        rows.extend((0..batch.num_rows()).map(|row| cells(row).join("|")));
    }
    rows.sort();
    Ok(rows)
}

#[tokio::test]
async fn each_function_gives_its_value_or_null() {
    let context = table(&[texts(&[])]);
    for (call, value) in [
        ("try_parse_date('1/2/2024', '%d/%m/%Y')", "2024-02-01"),
        ("try_parse_date('30/02/2024', '%d/%m/%Y')", "NULL"),
        ("try_parse_date(20240913, '%Y%m%d')", "2024-09-13"),
        ("try_parse_date('2024-09-13T23:30:00-05:00', 'RFC 3339')", "2024-09-13"),
        ("try_parse_date('8. März 2024', 'dates: %d. %B %Y (language de)')", "2024-03-08"),
        ("try_parse_date(NULL, '%F')", "NULL"),
        ("try_parse_date('2024-09-13', NULL)", "NULL"),
        ("try_parse_timestamp('2024-09-13T23:30:00-05:00', 'RFC 3339')", "2024-09-14T04:30:00"),
        ("try_parse_timestamp('9999-12-31', '%F')", "9999-12-31T00:00:00"),
        ("try_parse_timestamp('2016-12-31 23:59:60', '%F %T')", "2016-12-31T23:59:59.999999"),
        (
            "try_parse_timestamp('1969-12-31 23:59:59.9999999', '%F %T%.f')",
            "1969-12-31T23:59:59.999999",
        ),
        ("try_parse_timestamp(1726232100, 'dates: Unix seconds')", "2024-09-13T12:55:00"),
        ("try_parse_timestamptz('2016-12-31 23:59:60', '%F %T')", "2016-12-31T23:59:59.999999999"),
        ("why_not_timestamptz(' N/A', '%F')", "blank"),
        (
            r#"try_parse_decimal('(1.200,5 €)', 'decimals (2 places, decimal comma, unit "€")', 2)"#,
            "-1200.50",
        ),
        (r#"try_parse_decimal('5%', 'integers (unit "%")')"#, "5.0000000000"),
        ("try_parse_decimal('0.125', 'decimals (3 places, decimal point)', 2)", "NULL"),
        (
            "why_not('0.125', 'decimals (3 places, decimal point)', 2)",
            "invalid decimal: expected at most 2 decimal places, found 0.125",
        ),
        ("why_not('1/2/2024', '%d/%m/%Y')", "NULL"),
        ("why_not(' N/A', '%d/%m/%Y')", "blank"),
        ("why_not(NULL, 'booleans')", "NULL"),
        (
            "why_not('25:10', '%H:%M')",
            r#"invalid time for "%H:%M": expected the hour to be 0 to 23, found 25 at byte 0 in "25:10""#,
        ),
    ] {
        assert_eq!(query(&context, &format!("SELECT {call}")).await.unwrap(), [value], "{call}");
    }
}

#[tokio::test]
async fn a_bad_call_is_an_error_even_without_rows() {
    let context = table(&[texts(&[])]);
    for (call, cause) in [
        ("try_parse_date(x, '%d/%m/%Q')", "try_parse_date: invalid pattern"),
        ("try_parse_date(x, 'dd/MM/yyyy')", "strftime"),
        ("try_parse_date(x, 'dates: %d/%m/%Y (day frist)')", "a note such as"),
        ("try_parse_date(x, '%Y-%m')", "expected a format of dates"),
        ("try_parse_timestamp(x, 'text')", "write its format yourself"),
        ("try_parse_decimal(x, '%F')", "expected a format of numbers"),
        ("try_parse_decimal(x, 'decimals (12 places)')", "give a scale"),
        ("try_parse_decimal(x, 'integers', 39)", "from 0 to 38"),
        ("try_parse_decimal(x, 'integers', x)", "from 0 to 38"),
        ("try_parse_decimal(x, 'integers', 2.9)", "from 0 to 38"),
        ("try_parse_date(x)", "expected a text and a format"),
        ("try_parse_timestamptz(x, 'integers')", "expected a format of dates"),
        ("why_not_timestamptz(x, '%F', 2)", "expected a text and a format"),
        ("why_not(1.5, '%F')", "expected text, found Float64"),
        ("infer_format(x, x)", "expected one argument"),
    ] {
        let error = query(&context, &format!("SELECT {call} FROM t")).await.unwrap_err();
        assert!(error.to_string().contains(cause), "{call}: {error}");
    }
}

#[tokio::test]
async fn every_layout_of_text_is_read_alike() {
    use DataType::{Binary, BinaryView, Dictionary, Int8, LargeBinary, LargeUtf8, Utf8, Utf8View};
    let text = texts(&["01/02/2024", "NULL", "25/12/2023", "x", "01/02/2024", "01/02/2024"]);
    let dictionary = |values: DataType| Dictionary(Int8.into(), values.into());
    for layout in [Utf8, LargeUtf8, Utf8View, Binary, LargeBinary, BinaryView, dictionary(Utf8)] {
        let array = cast(&text, &layout).unwrap();
        let context = table(&[array.slice(0, 1), array.slice(1, array.len() - 1)]);
        let sql = "SELECT try_parse_date(x, format), why_not(x, format) IS NOT NULL, count(*)
                   FROM t, (SELECT infer_format(x) AS format FROM t) GROUP BY 1, 2";
        let expected = ["2023-12-25|false|1", "2024-02-01|false|3", "NULL|false|1", "NULL|true|1"];
        assert_eq!(query(&context, sql).await.unwrap(), expected, "{layout}");
    }
    let context = table(&[Arc::new(BinaryArray::from(vec![&b"2024-\xff"[..]]))]);
    assert!(query(&context, "SELECT why_not(x, '%F') FROM t").await.unwrap()[0].contains(r"\xff"));
}

#[tokio::test]
async fn each_row_may_have_its_own_format() {
    let context = table(&[texts(&["%d/%m/%Y", "%m/%d/%Y", "NULL", "%d/%m/%Y", "%F"])]);
    assert_eq!(
        query(&context, "SELECT x, try_parse_date('01/02/2024', x) FROM t").await.unwrap(),
        [
            "%F|NULL",
            "%d/%m/%Y|2024-02-01",
            "%d/%m/%Y|2024-02-01",
            "%m/%d/%Y|2024-01-02",
            "NULL|NULL"
        ]
    );
    let error = query(&table(&[texts(&["%Q"])]), "SELECT why_not('1', x) FROM t").await;
    assert!(error.unwrap_err().to_string().contains("why_not: invalid pattern"));
}

#[tokio::test]
async fn the_format_is_the_same_in_any_partition() {
    for column in [
        "01/02/2024|03/04/2024|N/A|25/12/2023|soon|05/06/2024 9:30",
        "7/13/62|3/1/69|11/1/85|1/31/06",
        "15. Jan. 2024|15. Feb. 2024|15. März 2024",
        "1.234 €|2.500 €|0,5 €|7",
        "Sep 2024|Oct 2024",
        "yes|No",
        "01/02/2024|03/04/2024",
        "|",
    ] {
        let values: Vec<&str> = column.split('|').collect();
        let expected = column::detect(&values).to_string();
        for size in 1..=values.len() {
            let context = table(&values.rchunks(size).map(texts).collect::<Vec<_>>());
            let found = query(&context, "SELECT infer_format(x) FROM t").await.unwrap();
            assert_eq!(found, [&*expected], "{column} in parts of {size}");
        }
    }
}

#[tokio::test]
async fn each_group_has_its_own_format() {
    let context = table(&[texts(&["25/12/2023", "1,5"]), texts(&["01/02/2024", "2,5"])]);
    assert_eq!(
        query(&context, "SELECT infer_format(x) FROM t GROUP BY x LIKE '%/%'").await.unwrap(),
        ["dates: %d/%m/%Y (day first)", "decimals (1 place, decimal comma)"]
    );
}

#[tokio::test]
async fn the_manuals_guard_skips_groups_of_other_kinds() {
    let mut lines = include_str!("../../../docs/datafusion.md").lines();
    let guard = lines.find(|line| line.contains("LIKE 'dates%'")).unwrap();
    let context = table(&[texts(&["25/12/2023", "01/02/2024", "31/02/2024", "soon", "later"])]);
    // So that one batch has rows of both groups.
    query(&context, "SET datafusion.execution.target_partitions = 1").await.unwrap();
    let orders = "CREATE TABLE orders AS SELECT x AS shipped, format
                  FROM t JOIN (SELECT x LIKE '%/%' AS shop, infer_format(x) AS format FROM t GROUP BY 1)
                  ON shop = (x LIKE '%/%')";
    query(&context, orders).await.unwrap();
    let sql = format!("SELECT shipped FROM orders {guard}");
    assert_eq!(query(&context, &sql).await.unwrap(), ["01/02/2024", "25/12/2023"]);
}

#[tokio::test]
async fn no_rows_are_text_in_any_query() {
    let context = table(&[texts(&["25/12/2023"])]);
    for sql in [
        "SELECT infer_format(x) FROM t WHERE x = ''",
        "SELECT infer_format(x) FILTER (WHERE x = '') FROM t GROUP BY x",
        "SELECT (SELECT infer_format(x) FROM t WHERE x = other.x || '?') FROM t AS other",
        "SELECT infer_format(x) OVER (ORDER BY x ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) FROM t",
        "SELECT infer_format(DISTINCT x) FILTER (WHERE x = '') FROM t",
    ] {
        assert_eq!(query(&context, sql).await.unwrap(), ["text"], "{sql}");
    }
}

/// To plan these, `DataFusion` works out what the subquery would give for no rows.
#[tokio::test]
async fn a_correlated_subquery_may_give_or_use_a_format() {
    let context = table(&[texts(&["25/12/2023"])]);
    for (value, expected) in [
        ("try_parse_date(x, (SELECT infer_format(x) FROM t WHERE x = o.x))", "2023-12-25"),
        ("(SELECT try_parse_date(max(x), infer_format(x)) FROM t WHERE x = o.x)", "2023-12-25"),
        ("(SELECT try_parse_date(max(x), infer_format(x)) FROM t WHERE x = o.x || '?')", "NULL"),
    ] {
        let sql = format!("SELECT {value} FROM t AS o");
        assert_eq!(query(&context, &sql).await.unwrap(), [expected], "{sql}");
    }
}

#[tokio::test]
async fn a_row_without_a_match_in_a_correlated_subquery_is_parsed_as_null() {
    let context = table(&[texts(&["25/12/2023", "soon"])]);
    let matches = "FROM t WHERE x = o.x AND x <> 'soon'";
    let format = format!("(SELECT infer_format(x) {matches})");
    let dates = ["2023-12-25", "NULL"];
    for (sql, expected) in [
        (format!("SELECT try_parse_date(x, {format}) FROM t AS o"), &dates[..]),
        (format!("SELECT try_parse_date(x, f) FROM (SELECT x, {format} f FROM t AS o)"), &dates),
        (format!("SELECT x FROM t AS o WHERE try_parse_timestamp(x, {format}) IS NULL"), &["soon"]),
        (format!("SELECT {format} FROM t AS o"), &["dates: %d/%m/%Y (day first)", "text"]),
    ] {
        assert_eq!(query(&context, &sql).await.unwrap(), expected, "{sql}");
    }

    // The cures in docs/upgrading.md.
    for value in [
        format!("try_parse_date(x, coalesce(nullif({format}, 'text'), '%F'))"),
        format!("(SELECT try_parse_date('25/12/2023', nullif(infer_format(x), 'text')) {matches})"),
    ] {
        let sql = format!("SELECT {value} FROM t AS o");
        assert_eq!(query(&context, &sql).await.unwrap(), dates, "{sql}");
    }

    // Matches that are text are still a fault.
    let sql = "SELECT try_parse_date(x, (SELECT infer_format(x) FROM t WHERE x = o.x)) FROM t AS o";
    let error = query(&context, sql).await.unwrap_err().to_string();
    assert!(error.contains("the format is \"text\""), "{error}");
}

/// `DataFusion` removes a lone `DISTINCT` by a rewrite, and leaves any other to the function.
#[tokio::test]
async fn distinct_counts_each_value_once_in_any_query() {
    let part = |date| texts(&["soon", "soon", "soon", "NULL", "01/02/2024", date]);
    let context = table(&[part("25/12/2023"), part("26/12/2023")]);
    let dates = "dates: %d/%m/%Y (day first)";
    for (sql, expected) in [
        ("SELECT infer_format(DISTINCT x) FROM t", dates.to_owned()),
        ("SELECT infer_format(DISTINCT x), infer_format(x) FROM t", format!("{dates}|text")),
        (
            "SELECT infer_format(DISTINCT arrow_cast(x, 'Dictionary(Int8, Utf8)')), count(*)
             FROM t GROUP BY x = '' HAVING count(x) > 0",
            format!("{dates}|10"),
        ),
        ("SELECT DISTINCT infer_format(DISTINCT x) OVER () FROM t", dates.to_owned()),
    ] {
        assert_eq!(query(&context, sql).await.unwrap(), [expected], "{sql}");
    }
}

#[tokio::test]
async fn a_sliding_window_is_refused() {
    let context = table(&[texts(&["25/12/2023", "01/02/2024", "02/02/2024"])]);
    let sql = "SELECT infer_format(x) OVER (ORDER BY x ROWS 1 PRECEDING) FROM t";
    assert!(query(&context, sql).await.unwrap_err().to_string().contains("sliding"));
}

#[tokio::test]
async fn a_timestamp_is_in_the_sessions_zone() {
    let context = table(&[texts(&[
        "2024-09-13T12:00:00Z",
        "2024-01-13T12:00:00",
        "2024-01-13T12:00:00-01:00",
    ])]);
    query(&context, "SET datafusion.execution.time_zone = 'Europe/Paris'").await.unwrap();
    let sql = "SELECT own, own = CAST(x AS TIMESTAMPTZ) FROM (SELECT x, try_parse_timestamp(x, 'ISO 8601') AS own FROM t)";
    assert_eq!(
        query(&context, sql).await.unwrap(),
        ["2024-01-13T12:00:00|true", "2024-01-13T14:00:00|true", "2024-09-13T14:00:00|true"]
    );
}

#[tokio::test]
async fn only_a_zone_keeps_instants_apart_when_the_clocks_go_back() {
    let context = table(&[texts(&["2024-10-27T00:30:00Z", "2024-10-27T01:30:00Z"])]);
    query(&context, "SET TIMEZONE = 'Europe/Paris'").await.unwrap();
    for (function, expected) in [
        ("try_parse_timestamp", ["2024-10-27T02:30:00", "2024-10-27T02:30:00"]),
        ("try_parse_timestamptz", ["2024-10-27T02:30:00+01:00", "2024-10-27T02:30:00+02:00"]),
    ] {
        let sql = format!("SELECT {function}(x, 'RFC 3339') FROM t");
        assert_eq!(query(&context, &sql).await.unwrap(), expected);
    }
}

/// Where `to_timestamp` fails the query, ours is null and has a reason.
#[tokio::test]
async fn a_timestamptz_is_what_to_timestamp_gives() {
    for setting in [
        "SET TIMEZONE = 'Europe/Paris'",
        "SET TIMEZONE = 'America/Sao_Paulo'",
        "SET TIMEZONE = '+05:45'",
        "RESET datafusion.execution.time_zone",
    ] {
        for text in [
            "2024-09-13T12:00:00.123456789Z",
            "2024-01-13T12:00:00",
            "2024-07-13",
            "2024-10-27T02:30:00+01:00",
            "2024-10-27T02:30:00",
            "2024-03-31T02:30:00",
            "2018-11-04",
            "1969-12-31T23:59:59.5",
            "1677-09-21T00:12:43.145224191Z",
            "1677-09-21T00:12:43.145224192Z",
            "2262-04-11T23:47:16.854775807Z",
            "2262-04-11T23:47:16.854775808Z",
            "2024-02-30",
        ] {
            let context = table(&[texts(&[text])]);
            query(&context, "SET TIMEZONE = 'Asia/Tokyo'").await.unwrap();
            query(&context, setting).await.unwrap();
            let select = async |call: &str| {
                let shown = format!("arrow_typeof({call}), arrow_cast({call}, 'Int64')");
                query(&context, &format!("SELECT {shown} FROM t")).await
            };
            // Of a column, DataFusion 55 returns a type without the zone, and fails its own check.
            let theirs = select(&format!("to_timestamp('{text}')")).await;
            let expected = match &theirs {
                Ok(rows) => rows.clone(),
                Err(_) => query(&context, "SELECT arrow_typeof(to_timestamp('2000-01-01')), NULL")
                    .await
                    .unwrap(),
            };
            for value in ["x".to_owned(), format!("'{text}'")] {
                let ours = select(&format!("try_parse_timestamptz({value}, 'ISO 8601')")).await;
                assert_eq!(ours.unwrap(), expected, "{setting}: {text} as {value}");
                let why = format!("SELECT why_not_timestamptz({value}, 'ISO 8601') FROM t");
                let is_fine = query(&context, &why).await.unwrap() == ["NULL"];
                assert_eq!(is_fine, theirs.is_ok(), "{setting}: {text} as {value}");
            }
        }
    }
}

#[tokio::test]
async fn a_time_that_is_no_instant_has_a_reason() {
    let context = table(&[texts(&["2024-03-31 02:30", "2024-10-27 02:30", "9999-12-31 00:00"])]);
    query(&context, "SET TIMEZONE = 'Europe/Paris'").await.unwrap();
    assert_eq!(
        query(&context, "SELECT why_not_timestamptz(x, '%F %R') FROM t").await.unwrap(),
        [
            "invalid timestamp: 2024-03-31 02:30:00 does not exist in Europe/Paris, whose clocks skip it",
            "invalid timestamp: 2024-10-27 02:30:00 occurs twice in Europe/Paris, at +02:00 and at +01:00",
            "invalid timestamp: expected a time that nanoseconds can hold, from 1677-09-21 to 2262-04-11, found 9999-12-31T00:00:00",
        ]
    );
}

#[tokio::test]
async fn a_timestamptz_keeps_its_zone_with_a_format_for_each_row() {
    let context = table(&[texts(&["%Y%m%d%H", "Unix seconds", "NULL"])]);
    query(&context, "SET TIMEZONE = 'Europe/Paris'").await.unwrap();
    assert_eq!(
        query(&context, "SELECT try_parse_timestamptz('2024091312', x) FROM t").await.unwrap(),
        ["2024-09-13T12:00:00+02:00", "2034-02-21T00:35:12+01:00", "NULL"]
    );
}

#[tokio::test]
async fn a_zone_may_be_set_before_the_functions_are_registered() {
    let config = SessionConfig::new().set_str("datafusion.execution.time_zone", "Europe/Paris");
    let sql = "SELECT try_parse_timestamptz('2024-09-13', '%F')";
    let mut usual = SessionContext::new_with_config(config.clone());
    fallible_datafusion::register(&mut usual).unwrap();
    assert_eq!(query(&usual, sql).await.unwrap(), ["2024-09-13T00:00:00+02:00"]);

    // Without `to_timestamp`, nothing tells `register` of the zone.
    let mut bare = SessionContext::from(SessionStateBuilder::new().with_config(config).build());
    fallible_datafusion::register(&mut bare).unwrap();
    assert!(query(&bare, sql).await.unwrap_err().to_string().contains("SET TIMEZONE"));
    query(&bare, "SET TIMEZONE = 'Europe/Paris'").await.unwrap();
    assert_eq!(query(&bare, sql).await.unwrap(), ["2024-09-13T00:00:00+02:00"]);
}

#[tokio::test]
async fn more_groups_than_fit_in_memory_give_the_same_format() {
    let context = table(&[texts(&[])]);
    query(&context, "SET datafusion.runtime.memory_limit = '20M'").await.unwrap();
    let sql = "SELECT format, count(*) FROM (
                   SELECT infer_format(CASE WHEN value > 4000 THEN '01/02/2024' ELSE '25/12/2023' END) AS format
                   FROM generate_series(1, 8000) GROUP BY value % 4000
               ) GROUP BY format";
    assert_eq!(query(&context, sql).await.unwrap(), ["dates: %d/%m/%Y (day first)|4000"]);
}
