//! Version 1.0 had methods for one [`Setting`], which keep working.

use crate::generate::Request;
use crate::setting::Setting;
use crate::text::ReadOptions;

pub(crate) const STARS: Setting = Setting::new("stars", "star", "The stars in each row");

impl ReadOptions {
    /// Sets the setting that is named `stars`.
    #[deprecated(since = "1.1.0", note = "use `set` with the puzzle's `STARS`")]
    pub fn stars(self, stars: usize) -> Self {
        self.set(STARS, stars)
    }

    /// The value of the setting that is named `stars`.
    #[deprecated(since = "1.1.0", note = "use `given` with the puzzle's `STARS`")]
    pub fn given_stars(&self) -> Option<usize> {
        self.given(STARS)
    }
}

impl Request {
    /// Sets the setting that is named `stars`.
    #[deprecated(since = "1.1.0", note = "use `set` with the puzzle's `STARS`")]
    pub fn stars(self, stars: usize) -> Self {
        self.set(STARS, stars)
    }

    /// The value of the setting that is named `stars`.
    #[deprecated(since = "1.1.0", note = "use `wanted` with the puzzle's `STARS`")]
    pub fn wanted_stars(&self) -> Option<usize> {
        self.wanted(STARS)
    }
}
