//! Follows the manual word for word, each page in an empty folder beside the checkout.
//!
//! A block after a paragraph that ends in "`NAME`:" is that file, or if it is a diff, a change to
//! it. A `console` block is run, and must show what it shows. Other Rust blocks are doctests of the
//! `clr1` crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::page::{FENCE, Page, is_blessing};
use crate::{root, run};

/// Someone who does what a page says.
struct Reader {
    folder: PathBuf,
    target: PathBuf,
}

impl Reader {
    fn write(&self, name: &str, kind: &str, block: &str) {
        let path = self.folder.join(name);
        if kind != "diff" {
            fs::write(path, block).unwrap();
            return;
        }
        let text = fs::read_to_string(&path).unwrap();
        let old = side_of_diff(block, '+');
        let new = side_of_diff(block, '-');
        assert!(text.contains(&old), "{name} has no {old:?}");
        fs::write(path, text.replacen(&old, &new, 1)).unwrap();
    }

    /// Runs the commands of a `console` block, and gives the block that this makes.
    fn transcript(&mut self, block: &str) -> String {
        let mut shown = String::new();
        for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
            shown += &format!("$ {command}\n");
            if let Some(folder) = command.strip_prefix("cd ") {
                self.folder.push(folder);
                continue;
            }
            for line in self.output_of(command).trim_end().lines() {
                shown += line.trim_end();
                shown += "\n";
            }
        }
        shown
    }

    fn output_of(&self, command: &str) -> String {
        let programs = Path::new(env!("CARGO_BIN_EXE_clr1")).parent().unwrap();
        let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(&self.folder);
        shell.env("PATH", &path).env("CARGO_TARGET_DIR", &self.target);
        shell.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never");
        run(&mut shell, b"").out
    }
}

/// The text of a diff, without the lines that have the sign `left_out`.
fn side_of_diff(diff: &str, left_out: char) -> String {
    let kept = diff.lines().filter(|line| !line.starts_with(left_out));
    kept.map(|line| &line[1..]).collect::<Vec<_>>().join("\n")
}

/// The name that a paragraph gives to the block after it.
fn file_name(before: &str) -> Option<&str> {
    before.trim_end().strip_suffix("`:")?.rsplit('`').next()
}

fn follow(page: &Page) {
    let name = page.name();
    // Outside the checkout, or `cargo new` would join its workspace.
    let folder = std::env::temp_dir().join(format!("clr1-{name}-{}", std::process::id()));
    fs::create_dir(&folder).unwrap();
    std::os::unix::fs::symlink(root(), folder.join("clr1")).unwrap();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    let mut reader = Reader { folder: folder.clone(), target };

    let doctests = fs::read_to_string(root().join("src/manual/doctests.rs")).unwrap();
    // Prose and blocks take turns, so the blocks have the odd indices.
    let mut parts: Vec<String> = page.text.split(FENCE).map(String::from).collect();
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

    let followed = parts.join(FENCE);
    if is_blessing() {
        // Other tests are reading the page, so it is written only if it has to be.
        if followed != page.text {
            fs::write(&page.path, followed).unwrap();
        }
        return;
    }
    for (actual, expected) in parts.iter().zip(page.text.split(FENCE)) {
        assert!(actual == expected, "{name} shows:\n{expected}\nbut it is now:\n{actual}");
    }
}

fn runs_cargo(page: &Page) -> bool {
    page.text.contains("\n$ cargo ")
}

#[test]
fn transcripts_are_true() {
    for page in Page::all().iter().filter(|page| !runs_cargo(page)) {
        follow(page);
    }
}

#[test]
#[ignore = "builds crates outside the checkout"]
fn projects_can_be_followed() {
    let projects: Vec<Page> = Page::all().into_iter().filter(runs_cargo).collect();
    assert!(projects.iter().any(|page| page.path.ends_with("tutorial.md")));
    for page in &projects {
        follow(page);
    }
}
