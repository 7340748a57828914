/// The flags of a command that can make a no disappear.
#[derive(clap::Args)]
pub struct Guard {
    /// Go ahead although a no ceases to count. It takes the right to check documents
    #[arg(long, requires = "reason")]
    allow_yes: bool,
    /// Why, for the audit trail
    #[arg(long, value_name = "TEXT", requires = "allow_yes")]
    reason: Option<String>,
}

impl Guard {
    /// Present if the guard is to be passed.
    pub fn reason(self) -> Option<String> {
        self.reason.filter(|_| self.allow_yes)
    }
}
