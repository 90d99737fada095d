use crate::grammar::parse;
use crate::tree::{Expression, ExpressionId, Number, Tree};

fn tree(source: &str) -> Result<Tree<'_>, clr1::ParseError> {
    let mut tree = Tree::default();
    parse(source, &mut tree, source).map(|_| tree)
}

fn last(source: &str) -> Expression<'_> {
    tree(source).unwrap().expressions.pop().unwrap().0
}

#[test]
fn operators_group_as_in_the_manual() {
    let source = "x = - a ^ b .. c .. d or not e == f";
    let tree = tree(source).unwrap();
    let spans: Vec<_> = tree
        .expressions
        .iter()
        .map(|(_, span)| &source[span.clone()])
        .filter(|text| text.len() > 1)
        .collect();
    assert_eq!(
        spans,
        ["a ^ b", "- a ^ b", "c .. d", "- a ^ b .. c .. d", "not e", "not e == f", &source[4..]]
    );
}

#[test]
fn numerals_have_their_values() {
    use Number::{Float, Integer};
    let cases = [
        ("3", Integer(3)),
        ("0xffffffffffffffff", Integer(-1)),
        ("3.", Float(3.0)),
        (".5e1", Float(5.0)),
        ("0xA.8p-1", Float(5.25)),
    ];
    for (text, value) in cases {
        assert_eq!(last(&format!("return {text}")), Expression::Number(value));
    }
    for text in ["3x", "1..2", "0x", "1e", "0x1p", "0x1pe", "1f"] {
        assert!(tree(&format!("return {text}")).is_err(), "{text}");
    }
}

#[test]
fn strings_have_their_values() {
    let cases = [
        (r"'\65\x42\u{20AC}\u{7ff}\z   \n'", "AB€\u{7ff}\n"),
        ("'a\\\r\nb'", "a\nb"),
        ("[==[\r\n]]\r]=]]==]", "]]\n]=]"),
    ];
    for (text, value) in cases {
        assert_eq!(last(&format!("return {text}")), Expression::String(value.as_bytes().into()));
    }
    for text in [r"'\256'", r"'\xf'", r"'\u{80000000}'", r"'\q'", "'\n'", "[=[ ]]"] {
        assert!(tree(&format!("return {text}")).is_err(), "{text}");
    }
}

#[test]
fn only_the_first_line_may_start_with_a_hash() {
    assert!(matches!(
        last("#!/bin/lua\nreturn #t --[[ # ]]"),
        Expression::Unary(_, ExpressionId(0))
    ));
    assert!(tree(" #!/bin/lua\n").is_err());
}

#[test]
fn deep_and_long_files_need_no_stack() {
    let deep =
        format!("return {}1{}", "{(function() return ".repeat(30_000), " end)}".repeat(30_000));
    assert_eq!(tree(&deep).unwrap().statements.len(), 30_001);
    assert_eq!(
        tree(&format!("x = 1{}", " .. 1 + 1".repeat(50_000))).unwrap().expressions.len(),
        200_002
    );
}
