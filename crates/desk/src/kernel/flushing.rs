//! Getting many small files onto the disk. One after another, each would wait for the disk on its own.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};
use std::{fs, io};

const AT_ONCE: usize = 32;

#[derive(Default)]
pub struct Flusher {
    lanes: Vec<(SyncSender<fs::File>, JoinHandle<io::Result<()>>)>,
    taken: usize,
}

impl Flusher {
    /// Waits only while the disk is far behind.
    pub fn take(&mut self, file: fs::File) -> io::Result<()> {
        if self.lanes.len() < AT_ONCE {
            let (lane, files) = sync_channel::<fs::File>(1);
            self.lanes.push((lane, thread::Builder::new().spawn(move || files.iter().try_for_each(|f| f.sync_all()))?));
        }
        let sent = self.lanes[self.taken % AT_ONCE].0.send(file);
        self.taken += 1;
        // A lane closes early only with an error.
        sent.or_else(|_| std::mem::take(self).finish())
    }

    /// All files are on the disk when this returns.
    pub fn finish(self) -> io::Result<()> {
        let threads = Vec::from_iter(self.lanes.into_iter().map(|(_, thread)| thread));
        threads.into_iter().try_for_each(|thread| thread.join().unwrap_or_else(|_| Err(io::ErrorKind::Other.into())))
    }
}
