//! Follows the manual word for word, each page in an empty folder beside the checkout.
//!
//! A block after a paragraph that ends in "`NAME`:" is that file, or if it is a diff, a change to it.
//! A `console` block is run, and must show what it shows. `CLR1_BLESS=1` rewrites those. Other Rust
//! blocks are doctests of the `clr1` crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{root, run};

struct Reader {
    folder: PathBuf,
    target: PathBuf,
}

impl Reader {
    fn write(&self, name: &str, kind: &str, block: &str) {
        let path = self.folder.join(name);
        if kind != "diff" {
            return fs::write(path, block).unwrap();
        }
        let side = |other: char| {
            let kept = block.lines().filter(|line| !line.starts_with(other));
            kept.map(|line| &line[1..]).collect::<Vec<_>>().join("\n")
        };
        let (text, old) = (fs::read_to_string(&path).unwrap(), side('+'));
        assert!(text.contains(&old), "{name} has no {old:?}");
        fs::write(path, text.replacen(&old, &side('-'), 1)).unwrap();
    }

    fn transcript(&mut self, block: &str) -> String {
        let programs = Path::new(env!("CARGO_BIN_EXE_clr1")).parent().unwrap();
        let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
        let mut shown = String::new();
        for line in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
            shown += &format!("$ {line}\n");
            if let Some(folder) = line.strip_prefix("cd ") {
                self.folder.push(folder);
                continue;
            }
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("exec 2>&1; {line}")]).current_dir(&self.folder);
            shell.env("PATH", &path).env("CARGO_TARGET_DIR", &self.target);
            shell.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never");
            shown.extend(
                run(&mut shell, b"")
                    .out
                    .trim_end()
                    .lines()
                    .flat_map(|line| [line.trim_end(), "\n"]),
            );
        }
        shown
    }
}

/// The name that a paragraph gives to the block after it.
fn file_name(before: &str) -> Option<&str> {
    before.trim_end().strip_suffix("`:")?.rsplit('`').next()
}

fn follow(page: &Path) {
    let name = page.file_stem().unwrap().display();
    // Outside the checkout, or `cargo new` would join its workspace.
    let folder = std::env::temp_dir().join(format!("clr1-{name}-{}", std::process::id()));
    fs::create_dir(&folder).unwrap();
    std::os::unix::fs::symlink(root(), folder.join("clr1")).unwrap();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    let mut reader = Reader { folder: folder.clone(), target };

    let expected = fs::read_to_string(page).unwrap();
    let doctests = fs::read_to_string(root().join("src/manual/doctests.rs")).unwrap();
    let mut parts: Vec<String> = expected.split("```").map(String::from).collect();
    for index in (1..parts.len()).step_by(2) {
        let (kind, block) = parts[index].split_once('\n').unwrap();
        match (kind, file_name(&parts[index - 1])) {
            ("console", _) => parts[index] = format!("console\n{}", reader.transcript(block)),
            (_, Some(name)) => reader.write(name, kind, block),
            ("rust", None) => assert!(doctests.contains(&format!("/{name}.md")), "{block}"),
            _ => assert!(["sh", "toml"].contains(&kind), "nothing tests this:\n{block}"),
        }
    }
    fs::remove_dir_all(folder).unwrap();
    if std::env::var_os("CLR1_BLESS").is_some() {
        return fs::write(page, parts.join("```")).unwrap();
    }
    for (actual, expected) in parts.iter().zip(expected.split("```")) {
        assert!(actual == expected, "{name} shows:\n{expected}\nbut it is now:\n{actual}");
    }
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension() == Some("md".as_ref())).chain([root().join("README.md")])
}

fn runs_cargo(page: &Path) -> bool {
    fs::read_to_string(page).unwrap().contains("\n$ cargo ")
}

#[test]
fn transcripts_are_true() {
    pages().filter(|page| !runs_cargo(page)).for_each(|page| follow(&page));
}

#[test]
#[ignore = "builds crates outside the checkout"]
fn projects_can_be_followed() {
    let projects: Vec<_> = pages().filter(|page| runs_cargo(page)).collect();
    assert!(projects.iter().any(|page| page.ends_with("tutorial.md")));
    projects.iter().for_each(|page| follow(page));
}

#[test]
fn links_lead_somewhere() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|character: char| !character.is_alphanumeric() && character != '-', "")
    };
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split("```").step_by(2).collect();
        for (link, _) in prose.split("](").skip(1).filter_map(|rest| rest.split_once(')')) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let path = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(path.exists(), "{link} in {}", page.display());
            if !section.is_empty() {
                let target = fs::read_to_string(path).unwrap();
                let mut headings = target.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|heading| anchor(heading) == section),
                    "{link} in {}",
                    page.display()
                );
            }
        }
    }
}
