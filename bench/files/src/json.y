%start Value
%%
Value: 'null' | 'true' | 'false' | 'NUM' | 'STR' | '[' ']' | '[' Values ']' | '{' '}' | '{' Members '}';
Values: Value | Values ',' Value;
Members: Member | Members ',' Member;
Member: 'STR' ':' Value;
