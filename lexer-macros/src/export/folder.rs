//! Saves an enum's files, and tells a rival for their names from an earlier build of that enum.
//!
//! A macro cannot ask which module it is in. Within a crate, a rival is therefore an enum that the
//! same run of the compiler has saved. Between crates, a hidden file beside the others lists their
//! *owners*: the root source file of each crate that gave just these contents.

use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{env, fs, io, thread};

/// What one enum exports.
pub(super) struct Files {
    pub(super) folder: PathBuf,
    /// What the names of the files start with.
    pub(super) stem: String,
    /// The name and the text of each.
    pub(super) contents: Vec<(String, String)>,
}

#[derive(Debug)]
pub(super) enum Trouble {
    Unwritable(io::Error),
    /// Another enum of this crate has the names, and keeps them.
    Taken,
    /// An enum in the crate with this root had the names. It loses them, since it may be gone.
    Replaced(PathBuf),
}

/// What this run of the compiler has saved.
static SAVED: Mutex<Vec<Files>> = Mutex::new(Vec::new());

impl Files {
    pub(super) fn save(self) -> Result<(), Trouble> {
        let mut saved = SAVED.lock().unwrap_or_else(PoisonError::into_inner);
        self.save_in_run(crate_root(), &mut saved)
    }

    /// Saves for a process that compiles the crate at `root`, and has `saved` other enums.
    pub(super) fn save_in_run(
        mut self,
        root: Option<PathBuf>,
        saved: &mut Vec<Self>,
    ) -> Result<(), Trouble> {
        let folder = Path::new(".").join(&self.folder);
        self.folder = fs::create_dir_all(&folder)
            .and_then(|()| folder.canonicalize())
            .map_err(Trouble::Unwritable)?;
        let Some(root) = root else {
            // An editor's macro server outlives edits and serves many crates, so it can tell no
            // rivals apart. It leaves alone what a build has saved.
            return if self.owners().is_empty() {
                self.write()
            } else {
                Ok(())
            };
        };
        let same_names = |other: &&Self| other.folder == self.folder && other.stem == self.stem;
        match saved.iter().find(same_names) {
            Some(other) if other.contents == self.contents => Ok(()),
            Some(_) => Err(Trouble::Taken),
            None => {
                let result = self.save_for(relative(&root, &self.folder));
                saved.push(self);
                result
            }
        }
    }

    fn save_for(&self, owner: String) -> Result<(), Trouble> {
        // Any write would wake a tool that watches the folder, and so start another build.
        if self.owners().contains(&owner) && self.changed().next().is_none() {
            return Ok(());
        }
        let _lock = Lock::take(self.hidden("lock"));
        let (mut owners, mut rival) = (self.owners(), None);
        if self.changed().any(|(path, _)| path.exists()) {
            if !owners.contains(&owner) {
                let mut roots = owners.iter().map(|root| self.folder.join(root));
                rival = roots.find_map(|root| root.canonicalize().ok());
            }
            owners.clear();
        }
        self.write()?;
        if !owners.contains(&owner) {
            owners.push(owner);
        }
        owners.sort();
        // The files themselves are right, as they may be in a folder that can only be read.
        _ = fs::write(self.hidden("owners"), owners.join("\n") + "\n");
        rival.map_or(Ok(()), |root| Err(Trouble::Replaced(root)))
    }

    /// The files that are missing, or have other contents.
    fn changed(&self) -> impl Iterator<Item = (PathBuf, &String)> {
        let files = self.contents.iter();
        files
            .map(|(name, text)| (self.folder.join(name), text))
            .filter(|(path, text)| !fs::read(path).is_ok_and(|old| old == text.as_bytes()))
    }

    fn write(&self) -> Result<(), Trouble> {
        self.changed()
            .try_for_each(|(path, text)| fs::write(path, text))
            .map_err(Trouble::Unwritable)
    }

    fn owners(&self) -> Vec<String> {
        let list = fs::read_to_string(self.hidden("owners")).unwrap_or_default();
        list.lines().map(str::to_owned).collect()
    }

    fn hidden(&self, extension: &str) -> PathBuf {
        self.folder.join(format!(".{}.{extension}", self.stem))
    }
}

/// The source file that the compiler was given, if this process is a compiler.
fn crate_root() -> Option<PathBuf> {
    let is_source =
        |path: &PathBuf| path.extension().is_some_and(|it| it == "rs") && path.is_file();
    env::args_os().skip(1).find_map(|argument| {
        // Cargo moves the arguments to a file when they are very many.
        let paths = match argument.to_str().and_then(|text| text.strip_prefix('@')) {
            Some(file) => fs::read_to_string(file)
                .ok()?
                .lines()
                .map(PathBuf::from)
                .collect(),
            None => vec![PathBuf::from(argument)],
        };
        paths.into_iter().find(is_source)?.canonicalize().ok()
    })
}

/// The way from `folder` to `file`, which stays the same when a project is moved or cloned.
fn relative(file: &Path, folder: &Path) -> String {
    let pairs = file.components().zip(folder.components());
    let shared = pairs.take_while(|(a, b)| a == b).count();
    let up = folder
        .components()
        .skip(shared)
        .map(|_| Component::ParentDir);
    let way: PathBuf = up.chain(file.components().skip(shared)).collect();
    way.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

/// A file that makes crates which are built at once take turns.
struct Lock(PathBuf);

impl Lock {
    /// Waits two seconds at most, since a compiler that was killed leaves its lock behind.
    fn take(path: PathBuf) -> Self {
        for _ in 0..200 {
            match fs::File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    thread::sleep(Duration::from_millis(10))
                }
                _ => break,
            }
        }
        Self(path)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}
