//! The device, its users, and what other desks bring.

mod demo;
pub mod session;
pub mod texts;
pub mod transfer;
pub mod users;
