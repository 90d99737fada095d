struct Counter(u8);

clr1::grammar! {
    %param counter: Counter;
    S: u8 -> "a" { counter.0 };
}

fn main() {}
