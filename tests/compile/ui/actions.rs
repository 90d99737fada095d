#![deny(warnings)]

clr1::grammar! {
    Sum: i64
        -> a:Sum "+" b:Digit { let digit: i64 = b; a + digit }
         | Digit;
    Digit: &'input str -> r"[0-9]";
}

fn main() {}
