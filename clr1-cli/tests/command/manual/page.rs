//! Reads the pages of the manual: as much of Markdown as they use.

use std::fs;
use std::path::{Path, PathBuf};

use crate::root;

pub const FENCE: &str = "```";

pub struct Page {
    pub path: PathBuf,
    pub text: String,
}

/// How a link says where it leads.
pub enum Link {
    /// `[text](target)`
    Inline { target: String },
    /// `[text][label]` or `[label]`. Case does not matter in a label, so this is in lower case.
    Reference { label: String },
}

/// `[label]: target`
pub struct Definition {
    pub label: String,
    pub target: String,
}

impl Page {
    pub fn read(path: PathBuf) -> Page {
        Page { text: crate::read(&path), path }
    }

    pub fn readme() -> Page {
        Page::read(root().join("README.md"))
    }

    /// The pages in `docs`, in the order of their names.
    pub fn in_docs() -> Vec<Page> {
        let entries = fs::read_dir(root().join("docs")).unwrap();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension() == Some("md".as_ref()));
        paths.sort();
        paths.into_iter().map(Page::read).collect()
    }

    pub fn all() -> Vec<Page> {
        let mut pages = Page::in_docs();
        pages.push(Page::readme());
        pages
    }

    /// The name of its file, without the extension.
    pub fn name(&self) -> &str {
        stem(&self.path)
    }

    pub fn has_anchor(&self, anchor: &str) -> bool {
        let text = self.without_blocks();
        let mut headings = text.lines().filter(|line| line.starts_with('#'));
        headings.any(|heading| anchor_of(heading) == anchor)
    }

    pub fn definitions(&self) -> Vec<Definition> {
        self.without_blocks().lines().filter_map(definition).collect()
    }

    /// Its links and pictures. Square brackets outside code always count as a link.
    pub fn links(&self) -> Vec<Link> {
        let text = self.without_blocks();
        let lines: Vec<&str> = text.lines().filter(|line| definition(line).is_none()).collect();
        let prose: String = lines.join(" ").split('`').step_by(2).collect();

        let mut links = Vec::new();
        let mut rest = prose.as_str();
        while let Some((_, opened)) = rest.split_once('[') {
            let (words, after) = opened.split_once(']').expect("a `[` is never closed");
            if let Some(opened) = after.strip_prefix('(') {
                let (target, after) = opened.split_once(')').expect("a `(` is never closed");
                links.push(Link::Inline { target: target.to_owned() });
                rest = after;
            } else if after.starts_with('[') {
                // These words are the text. The next turn reads the label.
                rest = after;
            } else {
                let words: Vec<&str> = words.split_whitespace().collect();
                links.push(Link::Reference { label: words.join(" ").to_lowercase() });
                rest = after;
            }
        }
        links
    }

    fn without_blocks(&self) -> String {
        self.text.split(FENCE).step_by(2).collect()
    }
}

pub fn stem(path: &Path) -> &str {
    path.file_stem().unwrap().to_str().unwrap()
}

/// The file and the anchor of a target. Either may be empty.
pub fn split_target(target: &str) -> (&str, &str) {
    target.split_once('#').unwrap_or((target, ""))
}

pub fn is_blessing() -> bool {
    std::env::var_os("CLR1_BLESS").is_some()
}

fn definition(line: &str) -> Option<Definition> {
    let (label, target) = line.strip_prefix('[')?.split_once("]: ")?;
    if target.contains(' ') {
        return None;
    }
    Some(Definition { label: label.to_lowercase(), target: target.to_owned() })
}

fn anchor_of(heading: &str) -> String {
    let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
    words.replace(|character: char| !character.is_alphanumeric() && character != '-', "")
}
