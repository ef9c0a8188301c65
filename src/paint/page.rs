//! Puts a figure on its page: its title or the graph's own label, even margins, and its scale.

use std::collections::BTreeSet;

use super::description;
use crate::Warning;
use crate::geometry::{Bounds, Outline, Point, point};
use crate::measure::context::Context;
use crate::measure::title;
use crate::scene::marks::translate;
use crate::scene::{Group, Mark, Names, Role, Scene};
use crate::settings::{ExactText, Length};
use crate::shape::fill;

/// The size in points below which print is hard to read.
const SMALLEST_PRINT: f64 = 5.0;

pub(super) fn scene(context: Context, mut groups: Vec<Group>, description: String) -> Scene {
    let mut bounds = Bounds::of_groups(&groups);
    let label = title::beside(&context, bounds);
    let title = description::title(&context, label.as_ref());
    if let Some(label) = label {
        bounds = bounds.union(Bounds::of_marks(&label.marks));
        groups.push(label);
    }
    // A page needs some size, even with nothing on it; and programs that place it want whole points.
    let size = bounds.grown(context.theme.margin).size().max(point(1.0, 1.0));
    let scale =
        context.exact.map(|it| it.scale(size)).or_else(|| scale(&context, size)).unwrap_or(1.0);
    let whole = |side: f64| (side * scale - 1e-6).ceil().max(1.0) / scale;
    let page = Bounds::around(bounds.centre(), point(whole(size.x), whole(size.y)));
    groups.splice(0..0, gradient(&context, page));
    translate(&mut groups, -page.min);
    // Hidden things have had their say in the size, so that all selections of layers agree.
    let vertex_text_size = vertex_text_size(&groups);
    let mut hidden = Vec::from_iter(groups.extract_if(.., |group| context.is_hidden(group.role)));
    hidden.iter_mut().for_each(Group::hide);
    // An id names one element, so it stays with the graph or the first group that has it.
    let whole = context.styled(Role::Note).group();
    let mut ids = BTreeSet::from_iter(whole.id.clone());
    for group in &mut groups {
        group.id.take_if(|id| !ids.insert(id.clone()));
    }
    let tex = |(index, group): (usize, &Group)| {
        let is_thing = matches!(group.role, Role::Vertex(_) | Role::Edge(_) | Role::Cluster(_));
        Some((index, context.styles.look(group.role).tex.as_deref().filter(|_| is_thing)?.into()))
    };
    let ends = context.graph.edges.iter().map(|edge| [edge.source, edge.target]);
    let names = (0..context.graph.vertex_count()).map(|vertex| context.shown_name(vertex));
    let mut scene = Scene {
        names: Names::new(names, ends.collect()),
        hidden,
        vertex_text_size,
        free_placing: context.free_placing.get(),
        hides_labels: context.hides_labels.get(),
        width: page.size().x,
        height: page.size().y,
        scale,
        has_data_fills: context.mapping.colours.is_some(),
        usual_shape: context.theme.shape.to_string(),
        has_exact_text: context.exact.is_some(),
        whole,
        title,
        description,
        background: context.theme.background,
        tex: groups
            .iter()
            .enumerate()
            .filter(|_| context.settings.tex_labels)
            .filter_map(tex)
            .collect(),
        groups,
        ..Scene::default()
    };
    let shrunk = context.exact.and_then(|exact| shrunk(exact, &scene));
    let others = Vec::from_iter(context.mapping.warnings.iter().cloned().chain(shrunk));
    scene.warnings = context.notes.into_warnings();
    scene.warnings.extend(others.into_iter().map(Warning::from));
    scene
}

fn vertex_text_size(groups: &[Group]) -> Option<f64> {
    let vertices = groups.iter().filter(|group| matches!(group.role, Role::Vertex(_)));
    let texts = vertices.flat_map(|group| &group.marks).filter_map(Mark::text);
    let mut sizes: Vec<f64> = texts.map(|text| text.font.size).collect();
    sizes.sort_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied()
}

/// The factor that makes a figure no larger than the graph's `size`, or just as large.
fn scale(context: &Context, figure: Point) -> Option<f64> {
    let sides = context.largest?;
    let most = (sides.x.floor() / figure.x).min(sides.y.floor() / figure.y);
    (most > 0.0 && (most < 1.0 || context.styles.graph.fills_largest)).then_some(most)
}

/// The ground, if `bgcolor` is a list of colours.
fn gradient(context: &Context, page: Bounds) -> Option<Group> {
    let figure =
        Mark::Figure { outline: Outline::polygon(page.corners()), fill: None, stroke: None };
    let marks = fill::filled(figure, context.styles.graph.look.fill.as_ref()).split_off(1);
    (!marks.is_empty()).then(|| Group { classes: "background".into(), marks, ..Group::default() })
}

/// A warning, if a scene had to shrink under its exact size of text.
fn shrunk(exact: ExactText, scene: &Scene) -> Option<String> {
    let (wanted, reached) = (exact.em * exact.zoom, exact.em * scene.scale);
    let [width, height] = exact
        .larger_page
        .unwrap_or([scene.width, scene.height].map(|side| centimetres(side * exact.zoom)));
    (reached < wanted * (1.0 - 1e-9)).then(|| {
        format!(
            "the figure does not fit the page with text of {} pt, so its text is {} pt; it \
             fits a page of {width:.1}x{height:.1}cm",
            (wanted * 100.0).round() / 100.0,
            (reached * 10.0).floor() / 10.0,
        )
    })
}

/// Scales a scene to a width, and warns if its text becomes too small.
pub(super) fn scale_to(scene: &mut Scene, width: Length) {
    scene.scale = width.points() / scene.width;
    let smallest =
        scene.texts().map(|text| text.font.size).fold(f64::INFINITY, f64::min) * scene.scale;
    if smallest < SMALLEST_PRINT {
        scene.warnings.push(Warning::from(format!(
            "at this width the smallest text is {:.1} pt, which is hard to read; it reaches \
             {SMALLEST_PRINT} pt at a width of {:.1}cm",
            (smallest * 10.0).floor() / 10.0,
            centimetres(width.points() * SMALLEST_PRINT / smallest),
        )));
    }
}

/// Rounded up to a millimetre.
fn centimetres(points: f64) -> f64 {
    (points * 25.4 / 72.0).ceil() / 10.0
}
