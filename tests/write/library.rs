//! The library's way in: `Figure`.

use glpdraw::figure::{FigureError, HostChoice};
use glpdraw::settings::{SettingError, View};
use glpdraw::write::Format;
use glpdraw::{Figure, Graph, Host, Objective, Problem, Settings, read};

use crate::common::Sandbox;

fn graph(text: &str) -> Graph {
    read::from_bytes(text.as_bytes(), "in.dot", &read::Options::default()).unwrap().graph
}

fn figure(text: &str) -> Figure {
    Figure::new(graph(text), &Settings::default()).unwrap()
}

#[test]
fn it_gives_the_bytes_that_the_command_does() {
    for settings in ["glp_host=auto", "glp_objective=cbs glp_view=\"layout,steps\" glp_dpi=40"] {
        let text =
            format!("digraph {{ {settings}; a -> {{b c}} -> d; d [label=\"a long name\"] }}");
        let (figure, sandbox) = (figure(&text), Sandbox::with(&text));
        for name in Format::names() {
            sandbox.run(&format!("in.dot -T{name} -o out")).succeeds().says(&figure.to_string());
            let bytes = figure.render(name.parse().unwrap()).unwrap().bytes;
            assert!(bytes == sandbox.bytes("out"), "{name} with {settings}");
        }
    }
}

#[test]
fn settings_come_before_attributes_and_wrong_ones_are_typed_errors() {
    let text = "graph { glp_host=path glp_seed=many; a -- b }";
    let mut settings = Settings::default();
    assert!(matches!(Figure::new(graph(text), &settings), Err(FigureError::Attribute(_))));
    (settings.seed, settings.objective) = (Some(2), Some(Objective::Cutwidth.into()));
    let problem = Figure::new(graph(text), &settings).unwrap().layout().problem();
    assert_eq!(problem, Problem::new(Host::Path, Objective::Cutwidth).ok());
    settings.color_by = Some("age".into());
    assert!(matches!(Figure::new(graph(text), &settings), Err(FigureError::Draw(_))));
    (settings.host, settings.objective) =
        (Some(Host::Cycle.into()), Some(glpdraw::settings::Goal::DIAGRAM));
    assert!(matches!(Figure::new(graph(text), &settings), Err(FigureError::Conflict(_))));
}

#[test]
fn settings_are_set_by_name() {
    let mut settings = Settings::default();
    for (name, text) in [
        ("font_size", "9pt"),
        ("view", "layout, matrix"),
        ("view", "chord"),
        ("no-clusters", "true"),
    ] {
        settings.set(name, text).unwrap();
    }
    assert_eq!((settings.font_size, settings.clusters), ("9pt".parse().ok(), Some(false)));
    assert_eq!(settings.views, Some(vec![View::Layout, View::Matrix, View::Chord]));
    assert_eq!(settings.set("colour", "red"), Err(SettingError::Unknown("colour".into())));
    assert!(matches!(settings.set("dpi", "0"), Err(SettingError::Value(_))));
    for setting in Settings::ALL {
        setting.words.iter().for_each(|word| settings.set(setting.name, word).unwrap());
    }
    let mut options = read::Options::default();
    options.set("from", "mtx").unwrap();
    assert_eq!(options.format, Some(read::Format::MatrixMarket));
}

