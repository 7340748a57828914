//! What went wrong, in plain words, and what the sender does next.

use std::io::ErrorKind;

use cdesk_model::{Error, Problem};
use jiff::fmt::rfc2822::DateTimeParser;
use jiff::{SignedDuration, Timestamp};
use serde_json::Value;
use ureq::Timeout;

use super::fault;
use crate::json::{self, items};

/// A server cannot keep a withdrawal away for longer.
const LONGEST_RETRY_AFTER: SignedDuration = SignedDuration::from_hours(6);
const LONGEST_QUOTE: usize = 600;

pub type Outcome<T> = Result<T, Failure>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FailureKind {
    /// This record was not taken. Others may be.
    Rejected,
    /// Nobody knows whether it arrived.
    Unconfirmed,
    /// No record would get through now.
    Halted,
}

#[derive(Clone, Debug)]
pub struct Failure {
    /// What the failure means for this record and for the others.
    pub setback: FailureKind,
    pub problem: Box<Problem>,
    /// The HTTP status, if the server answered.
    pub(super) status: Option<u16>,
    /// The Retry-After header, as the server wrote it.
    pub(super) retry_after: Option<String>,
}

impl Failure {
    pub fn rejected(problem: Problem) -> Self {
        Self { setback: FailureKind::Rejected, problem: Box::new(problem), status: None, retry_after: None }
    }

    pub fn unconfirmed(problem: Problem) -> Self {
        Self { setback: FailureKind::Unconfirmed, ..Self::rejected(problem) }
    }

    pub fn halted(problem: Problem) -> Self {
        Self { setback: FailureKind::Halted, ..Self::rejected(problem) }
    }

    /// The time that the server's Retry-After names.
    pub fn not_before(&self, now: Timestamp) -> Option<Timestamp> {
        let text = self.retry_after.as_deref()?.trim();
        let wait = match text.parse::<u32>() {
            Ok(seconds) => SignedDuration::from_secs(seconds.into()),
            Err(_) => DateTimeParser::new().parse_timestamp(text).ok()?.duration_since(now),
        };
        now.checked_add(wait.min(LONGEST_RETRY_AFTER)).ok()
    }

    /// The server said that there is no such thing.
    pub(super) fn is_not_found(&self) -> bool {
        self.setback == FailureKind::Rejected && matches!(self.status, Some(404 | 410))
    }

    /// For an answer that is no success. `body` is null unless it was JSON.
    pub(super) fn of_status(status: u16, body: &Value, retry_after: Option<String>) -> Self {
        let code = usize::from(status);
        let said = quote(body);
        let failure = match status {
            401 | 407 => Self::halted(fault::login_refused(code, said)),
            403 => Self::rejected(fault::not_allowed(said)),
            404 | 405 if body["resourceType"].is_null() => Self::halted(fault::not_fhir(code)),
            408 | 409 | 412 => Self::unconfirmed(fault::server_failed(code, said)),
            413 => Self::rejected(fault::too_large()),
            429 | 503 => Self::halted(fault::server_busy(code)),
            400..500 => Self::rejected(fault::record_rejected(code, said)),
            _ if retry_after.is_some() => Self::halted(fault::server_failed(code, said)),
            _ => Self::unconfirmed(fault::server_failed(code, said)),
        };
        Self { status: Some(status), retry_after, ..failure }
    }

    pub(super) fn of_transport(error: &ureq::Error, host: &str) -> Self {
        use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, TimedOut, UnexpectedEof, WouldBlock};
        let unreachable = |cause: &dyn ToString| Self::halted(fault::unreachable(host, cause.to_string()));
        match error {
            ureq::Error::Rustls(cause) => Self::halted(fault::tls_failed(host, cause.to_string())),
            ureq::Error::Io(io) => match io.get_ref().and_then(|inner| inner.downcast_ref::<rustls::Error>()) {
                Some(cause) => Self::halted(fault::tls_failed(host, cause.to_string())),
                None if [BrokenPipe, ConnectionAborted, ConnectionReset, TimedOut, UnexpectedEof, WouldBlock]
                    .contains(&io.kind()) =>
                {
                    Self::unconfirmed(fault::answer_lost(host))
                }
                None => unreachable(io),
            },
            ureq::Error::ConnectProxyFailed(cause) => Self::halted(fault::proxy_failed(cause)),
            ureq::Error::HostNotFound
            | ureq::Error::ConnectionFailed
            | ureq::Error::Timeout(Timeout::Resolve | Timeout::Connect) => unreachable(error),
            _ => Self::unconfirmed(fault::answer_lost(host)),
        }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        (*failure.problem).into()
    }
}

/// What stands in the way on our side concerns that record alone.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::rejected(error.problems.into_iter().next().unwrap_or_else(fault::not_confirmed))
    }
}

/// The errors of an OperationOutcome, or of an OAuth2 answer, each with its place.
fn quote(body: &Value) -> String {
    let issues = json::resources(body, "OperationOutcome").into_iter().flat_map(|outcome| items(&outcome["issue"]));
    let errors = issues.filter(|issue| issue["severity"] != "information" && issue["severity"] != "warning");
    let sentences = errors.filter_map(|issue| {
        let what =
            [&issue["details"]["text"], &issue["diagnostics"], &issue["code"]].into_iter().find_map(Value::as_str)?;
        let place = issue["expression"][0].as_str().or(issue["location"][0].as_str());
        Some(place.map_or(what.to_owned(), |place| format!("{what} ({place})")))
    });
    let oauth = body["error_description"].as_str().or(body["error"].as_str()).map(String::from);
    let text = Vec::from_iter(sentences.chain(oauth)).join("; ");
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None if text.is_empty() => "–".to_owned(),
        None => text,
    }
}
