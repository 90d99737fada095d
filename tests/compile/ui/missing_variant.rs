enum Token {
    Plus,
    Minus,
}

clr1::grammar! {
    %extern Token { "+" = Token::Plus, "-" = Minus, "*" = Star, "/" = Token::Slash }
    Sign -> "+" | "-" | "*" | "/";
}

fn main() {}
