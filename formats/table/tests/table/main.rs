//! The program and the example, on files as people save them. The right values are model-labelled.

mod cells;
mod example;
mod layout;
mod limits;
mod rejects;
mod run;
mod schema;
