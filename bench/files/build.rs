use cfgrammar::yacc::{YaccKind, YaccOriginalActionKind};
use lrlex::CTLexerBuilder;

fn main() {
    CTLexerBuilder::new()
        .lrpar_config(|parser| {
            let kind = YaccKind::Original(YaccOriginalActionKind::GenericParseTree);
            parser.yacckind(kind).grammar_in_src_dir("json.y").unwrap()
        })
        .lexer_in_src_dir("json.l")
        .unwrap()
        .build()
        .unwrap();
}
