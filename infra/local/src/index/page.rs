//! Picks a page's worth of hits: by a field or by score, then by id, starting after a cursor.

use std::{cmp::Reverse, collections::BinaryHeap, io};

use model::query::{Direction, FieldType, Order, field};
use search::{Position, Search, SortValue};
use tantivy::{
    DocId, SegmentReader,
    columnar::{Column, StrColumn, TermOrdHit},
};
use uuid::Uuid;

use super::{
    layout::{ID_HIGH, ID_LOW},
    segment::{Docs, Segment, each},
};

/// If one document in this many is a hit, walking the segment in order finds a page sooner than ranking every hit.
const DENSE_ONE_IN: usize = 32;

/// What one segment's documents are sorted by. Each has it as a number, so no text is read until the end.
enum Values {
    Scores,
    Numbers(Column<i64>),
    /// A term counts as twice its ordinal plus one, which leaves a number for any text between two terms.
    Terms(StrColumn),
    Unset,
}

impl Values {
    fn of(&self, doc: DocId, score: u32) -> i64 {
        let number = match self {
            Self::Scores => Some(score.into()),
            Self::Numbers(column) => column.first(doc),
            Self::Terms(column) => column.ords().first(doc).map(|ordinal| ordinal.cast_signed() * 2 + 1),
            Self::Unset => None,
        };
        number.unwrap_or(SortValue::Unset.as_number())
    }

    fn to_number(&self, value: &SortValue) -> io::Result<i64> {
        Ok(match (self, value) {
            (Self::Terms(column), SortValue::Text(text)) => {
                match column.dictionary().term_ord_or_next(text)? {
                    TermOrdHit::Exact(ordinal) => ordinal.cast_signed() * 2 + 1,
                    TermOrdHit::Next(ordinal) => ordinal.min(column.num_terms() as u64).cast_signed() * 2,
                }
            }
            (_, SortValue::Text(_)) => 0,
            _ => value.as_number(),
        })
    }

    fn to_value(&self, number: i64) -> io::Result<SortValue> {
        match (self, SortValue::from_number(number)) {
            (Self::Terms(column), SortValue::Number(number)) => {
                let mut text = String::new();
                column.ord_to_str(number.cast_unsigned() / 2, &mut text)?;
                Ok(SortValue::Text(text))
            }
            (_, value) => Ok(value),
        }
    }
}

type Rank = (i64, u128);

/// Segments always look for the greatest. Flipping every bit reverses the order, and undoes itself.
fn ranked(direction: Direction, (value, id): Rank) -> Rank {
    match direction {
        Direction::Descending => (value, id),
        Direction::Ascending => (!value, !id),
    }
}

/// The columns that give a segment's documents their ranks in one order.
struct Ranks {
    values: Values,
    id_high: Column<u64>,
    id_low: Column<u64>,
}

impl Ranks {
    fn of(segment: &SegmentReader, Order { field, .. }: Order) -> tantivy::Result<Self> {
        let columns = segment.fast_fields();
        let values = match field.holds {
            _ if field == field::RELEVANCE => Values::Scores,
            FieldType::Number => columns.column_opt(field.name)?.map_or(Values::Unset, Values::Numbers),
            _ => columns.str(&field.name_to_sort_by())?.map_or(Values::Unset, Values::Terms),
        };
        Ok(Self { values, id_high: columns.u64(ID_HIGH)?, id_low: columns.u64(ID_LOW)? })
    }

    fn id(&self, doc: DocId) -> u128 {
        Uuid::from_u64_pair(self.id_high.first(doc).unwrap_or(0), self.id_low.first(doc).unwrap_or(0))
            .as_u128()
    }

    fn of_cursor(&self, search: &Search) -> io::Result<Option<Rank>> {
        search
            .after
            .as_ref()
            .map(|after| Ok((self.values.to_number(&after.value)?, after.id.as_u128())))
            .transpose()
    }

    fn position(&self, (value, id): Rank) -> tantivy::Result<Position> {
        Ok(Position { value: self.values.to_value(value)?, id: Uuid::from_u128(id) })
    }
}

/// Those of a segment's hits that can be on a page that is sorted by a field.
pub fn candidates_by_field(
    search: &Search,
    segment: &Segment,
    hits: &Docs,
) -> tantivy::Result<Vec<Position>> {
    let count = search.skip + search.limit;
    if count == 0 || hits.count_ones(..) * DENSE_ONE_IN < hits.len() {
        return candidates(search, &segment.reader, each(hits).map(|doc| (doc, 0)));
    }
    let ranks = Ranks::of(&segment.reader, search.order)?;
    let (rank, cursor) = (|doc: DocId| (ranks.values.of(doc, 0), ranks.id(doc)), ranks.of_cursor(search)?);
    let order = segment.sorted_by(search.order.field.name, rank);
    let docs: Box<dyn Iterator<Item = &DocId>> = match search.order.direction {
        Direction::Ascending => {
            Box::new(order[order.partition_point(|&doc| Some(rank(doc)) <= cursor)..].iter())
        }
        Direction::Descending => {
            let end = order.partition_point(|&doc| cursor.is_none_or(|cursor| rank(doc) < cursor));
            Box::new(order[..end].iter().rev())
        }
    };
    docs.filter(|&&doc| hits.contains(doc as usize))
        .take(count)
        .map(|&doc| ranks.position(rank(doc)))
        .collect()
}

/// Those of a segment's hits, given with their scores, that can be on the page.
pub fn candidates(
    search: &Search,
    segment: &SegmentReader,
    hits: impl DoubleEndedIterator<Item = (DocId, u32)>,
) -> tantivy::Result<Vec<Position>> {
    let (direction, count) = (search.order.direction, search.skip + search.limit);
    if count == 0 {
        return Ok(Vec::new());
    }
    let ranks = Ranks::of(segment, search.order)?;
    let below = ranks.of_cursor(search)?.map(|cursor| ranked(direction, cursor));

    let (mut kept, mut least) = (BinaryHeap::<Reverse<Rank>>::new(), i64::MIN);
    let mut consider = |(doc, score)| {
        let value = ranks.values.of(doc, score);
        if ranked(direction, (value, 0)).0 < least {
            return;
        }
        let rank = ranked(direction, (value, ranks.id(doc)));
        if below.is_some_and(|below| rank >= below) {
            return;
        } else if kept.len() < count {
            kept.push(Reverse(rank));
        } else if let Some(mut worst) = kept.peek_mut().filter(|worst| worst.0 < rank) {
            *worst = Reverse(rank);
        }
        least = kept.peek().filter(|_| kept.len() == count).map_or(i64::MIN, |&Reverse((value, _))| value);
    };
    // Documents stand roughly in the order of their making. From the wanted end, few displace one that is kept.
    match direction {
        Direction::Ascending => hits.for_each(&mut consider),
        Direction::Descending => hits.rev().for_each(&mut consider),
    }

    kept.iter().map(|&Reverse(rank)| ranks.position(ranked(direction, rank))).collect()
}

/// The page, from the candidates of every segment.
pub fn chosen(search: &Search, mut candidates: Vec<Position>) -> Vec<Position> {
    candidates.sort_unstable();
    if search.order.direction == Direction::Descending {
        candidates.reverse();
    }
    candidates.into_iter().skip(search.skip).take(search.limit).collect()
}
