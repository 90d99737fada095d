//! A query language whose keywords match in any case. `order`, `by`, `limit` and `desc` are soft:
//! where they cannot be keywords, they are names.
//!
//! `cargo run --example query -- "SELECT order, limit FROM by WHERE desc > 3 Order By order DESC"`

clr1::grammar! {
    %ignore_case;
    %token Name = r"[A-Za-z_]\w*" as "name";
    %token Digits = r"[0-9]+" as "number";
    %token Text = r"'([^']|'')*'" as "string";
    %contextual "order" "by" "limit" "desc";
    // `Debug` goes through the tree by recursion. Chains are lists, so only brackets add depth.
    %max_depth 500;

    pub Query -> "select" columns:Name ++ "," "from" table:Name
        filter:("where" AnyOf)? order:("order" "by" Key ++ ",")? limit:("limit" Number)?;
    Key -> column:Name descending:"desc"?;

    AnyOf -> AllOf ++ "or";
    AllOf -> Test ++ "and";
    Test -> Operand Comparison Operand => Compare | "not" Test => Not | "(" AnyOf ")" => Group;
    Comparison -> "=" | "<>" => Unequal | "<" | ">";
    Operand -> Name => Column | Number | Text;
    Number: u64 -> digits:Digits { digits.parse()? };
}

fn main() -> Result<(), clr1::ParseError> {
    let default = "SELECT order, limit FROM by WHERE desc > 3 Order By order DESC LIMIT 5";
    println!("{:#?}", parse(&std::env::args().nth(1).unwrap_or(default.into()))?);
    Ok(())
}

#[test]
fn soft_keywords_are_names_elsewhere() {
    let query = parse("SELECT order, Limit FROM by Order By desc DESC, limits LIMIT 5").unwrap();
    assert_eq!((query.columns, query.table, query.limit), (vec!["order", "Limit"], "by", Some(5)));
    let keys =
        [Key { column: "desc", descending: Some(()) }, Key { column: "limits", descending: None }];
    assert_eq!(query.order.unwrap(), keys);
    assert_eq!(parse("select from from t").unwrap_err().expected(), ["name"]);
}
