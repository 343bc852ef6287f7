//! `dialproof provision`.

use std::path::PathBuf;

use super::selection::load_target;
use super::{Error, deliver};
use crate::call::Verdict;
use crate::input::Entry;
use crate::report::table::cell;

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

fn as_csv(entries: &[Entry]) -> Result<String, Box<dyn std::error::Error>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for (at, entry) in entries.iter().enumerate() {
        let serde_json::Value::Object(cells) = serde_json::to_value(entry)? else { continue };
        if at == 0 {
            writer.write_record(cells.keys())?;
        }
        writer.write_record(cells.values().map(|value| cell(value.as_str().unwrap_or(""))))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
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
        Format::Csv => as_csv(entries).map_err(|error| error.to_string()),
    };
    deliver(&text.map_err(Error::Incomplete)?)
}
