//! What rustc shows for a faulty grammar. `TRYBUILD=overwrite` rewrites the expected output.

#[test]
fn errors_point_into_the_grammar() {
    trybuild::TestCases::new().compile_fail("tests/compile/ui/*.rs");
}
