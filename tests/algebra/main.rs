//! The mathematics, through the Rust API and the command line.

mod buchberger;
mod command;
mod effort;
mod fields;
mod modules;
mod paper;
mod properties;
mod questions;
mod reports;
mod singular;
mod solutions;
mod solving;
mod support;
mod systems;
mod text;
mod vectors;
