// Builds the program in this folder for this machine and for 32-bit wasm, runs each of its cases
// on both, and fails unless they print the same. Needs `rustup target add wasm32-unknown-unknown`.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));

function build(...flags) {
  const command = ["build", "--locked", "--target-dir", "target", ...flags];
  execFileSync("cargo", command, { stdio: "inherit" });
}

build();
build("--target", "wasm32-unknown-unknown");
const wasm = readFileSync("target/wasm32-unknown-unknown/debug/portability.wasm");
const compiled = new WebAssembly.Module(wasm);

function runNatively(number) {
  return execFileSync("target/debug/portability", [String(number)], { encoding: "utf8" });
}

// A new instance for each case, so that a panic ends only that one.
function runAsWasm(number) {
  const bytes = [];
  const host = { chosen_case: () => number, put_byte: (byte) => bytes.push(byte) };
  try {
    new WebAssembly.Instance(compiled, { host }).exports.main(0, 0);
  } catch (trap) {
    bytes.push(...Buffer.from(`${trap}\n`));
  }
  return Buffer.from(bytes).toString();
}

// Each case prints its name, and then a line for each result. Past the last, nothing is printed.
for (let number = 0, output; (output = runNatively(number)); number++) {
  const [native, narrow] = [output, runAsWasm(number)].map((text) => text.trimEnd().split("\n"));
  const differences = [];
  for (let line = 0; line < Math.max(native.length, narrow.length); line++) {
    if (native[line] !== narrow[line]) {
      differences.push(`  native: ${native[line] ?? ""}\n  wasm32: ${narrow[line] ?? ""}`);
    }
  }
  if (differences.length > 0) {
    console.log(`${native[0]}: DIFFERENT\n${differences.slice(0, 4).join("\n")}`);
    process.exitCode = 1;
  } else {
    console.log(`${native[0]}: the same (${native.length - 1})`);
  }
}
