//! Ctrl-C.

use std::io::{self, Cursor, Read};
use std::sync::LazyLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use metropolis_core::Cancel;

/// How long cancelled work has to report.
const GRACE: Duration = Duration::from_secs(2);
/// The status of [`Exit::GaveUp`](super::Exit::GaveUp).
const GAVE_UP: i32 = 3;
/// How soon a wait for input notices Ctrl-C.
const TICK: Duration = Duration::from_millis(20);
/// The size of a pipe's buffer.
const CHUNK_BYTES: usize = 64 * 1024;

/// A flag that Ctrl-C raises. If the program has not ended two seconds later, it is ended.
///
/// Where Ctrl-C is already ignored, as it is for a script's background jobs, it stays so.
pub fn cancel_on_interrupt() -> Cancel {
    static FLAG: LazyLock<Cancel> = LazyLock::new(|| {
        let handler = || {
            FLAG.cancel();
            std::thread::sleep(GRACE);
            std::process::exit(GAVE_UP);
        };
        // Without a handler Ctrl-C still ends the program, only less gently.
        let _ = ctrlc::try_set_handler(handler);
        Cancel::new()
    });
    FLAG.clone()
}

/// A stream that is read on a thread of its own, so that Ctrl-C can end the wait for it.
pub(crate) struct Interruptible {
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
}

impl Interruptible {
    pub(crate) fn new<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> Self {
        let (sender, chunks) = mpsc::sync_channel(1);
        let failures = sender.clone();
        let pass_on = move || -> io::Result<()> {
            let (mut stream, mut buffer) = (open()?, vec![0; CHUNK_BYTES]);
            loop {
                let count = stream.read(&mut buffer)?;
                if count == 0 || sender.send(Ok(buffer[..count].to_vec())).is_err() {
                    return Ok(());
                }
            }
        };
        let unspawned = failures.clone();
        let thread = std::thread::Builder::new().spawn(move || {
            if let Err(error) = pass_on() {
                _ = failures.send(Err(error));
            }
        });
        if let Err(error) = thread {
            _ = unspawned.send(Err(error));
        }
        Self { chunks, chunk: Cursor::default() }
    }
}

impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.chunk.position() == self.chunk.get_ref().len() as u64 {
            let received = self.chunks.recv_timeout(TICK);
            // Ctrl-C also ends the program that was writing, so what has come may be only a part.
            if cancel_on_interrupt().is_cancelled() {
                return Err(io::Error::other("interrupted"));
            }
            match received {
                Ok(chunk) => self.chunk = Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
            }
        }
        self.chunk.read(buffer)
    }
}
