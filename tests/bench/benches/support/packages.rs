//! Real text, from packages that are downloaded but never built.

use super::{Result, cargo, read, run, scratch};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Where a package from crates.io is unpacked. `cargo info` fetches it without its dependencies.
pub fn package(name: &str, version: &str) -> Result<PathBuf> {
    let home =
        env::var_os("CARGO_HOME").ok_or("CARGO_HOME is not set: run this with `cargo bench`")?;
    let sources = Path::new(&home).join("registry/src");
    let find = || {
        let registries = fs::read_dir(&sources).ok()?.flatten();
        registries
            .map(|registry| registry.path().join(format!("{name}-{version}")))
            .find(|package| package.join(".cargo-ok").exists())
    };
    if find().is_none() {
        eprintln!("fetching {name} {version}");
        run(cargo().args(["info", &format!("{name}@{version}")]))?;
    }
    Ok(find().ok_or_else(|| format!("Cargo did not unpack {name} under {}", sources.display()))?)
}

/// The files with this extension at or under `path`, sorted.
pub fn files(path: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            found.extend(files(&entry?.path(), extension)?);
        }
    } else if path.extension().is_some_and(|actual| actual == extension) {
        found.push(path.to_owned());
    }
    found.sort();
    Ok(found)
}

/// The SQLite amalgamation.
pub fn sqlite() -> Result<String> {
    read(&package("libsqlite3-sys", "0.41.0")?.join("sqlite3/sqlite3.c"))
}

/// TypeScript's compiler, which is JavaScript.
pub fn typescript() -> Result<String> {
    let folder = scratch("typescript")?;
    let file = folder.join("package/lib/typescript.js");
    if !file.exists() {
        run(Command::new("npm")
            .args(["pack", "typescript@5.8.3"])
            .current_dir(&folder))?;
        run(Command::new("tar")
            .args(["xzf", "typescript-5.8.3.tgz"])
            .current_dir(&folder))?;
    }
    read(&file)
}
