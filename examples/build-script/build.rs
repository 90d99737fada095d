fn main() {
    clr1_build::generate();
}
