clr1::grammar! {
    %tree;
    %extern char { "a" = 'a' }
    Letter -> "a";
}

fn main() {
    syntax_tree("a", ['a']);
}
