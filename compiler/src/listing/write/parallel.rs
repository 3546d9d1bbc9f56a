//! Formats a large listing on all cores.

use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread::{Builder, available_parallelism, scope};

/// Less work than on this many bytes does not repay starting a thread.
const MIN_BYTES: usize = 1 << 18;
/// How many results a thread may be ahead.
const LEAD: usize = 8;

/// Writes the texts that `format` makes for 0 to `count - 1`, in order. If the work is worth it, several threads make them by turns.
///
/// `format` gets a buffer with whatever it held before, which spares clearing it, and tells how long its text is.
pub fn write_in_order(
    count: usize,
    bytes: usize,
    format: impl Fn(usize, &mut Vec<u8>) -> usize + Sync,
    output: &mut dyn Write,
) -> io::Result<()> {
    let threads = match bytes / MIN_BYTES {
        most @ 2.. => available_parallelism().map_or(1, |cores| most.min(cores.get())),
        _ => 1,
    };
    let spare_buffers: Mutex<Vec<Vec<u8>>> = Mutex::default();
    let spare_buffers = || spare_buffers.lock().expect("formatting does not panic");
    let produce = |index: usize| {
        let mut buffer = spare_buffers().pop().unwrap_or_default();
        (format(index, &mut buffer), buffer)
    };
    scope(|scope| {
        let start = |turn: usize| {
            let (sender, receiver) = sync_channel(LEAD);
            let work = move || (turn..count).step_by(threads).all(|index| sender.send(produce(index)).is_ok());
            Builder::new().spawn_scoped(scope, work).ok().map(|_| receiver)
        };
        // This thread takes the first turn, and each for which the system grants no other.
        let helpers: Vec<Option<Receiver<_>>> = std::iter::once(None).chain((1..threads).map(start)).collect();
        (0..count).try_for_each(|index| {
            let received = helpers[index % threads].as_ref().and_then(|receiver| receiver.recv().ok());
            let (length, buffer) = received.unwrap_or_else(|| produce(index));
            output.write_all(&buffer[..length]).map(|()| spare_buffers().push(buffer))
        })
    })
}
