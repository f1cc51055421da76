//! Ballista's three parts, each with fallible's functions.

use std::error::Error;
use std::net::SocketAddr;
use std::sync::Arc;

use ballista::prelude::SessionContextExt;
use ballista_core::utils::default_session_builder;
use ballista_executor::executor_process::{ExecutorProcessConfig, start_executor_process};
use ballista_scheduler::cluster::BallistaCluster;
use ballista_scheduler::config::{SchedulerConfig, TaskDistributionPolicy};
use ballista_scheduler::scheduler_process::start_server;
use datafusion::execution::SessionState;
use datafusion::prelude::{SessionConfig, SessionContext};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USAGE: &str = "\
usage: cluster scheduler SCHEDULER
       cluster executor SCHEDULER ADDRESS CONTROL_PORT FOLDER
       cluster sql SCHEDULER STATEMENT...
SCHEDULER and ADDRESS are the like of 127.0.0.1:50050";

/// The scheduler and the executors find a function by its name in this.
fn session(config: SessionConfig) -> datafusion::error::Result<SessionState> {
    let mut state = default_session_builder(config)?;
    fallible_datafusion::register(&mut state)?;
    Ok(state)
}

async fn scheduler(address: SocketAddr) -> Result<()> {
    let config = SchedulerConfig {
        override_session_builder: Some(Arc::new(session)),
        external_host: address.ip().to_string(),
        bind_port: address.port(),
        task_distribution: TaskDistributionPolicy::RoundRobin,
        ..SchedulerConfig::default()
    };
    let cluster = BallistaCluster::new_from_config(&config).await?;
    Ok(start_server(cluster, address, Arc::new(config)).await?)
}

async fn executor(scheduler: SocketAddr, own: SocketAddr, port: u16, folder: &str) -> Result<()> {
    let config = ExecutorProcessConfig {
        override_function_registry: Some(Arc::new((&session(SessionConfig::new())?).into())),
        scheduler_host: scheduler.ip().to_string(),
        scheduler_port: scheduler.port(),
        scheduler_connect_timeout_seconds: 60,
        bind_host: own.ip().to_string(),
        external_host: Some(own.ip().to_string()),
        port: own.port(),
        grpc_port: port,
        work_dir: Some(folder.to_owned()),
        ..ExecutorProcessConfig::default()
    };
    Ok(start_executor_process(Arc::new(config)).await?)
}

async fn sql(scheduler: SocketAddr, statements: &[&str]) -> Result<()> {
    let mut context = SessionContext::remote(&format!("df://{scheduler}")).await?;
    // Not before: connecting replaces the functions of a state that it is given.
    fallible_datafusion::register(&mut context)?;
    for statement in statements {
        let rows = context.sql(statement).await?;
        if !rows.schema().fields().is_empty() {
            rows.show().await?;
        }
    }
    Ok(())
}

async fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        ["scheduler", address] => scheduler(address.parse()?).await,
        ["executor", scheduler, own, port, folder] => {
            executor(scheduler.parse()?, own.parse()?, port.parse()?, folder).await
        }
        ["sql", scheduler, statements @ ..] => sql(scheduler.parse()?, statements).await,
        _ => Err(USAGE.into()),
    }
}

#[tokio::main]
async fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Err(error) = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()).await {
        eprintln!("{error}");
        std::process::exit(1);
    }
}
