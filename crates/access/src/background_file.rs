//! Writing a large file on a thread of its own.

use std::fs::File;
use std::io::{self, Write};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

/// A file that starts with less than this is small, and not worth a thread.
const LARGE_WRITE: usize = 128 << 10;

/// A failure to write is reported by a later write, and at the latest by `flush`.
pub struct BackgroundFile {
    file: File,
    writer: Option<Writer>,
}

struct Writer {
    pieces: SyncSender<Vec<u8>>,
    thread: JoinHandle<io::Result<()>>,
}

impl BackgroundFile {
    pub fn new(file: File) -> Self {
        Self { file, writer: None }
    }

    fn start_writer(&self) -> io::Result<Writer> {
        let mut file = self.file.try_clone()?;
        let (pieces, waiting) = sync_channel::<Vec<u8>>(8);
        let thread =
            thread::Builder::new().spawn(move || waiting.iter().try_for_each(|piece| file.write_all(&piece)))?;
        Ok(Writer { pieces, thread })
    }
}

impl Write for BackgroundFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.writer.is_none() && bytes.len() >= LARGE_WRITE {
            self.writer = Some(self.start_writer()?);
        }
        let Some(writer) = &self.writer else { return self.file.write(bytes) };
        if writer.pieces.send(bytes.to_vec()).is_err() {
            // The thread ends early only with an error.
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let Some(Writer { pieces, thread }) = self.writer.take() else { return Ok(()) };
        drop(pieces);
        thread.join().unwrap_or_else(|_| Err(io::ErrorKind::Other.into()))
    }
}

/// After a failure the file is removed, which on Windows needs it closed.
impl Drop for BackgroundFile {
    fn drop(&mut self) {
        self.flush().ok();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_and_large_pieces_keep_their_order() {
        let target = tempfile::NamedTempFile::new().unwrap();
        let pieces = [vec![1; 10], vec![2; LARGE_WRITE], vec![3; 10]];
        let mut file = BackgroundFile::new(target.reopen().unwrap());
        pieces.iter().try_for_each(|piece| file.write_all(piece)).and_then(|()| file.flush()).unwrap();
        assert!(std::fs::read(&target).unwrap() == pieces.concat());
    }

    #[test]
    fn a_write_that_fails_on_the_thread_is_reported() {
        let target = tempfile::NamedTempFile::new().unwrap();
        let mut read_only = BackgroundFile::new(File::open(&target).unwrap());
        assert!(read_only.write_all(&vec![0; LARGE_WRITE]).and_then(|()| read_only.flush()).is_err());
    }
}
