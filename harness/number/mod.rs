//! Telephone numbers, the URIs that carry them, and the dial plans that abbreviate them.

mod e164;
mod emergency;
mod plan;
mod private;
mod routing_plan;
mod tel;
mod uri;

pub(crate) use e164::{E164, MAX_DIGITS, country_code_of, is_country_code, is_digits};
pub(crate) use emergency::{is_emergency, may_be_emergency};
pub(crate) use plan::DialPlan;
pub(crate) use private::{LEVELS, PrivateNumber, TypedNumber};
pub(crate) use routing_plan::RoutingPlan;
pub(crate) use tel::{Subscriber, plain_digits, same_parameter};
pub(crate) use uri::{Uri, UriError, as_user_part, is_domain, is_within_domain, number_in};

#[cfg(test)]
mod tests;
