//! Ctrl-C.

use std::sync::LazyLock;
use std::time::Duration;

use metropolis_core::Cancel;

/// How long cancelled work has to report. Work that waits for input never would.
const GRACE: Duration = Duration::from_secs(2);
const INTERRUPTED: i32 = 130;

/// A flag that Ctrl-C raises. If the program has not ended two seconds later, it is ended.
pub fn cancel_on_interrupt() -> Cancel {
    static FLAG: LazyLock<Cancel> = LazyLock::new(|| {
        // Without a handler Ctrl-C still ends the program, only less gently.
        let _ = ctrlc::set_handler(|| {
            FLAG.cancel();
            std::thread::sleep(GRACE);
            std::process::exit(INTERRUPTED);
        });
        Cancel::new()
    });
    FLAG.clone()
}
