//! Floats stored as their bits, since not every format keeps them exactly.

use serde::{Deserialize, Deserializer, Serializer};

use crate::energy::sealed::Arithmetic;

pub(crate) fn serialize<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_i64(value.to_word())
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    i64::deserialize(deserializer).map(f64::from_word)
}
