//! The embedded fonts. `../fonts/README.md` has their sources.

use std::sync::LazyLock;

use skrifa::{FontRef, MetadataProvider, charmap::Charmap};

macro_rules! noto_sans {
    ($($script:literal)+) => { [$(include_bytes!(concat!("../fonts/NotoSans", $script, "-Regular.ttf"))),+] };
}

static NOTO_SANS: [&[u8]; 21] = noto_sans!(
    "" "Arabic" "Hebrew" "Thaana" "Armenian" "Georgian" "Ethiopic" "Devanagari" "Bengali" "Gurmukhi" "Gujarati"
    "Oriya" "Tamil" "Telugu" "Kannada" "Malayalam" "Sinhala" "Thai" "Lao" "Khmer" "Myanmar"
);
pub static UNIFONT: &[u8] = include_bytes!("../fonts/unifont.otf");

pub struct Font {
    pub bytes: &'static [u8],
    pub tables: FontRef<'static>,
    characters: Charmap<'static>,
}

impl Font {
    pub fn has(&self, character: char) -> bool {
        self.characters.map(character).is_some()
    }
}

/// The first font that has the character.
pub fn with(character: char) -> Option<&'static Font> {
    static ALL: LazyLock<Vec<Font>> = LazyLock::new(|| {
        let read = |bytes| {
            FontRef::new(bytes).ok().map(|tables| Font { bytes, characters: tables.charmap(), tables })
        };
        NOTO_SANS.into_iter().chain([UNIFONT]).filter_map(read).collect()
    });
    ALL.iter().find(|font| font.has(character))
}
