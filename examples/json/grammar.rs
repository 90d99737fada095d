//! JSON, as in RFC 8259. The types are derived from the rules, and borrow from the input.

clr1::grammar! {
    %skip r"[ \t\r\n]+";
    %token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" as "number";
    %token String = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# as "string";

    /// Numbers and strings are as they were written, quotes and escapes included.
    pub Value
        -> "null"
         | "true"
         | "false"
         | Number
         | String
         | "[" Value ** "," "]"   => Array
         | "{" Member ** "," "}"  => Object;

    Member -> key:String ":" value:Value;
}
