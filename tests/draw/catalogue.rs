//! Every attribute and shape of Graphviz is drawn, or named in the warning, or only steers
//! Graphviz's own placement or file formats. The lists are from its reference.

use crate::Figure;

/// Where an attribute goes (graph, cluster, node or edge), its name and a value; and after a second
/// colon, what it needs beside it to show.
const SHOWN: &str = r#"
    g:_background=x  n:URL=a  e:URL=a  c:URL=a  g:URL=a  e:arrowhead=dot  e:arrowsize=2
    e:arrowtail=dot:dir=both  g:bgcolor=red  c:bgcolor=red  n:class=k  e:class=k  c:class=k  g:class=k
    n:color=red  e:color=red  c:color=red  n:colorscheme=svg:color=green  g:concentrate=true
    e:decorate=true  e:dir=back  n:distortion=0.5:shape=polygon  e:edgeURL=a  e:edgehref=a
    e:edgetarget=w:edgeURL=a  e:edgetooltip=t  n:fillcolor=red:style=filled  e:fillcolor=white
    c:fillcolor=pink:style=filled  n:fixedsize=true:width=0.25,height=0.25,shape=box  n:fontcolor=red
    n:fontname=Courier  n:fontsize=20  n:gradientangle=90:style=filled,fillcolor="red:blue"  e:headURL=a
    e:headclip=false  e:headhref=a  e:headlabel=other  e:headport=n  e:headtarget=w:headURL=a
    e:headtooltip=t  n:height=2  n:href=a  n:id=i  g:id=i  n:label=other  g:label=other
    e:labelURL=a  e:labelfontcolor=red  e:labelfontname=Courier  e:labelfontsize=20  e:labelhref=a
    g:labeljust=l  g:labelloc=t  n:labelloc=t:height=2  e:labeltarget=w:labelURL=a  e:labeltooltip=t
    g:landscape=true  e:lhead=cluster  e:ltail=other  n:margin=1
    g:margin=0.5  n:nojustify=true:shape=box,width=3,label="a\l"  n:orientation=30:shape=box  g:orientation=landscape  g:pad=0.5
    g:page=5  c:pencolor=red  n:penwidth=3  n:peripheries=3  n:regular=true:shape=box,label=longer
    g:rotate=90  n:shape=box  n:shapefile=x  n:sides=7:shape=polygon  g:size=1  n:skew=0.5:shape=polygon
    n:style=dashed  e:style=tapered  n:style=diagonals:shape=box  g:stylesheet=x  e:tailURL=a
    e:tailclip=false  e:tailhref=a  e:taillabel=other  e:tailport=n  e:tailtarget=w:tailURL=a
    e:tailtooltip=t  n:target=w:URL=a  n:tooltip=t  g:tooltip=t  g:viewport=9  n:width=2  n:xlabel=x
    e:xlabel=x  e:samehead=x  e:sametail=x  g:splines=none  g:splines=""  g:clusterrank=none"#;
/// These steer the placement of vertices, edges and labels, or are Graphviz's results, or concern
/// its fonts and files; `cluster`, `imagepos`, `imagescale` and those of layers act only with others.
/// `image` and `layerselect` have tests of their own.
const PASSED_OVER: &str = "Damping K TBbalance area bb beautify center charset cluster \
    comment compound constraint defaultdist dim dimen diredgeconstraints dpi epsilon esep fontnames \
    fontpath forcelabels group head_lp imagepath imagepos imagescale inputscale label_scheme \
    labelangle labeldistance labelfloat layer layerlistsep layers layersep layout len levels levelsgap \
    lheight linelength lp lwidth maxiter mclimit mindist minlen mode model newrank nodesep normalize \
    notranslate nslimit nslimit1 oneblock ordering outputorder overlap overlap_scaling overlap_shrink \
    pack packmode pagedir pin pos quadtree quantum radius rank rankdir ranksep ratio rects remincross \
    repulsiveforce resolution root rotation samplepoints scale searchsize sep \
    showboxes smoothing sortv start tail_lp truecolor vertices voro_margin weight \
    xdotversion xlp z";
const SHAPES: &str = "box polygon ellipse circle point egg triangle plaintext diamond trapezium \
    parallelogram house pentagon hexagon septagon octagon doublecircle doubleoctagon tripleoctagon \
    invtriangle invtrapezium invhouse Mdiamond Msquare Mcircle square star underline cylinder note tab \
    folder box3d component promoter cds terminator utr primersite restrictionsite fivepoverhang \
    threepoverhang noverhang assembly signature insulator ribosite rnastab proteasesite proteinstab \
    rpromoter rarrow larrow lpromoter Mrecord";

