//! A font that was given as a file, cut down to the characters of a figure for an SVG to carry.
//!
//! The `subsetter` crate keeps the outlines and drops the tables that a PDF can do without. The map
//! of characters, the ligatures and the kerning are built again here, from how the figure's lines are
//! shaped. A letter and an accent that become one glyph count as a ligature.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use subsetter::GlyphRemapper;
use write_fonts::FontBuilder;
use write_fonts::read::FontRef;
use write_fonts::tables::cmap::Cmap;
use write_fonts::tables::gpos::{
    Gpos, PairPos, PairSet, PairValueRecord, PositionLookup, ValueRecord,
};
use write_fonts::tables::gsub::{
    Gsub, Ligature, LigatureSet, LigatureSubstFormat1, SubstitutionLookup,
};
use write_fonts::tables::layout::{
    Feature, FeatureList, FeatureRecord, LangSys, Lookup, LookupFlag, LookupList, Script,
    ScriptList, ScriptRecord,
};
use write_fonts::types::{GlyphId, GlyphId16, Tag};

use crate::font::{Face, ShapedGlyph, needs_shaping};
use crate::geometry::Point;
use crate::scene::Text;

/// By a first glyph, and by what follows it.
type Rules<Next, Outcome> = BTreeMap<GlyphId16, BTreeMap<Next, Outcome>>;

/// Whether a subset draws a line as the face does. It cannot join letters, place an accent, or
/// choose a glyph by its neighbours.
pub(super) fn can_draw(text: &Text) -> bool {
    let (face, glyphs) = (text.font.face(), own_glyphs(text));
    let is_plain = |glyph: &ShapedGlyph| {
        let characters = Vec::from_iter(text.content[glyph.source.clone()].chars());
        glyph.offset == Point::ORIGIN
            && !matches!(characters[..], [alone] if face.glyph(alone) != Some(glyph.id))
    };
    !text.content.chars().any(needs_shaping)
        && glyphs.iter().all(is_plain)
        && glyphs.windows(2).all(|pair| pair[0].source != pair[1].source)
}

/// Those that come from the line's own face.
fn own_glyphs(text: &Text) -> Vec<ShapedGlyph> {
    let runs = text.glyph_runs(None).into_iter();
    runs.filter(|run| std::ptr::eq(run.face, text.font.face())).flat_map(|run| run.glyphs).collect()
}

/// The face alone, out of a file that may hold several; `None` if it is damaged.
pub(super) fn whole(face: &Face) -> Option<Vec<u8>> {
    let tables = FontRef::from_index(face.file, face.index).ok()?;
    Some(FontBuilder::new().copy_missing_tables(tables).build())
}

/// A font file with all that the face has of these lines; `None` if the face is damaged.
pub(super) fn subset(face: &'static Face, lines: &[&Text]) -> Option<Vec<u8>> {
    let mut remapper = GlyphRemapper::new();
    let mut kept = |glyph: u32| GlyphId16::new(remapper.remap(glyph as u16));
    let characters = lines.iter().flat_map(|line| line.content.chars());
    let map = BTreeMap::from_iter(characters.filter_map(|it| Some((it, kept(face.glyph(it)?)))));
    let (mut ligatures, mut pairs) = (Rules::new(), Rules::new());
    for line in lines.iter().filter(|line| can_draw(line)) {
        let glyphs = own_glyphs(line);
        for (index, glyph) in glyphs.iter().enumerate() {
            let parts = line.content[glyph.source.clone()].chars().filter_map(|it| map.get(&it));
            if let [first, ref rest @ ..] = Vec::from_iter(parts.copied())[..]
                && !rest.is_empty()
            {
                // The first that matches is taken, so longer ones come first.
                let rest = (Reverse(rest.len()), rest.to_vec());
                ligatures.entry(first).or_default().insert(rest, kept(glyph.id));
            }
            if let Some(next) =
                glyphs.get(index + 1).filter(|it| it.source.start == glyph.source.end)
                && let units @ (..=-1 | 1..) = face.kerning(glyph)
            {
                pairs.entry(kept(glyph.id)).or_default().insert(kept(next.id), units);
            }
        }
    }
    let outlines = match face.weight {
        Some(weight) => {
            let weight = [(subsetter::Tag::new(b"wght"), weight)];
            subsetter::subset_with_variations(face.file, face.index, &weight, &remapper)
        }
        None => subsetter::subset(face.file, face.index, &remapper),
    };
    let (outlines, mut font) = (outlines.ok()?, FontBuilder::new());
    let mappings = map.iter().map(|(&character, &glyph)| (character, GlyphId::from(glyph)));
    font.add_table(&Cmap::from_mappings(mappings).ok()?).ok()?;
    // Either is left out if it is too large for one table.
    if !ligatures.is_empty() {
        _ = font.add_table(&substitutions(&ligatures));
    }
    if !pairs.is_empty() {
        _ = font.add_table(&kerning(&pairs));
    }
    // Browsers refuse a font without it.
    let (metrics, whole) = (Tag::new(b"OS/2"), FontRef::from_index(face.file, face.index).ok()?);
    font.add_raw(metrics, whole.table_data(metrics)?.as_bytes());
    Some(font.copy_missing_tables(FontRef::new(&outlines).ok()?).build())
}

fn substitutions(ligatures: &Rules<(Reverse<usize>, Vec<GlyphId16>), GlyphId16>) -> Gsub {
    let sets = ligatures.values().map(|own| {
        LigatureSet::new(
            own.iter().map(|((_, rest), &it)| Ligature::new(it, rest.clone())).collect(),
        )
    });
    let table = LigatureSubstFormat1::new(ligatures.keys().copied().collect(), sets.collect());
    let lookup = SubstitutionLookup::Ligature(Lookup::new(LookupFlag::empty(), vec![table]));
    let (scripts, features) = one_feature(b"liga");
    Gsub::new(scripts, features, LookupList::new(vec![lookup]))
}

fn kerning(pairs: &Rules<GlyphId16, i16>) -> Gpos {
    let record = |(&second, &units): (&GlyphId16, &i16)| {
        PairValueRecord::new(second, ValueRecord::new().with_x_advance(units), ValueRecord::new())
    };
    let sets = pairs.values().map(|seconds| PairSet::new(seconds.iter().map(record).collect()));
    let table = PairPos::format_1(pairs.keys().copied().collect(), sets.collect());
    let lookup = PositionLookup::Pair(Lookup::new(LookupFlag::empty(), vec![table]));
    let (scripts, features) = one_feature(b"kern");
    Gpos::new(scripts, features, LookupList::new(vec![lookup]))
}

/// The lists that apply a table's first lookup to every script.
fn one_feature(tag: &[u8; 4]) -> (ScriptList, FeatureList) {
    let script = Script::new(Some(LangSys::new(vec![0])), Vec::new());
    (
        ScriptList::new(vec![ScriptRecord::new(Tag::new(b"DFLT"), script)]),
        FeatureList::new(vec![FeatureRecord::new(Tag::new(tag), Feature::new(None, vec![0]))]),
    )
}
