//! Generates the parser of `src/sum.clr1`.

fn main() {
    clr1_build::generate();
}
