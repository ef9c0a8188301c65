//! The layout view as a user of the library sees it: DOT in, SVG and warnings out.

mod attributes;
mod catalogue;
mod diagrams;
mod golden;
mod meaning;
mod stages;
mod styles;
mod themes;

use glpdraw::draw::{self, DrawError, Scene, Theme};
use glpdraw::settings::{Edges, Goal};
use glpdraw::{Graph, Host, Problem, Settings, read, search, write};

/// Draws the vertices in the order of the input, so that no change to the search moves them.
fn scene_of(graph: &Graph, host: Host, options: &draw::Options) -> Result<Scene, DrawError> {
    let mut search = search::Options::default();
    (search.effort, search.clusters) = (search::Effort::None, false);
    let (problem, mut options) = (Problem::on(host), options.clone());
    options.objective = Some(problem.objective().into());
    draw::scene(graph, &search::solve(graph, problem, &search).unwrap(), &options)
}

fn try_scene(dot: &str, host: Host, options: &draw::Options) -> Result<Scene, DrawError> {
    let reading = read::from_bytes(dot.as_bytes(), "test.dot", &Default::default());
    scene_of(&reading.unwrap().graph, host, options)
}

fn diagram(dot: &str, mut settings: Settings) -> glpdraw::Figure {
    let graph = read::from_bytes(dot.as_bytes(), "test.dot", &Default::default()).unwrap().graph;
    settings.objective = Some(Goal::DIAGRAM);
    glpdraw::Figure::new(graph, &settings).unwrap()
}

fn themed(theme: &str) -> draw::Options {
    let mut options = draw::Options::default();
    options.theme = Some(Theme::from_toml(theme, "mine.toml").unwrap());
    options
}

/// An SVG and the warnings that came with it.
struct Figure {
    svg: String,
    warnings: Vec<String>,
}

impl Figure {
    fn of_scene(scene: &draw::Scene) -> Self {
        let warnings = scene.warnings().iter().map(ToString::to_string).collect();
        Self { svg: write::svg(scene), warnings }
    }

    fn new(dot: &str, host: Host, options: &draw::Options) -> Self {
        let scene = try_scene(dot, host, options).unwrap();
        Self::of_scene(&scene)
    }

    /// At normal effort.
    fn diagram(dot: &str, edges: Option<Edges>) -> Self {
        let mut settings = Settings::default();
        settings.edges = edges;
        Self::of_scene(diagram(dot, settings).scene().unwrap())
    }

    fn of(dot: &str) -> Self {
        Self::new(dot, Host::Cycle, &draw::Options::default())
    }

    /// What `read` finds in the elements within the groups of a class, in document order.
    fn within(&self, class: &str, read: impl Fn(roxmltree::Node) -> Option<String>) -> Vec<String> {
        let document = roxmltree::Document::parse(&self.svg).unwrap();
        let has_class = |node: &roxmltree::Node| {
            node.attribute("class").is_some_and(|own| own.split(' ').any(|own| own == class))
        };
        document
            .descendants()
            .filter(has_class)
            .flat_map(|group| group.descendants())
            .filter_map(read)
            .collect()
    }

    fn texts(&self, class: &str) -> Vec<String> {
        self.within(class, |node| Some(node.text().filter(|_| node.has_tag_name("text"))?.into()))
    }

    fn values(&self, class: &str, attribute: &str) -> Vec<String> {
        let named = |node: roxmltree::Node| {
            Some(node.attributes().find(|own| own.name() == attribute)?.value().into())
        };
        self.within(class, named)
    }
}
