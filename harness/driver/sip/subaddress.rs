//! Q.931's subaddress elements, which travel in both an IAM and a SETUP.

use crate::call::Field;
use crate::wire::qsig::element;

pub(super) const SUBADDRESSES: [(Field, u8); 2] = [
    (Field::CallingSubaddress, element::CALLING_SUBADDRESS),
    (Field::CalledSubaddress, element::CALLED_SUBADDRESS),
];
/// The first octet of a subaddress of each type, with an even count of digits.
pub(super) const NSAP: u8 = 0x80;
pub(super) const USER_SPECIFIED: u8 = 0xa0;
