//! The syntax of Lua 5.4.

clr1::grammar! {
    use super::lexical::{self, comment, long_bracket};
    use super::tree::{
        Attribute, Binary, Block, Expression as E, ExpressionId, Field, Function, Name,
        Statement as S, StatementId, Tree, Unary,
    };

    // For editors, `syntax_tree` gives a lossless tree from the same rules.
    %tree;
    %param tree: &mut Tree<'input>, source: &'input str;

    %skip r"[ \t\n\r\x0b\x0c]+", Comment = "--" with comment;
    %token Word = r"[A-Za-z_][A-Za-z0-9_]*" as "name";
    // As in Lua's own scanner, a numeral takes all that touches it, so `3x` is one bad numeral.
    %token Numeral = r"(?x)
        ( 0[xX]    ( [pP][+-]? | [0-9a-fA-F.] )*
        | \.?[0-9] ( [eE][+-]? | [0-9a-fA-F.] )*
        ) [A-Za-z_]?
    " as "number";
    %token Quoted = r#"(?x)
        " ( [^"\\\r\n] | \\ ( [^z\r\n] | z[\ \t\n\r\x0b\x0c]* | \r\n? | \n\r? ) )* "
      | ' ( [^'\\\r\n] | \\ ( [^z\r\n] | z[\ \t\n\r\x0b\x0c]* | \r\n? | \n\r? ) )* '
    "# as "string";
    %token Long = r"\[=*\[" as "long string" with long_bracket;
    %token FirstLine = r"#[^\n]*" as "`#` line";
    %contextual FirstLine;

    %left "or";
    %left "and";
    %left "<" ">" "<=" ">=" "~=" "==";
    %left "|";
    %left "~";
    %left "&";
    %left "<<" ">>";
    %right "..";
    %left "+" "-";
    %left "*" "/" "//" "%";
    %precedence Prefix;
    %right "^";

    /// A whole file. Its nodes are added to `tree`.
    pub Chunk: Block -> Heading? Block;
    Heading: () -> FirstLine {
        // Only a byte order mark may come before it.
        if !matches!(&source[..span!().start], "" | "\u{feff}") {
            Err("a `#` line must be the first")?;
        }
    };

    Block: Block -> mut all:Statement* last:Return? { all.extend(last); all };
    Return: StatementId -> "return" values:Expression ** "," ";"? {
        tree.statement(S::Return(values), span!())
    };

    Statement: StatementId -> kind:StatementKind { tree.statement(kind, span!()) };
    #[inline]
    StatementKind: S<'input>
        -> ";"                                                  { S::Empty }
         | targets:Variable ++ "," "=" values:Values            { S::Assign { targets, values } }
         | call:Call                                            { S::Call(call) }
         | "::" name:Name "::"                                  { S::Label(name) }
         | "break"                                              { S::Break }
         | "goto" name:Name                                     { S::Goto(name) }
         | "do" body:Block "end"                                { S::Do(body) }
         | "while" condition:Expression "do" body:Block "end"   { S::While { condition, body } }
         | "repeat" body:Block "until" condition:Expression     { S::Repeat { body, condition } }
         | "if" branches:(Expression "then" Block) ++ "elseif" otherwise:("else" Block)? "end"
            { S::If { branches, otherwise } }
         | "for" name:Name "=" from:Expression "," to:Expression step:("," Expression)?
           "do" body:Block "end"
            { S::Count { name, from, to, step, body } }
         | "for" names:Name ++ "," "in" values:Values "do" body:Block "end"
            { S::Iterate { names, values, body } }
         | "function" path:Name ++ "." method:(":" Name)? function:Body
            { S::Function { path, method, function } }
         | "local" "function" name:Name function:Body
            { S::LocalFunction { name, function } }
         | "local" names:(Name Attribute?) ++ "," values:("=" Values)?
            { S::Local { names, values: values.unwrap_or_default() } };

    Attribute: Attribute -> "<" word:Word ">" { lexical::attribute(word)? };
    Name: Name<'input> -> text:Word { Name { text, span: span!() } };
    Values: Vec<ExpressionId> -> Expression ++ ",";

    Expression: ExpressionId
        -> Node<Operand> | Node<Operation> | Primary %shift "(";

    #[inline]
    Operand: E<'input>
        -> "nil"                        { E::Nil }
         | "true"                       { E::Boolean(true) }
         | "false"                      { E::Boolean(false) }
         | "..."                        { E::Rest }
         | text:Numeral                 { E::Number(lexical::number(text)?) }
         | "function" function:Body     { E::Function(function) }
         | Literal;

    #[inline]
    Operation: E<'input>
        -> left:Expression operator:Infix right:Expression   { E::Binary(operator, left, right) }
         | operator:Sign operand:Expression %prec Prefix     { E::Unary(operator, operand) };

    // Inlined, so that each operator brings its own precedence.
    #[inline]
    Infix: Binary
        -> "or" { Binary::Or }          | "and" { Binary::And }
         | "<"  { Binary::Less }        | ">"   { Binary::Greater }
         | "<=" { Binary::AtMost }      | ">="  { Binary::AtLeast }
         | "==" { Binary::Equal }       | "~="  { Binary::Unequal }
         | "|"  { Binary::BitOr }       | "~"   { Binary::BitXor }
         | "&"  { Binary::BitAnd }
         | "<<" { Binary::ShiftLeft }   | ">>"  { Binary::ShiftRight }
         | ".." { Binary::Concatenate }
         | "+"  { Binary::Add }         | "-"   { Binary::Subtract }
         | "*"  { Binary::Multiply }    | "/"   { Binary::Divide }
         | "//" { Binary::FloorDivide } | "%"   { Binary::Modulo }
         | "^"  { Binary::Power };

    Sign: Unary
        -> "-"   { Unary::Negate }
         | "not" { Unary::Not }
         | "#"   { Unary::Length }
         | "~"   { Unary::BitNot };

    Primary: ExpressionId
        -> Variable
         // Lua reads `f() (g)` as one call, even across lines, and not as two statements.
         | Call %reduce "("
         | "(" inner:Expression ")" { tree.expression(E::Parentheses(inner), span!()) };

    Variable: ExpressionId
        -> name:Word                            { tree.expression(E::Variable(name), span!()) }
         | table:Primary "[" key:Expression "]" { tree.expression(E::Index(table, key), span!()) }
         | table:Primary "." key:Name           { tree.expression(E::Member(table, key), span!()) };

    Call: ExpressionId -> callee:Primary method:(":" Name)? arguments:Arguments {
        tree.expression(E::Call { callee, method, arguments }, span!())
    };
    Arguments: Vec<ExpressionId> -> "(" Expression ** "," ")" | only:Node<Literal> { vec![only] };

    #[inline]
    Literal: E<'input>
        -> text:Quoted                                      { E::String(lexical::quoted(text)?) }
         | text:Long                                        { E::String(lexical::long(text)) }
         | "{" "}"                                          { E::Table(Vec::new()) }
         | "{" fields:Field ++ Separator Separator? "}"     { E::Table(fields) };
    Separator: () -> "," | ";";
    Field: Field<'input>
        -> "[" key:Expression "]" "=" value:Expression      { Field::Keyed(key, value) }
         | name:Name "=" value:Expression                   { Field::Named(name, value) }
         | value:Expression                                 { Field::Next(value) };

    Body: Box<Function<'input>> -> "(" head:Parameters ")" body:Block "end" {
        Box::new(Function { parameters: head.0, takes_rest: head.1, body })
    };
    Parameters: (Vec<Name<'input>>, bool)
        -> names:Name ** ","                { (names, false) }
         | names:Name ++ "," "," "..."      { (names, true) }
         | "..."                            { (Vec::new(), true) };

    #[inline]
    Node<Kind>: ExpressionId -> kind:Kind { tree.expression(kind, span!()) };
}
