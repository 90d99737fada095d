//! What Cargo builds, from one change to the next, in a crate outside the checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

struct Package(PathBuf);

impl Package {
    fn new(name: &str, script: &str, module: &str) -> Self {
        let root = std::env::temp_dir().join(format!("clr1-{name}-{}", std::process::id()));
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let package = Package(root);
        // An old `rust-version` makes Cargo refuse instructions with two colons.
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = '2021'\nrust-version = '1.70'\n\
             [dependencies]\nclr1 = {{ path = {checkout:?}, default-features = false }}\n\
             [build-dependencies]\nclr1-build = {{ path = {:?} }}\n",
            checkout.join("clr1-build")
        );
        package.write("Cargo.toml", &manifest);
        package.write("Cargo.lock", &fs::read_to_string(checkout.join("Cargo.lock")).unwrap());
        package.write("build.rs", &format!("fn main() {{ {script} }}"));
        let main = r#"fn main() { print!("{:?}", g::parse("a")); }"#;
        package.write("src/main.rs", &format!("{module} {main}"));
        package
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn grammar(&self, name: &str, value: u8) {
        self.write(name, &format!(r#"pub S: u8 -> "a" {{ {value} }};"#));
    }

    /// What the program prints, and what Cargo does.
    fn run(&self, folders: &str) -> (String, String) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--offline"]).current_dir(&self.0).env("FOLDERS", folders);
        cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cargo"));
        let output = cargo.output().unwrap();
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    }

    #[track_caller]
    fn prints(&self, folders: &str, expected: &str) {
        let (printed, log) = self.run(folders);
        assert_eq!(printed, expected, "{log}");
    }
}

impl Drop for Package {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).unwrap();
    }
}

#[test]
#[ignore = "builds a crate outside the checkout"]
fn a_parser_in_a_folder_of_the_users_follows_its_grammar() {
    let script = concat!(
        r#"clr1_build::Config::new().source_dir("grammars")"#,
        r#".out_dir("src/made").generate().unwrap();"#
    );
    let package = Package::new("watched", script, r#"#[path = "made/g.rs"] mod g;"#);
    let parser = package.0.join("src/made/g.rs");
    package.grammar("grammars/g.clr1", 1);
    package.prints("", "Ok(1)");
    assert!(!package.run("").1.contains("Compiling"));
    let old = fs::read(&parser).unwrap();
    fs::write(package.0.join("old.rs"), &old).unwrap();

    package.grammar("grammars/g.clr1", 2);
    package.prints("", "Ok(2)");
    assert!(!package.run("").1.contains("Compiling"));
    fs::write(&parser, &old).unwrap();
    package.prints("", "Ok(2)");
    fs::rename(package.0.join("old.rs"), &parser).unwrap();
    package.prints("", "Ok(2)");
    fs::remove_dir_all(package.0.join("src/made")).unwrap();
    package.prints("", "Ok(2)");
}

#[test]
#[ignore = "builds a crate outside the checkout"]
fn out_dir_holds_the_parsers_of_the_folders_that_are_asked_for() {
    let script = r#"
        println!("cargo:rerun-if-env-changed=FOLDERS");
        for folder in std::env::var("FOLDERS").unwrap().split(' ') {
            clr1_build::Config::new().source_dir(folder).generate().unwrap();
        }"#;
    let package = Package::new("folders", script, r#"mod g { clr1::include_parser!("g"); }"#);
    package.grammar("one/g.clr1", 1);
    package.grammar("two/g.clr1", 9);
    assert!(package.run("one two").1.contains("two grammars would be written to"));
    package.prints("two", "Ok(9)");
    fs::remove_file(package.0.join("two/g.clr1")).unwrap();
    package.prints("one two", "Ok(1)");
    package.prints("two one", "Ok(1)");
    assert!(package.run("two").1.contains("couldn't read"));
}
