//! The folder that a job's files go to.

use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::{Results, capture, junit};

const RESULTS: &str = "results.json";
const JUNIT: &str = "junit.xml";
const CAPTURE: &str = "calls.pcap";
const LOG: &str = "target.log";

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
pub(crate) struct WriteError {
    path: PathBuf,
    cause: io::Error,
}

fn at<T>(path: &Path, result: io::Result<T>) -> Result<T, WriteError> {
    result.map_err(|cause| WriteError { path: path.to_owned(), cause })
}

pub(crate) struct Folder(PathBuf);

impl Folder {
    /// Makes `wanted`, or else a new folder under `reports/`, and proves that it can be written.
    pub(crate) fn create(wanted: Option<&Path>) -> Result<Self, WriteError> {
        let path = match wanted {
            Some(path) => at(path, std::fs::create_dir_all(path).map(|()| path.to_owned()))?,
            None => at(Path::new("reports"), fresh(Path::new("reports")))?,
        };
        at(&path, tempfile::tempfile_in(&path))?;
        // An earlier job's results must not pass for this one's if this one is killed.
        for name in [RESULTS, JUNIT, CAPTURE, LOG] {
            let stale = path.join(name);
            if stale.symlink_metadata().is_ok() {
                at(&stale, std::fs::remove_file(&stale))?;
            }
        }
        Ok(Self(path))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0
    }

    /// Where the target's own output goes.
    pub(crate) fn log(&self) -> PathBuf {
        self.0.join(LOG)
    }

    pub(crate) fn write(&self, results: &Results) -> Result<(), WriteError> {
        self.replace(RESULTS, |out| Ok(serde_json::to_writer_pretty(out, results)?))?;
        self.replace(JUNIT, |out| junit::write(results, out))?;
        let samples =
            results.load.iter().flat_map(|load| &load.samples).flat_map(|sample| &sample.messages);
        let messages: Vec<_> =
            results.cases.iter().flat_map(|case| &case.messages).chain(samples).collect();
        if !messages.is_empty() {
            self.replace(CAPTURE, |out| capture::write(messages, results.started_at(), out))?;
        }
        Ok(())
    }

    /// Writes one more file, in a folder of its own kind.
    pub(crate) fn save(&self, name: &str, text: &str) -> Result<(), WriteError> {
        let path = self.0.join(name);
        at(&path, path.parent().map_or(Ok(()), std::fs::create_dir_all))?;
        self.replace(name, |out| out.write_all(text.as_bytes()))
    }

    /// Writes a file whole or not at all.
    fn replace(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        let path = self.0.join(name);
        let attempt = || {
            let ordinary = std::fs::Permissions::from_mode(0o666);
            let mut out = BufWriter::new(
                tempfile::Builder::new().permissions(ordinary).tempfile_in(&self.0)?,
            );
            write(&mut out)?;
            out.into_inner().map_err(io::IntoInnerError::into_error)?.persist(&path)?;
            Ok(())
        };
        at(&path, attempt())
    }
}

/// Makes a folder named for the time, and points `latest` at it.
fn fresh(parent: &Path) -> io::Result<PathBuf> {
    std::fs::create_dir_all(parent)?;
    let time = humantime::format_rfc3339_seconds(SystemTime::now()).to_string().replace(':', "");
    let (mut name, mut count) = (time.clone(), 1);
    while let Err(error) = std::fs::create_dir(parent.join(&name)) {
        if error.kind() != io::ErrorKind::AlreadyExists {
            return Err(error);
        }
        count += 1;
        name = format!("{time}-{count}");
    }
    // The link is a convenience, and some file systems have none.
    let link = parent.join(format!("{name}.link"));
    if std::os::unix::fs::symlink(&name, &link)
        .and_then(|()| std::fs::rename(&link, parent.join("latest")))
        .is_err()
    {
        let _ = std::fs::remove_file(link);
    }
    Ok(parent.join(name))
}
