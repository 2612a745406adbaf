//! The checkout that this program was built from, and running cargo on it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// The part of `cargo metadata` that the commands use.
#[derive(Deserialize)]
pub struct Workspace {
    #[serde(rename = "workspace_root")]
    pub root: PathBuf,
    pub target_directory: PathBuf,
    /// The libraries, by name, without the workspace's own tools.
    #[serde(rename = "packages")]
    pub crates: Vec<Crate>,
}

#[derive(Deserialize)]
pub struct Crate {
    pub name: String,
    pub version: String,
    pub features: BTreeMap<String, Vec<String>>,
    categories: Vec<String>,
    manifest_path: PathBuf,
}

impl Crate {
    pub fn is_no_std(&self) -> bool {
        self.categories.iter().any(|category| category == "no-std")
    }
}

impl Workspace {
    pub fn load() -> Result<Self> {
        let mut metadata = cargo(Path::new(env!("CARGO_MANIFEST_DIR")));
        let json = output(metadata.args(["metadata", "--no-deps", "--format-version", "1"]))
            .context("this command needs the checkout that xtask was built from")?;
        let mut workspace: Self = serde_json::from_str(&json)?;
        let folder = workspace.root.join("crates");
        let crates = &mut workspace.crates;
        crates.retain(|member| member.manifest_path.starts_with(&folder));
        crates.sort_by(|left, right| left.name.cmp(&right.name));
        Ok(workspace)
    }
}

/// The cargo that runs us, or else the one on the path, started in `folder`.
pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(folder);
    command
}

/// The standard output of a command that must succeed. Its messages pass through.
pub fn output(command: &mut Command) -> Result<String> {
    let result = (command.stderr(Stdio::inherit()).output())
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(result.status.success(), "{command:?}: {}", result.status);
    Ok(String::from_utf8(result.stdout)?)
}
