//! Builds of several crates that export to one folder. `tests/ui/export.rs` has the messages.

use super::folder::{Files, Trouble};
use super::owner::Owner;
use std::path::PathBuf;
use std::{env, fs, process, thread};

struct Project(PathBuf);

impl Project {
    fn new(name: &str) -> Self {
        let path = env::temp_dir().join(format!("lexer-export-{name}-{}", process::id()));
        fs::create_dir_all(&path).unwrap();
        for root in ["lib.rs", "test.rs", "shared.rs"] {
            fs::write(path.join(root), "export_dir").unwrap();
        }
        Self(path.canonicalize().unwrap())
    }

    fn files(&self, text: &str) -> Files {
        Files {
            folder: self.0.join("pictures"),
            stem: "Token".to_owned(),
            contents: vec![("Token.txt".to_owned(), text.to_owned())],
        }
    }

    fn owner(&self, root: &str, sources: &[&str]) -> Option<Owner> {
        Some(Owner {
            root: self.0.join(root),
            sources: sources.iter().map(|source| self.0.join(source)).collect(),
        })
    }

    /// One run of the compiler, on a crate whose enum is written in `sources` and gives `text`.
    fn build_from(&self, root: &str, sources: &[&str], text: &str) -> Result<(), Trouble> {
        self.files(text)
            .save_in_run(self.owner(root, sources), &mut Vec::new())
    }

    /// The same with a compiler that names no source files.
    fn build(&self, root: &str, text: &str) -> Result<(), Trouble> {
        self.build_from(root, &[], text)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join("pictures").join(name)).unwrap()
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}

#[test]
fn an_enum_that_two_crates_share_can_be_edited() {
    let project = Project::new("shared");
    for (root, text) in [
        ("lib.rs", "one"),
        ("test.rs", "one"),
        ("lib.rs", "two"),
        ("test.rs", "two"),
        ("test.rs", "three"),
        ("lib.rs", "three"),
    ] {
        project.build(root, text).unwrap();
        assert_eq!(project.read("Token.txt"), text);
    }
    assert_eq!(project.read(".Token.owners"), "../lib.rs\n../test.rs\n");
}

#[test]
fn another_crate_is_a_rival_while_it_exists() {
    let project = Project::new("rivals");
    project.build("lib.rs", "one").unwrap();
    let result = project.build("test.rs", "two");
    assert!(matches!(result, Err(Trouble::Replaced(root)) if root.ends_with("lib.rs")));
    fs::remove_file(project.0.join("test.rs")).unwrap();
    project.build("lib.rs", "one").unwrap();
}

#[test]
fn source_files_tell_a_shared_enum_from_a_copy() {
    let project = Project::new("sources");
    project.build_from("lib.rs", &["shared.rs"], "one").unwrap();
    project
        .build_from("test.rs", &["shared.rs"], "two")
        .unwrap();

    project.build_from("lib.rs", &["lib.rs"], "two").unwrap();
    let result = project.build_from("lib.rs", &["lib.rs"], "three");
    assert!(matches!(result, Err(Trouble::Replaced(root)) if root.ends_with("test.rs")));

    fs::write(project.0.join("lib.rs"), "// The enum has moved.").unwrap();
    project.build_from("test.rs", &["test.rs"], "four").unwrap();
}

#[test]
fn of_two_crates_built_at_once_one_warns() {
    for _ in 0..20 {
        let project = &Project::new("race");
        let builds = thread::scope(|scope| {
            ["lib.rs", "test.rs"]
                .map(|root| scope.spawn(move || project.build(root, root)))
                .map(|build| build.join().unwrap())
        });
        assert_eq!(builds.iter().flatten().count(), 1);
    }
}

#[test]
fn within_a_crate_the_first_enum_keeps_the_files() {
    let (project, mut saved) = (Project::new("modules"), Vec::new());
    let results = ["one", "one", "two"].map(|text| {
        project
            .files(text)
            .save_in_run(project.owner("lib.rs", &[]), &mut saved)
    });
    assert!(matches!(results, [Ok(()), Ok(()), Err(Trouble::Taken)]));
    assert_eq!(project.read("Token.txt"), "one");
}

#[test]
fn an_editor_meets_no_rivals_and_spares_the_files_of_a_build() {
    let (project, mut saved) = (Project::new("editor"), Vec::new());
    let mut expand = |text| project.files(text).save_in_run(None, &mut saved).unwrap();
    expand("one");
    expand("two");
    assert_eq!(project.read("Token.txt"), "two");
    project.build("lib.rs", "three").unwrap();
    expand("four");
    assert_eq!(project.read("Token.txt"), "three");
}

#[test]
fn a_single_file_does_not_replace_one_of_a_folder() {
    let (project, mut saved) = (Project::new("single"), Vec::new());
    let single = Files {
        stem: "Token.txt".to_owned(),
        ..project.files("two")
    };
    let results = [project.files("one"), single]
        .map(|files| files.save_in_run(project.owner("lib.rs", &[]), &mut saved));
    assert!(matches!(results, [Ok(()), Err(Trouble::Taken)]));
    assert_eq!(project.read("Token.txt"), "one");
}
