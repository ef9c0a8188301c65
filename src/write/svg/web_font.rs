//! A font that was given as a file, cut down to the characters of a figure for an SVG to carry.
//!
//! The `subsetter` crate keeps the outlines and drops the tables that a PDF can do without. The map
//! of characters and the kerning are built again here. A text that needs more of the font, as Arabic
//! does to join its letters, gets the whole face.

use std::collections::{BTreeMap, BTreeSet};

use subsetter::GlyphRemapper;
use write_fonts::FontBuilder;
use write_fonts::read::FontRef;
use write_fonts::tables::cmap::Cmap;
use write_fonts::tables::gpos::{
    Gpos, PairPos, PairSet, PairValueRecord, PositionLookup, ValueRecord,
};
use write_fonts::tables::layout::{
    Feature, FeatureList, FeatureRecord, LangSys, Lookup, LookupFlag, LookupList, Script,
    ScriptList, ScriptRecord,
};
use write_fonts::types::{GlyphId, GlyphId16, Tag};

use crate::font::{Face, needs_shaping};

/// A font file that draws these lines as the face does; `None` if the face is damaged.
pub(super) fn subset(face: &'static Face, lines: &[&str]) -> Option<Vec<u8>> {
    let whole = FontRef::from_index(face.file, face.index).ok()?;
    let characters: BTreeSet<char> = lines.iter().flat_map(|line| line.chars()).collect();
    let characters = characters.iter().copied().filter(|&character| face.has(character));
    if characters.clone().any(needs_shaping) {
        return Some(FontBuilder::new().copy_missing_tables(whole).build());
    }
    let (mut remapper, mut glyphs) = (GlyphRemapper::new(), BTreeMap::new());
    for character in characters {
        let old = face.font.charmap().map_unicode(character)?.to_u32().try_into().ok()?;
        glyphs.insert(character, GlyphId16::new(remapper.remap(old)));
    }
    let outlines = match face.weight {
        Some(weight) => {
            let weight = [(subsetter::Tag::new(b"wght"), weight)];
            subsetter::subset_with_variations(face.file, face.index, &weight, &remapper)
        }
        None => subsetter::subset(face.file, face.index, &remapper),
    };
    let (outlines, mut font) = (outlines.ok()?, FontBuilder::new());
    let mappings = glyphs.iter().map(|(&character, &glyph)| (character, GlyphId::from(glyph)));
    font.add_table(&Cmap::from_mappings(mappings).ok()?).ok()?;
    if let Some(kerning) = kerning(face, lines, &glyphs) {
        // It is left out if it is too large for one table.
        _ = font.add_table(&kerning);
    }
    // Browsers refuse a font without it.
    let metrics = Tag::new(b"OS/2");
    font.add_raw(metrics, whole.table_data(metrics)?.as_bytes());
    Some(font.copy_missing_tables(FontRef::new(&outlines).ok()?).build())
}

/// Of the pairs that stand in the lines; `None` if none is kerned.
fn kerning(
    face: &'static Face,
    lines: &[&str],
    glyphs: &BTreeMap<char, GlyphId16>,
) -> Option<Gpos> {
    let pairs = lines.iter().flat_map(|line| line.chars().zip(line.chars().skip(1)));
    let mut by_first = BTreeMap::<GlyphId16, BTreeMap<GlyphId16, i16>>::new();
    for (first, second) in BTreeSet::from_iter(pairs) {
        if let (Some(&left), Some(&right)) = (glyphs.get(&first), glyphs.get(&second))
            && let units @ (..=-1 | 1..) = face.kerning(first, second)
        {
            by_first.entry(left).or_default().insert(right, units);
        }
    }
    by_first.first_key_value()?;
    let record = |(&second, &units): (&GlyphId16, &i16)| {
        PairValueRecord::new(second, ValueRecord::new().with_x_advance(units), ValueRecord::new())
    };
    let sets = by_first.values().map(|seconds| PairSet::new(seconds.iter().map(record).collect()));
    let pairs = PairPos::format_1(by_first.keys().copied().collect(), sets.collect());
    let script = Script::new(Some(LangSys::new(vec![0])), Vec::new());
    Some(Gpos::new(
        ScriptList::new(vec![ScriptRecord::new(Tag::new(b"DFLT"), script)]),
        FeatureList::new(vec![FeatureRecord::new(Tag::new(b"kern"), Feature::new(None, vec![0]))]),
        LookupList::new(vec![PositionLookup::Pair(Lookup::new(LookupFlag::empty(), vec![pairs]))]),
    ))
}
