#![deny(warnings)]

clr1::grammar! {
    Pair: u8 -> first:Digit second:Digit { first };
    Digit: u8 -> "1" { 1 };
    Spare: () -> "2";
}

fn main() {}
