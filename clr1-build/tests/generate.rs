//! The build script's work, on folders of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use clr1_build::{Config, Error};

const CALC: &str = r#"%token Int = r"[0-9]+";
%left "+";
pub Sum: u32
    -> a:Sum "+" b:Sum { a + b }
     | n:Int { n.parse()? };
"#;

struct Project(PathBuf);

impl Project {
    fn new(name: &str) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generate").join(name);
        drop(fs::remove_dir_all(&root));
        fs::create_dir_all(root.join("src/sub folder")).unwrap();
        Project(root)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.join("src").join(name), content).unwrap();
    }

    fn config(&self) -> Config {
        Config::new().source_dir(self.0.join("src")).out_dir(self.0.join("out"))
    }

    fn generate(&self) -> Result<(), Error> {
        self.config().generate()
    }

    fn output(&self, name: &str) -> Option<(String, SystemTime)> {
        let path = self.0.join("out").join(name);
        Some((fs::read_to_string(&path).ok()?, path.metadata().unwrap().modified().unwrap()))
    }

    fn code_for(&self, grammar: impl AsRef<[u8]>) -> Result<String, String> {
        self.write("g.clr1", grammar);
        self.generate().map(|()| self.output("g.rs").unwrap().0).map_err(|error| error.to_string())
    }
}

#[test]
fn output_follows_the_grammars_and_the_options() {
    let project = Project::new("follows");
    project.write("calc.clr1", CALC);
    project.generate().unwrap();
    let first = project.output("calc.rs").unwrap();

    project.write("sub folder/more.clr1", "S -> a;");
    project.generate().unwrap();
    assert_eq!(project.output("calc.rs").unwrap(), first);
    assert!(project.output("sub folder/more.rs").is_some());

    project.write("calc.clr1", CALC.replace("a + b", "a * b"));
    fs::remove_file(project.0.join("src/sub folder/more.clr1")).unwrap();
    project.generate().unwrap();
    assert!(project.output("calc.rs").unwrap().0.contains("a * b"));
    assert_eq!(project.output("sub folder/more.rs"), None);

    assert!(
        project
            .config()
            .max_states(2)
            .generate()
            .unwrap_err()
            .to_string()
            .contains("more than 2 states")
    );
    assert_eq!(project.output("calc.rs"), None);
}

#[test]
fn errors_of_all_grammars_come_with_excerpts() {
    let project = Project::new("errors");
    project.write("a.clr1", "S -> a\n   | Missing;");
    project.write("b.clr1", "E -> n\n   | E \"+\" E;");
    project.write("good.clr1", CALC);
    let report = project.generate().unwrap_err().to_string();
    for part in ["a.clr1:2:6", "2 |    | Missing;", "b.clr1:2:6", "shift/reduce"] {
        assert!(report.contains(part), "{part} in {report}");
    }
    assert!(project.output("a.rs").is_none() && project.output("good.rs").is_some());
}

#[test]
fn a_file_that_we_did_not_write_is_safe() {
    let project = Project::new("foreign");
    fs::create_dir(project.0.join("out")).unwrap();
    fs::write(project.0.join("out/g.rs"), "fn mine() {}").unwrap();
    assert!(project.code_for(CALC).unwrap_err().contains("not overwritten"));
    assert!(project.code_for("S ->> ;").is_err());
    assert_eq!(project.output("g.rs").unwrap().0, "fn mine() {}");
}

#[test]
fn an_action_is_pasted_as_written_under_its_line() {
    let action = "let brace = '}'; /* } */ r#\"}\"#.len() // __action0_body0_";
    let code =
        Project::new("pasted").code_for(format!("\nS: usize -> a {{ {action}\n}};")).unwrap();
    assert!(code.contains("g.clr1:2: S -> a\n") && code.contains(&format!("{action}\n")), "{code}");
    syn::parse_file(&code).unwrap();
}

