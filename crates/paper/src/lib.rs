//! Reads what is marked on photos and scans of printed forms. No I/O and no clock.
//!
//! `files` yields the pictures in a file. In each, `finder_patterns` finds ring-shaped marks, `qr` reads the codes among them, and
//! `page` lays the sheet's millimetres over the picture. `outline` then finds each box where it really is, `ink` traces
//! the pen, and `boxes` and `signature` judge it, with `strokes` telling a cross or tick from anything else. What is not
//! plainly one thing is a [`Doubt`](cdesk_model::draft::Doubt). `binding` straightens the pages and makes one PDF.

mod binding;
mod boxes;
pub mod fault;
mod files;
mod finder_patterns;
mod geometry;
mod gics;
mod ink;
mod outline;
mod page;
mod patch;
mod picture;
mod qr;
mod reading;
mod signature;
mod strokes;
mod tiff;

pub use binding::{as_it_is, bind};
pub use files::{count_pictures, each_picture, is_tiff};
pub use gics::GicsCode;
pub use page::{Found, Page, find};
pub use picture::Picture;
pub use reading::Quality;
