use work::{Json, unquote};

clr1::grammar! {
    %skip r"[ \t\r\n]+";
    %token Num = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    %token Str = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    Value: Json<'input>
        -> "null"                        { Json::Null }
         | "true"                        { Json::Bool(true) }
         | "false"                       { Json::Bool(false) }
         | text:Num                      { Json::Num(text) }
         | text:Str                      { Json::Str(unquote(text)) }
         | "[" all:Value ** "," "]"      { Json::Arr(all) }
         | "{" all:Member ** "," "}"     { Json::Obj(all) };

    Member: (&'input str, Json<'input>) -> key:Str ":" value:Value { (unquote(key), value) };
}
