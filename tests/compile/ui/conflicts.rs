mod dangling_else {
    clr1::grammar! {
        Statement
            -> "if" "c" Statement
             | "if" "c" Statement "else" Statement
             | "s";
    }
}

mod two_reductions {
    clr1::grammar! {
        S -> A x | B x;
        A -> k;
        B -> k;
    }
}

fn main() {
    let _: dangling_else::Statement = dangling_else::parse("s").unwrap();
}
