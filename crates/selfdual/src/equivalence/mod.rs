//! Canonical forms, equivalence and automorphism groups under monomial maps.
//!
//! A direct sum is taken apart (`summands`), and repeated and zero columns are set aside
//! (`columns`). Of what remains, a small set of words that spans the code and that every
//! equivalence preserves is chosen (`spanning`), and the graph of those words and the coordinates
//! is labelled canonically (`graph`).

mod columns;
mod graph;
mod profile;
mod spanning;
mod summands;

use num_bigint::BigUint;

use self::columns::ColumnClasses;
use crate::{Code, Error, Monomial};

/// The monomial maps that preserve a code. Over GF(3) they include −1.
#[derive(Clone, Debug)]
pub struct AutomorphismGroup {
    generators: Vec<Monomial>,
    order: BigUint,
}

impl AutomorphismGroup {
    /// Maps that generate the group.
    pub fn generators(&self) -> &[Monomial] {
        &self.generators
    }

    /// The number of maps in the group.
    pub fn order(&self) -> &BigUint {
        &self.order
    }
}

/// The one code that stands for a class of equivalent codes, as found from one of them.
///
/// Which code that is may differ between versions of this crate: store the codes themselves, and
/// compare forms that one program has computed.
#[derive(Clone, Debug)]
pub struct CanonicalForm {
    code: Code,
    map: Monomial,
    group: AutomorphismGroup,
}

impl CanonicalForm {
    /// The code that stands for the class. Two codes are equivalent exactly if this is equal.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// A map from the original code to [`code`](Self::code).
    pub fn map(&self) -> &Monomial {
        &self.map
    }

    /// The automorphism group of the original code.
    pub fn group(&self) -> &AutomorphismGroup {
        &self.group
    }

    fn of_indecomposable(code: &Code) -> Result<Self, Error> {
        let columns = ColumnClasses::new(&smaller_of_pair(code));
        let (core_map, core_group) = label(columns.core(), &columns.sizes())?;
        let map = columns.lift_canonical_map(&core_map);
        Ok(Self {
            code: map.apply(code)?,
            map,
            group: columns.lift_group(&core_group),
        })
    }

    /// The form under the maps that keep each column's colour. Lesser colours come first in it.
    pub(crate) fn with_colours(code: &Code, colours: &[u32]) -> Result<Self, Error> {
        let (map, group) = label(code, colours)?;
        Ok(Self {
            code: map.apply(code)?,
            map,
            group,
        })
    }
}

/// Monomial maps over these fields keep the dot product, so a code and its dual have the same
/// group and share a canonical map. The smaller has fewer words.
fn smaller_of_pair(code: &Code) -> Code {
    if 2 * code.dimension() > code.length() {
        code.dual()
    } else {
        code.clone()
    }
}

/// The canonical map and the group of a code with coloured columns.
fn label(code: &Code, colours: &[u32]) -> Result<(Monomial, AutomorphismGroup), Error> {
    let classes = spanning::word_classes(&smaller_of_pair(code))?;
    graph::label(code.field(), colours, &classes)
}

/// # Equivalence
impl Code {
    /// The canonical form, with the map to it and the automorphism group.
    ///
    /// ```
    /// use selfdual::{Code, Field};
    ///
    /// let form = Code::golay(Field::Ternary).canonical_form()?;
    /// assert_eq!(form.code(), Code::pless_symmetry(5)?.canonical_form()?.code());
    /// assert_eq!(*form.group().order(), 190_080_u32.into());
    /// # Ok::<(), selfdual::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the light words that span the code, or its dual if that is smaller,
    /// are past [`WordSearch::DEFAULT_BUDGET`](crate::WordSearch::DEFAULT_BUDGET); if it takes a
    /// weight with over 2^18 of them, up to sign; or if over 2^15 remain once they are sorted by how
    /// they meet. In a direct sum, the limits hold for each summand.
    pub fn canonical_form(&self) -> Result<CanonicalForm, Error> {
        summands::canonical_form(self)
    }

    /// A monomial map from this code to `other`, or `None` if they are not equivalent.
    ///
    /// # Errors
    /// Those of [`canonical_form`](Self::canonical_form).
    pub fn equivalence_to(&self, other: &Self) -> Result<Option<Monomial>, Error> {
        let shape = |code: &Self| (code.field(), code.length(), code.dimension());
        if shape(self) != shape(other) {
            return Ok(None);
        }
        let (ours, theirs) = (self.canonical_form()?, other.canonical_form()?);
        Ok((ours.code == theirs.code).then(|| ours.map.then(&theirs.map.inverse())))
    }

    /// The monomial maps that preserve the code.
    ///
    /// # Errors
    /// Those of [`canonical_form`](Self::canonical_form).
    pub fn automorphism_group(&self) -> Result<AutomorphismGroup, Error> {
        Ok(self.canonical_form()?.group)
    }
}
