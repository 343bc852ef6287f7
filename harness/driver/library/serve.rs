//! The worker process: it loads a library and makes the calls that Dialproof sends it.

use std::ffi::{CStr, c_char};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use memmap2::MmapRaw;

use super::abi::{self, Entry, Run};
use super::protocol::{
    Answer, BREACH, FILE_SIZE, HEADER, LONGEST_ANSWER, LONGEST_VALUE, frames, pairs, put,
};

/// What `dialproof_call` really points at. The library sees only the first member.
#[repr(C)]
struct Exchange<'a> {
    call: abi::Call,
    request: &'a [u8],
    settings: &'a [u8],
    answer: &'a mut Vec<u8>,
    breach: Option<String>,
}

/// # Safety
/// `text` is null or a C string, or at least has `most + 1` readable bytes.
unsafe fn bounded<'a>(text: *const c_char, most: usize) -> Option<&'a [u8]> {
    // SAFETY: strnlen reads no further than the caller vouches for.
    (!text.is_null())
        .then(|| unsafe { std::slice::from_raw_parts(text.cast(), libc::strnlen(text, most + 1)) })
}

unsafe extern "C" fn get(call: *mut abi::Call, name: *const c_char, index: usize) -> *const c_char {
    // SAFETY: the library passes back the pointer that it was given, and a C string.
    let (exchange, name) = unsafe { (&*call.cast::<Exchange<'_>>(), bounded(name, LONGEST_VALUE)) };
    let Some(name) = name else { return std::ptr::null() };
    // A call that brings its own plan replaces the whole of the target's.
    let own_plan = || {
        name.starts_with(b"plan.")
            && pairs(exchange.request).any(|(own, _)| own.starts_with(b"plan."))
    };
    let find = |bytes| pairs(bytes).filter(|(own, _)| *own == name).nth(index);
    let found = find(exchange.request)
        .or_else(|| (name.contains(&b'.') && !own_plan()).then(|| find(exchange.settings))?);
    found.map_or(std::ptr::null(), |(_, value)| value.as_ptr().cast())
}

unsafe extern "C" fn set(call: *mut abi::Call, name: *const c_char, value: *const c_char) {
    // SAFETY: as in `get`. If the library breaks that, only this process suffers.
    let (exchange, name, value) = unsafe {
        (&mut *call.cast::<Exchange<'_>>(), bounded(name, 100), bounded(value, LONGEST_VALUE))
    };
    let wrong = match (name, value) {
        (None, _) | (_, None) => "is NULL",
        (_, Some(value)) if value.len() > LONGEST_VALUE => "is longer than 4,096 bytes",
        (Some(name), Some(value))
            if exchange.answer.len() + name.len() + value.len() > LONGEST_ANSWER =>
        {
            "makes the answer longer than 16,384 bytes"
        }
        (Some(name), Some(value)) if str::from_utf8(name).and(str::from_utf8(value)).is_err() => {
            "is not UTF-8"
        }
        (Some(name), Some(value)) => return put(exchange.answer, name, value),
    };
    let field =
        name.map_or("a field's name".into(), |name| format!("its `{}`", name.escape_ascii()));
    exchange.breach.get_or_insert_with(|| format!("the library answered, but {field} {wrong}"));
}

/// The file that the answers of one batch go into.
struct Answers {
    map: MmapRaw,
    count: u64,
    end: usize,
    scratch: Vec<u8>,
}

impl Answers {
    fn push(&mut self, answer: &Answer<'_>) {
        self.scratch.clear();
        answer.write(&mut self.scratch);
        assert!(self.end + self.scratch.len() <= FILE_SIZE.min(self.map.len()));
        let start = self.map.as_mut_ptr();
        // SAFETY: the bytes fit the mapping, whose start is aligned to a page. Dialproof reads only
        // what the header covers, and writes the header only between batches.
        unsafe {
            start.add(self.end).copy_from_nonoverlapping(self.scratch.as_ptr(), self.scratch.len());
            (self.count, self.end) = (self.count + 1, self.end + self.scratch.len());
            AtomicU64::from_ptr(start.cast())
                .store(self.count << 32 | self.end as u64, Ordering::Release);
        }
    }
}

/// Loads the library for good, and returns its entry point.
pub(crate) fn open(path: &Path) -> Result<Entry, String> {
    // SAFETY: loading runs the library's own code, which is what this process is for.
    let library = unsafe { libloading::Library::new(path) }.map_err(|error| {
        let cause =
            std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string);
        format!("cannot be loaded: {cause}")
    })?;
    // SAFETY: the header fixes this symbol's type, and the library is never unloaded.
    let entry = unsafe { Box::leak(Box::new(library)).get::<Entry>(abi::ENTRY.as_bytes()) };
    entry.map(|symbol| *symbol).map_err(|_| format!("has no symbol `{}`", abi::ENTRY))
}

pub(super) fn operations(entry: Entry) -> Result<Vec<(&'static [u8], Run)>, String> {
    // SAFETY: the header's contract. Only `abi` is read until the version is known.
    unsafe {
        let library = entry();
        if library.is_null() {
            return Err(format!("returned NULL from {}", abi::ENTRY));
        }
        let version = library.cast::<u32>().read();
        if version != abi::VERSION {
            return Err(format!(
                "has ABI version {version}, and this Dialproof takes version {}",
                abi::VERSION
            ));
        }
        let (mut all, mut next) = (Vec::new(), (*library).operations);
        while let Some(operation) = next.as_ref().filter(|operation| !operation.name.is_null()) {
            let name = CStr::from_ptr(operation.name).to_bytes();
            all.push((
                name,
                operation
                    .run
                    .ok_or_else(|| format!("has no function for `{}`", name.escape_ascii()))?,
            ));
            next = next.add(1);
        }
        Ok(all)
    }
}

/// Makes one call. What the library sets goes into `answer`.
pub(super) fn invoke<'a>(
    run: Run,
    request: &[u8],
    settings: &[u8],
    answer: &'a mut Vec<u8>,
) -> Answer<'a> {
    answer.clear();
    let mut exchange =
        Exchange { call: abi::Call { get, set }, request, settings, answer, breach: None };
    let began = Instant::now();
    // SAFETY: `exchange` starts with a `dialproof_call` and outlives the call.
    let mut status = unsafe { run((&raw mut exchange).cast()) }.into();
    let nanoseconds = began.elapsed().as_nanos() as u64;
    if let Some(breach) = exchange.breach {
        answer.clear();
        put(answer, b"", breach.as_bytes());
        status = BREACH;
    }
    Answer { status, nanoseconds, pairs: answer }
}

