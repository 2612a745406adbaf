//! Runs the xtask binary.

use std::process::Command;

pub fn xtask(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.args(args);
    command
}

/// Standard output of a run that must succeed.
pub fn output(args: &[&str]) -> String {
    let result = xtask(args).output().unwrap();
    let stdout = String::from_utf8(result.stdout).unwrap();
    let stderr = String::from_utf8_lossy(&result.stderr);
    assert!(result.status.success(), "{args:?}:\n{stdout}{stderr}");
    stdout
}

/// Standard error of a run that must fail without printing a result.
pub fn failure(args: &[&str]) -> String {
    let result = xtask(args).output().unwrap();
    assert!(!result.status.success(), "{args:?} succeeded");
    assert_eq!(String::from_utf8_lossy(&result.stdout), "");
    String::from_utf8(result.stderr).unwrap()
}
