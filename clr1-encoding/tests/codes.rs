//! Checked-in parsers hold these very numbers, so each is written out here.

use clr1_encoding::entry::Entry;
use clr1_encoding::forks::{Choice, Fork, ForkWriter};
use clr1_encoding::keywords::{self, Hash, Slot};
use clr1_encoding::scanner::{ContextualPattern, Match, NO_MATCH, Row};
use clr1_encoding::symbols::{RightSideSymbol, Storage};
use clr1_encoding::table::{Columns, DisplacedRow, Layout, Shape};
use clr1_encoding::words::{Halves, Words};

fn words(values: &[u32]) -> Words {
    Words::new(Words::encode(values).leak())
}

#[test]
fn arrays_are_little_endian() {
    assert_eq!(Words::encode(&[0x0403_0201]), [1, 2, 3, 4]);
    assert_eq!(Halves::encode(&[0x0201]), [1, 2]);
    assert_eq!(Words::new(&[1, 2, 3, 4]).get(0), 0x0403_0201);
    assert_eq!(Halves::new(&[1, 2]).get(0), 0x0201);
}

#[test]
fn entries() {
    assert_eq!(Entry::ERROR.encode(), 0);
    assert_eq!(Entry::ACCEPT.encode(), 4);
    assert_eq!(Entry::shift(2, false).encode(), 17);
    assert_eq!(Entry::reduce(2).encode(), 18);
    assert_eq!(Entry::fused(2, false).encode(), 19);
    assert_eq!(Entry::shift(2, true).encode(), 21);
    assert_eq!(Entry::fused(2, true).encode(), 23);

    let fused = Entry::decode(23);
    assert!(fused.shifts() && fused.reduces() && fused.keeps_token());
    assert!(!fused.accepts() && !fused.only_shifts());
    assert_eq!(fused.production(), 2);
    assert_eq!(Entry::decode(17).state(), 2);
}

#[test]
fn columns_rows_and_shapes() {
    let columns = Columns::new(3);
    assert_eq!([columns.end(), columns.invalid(), columns.nonterminal(0)], [2, 3, 4]);
    assert_eq!(Layout::dense(6).state(2), 12);
    assert_eq!(Layout::dense(6).row(12), 2);
    assert_eq!(Layout::DISPLACED.state(2), 2);

    let row = DisplacedRow { actions: 7, gotos: 9, default: Entry::reduce(2) };
    assert_eq!(row.encode(), [7, 9, 18]);
    let rows = words(&[0, 0, 0, 7, 9, 18]);
    assert_eq!(DisplacedRow::read_actions(rows, 1), 7);
    assert_eq!(DisplacedRow::read_gotos(rows, 1), 9);
    assert_eq!(DisplacedRow::read_default(rows, 1), Entry::reduce(2));

    let shape = Shape { length: 3, rule: 5 };
    assert_eq!(shape.encode(), [3, 5]);
    assert_eq!(Shape::read(words(&[0, 0, 3, 5]), 1), shape);
}

#[test]
fn symbols() {
    for (storage, word) in [(Storage::Nowhere, 0), (Storage::Tokens, 1), (Storage::Stack(3), 5)] {
        assert_eq!(storage.encode(), word);
        assert_eq!(Storage::decode(word), storage);
    }
    for (stands_in, word) in [(false, 6), (true, 0x8000_0006)] {
        let symbol = RightSideSymbol { column: 6, stands_in };
        assert_eq!(symbol.encode(), word);
        assert_eq!(RightSideSymbol::decode(word), symbol);
    }
}

#[test]
fn scanner() {
    let mut matches = vec![0];
    let skip = Match { terminal: None, rank: 4, function: None, next: NO_MATCH };
    let token = Match { terminal: Some(2), rank: 3, function: Some(0), next: 1 };
    assert_eq!(skip.write(&mut matches), 1);
    assert_eq!(token.write(&mut matches), 5);
    assert_eq!(matches, [0, u32::MAX, 4, 0, 0, 2, 3, 1, 1]);
    assert_eq!(Match::read(words(&matches), 1), skip);
    assert_eq!(Match::read(words(&matches), 5), token);

    let mut rows = Vec::new();
    Row::write(&mut rows, NO_MATCH, [0, 0]);
    Row::write(&mut rows, 5, [0, Row::state(1, 2)]);
    assert_eq!(rows, [0, 0, 0, 5, 0, 3]);
    assert_eq!(Row::read_accepted(words(&rows), 3), 5);
    assert_eq!(Row::read_next(words(&rows), 3, 1), 3);

    let pattern = ContextualPattern { terminal: 2, start: 3 };
    assert_eq!(pattern.encode(), [2, 3]);
    assert!(ContextualPattern::read_all(words(&[2, 3])).eq([pattern]));
}

#[test]
fn keyword_slots() {
    assert_eq!(keywords::head(b"if"), 0x6669);
    assert_eq!(keywords::head(b"abcdefghij"), 0x6867_6665_6463_6261);
    assert_eq!(keywords::tail(b"abcdefghij"), b"ij");
    assert_eq!(Hash::new(1 << 57 | 1, 128).first_slot(3, 2), 5);

    let slot = Slot { head: 2 << 32 | 1, length: 9, terminal: 4, tail_start: 6 };
    assert_eq!(slot.encode(), [1, 2, 9, 4, 6]);
    let slots = words(&[0, 0, 0, 0, 0, 1, 2, 9, 4, 6]);
    assert!(Slot::read(slots, 0).is_free());
    assert_eq!(Slot::read(slots, 1), slot);
}

#[test]
fn forks() {
    let shift = Choice { entry: Entry::shift(2, false), target: 7, preference: 0 };
    let reduce = Choice { entry: Entry::reduce(2), target: 0, preference: 2 };
    let mut writer = ForkWriter::default();
    let hints = writer.add_hints(&[None, Some(1)]);
    assert_eq!(writer.add(&[shift, reduce], Some(hints)), Fork(3));
    assert_eq!(writer.add(&[reduce], None), Fork(11));
    let written = writer.encode();
    assert_eq!(written, [0, 0, 2, 2, 1, 17, 7, 0, 18, 0, 2, 1, 0, 18, 0, 2]);

    let forks = words(&written);
    assert_eq!((Fork(3).count(forks), Fork(3).choice(forks, 1)), (2, reduce));
    assert_eq!([0, 1].map(|column| Fork(3).hint(forks, column)), [None, Some(1)]);
    assert!(!Fork(11).has_hints(forks));
    assert_eq!(Entry::fork(3).encode(), 24);
    assert_eq!([24, 0, 17].map(|word| Entry::decode(word).fork_place()), [Some(3), None, None]);
}
