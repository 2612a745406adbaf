//! A file that appears whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

/// A path that has been found writable, before the work whose result goes there.
pub struct OutputFile {
    path: PathBuf,
    /// A device or a pipe, which is written to and never replaced.
    is_special: bool,
}

impl OutputFile {
    pub fn create(path: &Path) -> Result<Self> {
        ensure!(
            !path.is_dir(),
            "cannot write {}: it is a folder",
            path.display()
        );
        let is_special = path.exists() && !path.is_file();
        // Resolving a link keeps it pointing at the result.
        let resolved = fs::canonicalize(path).ok().filter(|_| !is_special);
        let output = Self {
            path: resolved.unwrap_or_else(|| path.to_owned()),
            is_special,
        };
        if !is_special {
            output.draft().with_context(|| output.failure())?;
        }
        Ok(output)
    }

    pub fn write(self, fill: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
        let write = || {
            if self.is_special {
                return fill(&mut File::create(&self.path)?);
            }
            let mut draft = self.draft()?;
            fill(draft.as_file_mut())?;
            draft.persist(&self.path)?;
            Ok(())
        };
        write().with_context(|| self.failure())
    }

    /// A temporary file beside the path, with the permissions of an ordinary new file.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().unwrap_or(Path::new(""));
        tempfile::Builder::new().make_in(folder, |path| File::create_new(path))
    }

    fn failure(&self) -> String {
        format!("cannot write {}", self.path.display())
    }
}
