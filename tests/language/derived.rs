//! Types that are derived from rules.

#[test]
fn two_million_levels_parse_and_drop() {
    clr1::grammar! { S -> C C; C -> c C | d; }
    let input = "c".repeat(2_000_000) + " d d";
    let S(first, second) = parse(&input).unwrap();
    let (mut rest, mut depth) = (&first, 0);
    while let C::CC(inner) = rest {
        (rest, depth) = (inner, depth + 1);
    }
    assert_eq!((depth, second), (2_000_000, C::D));
    // The same when an error leaves the tree on the parser's stack.
    assert!(parse(&(input + " d")).is_err());
}

#[test]
fn every_shape_of_recursion_drops_in_a_loop() {
    clr1::grammar! {
        Value
            -> "[" Value* "]"
             | "{" (r"[a-z]" ":" Value)+ "}"
             | "(" (Value "," Value)? ")"
             | "<" Block ">"
             | "!" Same
             | "0";
        Block -> Statement*;
        Statement -> Value ";";
        Same: Value<'input> -> "!" Value;
    }
    for (open, close) in [("[", "]"), ("{k:", "}"), ("(0,", ")"), ("<", ";>"), ("!!", "")] {
        assert!(parse(&(open.repeat(50_000) + "0" + &close.repeat(50_000))).is_ok(), "{open}");
    }
}

#[test]
fn fields_and_variants_are_named_as_written() {
    clr1::grammar! {
        %token Name = r"[a-z]+";
        /// One statement.
        Statement
            -> "let" mutable:"mut"? type:Name "=" Operand ";" => Let
             | "print" Operand ** "," ";"
             | Operand ("+=" | "-=") Operand ";" => Update
             | ";";
        Operand -> Name | Number;
        Number: u8 -> digits:r"[0-9]+" { digits.parse()? };
    }
    assert_eq!(
        parse("let mut x = 1;"),
        Ok(Statement::Let { mutable: Some(()), r#type: "x", operand: Operand::Number(1) })
    );
    assert_eq!(
        parse("print a, 2;"),
        Ok(Statement::PrintOperandListSemicolon(vec![Operand::Name("a"), Operand::Number(2)]))
    );
    assert_eq!(
        parse("a -= b;"),
        Ok(Statement::Update(
            Operand::Name("a"),
            PlusEqualOrMinusEqual::MinusEqual,
            Operand::Name("b")
        ))
    );
    assert_eq!(parse(";"), Ok(Statement::Semicolon));
}

#[test]
fn serde_sees_through_boxes() {
    clr1::grammar! {
        %derive Debug, PartialEq, serde::Serialize, serde::Deserialize;
        Tree
            -> name:r"[a-z]+" => Leaf
             | "[" Tree* "]" => List
             | "(" Tree ("," Tree "," Tree)? ")" => Pair;
    }
    let tree = parse("[a (b) (c, d, [])]").unwrap();
    let json = serde_json::to_string(&tree).unwrap();
    let leaf = |name| format!(r#"{{"Leaf":{{"name":"{name}"}}}}"#);
    let [a, b, c, d] = ["a", "b", "c", "d"].map(leaf);
    assert_eq!(
        json,
        format!(r#"{{"List":[{a},{{"Pair":[{b},null]}},{{"Pair":[{c},[{d},{{"List":[]}}]]}}]}}"#)
    );
    assert_eq!(serde_json::from_str::<Tree>(&json).unwrap(), tree);
}