#[test]
fn files_as_people_save_them_give_the_same_result() {
    let project = Project::new("saved");
    for grammar in [CALC.to_owned(), CALC.replace("n:Int", "é:Nope")] {
        let clean = project.code_for(&grammar);
        let wide =
            |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
        let variants = [
            format!("\u{feff}{grammar}").into_bytes(),
            grammar.replace('\n', "\r\n").into_bytes(),
            grammar.replace('\n', "\r").into_bytes(),
            grammar.trim_end().into(),
            wide(format!("\u{feff}{grammar}")),
            wide(grammar.clone()),
        ];
        for variant in variants {
            assert_eq!(project.code_for(variant), clean);
        }
    }
    assert!(project.code_for(b"S -> \"caf\xe9\";").unwrap_err().contains("legacy code page"));
}

#[test]
fn the_macro_gives_the_same_code() {
    let grammar = format!("{CALC} pub List -> \"[\" List ** \",\" \"]\" | Sum;");
    // Only a file says where its actions came from, and needs a macro around the other items.
    let tidy = |mut file: syn::File| {
        let unwrapped = |item| match item {
            syn::Item::Macro(call) => syn::parse2::<syn::File>(call.mac.tokens).unwrap().items,
            other => vec![other],
        };
        file.items = file.items.into_iter().flat_map(unwrapped).collect();
        prettyplease::unparse(&file)
            .lines()
            .filter(|line| !line.contains("g.clr1"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    let from_file = syn::parse_file(&Project::new("same").code_for(&grammar).unwrap()).unwrap();
    let from_macro =
        syn::parse2(clr1_codegen::expand(format!("::clr1; {grammar}").parse().unwrap())).unwrap();
    assert_eq!(tidy(from_file), tidy(from_macro));
}

/// Each process has its own hash seeds. The test runs itself in five.
#[test]
fn every_process_writes_the_same_bytes() {
    let grammar = include_str!("../../examples/build-script/src/settings.clr1");
    let code = Project::new("processes").code_for(grammar).unwrap();
    if std::env::var_os("CLR1_CHILD").is_some() {
        return;
    }
    for _ in 0..5 {
        let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generate/processes/out/g.rs");
        fs::remove_file(&output).unwrap();
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        assert!(
            child.arg("every_process").env("CLR1_CHILD", "1").output().unwrap().status.success()
        );
        assert_eq!(fs::read_to_string(output).unwrap(), code);
    }
}

#[test]
fn what_took_a_parsers_place_is_never_removed() {
    let project = Project::new("replaced");
    let output = project.0.join("out/g.rs");
    let edited = project.code_for(CALC).unwrap().replace("a + b", "a - b");
    for mine in [&b"// my own parser\n"[..], b"// caf\xe9\n", edited.as_bytes()] {
        fs::remove_file(&output).unwrap();
        project.code_for(CALC).unwrap();
        fs::write(&output, mine).unwrap();
        assert!(project.code_for("S ->> ;").is_err());
        fs::remove_file(project.0.join("src/g.clr1")).unwrap();
        project.generate().unwrap();
        assert_eq!(fs::read(&output).unwrap(), mine);
    }
    fs::write(&output, b"// caf\xe9\n").unwrap();
    assert!(project.code_for(CALC).unwrap_err().contains("not overwritten"));
}

#[test]
fn a_parser_without_a_grammar_is_removed_in_a_fresh_clone_too() {
    let project = Project::new("cloned");
    let code = project.code_for(CALC).unwrap();
    fs::remove_dir_all(project.0.join("out")).unwrap();
    fs::create_dir(project.0.join("out")).unwrap();
    fs::write(project.0.join("out/g.rs"), code.replace('\n', "\r\n")).unwrap();
    fs::remove_file(project.0.join("src/g.clr1")).unwrap();
    project.generate().unwrap();
    assert_eq!(project.output("g.rs"), None);
}

#[test]
fn two_grammars_cannot_have_one_parser() {
    let project = Project::new("two");
    let other = project.0.join("other");
    fs::create_dir(&other).unwrap();
    fs::write(other.join("g.clr1"), "S -> b;").unwrap();
    let code = project.code_for(CALC).unwrap();
    let second = || project.config().source_dir(&other).out_dir(other.join("../out")).generate();
    let report = second().unwrap_err().to_string();
    assert!(report.contains("src/g.clr1 and") && report.contains("other/g.clr1"), "{report}");
    fs::remove_file(other.join("g.clr1")).unwrap();
    second().unwrap();
    assert_eq!(project.output("g.rs").unwrap().0, code);
}
