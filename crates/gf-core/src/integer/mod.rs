//! Number theory on `u64`. Every answer is exact: no test here is probabilistic.
//!
//! ```
//! use gf_core::integer;
//!
//! assert_eq!(integer::factor(80)?, [(2, 4), (5, 1)]);
//! assert_eq!(integer::prime_power(243), Some((3, 5)));
//! assert_eq!(integer::primitive_root(191), Some(19));
//! assert_eq!(integer::primes(90..110).collect::<Vec<_>>(), [97, 101, 103, 107, 109]);
//! # Ok::<(), gf_core::Error>(())
//! ```

mod euclid;
mod factor;
mod index_calculus;
mod modular;
mod montgomery;
mod primality;
mod sieve;

pub use euclid::{gcd, inverse_mod};
pub(crate) use factor::prime_factors;
pub use factor::{divisors, factor, prime_power, totient};
pub(crate) use index_calculus::index_calculus;
pub(crate) use modular::{combine_congruences, order_dividing};
pub use modular::{cyclotomic_cosets, jacobi, multiplicative_order, pow_mod, primitive_root};
pub(crate) use montgomery::Montgomery;
pub use primality::is_prime;
pub use sieve::{Primes, primes};
