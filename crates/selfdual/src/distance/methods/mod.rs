//! The ways to prove a distance. Each shows the job every word within its limit, up to symmetry, or
//! learns otherwise that there is none.

mod clusters;
mod cyclic;
mod dual;
mod messages;
mod method;
mod whole_code;

pub use self::clusters::Clusters;
pub use self::cyclic::messages_up_to_symmetry;
pub use self::dual::DualWeights;
pub use self::messages::Messages;
pub use self::method::{Course, Estimate, Method};
pub use self::whole_code::WholeCode;
use super::job::Job;
use super::symmetry;

pub fn all_that_apply(job: &Job, messages: Messages) -> Vec<Box<dyn Method>> {
    fn boxed(method: Option<impl Method + 'static>) -> Option<Box<dyn Method>> {
        method.map(|method| Box::new(method) as _)
    }
    let orbits = symmetry::orbits(job.code(), job.subcode);
    let methods = [
        boxed(Some(messages)),
        boxed(messages_up_to_symmetry(job.code(), &orbits)),
        boxed(Clusters::new(job.code(), orbits)),
        boxed(WholeCode::new(job.code())),
        boxed(DualWeights::new(job)),
    ];
    methods.into_iter().flatten().collect()
}
