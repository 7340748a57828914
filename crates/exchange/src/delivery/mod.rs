//! Talking to a trust center. A [`Target`] says where and how; a [`Client`] makes the requests; [`server`], [`gics`]
//! and [`uz`] are the three protocols. Nothing counts as done unless a parsed answer says so, and every [`Failure`]
//! says what the sender should do next.

mod client;
mod failure;
pub mod fault;
pub mod gics;
pub mod server;
mod target;
mod transport;
pub mod uz;

pub use client::Client;
pub use failure::{Failure, FailureKind, Outcome};
pub use target::{Credentials, Target, TargetKind, TargetLogin};

#[allow(deprecated)]
pub use crate::deprecated::Setback;
