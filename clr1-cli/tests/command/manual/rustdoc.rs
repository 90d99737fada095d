//! The pages as rustdoc shows them, in `clr1::manual`.
//!
//! There, a path such as `tokens.md` leads nowhere. So a page links to other files only by
//! reference, and two files that are written here define each label anew for rustdoc.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use super::page::{Link, Page, is_blessing, split_target, stem};
use crate::{root, run};

const NOTICE: &str = "[//]: # (The tests of the manual write this file, under CLR1_BLESS=1.)\n\n";

fn module_name(page_name: &str) -> String {
    page_name.replace('-', "_")
}

/// The target of each label. All pages share the labels, so they must agree on them.
fn targets_by_label() -> BTreeMap<String, String> {
    let mut targets = BTreeMap::new();
    for definition in Page::in_docs().iter().flat_map(Page::definitions) {
        let first = targets.entry(definition.label.clone()).or_insert(definition.target.clone());
        assert_eq!(*first, definition.target, "[{}] has two targets", definition.label);
    }
    targets
}

/// The media type of a target that is a picture.
fn picture_type(target: &str) -> Option<&'static str> {
    match Path::new(target).extension()?.to_str()? {
        "png" => Some("image/png"),
        "svg" => Some("image/svg+xml"),
        _ => None,
    }
}

/// What rustdoc shows in place of a page or an example.
fn item_path(target: &str) -> String {
    if let Some(example) = target.strip_prefix("../examples/") {
        let name = stem(Path::new(example));
        let source = fs::read_to_string(root().join("src/manual/examples.rs")).unwrap();
        let has_heading = source.to_lowercase().contains(&format!("//! ## {name}\n"));
        assert!(has_heading, "src/manual/examples.rs has no section for {target}");
        return format!("crate::manual::examples#{name}");
    }
    let (file, anchor) = split_target(target);
    let name = file.strip_suffix(".md").filter(|name| !name.contains('/'));
    let name = name.unwrap_or_else(|| panic!("rustdoc has nothing in place of {target}"));
    let module = format!("crate::manual::{}", module_name(name));
    if anchor.is_empty() { module } else { format!("{module}#{anchor}") }
}

fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for chunk in bytes.chunks(3) {
        let mut padded = [0; 4];
        padded[1..=chunk.len()].copy_from_slice(chunk);
        let bits = u32::from_be_bytes(padded) as usize;
        for shift in [18, 12, 6, 0].into_iter().take(chunk.len() + 1) {
            text.push(DIGITS[(bits >> shift) % DIGITS.len()].into());
        }
        text += &"=".repeat(3 - chunk.len());
    }
    text
}

fn check_written_file(name: &str, definitions: &str) {
    let path = root().join("src/manual").join(name);
    // The blank line keeps the page's heading apart from the last definition.
    let expected = format!("{NOTICE}{definitions}\n");
    if is_blessing() {
        fs::write(&path, &expected).unwrap();
    }
    let is_current = fs::read_to_string(&path).unwrap() == expected;
    assert!(is_current, "src/manual/{name} is out of date: run this test with CLR1_BLESS=1");
}

#[test]
fn every_page_is_a_module_and_is_in_the_contents() {
    let source = fs::read_to_string(root().join("src/manual/mod.rs")).unwrap();
    for page in Page::in_docs() {
        let name = page.name();
        let module = module_name(name);
        let declaration = format!("\npage!({module}, \"{name}.md\");");
        assert!(source.contains(&declaration), "src/manual/mod.rs has no module for {name}.md");
        assert!(source.contains(&format!("]({module}) |")), "its contents lack {name}.md");
    }
}

#[test]
fn links_to_other_files_are_by_reference() {
    for page in Page::in_docs() {
        for link in page.links() {
            if let Link::Inline { target } = link {
                assert!(
                    target.starts_with('#') || target.starts_with("https://"),
                    "in {}.md, write `[text][label]`, and `[label]: {target}` at the end",
                    page.name()
                );
            }
        }
    }
}

#[test]
fn every_label_has_a_target_in_rustdoc() {
    let mut links = String::new();
    let mut pictures = String::new();
    for (label, target) in targets_by_label() {
        // Rustdoc copies no files, so a picture has to be inside the page.
        if let Some(media_type) = picture_type(&target) {
            let data = base64(&fs::read(root().join("docs").join(&target)).unwrap());
            pictures += &format!("[{label}]: data:{media_type};base64,{data}\n");
        } else {
            links += &format!("[{label}]: {}\n", item_path(&target));
        }
    }
    check_written_file("links.md", &links);
    check_written_file("pictures.md", &pictures);
}

/// The values of an attribute, where `opener` is the text up to and including its first quote.
fn values<'a>(html: &'a str, opener: &'a str) -> impl Iterator<Item = &'a str> {
    html.split(opener).skip(1).map(|rest| rest.split_once('"').unwrap().0)
}

/// Checks the links and pictures in the text of one of rustdoc's pages, and counts them.
fn check_html(path: &Path) -> usize {
    let html = fs::read_to_string(path).unwrap();
    let (_, text) = html.split_once("<div class=\"docblock\">").unwrap();
    let mut count = 0;
    for link in values(text, " href=\"").filter(|link| !link.starts_with("https://")) {
        let (file, anchor) = split_target(link);
        let target = if file.is_empty() { path.to_owned() } else { path.with_file_name(file) };
        let target = fs::read_to_string(target).unwrap_or_default();
        let has_anchor = anchor.is_empty() || target.contains(&format!(" id=\"{anchor}\""));
        assert!(!target.is_empty() && has_anchor, "{link} in {}", path.display());
        count += 1;
    }
    for picture in values(text, "<img src=\"") {
        assert!(picture.starts_with("data:image/"), "{picture} in {}", path.display());
        count += 1;
    }
    count
}

/// This also finds a heading whose anchor rustdoc changes, because it uses that name itself.
#[test]
#[ignore = "builds the documentation"]
fn links_lead_somewhere_in_the_html() {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["doc", "--package=clr1", "--no-deps", "--offline"]).current_dir(root());
    cargo.env("CARGO_TARGET_DIR", &target).env("RUSTDOCFLAGS", "-D warnings");
    run(&mut cargo, b"").fine();

    let folder = target.join("doc/clr1");
    let pages = Page::in_docs();
    assert!(check_html(&folder.join("manual/index.html")) > pages.len());
    for page in &pages {
        let html = folder.join("manual").join(module_name(page.name())).join("index.html");
        assert!(check_html(&html) >= page.links().len(), "{} lost links", page.name());
    }
    let language = Page::read(root().join("docs/grammar.md"));
    assert!(check_html(&folder.join("macro.grammar.html")) >= language.links().len());
}
