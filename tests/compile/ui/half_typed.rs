// Only the grammar's own errors appear: the code around it still finds all that it uses.
clr1::grammar! {
    use std::collections::BTreeMap;
    %token Name = r"[a-z]+";
    pub Table: BTreeMap<&'input str, Value<'input>>
        -> entries:(Name "=" Value)* { entries.into_iter().collect() };
    pub Value -> Name | "[" Valeu "]" => List | "(" = ;
}

fn main() -> Result<(), clr1::ParseError> {
    let _: Option<&Value> = parse("a = b")?.get("a");
    let _ = matches!(parse_value("b")?, Value::Name("b"));
    let _ = value_parser().recover("[").errors;
    let _ = tables::ACTION.get(0, tables::Terminal::Name);
    Ok(())
}
