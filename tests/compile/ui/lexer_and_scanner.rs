pub enum Token {
    Plus,
}

clr1::grammar! {
    %extern Token { "+" = Token::Plus }
    %token Name = r"[a-z]+";
    S -> Name "+";
}

mod wrong_verdict {
    fn judge(_: clr1::Candidate) -> bool {
        true
    }

    clr1::grammar! {
        %token Word = "word" with judge();
        S: () -> Word;
    }
}

fn main() {}
