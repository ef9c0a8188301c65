//! Chinese, Japanese and Korean share characters, and draw many of them differently.

use encoding_rs::{BIG5, EUC_JP, Encoding, GBK};
use harfrust::Script;

use super::typeset::own_script;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Language {
    SimplifiedChinese,
    TraditionalChinese,
    Japanese,
    Korean,
}

/// The words in the names of each language's fonts.
#[cfg(feature = "system-fonts")]
const FONT_WORDS: [(Language, &[&str]); 4] = [
    (Language::SimplifiedChinese, &["SC", "CN", "GB", "YaHei", "SimSun", "WenQuanYi"]),
    (Language::TraditionalChinese, &["TC", "TW", "JhengHei", "PMingLiU"]),
    (Language::Japanese, &["JP", "Hiragino", "Meiryo", "Yu", "IPAGothic", "IPAexGothic"]),
    (Language::Korean, &["KR", "Malgun", "NanumGothic", "SD"]),
];

impl Language {
    /// That of a figure's text, if it has such characters. Kana or Hangul settle it; otherwise it is
    /// the one whose national character set lacks the fewest.
    pub(crate) fn of_texts<'a>(texts: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut ideographs = foldhash::HashSet::default();
        for character in texts.filter(|text| !text.is_ascii()).flat_map(str::chars) {
            match own_script(character) {
                Some(Script::HIRAGANA | Script::KATAKANA) => return Some(Self::Japanese),
                Some(Script::HANGUL) => return Some(Self::Korean),
                Some(Script::HAN) => _ = ideographs.insert(character),
                _ => {}
            }
        }
        // By the first byte of a code: GB 2312 within GBK, and Big5 without its additions.
        let sets = [
            (Self::SimplifiedChinese, GBK, 0xb0..=0xf7, 0xa1),
            (Self::TraditionalChinese, BIG5, 0xa4..=0xf9, 0),
            (Self::Japanese, EUC_JP, 0xb0..=0xf4, 0),
        ];
        let best = sets.into_iter().min_by_key(|(_, encoding, firsts, least_second)| {
            let is_in =
                |[first, second]: [u8; 2]| firsts.contains(&first) && second >= *least_second;
            ideographs.iter().filter(|&&it| !code(encoding, it).is_some_and(is_in)).count()
        });
        best.map(|set| set.0).filter(|_| !ideographs.is_empty())
    }

    /// The one that a font is for, by the name of its family.
    #[cfg(feature = "system-fonts")]
    pub(super) fn of_font(family: &str) -> Option<Self> {
        let has = |words: &[&str]| family.split(' ').any(|word| words.contains(&word));
        FONT_WORDS.iter().find(|(_, words)| has(words)).map(|&(language, _)| language)
    }

    /// In BCP 47.
    pub(crate) fn tag(self) -> &'static str {
        match self {
            Self::SimplifiedChinese => "zh-Hans",
            Self::TraditionalChinese => "zh-Hant",
            Self::Japanese => "ja",
            Self::Korean => "ko",
        }
    }
}

fn code(encoding: &'static Encoding, character: char) -> Option<[u8; 2]> {
    encoding.encode(character.encode_utf8(&mut [0; 4])).0.as_ref().try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_tells_its_language() {
        for (text, tag) in [
            ("直接说话", Some("zh-Hans")),
            ("骨", Some("zh-Hans")),
            ("直接說話", Some("zh-Hant")),
            ("直す", Some("ja")),
            ("東京駅", Some("ja")),
            ("서울 驛", Some("ko")),
            ("naïve", None),
        ] {
            assert_eq!(Language::of_texts([text].into_iter()).map(Language::tag), tag, "{text}");
        }
    }
}