fn with(place: &str, attributes: &str) -> Figure {
    let [g, c, n, e] = ["g", "c", "n", "e"].map(|own| if own == place { attributes } else { "" });
    Figure::of(&format!(
        "digraph {{ graph [label=G {g}] subgraph cluster {{ graph [label=C {c}] b }} a [{n}]
           edge [label=E, headlabel=H, taillabel=T {e}] a -> b; a -> b }}"
    ))
}

#[test]
fn each_attribute_changes_the_figure_or_is_named_in_the_warning() {
    let is_dropped = |item: &&str| {
        let (place, rest) = item.split_once(':').unwrap();
        let (attribute, needs) = rest.split_once(':').unwrap_or((rest, ""));
        let [plain, changed] = [needs, &format!("{needs} {attribute}")].map(|it| with(place, it));
        let is_named = attribute.split('=').any(|word| changed.warnings.concat().contains(word));
        !plain.warnings.is_empty() || plain.svg == changed.svg && !is_named
    };
    assert_eq!(Vec::from_iter(SHOWN.split_whitespace().filter(is_dropped)), [""; 0]);
}

#[test]
fn the_others_make_no_warning() {
    let all: String = PASSED_OVER.split_whitespace().map(|name| format!(" {name}=1")).collect();
    for place in ["g", "c", "n", "e"] {
        assert_eq!(with(place, &all.replace("charset=1", "charset=utf8")).warnings, [""; 0]);
    }
}

#[test]
fn each_shape_has_a_look_of_its_own() {
    let mut looks = std::collections::BTreeMap::new();
    for shape in SHAPES.split_whitespace() {
        let figure =
            Figure::of(&format!("graph {{ a [shape={shape}, label=\"some words\", sides=9] }}"));
        assert_eq!(
            (looks.insert(figure.svg, shape), figure.warnings),
            (None, Vec::new()),
            "{shape}"
        );
    }
}

#[test]
fn each_part_of_an_html_label_changes_it() {
    let table = |[table, row, cell, between, text]: [&str; 5]| {
        let cells = format!("<tr><td {cell}>{text}one</td>{between}<td>two</td></tr>");
        Figure::of(&format!(
            "graph {{ a [shape=plain, label=<<table {table}>{cells}{row}<tr><td>x</td></tr><tr><td>y</td></tr></table>>] }}"
        ))
    };
    let plain = table([""; 5]).svg;
    let parts: [&[&str]; 5] = [
        &["rows='*'", "columns='*'", "style='dashed'", "href='a'", "bgcolor='red:blue'"],
        &["<hr/>"],
        &["sides='tb'", "style='invis'", "href='a'", "title='t'"],
        &["<vr/>"],
        &["<u>x</u>", "<s>x</s>", "<o>x</o>", "    "],
    ];
    let mut looks = std::collections::BTreeSet::from([plain]);
    for (place, part) in
        parts.iter().enumerate().flat_map(|(at, all)| all.iter().map(move |it| (at, it)))
    {
        let figure = table(std::array::from_fn(|at| if at == place { part } else { "" }));
        assert!(figure.warnings.is_empty() && looks.insert(figure.svg), "{part}");
    }
}

#[test]
fn each_colour_of_a_list_is_drawn() {
    for statement in [
        "a [style=striped, shape=box, fillcolor=\"red:green:blue\"]",
        "a [style=wedged, fillcolor=\"red;0.7:green:blue\"]",
        "a -- b [color=\"red:green:blue\"]",
        "a -- b [color=\"red;0.2:green:blue\"]",
    ] {
        let svg = Figure::of(&format!("graph {{ {statement} }}")).svg;
        assert!(["#ff0000", "#00ff00", "#0000ff"].iter().all(|it| svg.contains(it)), "{statement}");
    }
}

#[test]
fn a_positive_orientation_turns_a_shape_counter_clockwise() {
    let path = &Figure::of("graph { a [shape=triangle, orientation=90] }").values("vertex", "d")[0];
    let xs: Vec<f64> =
        path.split(['M', 'L']).filter_map(|it| it.split(' ').next()?.parse().ok()).collect();
    assert!(xs[0] < xs[1] && xs[1] == xs[2], "the tip of {path} points left");
}

#[test]
fn white_text_gets_no_pale_fill_and_a_tooltip_keeps_its_lines() {
    let figure = Figure::of(r#"graph { a [fontcolor=white, tooltip="\L\none\ltwo"] }"#);
    assert_eq!(figure.values("vertex", "fill"), ["#ffffff"]);
    assert!(figure.svg.contains("<title>a&#10;one&#10;two</title>"));
}
