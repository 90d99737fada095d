//! The traits of `%visit`.

use std::ops::Range;

use clr1::Spanned;

clr1::grammar! {
    %spanned;
    %visit;
    %token Name = r"[a-z]+";
    %left "+" "-";

    Block -> Statement*;
    Statement -> name:Name "=" value:Term ";" => Assign | "{" Block "}" => Nested;
    Term -> Name | Term ("+" | "-") Term => Binary | "(" Commas<Term> ")" => Tuple
          | "[" (Name ":" Term)? "]" => Entry;
    Commas<T>: Vec<T> -> T ** ",";
}

#[test]
fn fields_are_visited_in_order_through_all_wrappers() {
    #[derive(Default)]
    struct Names<'ast>(Vec<&'ast str>);

    impl<'ast> visit::Visit<'ast> for Names<'ast> {
        fn visit_term(&mut self, node: &'ast Term<'_>) {
            if let Term::Name(name) = node {
                self.0.push(name.value);
            }
            visit::visit_term(self, node);
        }

        fn visit_plus_or_minus(&mut self, node: &'ast PlusOrMinus) {
            self.0.push(if *node == PlusOrMinus::Plus { "+" } else { "-" });
        }
    }

    let block = parse("x = a + (b, [k: c]); { y = d - e; }").unwrap();
    let mut names = Names::default();
    visit::Visit::visit_block(&mut names, &block);
    assert_eq!(names.0, ["a", "+", "b", "c", "d", "-", "e"]);
}

#[test]
fn a_node_can_be_visited_with_its_span() {
    struct Places(Vec<Range<usize>>);

    impl<'ast> visit::Visit<'ast> for Places {
        fn visit_spanned_statement(&mut self, node: &'ast Spanned<Statement<'ast>>) {
            self.0.push(node.span.clone());
            visit::visit_spanned_statement(self, node);
        }
    }

    let mut places = Places(Vec::new());
    visit::visit_block(&mut places, &parse("x = a; { y = b; }").unwrap());
    assert_eq!(places.0, [0..6, 7..17, 9..15]);
}

#[test]
fn every_span_can_be_changed() {
    struct Shift;

    impl visit::VisitMut for Shift {
        fn visit_span_mut(&mut self, span: &mut Range<usize>) {
            *span = span.start + 2..span.end + 2;
        }
    }

    let mut block = parse("x = a - (b); { y = [k: c]; }").unwrap();
    visit::visit_block_mut(&mut Shift, &mut block);
    assert_eq!(block, parse("  x = a - (b); { y = [k: c]; }").unwrap());
}

#[test]
fn it_works_in_a_function_and_with_names_that_clash() {
    clr1::grammar! {
        %visit;
        #[spanned]
        Span -> "(" Span ")" => Nested | Ref | RefMut | Visit;
        Visit -> "v";
        Ref -> "&";
        RefMut -> "&" "mut";
    }
    struct Unwrap;

    impl visit::VisitMut for Unwrap {
        fn visit_span_mut(&mut self, node: &mut Span) {
            visit::visit_span_mut(self, node);
            if let Span::Nested(inner) = node {
                *node = inner.value.clone();
            }
        }
    }

    let mut span = parse("((& mut))").unwrap();
    visit::VisitMut::visit_span_mut(&mut Unwrap, &mut span);
    assert_eq!(span, Span::RefMut(RefMut));
}

#[test]
fn it_goes_through_the_standard_wrappers_in_a_written_type() {
    clr1::grammar! {
        %visit;
        Outer -> Wrapped<Inner>;
        Wrapped<T>: std::vec::Vec<(u8, Box<clr1::Spanned<T>>)>
            -> value:T { vec![(0, Box::new(Spanned { value, span: span!() }))] };
        Inner -> "x";
    }
    struct Count(usize);

    impl visit::VisitMut for Count {
        fn visit_inner_mut(&mut self, _: &mut Inner) {
            self.0 += 1;
        }
    }

    let mut count = Count(0);
    visit::visit_outer_mut(&mut count, &mut parse("x").unwrap());
    assert_eq!(count.0, 1);
}
