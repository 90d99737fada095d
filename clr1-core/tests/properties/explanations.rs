use clr1_core::explain::{Derivation, DerivationNodeId, Explainer};
use clr1_core::{Action, Algorithm, Grammar, Table};

use crate::random::grammars;

/// The tree in brackets. It checks that each node has the children of its production.
fn checked(grammar: &Grammar, tree: &Derivation, index: DerivationNodeId) -> String {
    let node = &tree.node(index);
    let Some(production) = node.production else { return grammar.name(node.symbol).to_owned() };
    let alternative = grammar.alternative(production);
    assert_eq!(node.symbol, alternative.rule.into());
    assert_eq!(
        node.children.iter().map(|&child| tree.node(child).symbol).collect::<Vec<_>>(),
        alternative.symbols
    );
    format!(
        "({}{})",
        production.index(),
        node.children.iter().map(|&child| checked(grammar, tree, child)).collect::<String>()
    )
}

#[test]
fn examples_are_derivations_and_ambiguities_are_proofs() {
    let mut counts = [0; 2];
    for grammar in grammars(320) {
        let table = Table::new(&grammar, Algorithm::Canonical, 10_000).unwrap();
        let Some(conflict) = table.conflicts().last() else { continue };
        let explanation = Explainer::new(&grammar, &table).explain(conflict);
        for choice in &explanation.choices {
            let example =
                choice.example.as_ref().unwrap_or_else(|| panic!("{conflict:?} in {grammar:?}"));
            checked(&grammar, example, example.root());
            let (before, after) = example.split();
            assert_eq!(
                (before, after.first().copied().unwrap_or(grammar.end().into())),
                (explanation.prefix.clone(), conflict.terminal.into()),
                "{grammar:?}"
            );
            if let Action::Reduce(production) = choice.action {
                assert_eq!(example.node(example.focus()).production, Some(production));
            }
        }
        if let Some(trees) = &explanation.ambiguity {
            let [first, second] = trees.each_ref().map(|tree| {
                (tree.node(tree.root()).symbol, tree.split(), checked(&grammar, tree, tree.root()))
            });
            assert!(
                first.0 == second.0 && first.1 == second.1 && first.2 != second.2,
                "{first:?} and {second:?} in {grammar:?}"
            );
        }
        counts[usize::from(explanation.ambiguity.is_some())] += 1;
    }
    assert!(counts[0] > 5 && counts[1] > 50, "{counts:?}");
}
