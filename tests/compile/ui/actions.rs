#![deny(warnings)]

clr1::grammar! {
    Sum: i64
        -> a:Sum "+" b:Digit { a + b.len() }
         | Digit;
    Digit: &'input str -> r"[0-9]";
}

fn main() {}
