//! Saves an enum's files, and tells a rival for their names from an earlier build of that enum.
//!
//! A macro cannot ask which module it is in. Within a crate, a rival is therefore an enum that the
//! same run of the compiler has saved. Between crates, a hidden file beside the others lists an
//! [`Owner`] for each crate that gave just these contents.

use super::owner::Owner;
use lexer_automata::base::ordered::Set;
use lexer_automata::base::vectors::CollectVec;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{fs, io, thread};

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
    pub(super) fn save(self, owner: Option<Owner>) -> Result<(), Trouble> {
        let mut saved = SAVED.lock().unwrap_or_else(PoisonError::into_inner);
        self.save_in_run(owner, &mut saved)
    }

    /// Saves for a process that has `saved` other enums. Only a compiler knows an `owner`.
    pub(super) fn save_in_run(
        mut self,
        owner: Option<Owner>,
        saved: &mut Vec<Self>,
    ) -> Result<(), Trouble> {
        let folder = Path::new(".").join(&self.folder);
        self.folder = fs::create_dir_all(&folder)
            .and_then(|()| folder.canonicalize())
            .map_err(Trouble::Unwritable)?;
        let Some(owner) = owner else {
            // An editor's macro server outlives edits and serves many crates, so it can tell no
            // rivals apart. It leaves alone what a build has saved.
            return if self.owners().is_empty() {
                self.write()
            } else {
                Ok(())
            };
        };
        let beside = saved.iter().filter(|other| other.folder == self.folder);
        for (name, text) in beside.flat_map(|other| &other.contents) {
            if (self.contents.iter()).any(|own| own.0 == *name && own.1 != *text) {
                return Err(Trouble::Taken);
            }
        }
        let result = self.save_for(owner.seen_from(&self.folder));
        saved.push(self);
        result
    }

    fn save_for(&self, owner: Owner) -> Result<(), Trouble> {
        // Any write would wake a tool that watches the folder, and so start another build.
        if self.owners().contains(&owner) && self.changed().next().is_none() {
            return Ok(());
        }
        let _lock = Lock::take(self.hidden("lock"));
        let (mut owners, mut rival) = (self.owners(), None);
        if self.changed().any(|(path, _)| path.exists()) {
            // Where the compiler names no files, only having agreed before tells an edit apart.
            let is_same_enum = |other: &Owner| match owner.sources.items().is_empty()
                || other.sources.items().is_empty()
            {
                true => owners.iter().any(|known| known.root == owner.root),
                false => other.root == owner.root || other.sources == owner.sources,
            };
            let mut others = owners.iter().filter(|other| !is_same_enum(other));
            rival = others.find_map(|other| other.live_root(&self.folder));
            owners.clear();
        }
        self.write()?;
        owners.retain(|other| other.root != owner.root);
        let owners = Set::from_iter(owners.into_iter().chain([owner]));
        // The files themselves are right, as they may be in a folder that can only be read.
        _ = fs::write(
            self.hidden("owners"),
            String::from_iter(owners.items().iter().map(Owner::line)),
        );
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

    fn owners(&self) -> Vec<Owner> {
        let list = fs::read_to_string(self.hidden("owners")).unwrap_or_default();
        list.lines().map(Owner::of_line).collect_vec()
    }

    fn hidden(&self, extension: &str) -> PathBuf {
        self.folder.join(format!(".{}.{extension}", self.stem))
    }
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
