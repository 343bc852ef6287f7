//! `dialproof provision`.

use std::path::PathBuf;

use super::selection::load_target;
use super::{Error, say};
use crate::call::Verdict;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    Json,
    /// The ENUM zone, for a name server of your own
    Zone,
}

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The file that describes the system under test [default: the built-in reference]
    #[arg(long, value_name = "FILE")]
    target: Option<PathBuf>,

    #[arg(long, value_enum, default_value = "csv")]
    format: Format,
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    let target = load_target(arguments.target.as_deref())?;
    let entries = target.provisioning();
    if entries.is_empty() && !matches!(arguments.format, Format::Zone) {
        return Err(Error::Incomplete("none of the target's roles needs provisioning".into()));
    }
    let text = match arguments.format {
        Format::Zone if target.setting("enum.listen").is_none() => {
            Err("the target has no `enum` section".into())
        }
        Format::Zone => Ok(target.zone()?.0),
        Format::Json => serde_json::to_string_pretty(&entries)
            .map(|json| json + "\n")
            .map_err(|error| error.to_string()),
        Format::Csv => {
            let mut writer = csv::Writer::from_writer(Vec::new());
            let written = entries
                .iter()
                .try_for_each(|entry| writer.serialize(entry))
                .map_err(|error| error.to_string());
            written
                .and(writer.into_inner().map_err(|error| error.to_string()))
                .map(|bytes| String::from_utf8_lossy(&bytes).into())
        }
    };
    say(&text.map_err(Error::Incomplete)?);
    Ok(Verdict::Pass)
}
