//! Plain answers about any grammar without a cycle. They know nothing of LR.

use std::collections::{BTreeSet, HashMap};

use clr1_core::{Grammar, Production, Symbol, Terminal};

/// What a parser does to build a tree, in order. `None` takes a token.
pub type Moves = Vec<Option<Production>>;

/// Earley's recognizer: how many tokens begin a sentence, and which terminals can follow those.
pub fn viable_prefix(grammar: &Grammar, tokens: &[Terminal]) -> (usize, BTreeSet<Terminal>) {
    let next = |&(production, dot, _): &(Production, usize, usize)| {
        grammar.alternative(production).symbols.get(dot).copied()
    };
    let mut sets = vec![BTreeSet::from([(Production::new(0), 0, 0)])];
    loop {
        let at = sets.len() - 1;
        let mut size = 0;
        while size != sets[at].len() {
            size = sets[at].len();
            for item in sets[at].clone() {
                let added: Vec<_> = match next(&item) {
                    Some(Symbol::Nonterminal(rule)) => {
                        grammar.productions_of(rule).iter().map(|&own| (own, 0, at)).collect()
                    }
                    Some(Symbol::Terminal(_)) => Vec::new(),
                    None => {
                        let rule = Some(grammar.alternative(item.0).rule.into());
                        let waiting = sets[item.2].iter().filter(|own| next(own) == rule);
                        waiting
                            .map(|&(production, dot, from)| (production, dot + 1, from))
                            .collect()
                    }
                };
                sets[at].extend(added);
            }
        }
        let after = |terminal: Terminal| -> BTreeSet<_> {
            let waiting = sets[at].iter().filter(|own| next(own) == Some(terminal.into()));
            waiting.map(|&(production, dot, from)| (production, dot + 1, from)).collect()
        };
        match tokens.get(at).map(|&token| after(token)) {
            Some(set) if !set.is_empty() => sets.push(set),
            _ => {
                let is_whole = sets[at].contains(&(Production::new(0), 1, 0));
                let follows =
                    |&own: &Terminal| !after(own).is_empty() || is_whole && own == grammar.end();
                return (at, grammar.terminals().filter(follows).collect());
            }
        }
    }
}

/// All trees of a text, by the spans of its symbols as in CYK. `None` if they are very many.
pub fn trees(grammar: &Grammar, tokens: &[Terminal]) -> Option<Vec<Moves>> {
    let mut known: HashMap<(Symbol, usize, usize), BTreeSet<Moves>> = HashMap::new();
    for (at, &token) in tokens.iter().enumerate() {
        known.insert((token.into(), at, at + 1), BTreeSet::from([vec![None]]));
    }
    for length in 0..=tokens.len() {
        for start in 0..=tokens.len() - length {
            let end = start + length;
            // A rule may need others over the same span, so this goes on until nothing is new.
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for production in grammar.written() {
                    let alternative = grammar.alternative(production);
                    let mut rows = vec![(start, Vec::new())];
                    for &symbol in &alternative.symbols {
                        let mut longer = Vec::new();
                        for (from, row) in &rows {
                            for to in *from..=end {
                                for tree in known.get(&(symbol, *from, to)).into_iter().flatten() {
                                    longer.push((to, [&row[..], tree].concat()));
                                }
                            }
                        }
                        rows = longer;
                        if rows.len() > 300 {
                            return None;
                        }
                    }
                    let own = known.entry((alternative.rule.into(), start, end)).or_default();
                    for (_, row) in rows.into_iter().filter(|&(to, _)| to == end) {
                        has_grown |= own.insert([row, vec![Some(production)]].concat());
                    }
                }
            }
        }
    }
    let whole = known.remove(&(grammar.starts()[0].into(), 0, tokens.len()));
    Some(whole.into_iter().flatten().collect())
}
