//! The page on architecture is a map of the code. What it names must be there.

use crate::{read, root};

/// All that stands in backticks.
fn code_spans() -> Vec<String> {
    let page = read(root().join("docs/architecture.md"));
    page.split('`').skip(1).step_by(2).map(str::to_owned).collect()
}

#[test]
fn each_path_on_the_map_exists() {
    let is_path =
        |span: &&String| ["src/", "clr1-", "tests/"].iter().any(|start| span.starts_with(start));
    let spans = code_spans();
    let paths: Vec<_> = spans.iter().filter(is_path).collect();
    assert!(paths.len() > 40, "{paths:?}");
    for path in paths {
        assert!(root().join(path).exists(), "{path}");
    }
}

#[test]
fn each_crate_is_on_the_map() {
    let spans = code_spans();
    for entry in std::fs::read_dir(root()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(!name.starts_with("clr1-") || spans.contains(&name), "{name}");
    }
}
