//! The folder that a job's files go to.

use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::{Message, Results, capture, ci, html, junit};

pub(super) const RESULTS: &str = "results.json";
const JUNIT: &str = "junit.xml";
const REPORT: &str = "report.html";
const SUMMARY: &str = "summary.md";
const ANNOTATIONS: &str = "annotations.txt";
const CAPTURE: &str = "calls.pcap";
const CAPTURES: &str = "captures";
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
        let captures = std::fs::read_dir(path.join(CAPTURES)).into_iter().flatten().flatten();
        let ours =
            captures.filter(|entry| html::is_capture_name(&entry.file_name().to_string_lossy()));
        let files = [RESULTS, JUNIT, REPORT, SUMMARY, ANNOTATIONS, CAPTURE, LOG]
            .map(|name| path.join(name));
        for stale in files.into_iter().chain(ours.map(|entry| entry.path())) {
            if stale.symlink_metadata().is_ok() {
                at(&stale, std::fs::remove_file(&stale))?;
            }
        }
        Ok(Self(path))
    }

    /// The same, for a job that reads `input`, which must not be among the files that are replaced.
    pub(crate) fn create_beside(wanted: Option<&Path>, input: &Path) -> Result<Self, WriteError> {
        let whole = |path: &Path| path.canonicalize().ok();
        let is_inside = |folder: &Path| {
            [CAPTURE, CAPTURES]
                .iter()
                .filter_map(|name| whole(&folder.join(name)))
                .any(|own| whole(input).is_some_and(|input| input.starts_with(own)))
        };
        match wanted.filter(|folder| is_inside(folder)) {
            Some(folder) => at(
                folder,
                Err(io::Error::other("that would replace the capture; choose another --out")),
            ),
            None => Self::create(wanted),
        }
    }

    /// A folder to write into, whose files are left as they are.
    pub(crate) fn open(path: &Path) -> Result<Self, WriteError> {
        at(path, std::fs::create_dir_all(path)).map(|()| Self(path.into()))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0
    }

    /// Where the target's own output goes.
    pub(crate) fn log(&self) -> PathBuf {
        self.0.join(LOG)
    }

    /// Passes each line of the target's log, if there is one, through `change`.
    pub(crate) fn rewrite_log(&self, change: impl Fn(&str) -> String) -> Result<(), WriteError> {
        let Ok(log) = std::fs::File::open(self.log()) else { return Ok(()) };
        let mut lines = io::BufRead::split(io::BufReader::new(log), b'\n');
        write_whole(&self.log(), |out| {
            lines.try_for_each(|line| writeln!(out, "{}", change(&String::from_utf8_lossy(&line?))))
        })
    }

    pub(crate) fn write(&self, results: &Results) -> Result<(), WriteError> {
        write_whole(&self.0.join(RESULTS), |out| Ok(serde_json::to_writer_pretty(out, results)?))?;
        self.write_reports(results)
    }

    /// Writes all that is made from the results.
    pub(crate) fn write_reports(&self, results: &Results) -> Result<(), WriteError> {
        let capture = |name: &str, messages: Vec<&Message>| {
            write_whole(&self.place(name)?, |out| {
                capture::write(messages, results.started_at(), out)
            })
        };
        write_whole(&self.0.join(JUNIT), |out| junit::write(results, out))?;
        self.save(SUMMARY, &ci::markdown(results))?;
        self.save(ANNOTATIONS, &ci::annotations(results))?;
        let samples =
            results.load.iter().flat_map(|load| &load.samples).flat_map(|sample| &sample.messages);
        let messages: Vec<_> =
            results.cases.iter().flat_map(|case| &case.messages).chain(samples).collect();
        if !messages.is_empty() {
            capture(CAPTURE, messages)?;
        }
        let page = at(&self.0.join(REPORT), html::report(results))?;
        for (name, messages) in page.captures {
            capture(&format!("{CAPTURES}/{name}"), messages.iter().collect())?;
        }
        self.save(REPORT, &page.html)
    }

    /// The path of a file, whose folder is made if need be.
    fn place(&self, name: &str) -> Result<PathBuf, WriteError> {
        let path = self.0.join(name);
        at(&path, path.parent().map_or(Ok(()), std::fs::create_dir_all)).map(|()| path)
    }

    pub(crate) fn save(&self, name: &str, text: &str) -> Result<(), WriteError> {
        write_whole(&self.place(name)?, |out| out.write_all(text.as_bytes()))
    }
}

fn beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    std::fs::metadata(folder)?;
    tempfile::Builder::new().permissions(std::fs::Permissions::from_mode(0o666)).tempfile_in(folder)
}

/// Proves, before a job, that [`write_whole`] will be able to write `path` after it.
pub(crate) fn check_writable(path: &Path) -> Result<(), WriteError> {
    at(path, beside(path).map(drop))
}

/// Writes a file whole or not at all.
pub(crate) fn write_whole(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    let attempt = || {
        let mut out = BufWriter::new(beside(path)?);
        write(&mut out)?;
        out.into_inner().map_err(io::IntoInnerError::into_error)?.persist(path)?;
        Ok(())
    };
    at(path, attempt())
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
