//! Nicolas Seriot's JSONTestSuite.

#[test]
#[ignore = "needs the shared folder"]
fn the_json_example_passes_the_suite() {
    let run = crate::example("json");
    let mut count = 0;
    for entry in std::fs::read_dir(crate::shared().join("json-suite/cases")).unwrap() {
        let path = entry.unwrap().path();
        let (name, output) = (path.file_name().unwrap().to_string_lossy(), run(&path));
        let allowed: &[i32] = match &name[..2] {
            "y_" => &[0],
            "n_" => &[1],
            _ => &[0, 1],
        };
        assert!(allowed.contains(&output.status.code().unwrap()), "{name}");
        assert_eq!(output.status.success(), output.stderr.is_empty(), "{name}");
        count += 1;
    }
    assert_eq!(count, 318);
}
