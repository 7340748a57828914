//! Keys of the form `domain;name;version`, one type for each kind of item.

use std::fmt;
use std::str::FromStr;

use ts_rs::TS;

use crate::{Problem, Version, fault};

macro_rules! key {
    ($name:ident) => {
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, TS)]
        #[ts(type = "string")]
        pub struct $name {
            pub domain: String,
            pub name: String,
            pub version: Version,
        }

        impl FromStr for $name {
            type Err = Problem;

            fn from_str(text: &str) -> Result<Self, Problem> {
                match text.split(';').collect::<Vec<_>>()[..] {
                    [domain, name, version] => {
                        Ok(Self { domain: domain.to_owned(), name: name.to_owned(), version: version.parse()? })
                    }
                    _ => Err(fault::key_malformed(text)),
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{};{};{}", self.domain, self.name, self.version)
            }
        }

        serde_as_text!($name);
    };
}

key!(PolicyKey);
key!(ModuleKey);
key!(TemplateKey);
