//! The links of the pages, as a browser of the repository follows them.

use super::page::{Link, Page, split_target};

fn check_target(page: &Page, link: &str) {
    let (file, anchor) = split_target(link);
    let path = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
    assert!(path.exists(), "{link} in {}", page.path.display());
    if !anchor.is_empty() {
        assert!(Page::read(path).has_anchor(anchor), "{link} in {}", page.path.display());
    }
}

#[test]
fn links_lead_somewhere() {
    for page in Page::all() {
        let definitions = page.definitions();
        for definition in &definitions {
            check_target(&page, &definition.target);
        }
        for link in page.links() {
            match link {
                Link::Inline { target } => check_target(&page, &target),
                Link::Reference { label } => {
                    let is_defined = definitions.iter().any(|definition| definition.label == label);
                    assert!(is_defined, "{} does not define [{label}]", page.path.display());
                }
            }
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = Page::readme();
    for page in Page::in_docs() {
        let cell = format!("](docs/{}.md) |", page.name());
        assert!(readme.text.contains(&cell), "the README's table lacks {}", page.name());
    }
}