fn read_frame(socket: &mut UnixStream, frame: &mut Vec<u8>) -> io::Result<()> {
    let mut length = [0; 4];
    socket.read_exact(&mut length)?;
    frame.resize(u32::from_ne_bytes(length) as usize, 0);
    socket.read_exact(frame)
}

/// Takes the socket and the file off standard input and output, where the library might use them.
fn take_channels() -> io::Result<(UnixStream, MmapRaw)> {
    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    let map = MmapRaw::map_raw(&File::from(io::stdout().as_fd().try_clone_to_owned()?))?;
    rustix::stdio::dup2_stdin(File::open("/dev/null")?)?;
    rustix::stdio::dup2_stdout(io::stderr())?;
    let parent = rustix::process::getppid();
    // If Dialproof dies while the library hangs, nothing else would end this process.
    std::thread::spawn(move || {
        while rustix::process::getppid() == parent {
            std::thread::sleep(std::time::Duration::from_millis(500));
        }
        // SAFETY: it ends the process at once, running none of the library's handlers.
        unsafe { libc::_exit(0) }
    });
    Ok((socket, map))
}

/// Serves until Dialproof hangs up. The first frame holds the settings, and its answer lists the
/// operations.
pub(crate) fn serve(load: impl FnOnce() -> Result<Entry, String>) -> io::Result<()> {
    let (mut socket, map) = take_channels()?;
    let mut answers = Answers { map, count: 0, end: HEADER, scratch: Vec::new() };
    let (mut settings, mut batch, mut answer) = (Vec::new(), Vec::new(), Vec::new());
    read_frame(&mut socket, &mut settings)?;
    let loaded = load().and_then(operations);
    match &loaded {
        Ok(offered) => offered
            .iter()
            .take(100)
            .for_each(|(name, _)| put(&mut answer, b"", &name[..name.len().min(100)])),
        Err(why) => put(&mut answer, b"", why.as_bytes()),
    }
    answers.push(&Answer {
        status: if loaded.is_ok() { 0 } else { BREACH },
        nanoseconds: 0,
        pairs: &answer,
    });
    let offered = loaded.unwrap_or_default();
    loop {
        socket.write_all(&[0])?;
        read_frame(&mut socket, &mut batch)?;
        (answers.count, answers.end) = (0, HEADER);
        for request in frames(&batch) {
            let wanted = pairs(request).next().map(|(_, operation)| operation);
            let found = offered.iter().find(|(name, _)| Some(*name) == wanted);
            let &(_, run) = found.ok_or_else(|| io::Error::other("no such operation"))?;
            answers.push(&invoke(run, request, &settings, &mut answer));
        }
        // SAFETY: flushing C's streams is always allowed. It keeps the library's output in the log.
        unsafe { libc::fflush(std::ptr::null_mut()) };
    }
}
