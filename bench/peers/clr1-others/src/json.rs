use peer_logos::JsonToken as T;
use work::Json;

clr1::grammar! {
    %extern T<'input> {
        "{" = T::LBrace, "}" = T::RBrace, "[" = T::LBracket, "]" = T::RBracket,
        ":" = T::Colon, "," = T::Comma, "null" = T::Null, "true" = T::True, "false" = T::False,
        Num: &'input str = T::Num(_), Str: &'input str = T::Str(_),
    }

    Value: Json<'input>
        -> "null"                        { Json::Null }
         | "true"                        { Json::Bool(true) }
         | "false"                       { Json::Bool(false) }
         | text:Num                      { Json::Num(text) }
         | text:Str                      { Json::Str(text) }
         | "[" all:Value ** "," "]"      { Json::Arr(all) }
         | "{" all:Member ** "," "}"     { Json::Obj(all) };

    Member: (&'input str, Json<'input>) -> key:Str ":" value:Value { (key, value) };
}
