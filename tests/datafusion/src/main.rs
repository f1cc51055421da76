//! Infers the format of a messy column of `orders.csv`, then queries it with DataFusion.

mod functions;

use datafusion::arrow::array::AsArray;
use datafusion::error::Result;
use datafusion::prelude::{CsvReadOptions, SessionConfig, SessionContext};
use fallible_formats::column::{self, Format};

const ORDERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/orders.csv");

const QUERIES: [&str; 4] = [
    "SELECT id, shipped, try_parse_date(shipped) AS date FROM orders ORDER BY id",
    "SELECT count(*) AS orders, sum(total) AS total FROM orders
     WHERE try_parse_date(shipped) BETWEEN DATE '2024-02-01' AND DATE '2024-02-29'",
    "SELECT id, why_not_date(shipped) AS reason FROM orders
     WHERE try_parse_date(shipped) IS NULL AND shipped IS NOT NULL ORDER BY id",
    "SELECT try_parse_date('1/2/2025') AS date, why_not_date('1/2/2025') AS reason",
];

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    // Small batches, so that the one row that settles the order is not in the first.
    let context = SessionContext::new_with_config(SessionConfig::new().with_batch_size(4));
    context.register_csv("orders", ORDERS, CsvReadOptions::new()).await?;

    let format = infer(&context, "SELECT shipped FROM orders").await?;
    println!("shipped is {format}");
    context.register_udf(functions::try_parse_date(format.clone()));
    context.register_udf(functions::why_not_date(format));

    for query in QUERIES {
        println!("\n{query}");
        context.sql(query).await?.show().await?;
    }
    Ok(())
}

/// The format of the one `Utf8` column that `query` gives, over all its batches.
async fn infer(context: &SessionContext, query: &str) -> Result<Format> {
    let batches = context.sql(query).await?.collect().await?;
    let rows = batches.iter().flat_map(|batch| batch.column(0).as_string::<i32>());
    functions::external(column::infer(rows.map(Option::unwrap_or_default)))
}
