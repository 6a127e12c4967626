//! Stands in for `pictures` without the `scan` feature.

use crate::gallery::Sheet;
use crate::shell::Error;

/// No puzzle comes from a picture, so this has no values.
#[derive(Clone)]
pub(crate) enum Location {}

impl Location {
    pub(crate) fn shares_page_with(&self, _: &Self) -> bool {
        match *self {}
    }
}

pub(crate) fn overlay(_: &[Sheet]) -> Result<Vec<u8>, Error> {
    Err(Error::command("there is no picture to draw on"))
}
