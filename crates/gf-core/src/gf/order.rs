//! The sizes that a field may have.

use crate::Error;

const MAX_EXTENSION_ORDER: u64 = 1 << 32;

pub(super) fn checked_order(characteristic: u64, degree: u32) -> Result<u64, Error> {
    match characteristic.checked_pow(degree) {
        Some(1) => Err(Error::NotAPrimePower { order: 1 }),
        Some(order) if degree == 1 || order <= MAX_EXTENSION_ORDER => Ok(order),
        _ => Err(Error::FieldTooLarge {
            characteristic,
            degree,
        }),
    }
}