#[test]
fn images_can_come_from_memory() {
    let (text, mut settings) = (r#"graph { a [image="icon.png"] }"#, Settings::default());
    assert!(matches!(Figure::new(graph(text), &settings), Err(FigureError::Draw(_))));
    let icon = figure("graph { a }").render(Format::Png).unwrap().bytes;
    settings.supplied_images.insert("icon.png".into(), icon.into());
    assert!(settings.image_files(&graph(text)).unwrap().is_empty());
    let svg = Figure::new(graph(text), &settings).unwrap().render(Format::Svg).unwrap();
    assert_eq!(svg.warnings, []);
    assert!(String::from_utf8(svg.bytes).unwrap().contains("data:image/png"));
}

#[test]
fn its_warnings_are_those_of_the_reader_the_layout_and_the_picture() {
    let sandbox = Sandbox::with("graph { glp_hots=path; a [lable=x shape=nonsense] }");
    let graph = read::from_path(sandbox.path("in.dot")).unwrap();
    let warnings = Figure::new(graph, &Settings::default()).unwrap().warnings();
    assert_eq!(warnings.len(), 3, "{warnings:?}");
    for (warning, word) in warnings.iter().zip(["lable", "glp_hots", "nonsense"]) {
        assert!(warning.message().contains(word), "{warning}");
    }
}

#[test]
fn a_warning_has_a_place_and_a_hint_that_its_caller_words() {
    let text = b"from,to\na,b\n{a},NA\n";
    let reading = read::from_bytes(text, "in.csv", &read::Options::default()).unwrap();
    let [warning] = &reading.warnings[..] else { panic!("{:?}", reading.warnings) };
    assert_eq!((warning.file(), warning.line()), (Some("in.csv"), Some(3)));
    let hint = warning.hint(|name, value| format!("<{name} {}>", value.unwrap_or_default()));
    assert_eq!(hint.as_deref(), Some("use <missing none> if it is a name"));
    assert!(warning.to_string().ends_with("; use `missing=none` if it is a name"), "{warning}");
}

#[test]
fn its_geometry_is_that_of_the_page() {
    let figure = figure("digraph { glp_host=auto glp_width=\"200pt\"; node [shape=box]; a -> b }");
    let scene = figure.scene().unwrap();
    let [a, b] = scene.vertices().collect::<Vec<_>>().try_into().unwrap();
    let [edge] = scene.edges().collect::<Vec<_>>().try_into().unwrap();
    assert_eq!((a.vertex, b.vertex, edge.edge, edge.points.len() % 3), (0, 1, 0, 1));
    let is_near = |x: f64, y: f64| (x - y).abs() < 3.0;
    assert!(is_near(scene.size()[0], 200.0) && is_near(a.centre[0], 100.0));
    assert!(is_near(edge.points[0][1], a.centre[1] + a.size[1] / 2.0), "{edge:?} from {a:?}");
    assert!(edge.points[edge.points.len() - 1][1] < b.centre[1] - b.size[1] / 2.0);
}

#[test]
fn clusters_nest_in_whichever_order_they_are_added() {
    let clusters = [("all", "a b c d"), ("some", "a b c"), ("one", "a"), ("other", "d")];
    let expected = "digraph { subgraph cluster_1 { label=all; subgraph cluster_2 { label=some; \
                    subgraph cluster_3 { label=one; a } b c } subgraph cluster_4 { label=other; d } } a -> d }";
    let mut settings = Settings::default();
    settings.host = Some(HostChoice::Auto);
    let drawn = |graph| {
        let figure = Figure::new(graph, &settings).unwrap();
        let svg = String::from_utf8(figure.render(Format::Svg).unwrap().bytes).unwrap();
        (crate::sorted(crate::texts(&svg, "cluster")), figure.scene().unwrap().size())
    };
    for order in [[0, 1, 2, 3], [3, 2, 1, 0], [2, 0, 3, 1]] {
        let mut built = graph("digraph { a b c d; a -> d }");
        for (title, names) in order.map(|index| clusters[index]) {
            built.add_cluster(title, names.split(' '));
        }
        assert_eq!(drawn(built), drawn(graph(expected)), "{order:?}");
    }
}

/// No other test of this program may search on the shared pool.
#[test]
fn it_starts_no_pool_of_threads_unless_asked() {
    let edges = crate::common::tangle(40).join(" ");
    for host in ["cycle", "grid", "auto"] {
        figure(&format!("graph {{ glp_host={host} glp_effort=quick; {edges} }}")).scene().unwrap();
    }
    assert!(rayon::ThreadPoolBuilder::new().build_global().is_ok());
}

#[test]
fn a_weighted_layout_needs_every_weight() {
    let table = b"from,to,weight\na,b,2\nb,c,\n";
    let graph = read::from_bytes(table, "in.csv", &Default::default()).unwrap().graph;
    let mut settings = Settings::default();
    assert!(Figure::new(graph.clone(), &settings).is_ok());
    settings.weighted = true;
    assert!(Figure::new(graph, &settings).unwrap_err().to_string().contains("has no weight"));
}
