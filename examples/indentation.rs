//! A configuration file whose blocks follow its indentation.
//!
//! `cargo run --example indentation`

clr1::grammar! {
    %skip r"[ \t]+", r"#[^\r\n]*";
    %token Name = r"[a-z_]+" as "name", Digits = r"[0-9]+" as "number";
    %indentation Newline Indent Dedent except "[" "]";
    // `Debug` goes through the tree by recursion.
    %max_depth 1000;

    pub Document: Vec<Entry<'input>> -> Entry*;
    Entry
        -> name:Name ":" value:Number Newline                   => Value
         | name:Name ":" "[" values:Number ** "," "]" Newline   => List
         | name:Name ":" Newline Indent entries:Entry+ Dedent   => Section;
    Number: u32 -> digits:Digits { digits.parse()? };
}

fn main() {
    let sample = "server:\n  ports: [80,\n443]\n  limits:\n    size: 10 # MB\nworkers: 4\n";
    let source = std::env::args().nth(1).unwrap_or(sample.into());
    let recovered = parser().recover(&source);
    for error in &recovered.errors {
        eprint!("{}", error.render("input", &source));
    }
    println!("{:#?}", recovered.value.unwrap_or_default());
    std::process::exit((!recovered.errors.is_empty()).into());
}

#[test]
fn blocks_follow_the_indentation() {
    let inner = vec![Entry::List { name: "b", values: vec![1, 2] }];
    assert_eq!(
        parse("a:\n\n# note\n  b: [1,\n2]\nc: 3").unwrap(),
        [Entry::Section { name: "a", entries: inner.into() }, Entry::Value { name: "c", value: 3 }]
    );
}

#[test]
fn a_line_that_is_out_of_line_is_one_error() {
    let recovered = parser().recover("a:\n    b: 1\n   c: 2\nd: 3\n");
    let errors: Vec<String> = recovered.errors.iter().map(ToString::to_string).collect();
    assert_eq!(errors, ["line 3, column 4: this line's indentation matches no outer block"]);
    assert_eq!(recovered.value, parse("a:\n b: 1\n c: 2\nd: 3").ok());
}
