//! What each kind of frame provides.

use core::panic::RefUnwindSafe;

use super::Layout;
use crate::packed::Workspace;

/// One construction at one length. Both directions work on the word in the workspace.
pub(super) trait Construction: Send + Sync + RefUnwindSafe {
    fn payload_len(&self) -> usize;

    fn layout(&self) -> Layout;

    fn encode(&self, space: &mut Workspace);

    /// Gives any word that has the null and decodes to the payload, and not just the codeword.
    fn encode_quickly(&self, space: &mut Workspace) {
        self.encode(space);
    }

    /// Takes a word whose moments are zero; `None` if it is plainly no codeword.
    fn decode(&self, space: &mut Workspace) -> Option<()>;
}
