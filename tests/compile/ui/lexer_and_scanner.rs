pub enum Token {
    Plus,
}

clr1::grammar! {
    %extern Token { "+" = Token::Plus }
    %token Name = r"[a-z]+";
    S -> Name "+";
}

fn main() {}
