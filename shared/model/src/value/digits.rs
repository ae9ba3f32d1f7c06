//! Every script's decimal digits, which its keyboards type in place of 0 to 9.

use icu_properties::{CodePointMapData, props::GeneralCategory};
use rust_decimal::Decimal;

/// The digit from `0` to `9` that has the value of `c`, if `c` is a decimal digit.
pub fn ascii_digit(c: char) -> Option<char> {
    if c.is_ascii() {
        return c.is_ascii_digit().then_some(c);
    }
    // Unicode keeps each script's digits in a run of ten, from zero up. Some runs follow one another.
    let categories = CodePointMapData::<GeneralCategory>::new();
    let is_digit = |code: &u32| categories.get32(*code) == GeneralCategory::DecimalNumber;
    let start = (0..=u32::from(c)).rev().take_while(is_digit).last()?;
    char::from_digit((u32::from(c) - start) % 10, 10)
}

/// A number with its digits, and the signs that come with those digits, in ASCII.
pub fn with_ascii_digits(number: &str) -> String {
    let plain = |c| match c {
        '\u{66b}' | '．' => '.',
        '\u{66c}' | '，' => ',',
        '＋' => '+',
        '－' => '-',
        _ => ascii_digit(c).unwrap_or(c),
    };
    number.chars().map(plain).collect()
}

/// A number that has only ASCII digits and a point, and no more than `max_decimals` once trailing zeros are dropped.
pub(super) fn plain_decimal(text: &str, max_decimals: u32) -> Option<Decimal> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let number = Decimal::from_str_exact(text).ok()?.normalize();
    (is_plain && number.scale() <= max_decimals).then_some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_of_any_script_keep_their_value_and_other_numerals_stay() {
        assert_eq!(with_ascii_digits("٠٩ ۰۹ ०९ ๐๙ ０９ 𝟎𝟗𝟘𝟡"), "09 09 09 09 09 0909");
        assert_eq!(with_ascii_digits("½ ² Ⅳ 四"), "½ ² Ⅳ 四");
    }
}
