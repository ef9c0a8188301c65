//! The look of a figure: colours, font and line widths.

mod file;

use crate::font::Generic;
use crate::scene::colour::WHITE;
use crate::scene::{Font, Paint, Stroke};
pub use file::ThemeError;

const BUILT_IN: [(&str, &str); 5] = [
    ("light", include_str!("../../templates/themes/light.toml")),
    ("dark", include_str!("../../templates/themes/dark.toml")),
    ("auto", include_str!("../../templates/themes/auto.toml")),
    ("print", include_str!("../../templates/themes/print.toml")),
    ("thesis", include_str!("../../templates/themes/thesis.toml")),
];

/// The look of whatever the graph's own attributes leave open. The default is `light`.
///
/// ```
/// use glpdraw::draw::Theme;
///
/// let theme = Theme::from_toml("base = 'dark'\nedge.accent = 'gold'", "mine.toml")?;
/// assert_ne!(Some(theme), Theme::built_in("dark"));
/// # Ok::<(), glpdraw::draw::ThemeError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Theme {
    /// `None` is a transparent ground.
    pub(crate) background: Option<Paint>,
    pub(crate) margin: f64,
    /// Whether the graph's own colours become greys.
    pub(crate) grey: bool,
    pub(crate) font: Font,
    pub(crate) text: Paint,
    /// For slot numbers, axes and other lesser text.
    pub(crate) muted: Paint,
    pub(crate) shape: String,
    pub(crate) labels: Option<Labels>,
    pub(crate) vertex_fill: Paint,
    pub(crate) vertex: Stroke,
    pub(crate) dot: Paint,
    pub(crate) edge: Stroke,
    pub(crate) accent: Paint,
    pub(crate) arrow_size: f64,
    /// Whether the layout view draws the host too.
    pub(crate) host_shown: bool,
    pub(crate) host: Stroke,
    /// Never empty.
    pub(crate) palette: Vec<Paint>,
    /// The opacity of a palette colour that fills an area.
    pub(crate) tint: f64,
}

/// Where the labels of vertices stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Labels {
    /// In their shapes.
    Inside,
    /// Beside dots.
    Outside,
    /// Nowhere: dots alone.
    Hidden,
}

impl Theme {
    /// The names that [`built_in`](Self::built_in) knows.
    pub fn names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|&(name, _)| name)
    }

    /// The theme `light`, `dark`, `auto`, `print` or `thesis`.
    pub fn built_in(name: &str) -> Option<Self> {
        let index = BUILT_IN.iter().position(|(known, _)| known.eq_ignore_ascii_case(name))?;
        let mut theme = if index == 0 { Self::blank() } else { Self::default() };
        file::apply(&mut theme, BUILT_IN[index].1, name).ok()?;
        Some(theme)
    }

    /// Reads a theme file, which overrides only the keys that it names. `name` is for messages.
    ///
    /// # Errors
    /// If the text is not TOML, or has an unknown key, a bad value or a later format.
    pub fn from_toml(text: &str, name: &str) -> Result<Self, ThemeError> {
        let mut theme = Self::default();
        file::apply(&mut theme, text, name)?;
        Ok(theme)
    }

    /// What the `light` theme fills in.
    fn blank() -> Self {
        let paint = Paint::from(WHITE);
        let stroke = Stroke { paint, width: 1.0, dash: None };
        Self {
            background: None,
            margin: 0.0,
            grey: false,
            font: Font::regular(Generic::Sans, 1.0),
            text: paint,
            muted: paint,
            shape: String::new(),
            labels: None,
            vertex_fill: paint,
            vertex: stroke,
            dot: paint,
            edge: stroke,
            accent: paint,
            arrow_size: 0.0,
            host_shown: false,
            host: Stroke { dash: Some((4.0, 3.0)), ..stroke },
            palette: vec![paint],
            tint: 0.0,
        }
    }

    /// The opaque colour behind the figure; for a transparent one, the page that the text suits.
    pub(crate) fn ground(&self) -> Paint {
        let page = Paint::from(WHITE).legible_on(self.text);
        self.background.map_or(page, |background| background.over(page))
    }

    /// Takes the graph's own ground. Vertices are filled with it, as the author expects, and
    /// inks that it would hide become black or white.
    pub(crate) fn set_background(&mut self, background: Option<Paint>) {
        let Some(background) = background else { return self.background = None };
        let ground = background.over(WHITE.into());
        let suited = self.text.legible_on(ground) == self.text;
        if !suited
            && let Some(other) = Self::built_in(if self.text.is_dark() { "dark" } else { "light" })
        {
            (self.text, self.muted, self.dot) = (other.text, other.muted, other.dot);
            (self.vertex.paint, self.host.paint) = (other.vertex.paint, other.host.paint);
        }
        for ink in [
            &mut self.text,
            &mut self.muted,
            &mut self.dot,
            &mut self.vertex.paint,
            &mut self.edge.paint,
        ] {
            *ink = ink.legible_on(ground);
        }
        (self.background, self.vertex_fill) = (Some(background), ground);
    }

    /// The fill of a vertex that shows its cluster by colour.
    pub(crate) fn cluster_fill(&self, colour: Paint) -> Paint {
        self.ground().toward(colour, (2.0 * self.tint).min(1.0))
    }

    /// The colour of the group with this number; the palette repeats.
    pub(crate) fn colour(&self, number: usize) -> Paint {
        self.palette[number % self.palette.len()]
    }
}

impl Default for Theme {
    fn default() -> Self {
        Self::built_in("light").expect("the light theme is valid")
    }
}
