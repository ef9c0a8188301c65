//! Edge lists of each kind.

use glpdraw::read::{Merge, Weight};

use crate::{File, file};

const PATH: &str = "p-q|q-r";

fn list(content: &str) -> File<'_> {
    file("list", content)
}

fn with_columns<'a>(content: &'a str, source: &str, target: &str) -> File<'a> {
    list(content).with(|options| options.columns = Some((source.into(), target.into())))
}

fn with_header(content: &str, header: bool) -> File<'_> {
    list(content).with(|options| options.header = Some(header))
}

#[test]
fn separators() {
    for separator in [" ", "   ", "\t", ",", ", ", " , ", ",\t", ";", "; ", "|", " | ", " \t "] {
        list(&format!("p{separator}q\nq{separator}r\n")).is(PATH);
        list(&format!("p{separator}q{separator}\nq{separator}r{separator}\n")).is(PATH);
        list(&format!("p{separator}q{separator}1.5\nq{separator}r{separator}2")).is(PATH);
    }
    list("p\tq\nq r\n").is(PATH);
    list("\tp q\n\tq r\n").is(PATH);
    list("1 2\t0.5\n2 3\t0.7\n").is("1-2|2-3");
    list("Elm\t\tFar Hill\nFar Hill\tOak\n").is("Elm-Far Hill|Far Hill-Oak");
    list("| from | to |\n|---|---|\n| p | q |\n| q | r |\n").is(PATH);
}

#[test]
fn separators_inside_names() {
    list("Ames, Iowa\tBend, Oregon\n").is("Ames, Iowa-Bend, Oregon");
    list("Far Hill,Elm Row\nElm Row,Oak\n").is("Far Hill-Elm Row|Elm Row-Oak");
    list("Gate 1,Gate 2,5\nGate 2,Gate 3,7\n").is("Gate 1-Gate 2|Gate 2-Gate 3");
    list("Far Hill Top,7\nElm Row End,7\n").is("Far Hill Top-7|Elm Row End-7");
    list("sp|P1 sp|P2\nsp|P2 sp|P3\n").is("sp|P1-sp|P2|sp|P2-sp|P3");
    list("x->y,z\nz,y->x\n").is("x->y-z|z-y->x");
    list("Ng, K.;Oz, L.\n").is("Ng, K.-Oz, L.");
    list("p,q,red;blue\nq,r,red;grey\n").is(PATH);
    list("p,q;r,s\nt,u;v,w\n").is_refused(1, "sep=;");
    list("p,q\nq,r\nFar Hill\n").is_guessed("p-q|q-r|Far Hill", "a vertex without edges");
    list("p,q\nq,r\nr s\n").is_refused(3, "`r s` may be one vertex or an edge");
}

#[test]
fn quoting() {
    list("\"Ng, K.\", \"a \"\"b\"\"\"\n").is("Ng, K.-a \"b\"");
    list("\"Far Hill\" \" Oak \"\n").is("Far Hill- Oak ");
    list("from,to\r\n\"two\r\nlines\",q\r\n").is("two\nlines-q");
    list("\"say \\\"hi\\\"\" \"C:\\\"\n").is("say \"hi\"-C:\\");
    list("5\" disk,O'Neil\n").is("5\" disk-O'Neil");
    list("\"Big\" Joe,q\n").is("\"Big\" Joe-q");
    list("p,q\nq,\"r\nr,s\n").is_refused(2, "never closed");
    list("p,q\n\"q,r\n\"r\",s\n").is_refused(2, "never closed");
}

#[test]
fn spreadsheets() {
    list("sep=;\r\np,1;q\r\n").is("p,1-q");
    list("\"sep=:\"\nfrom:to\np:q\nq:r\n").is(PATH);
    list("Ferry routes,,\n,,\nfrom,to,km\np,q,4\n,,\n\nq,r,5\n,,\n")
        .is_guessed(PATH, "list:1: `Ferry routes,,` is read as a title");
    list("Ferries\np,q\nq,r\n").is_guessed(PATH, "`Ferries` is read as a title");
    list("ferries\np q\nq r\n").is("p-q|q-r|ferries");
    list("Ferry routes\n\np,q\nq,r\n").is_guessed(PATH, "--no-header");
    list("Exported:,Monday\nfrom,to\np,q\nq,r\n").is_guessed(PATH, "title");
    list("Ferry routes in May\np q\nq r\n").is_guessed(PATH, "title");
    list("from,to,km\np,q,4\nq,r,5\nTotal,,9\n").is_guessed(PATH, "totals");
    list("from,to\np,q\nfrom,to\nq,r\n").is_guessed(PATH, "repeats the header");
    list("from,to\np,q\nq,r\nSource: census,\n").is_guessed(PATH, "it is a note");
    list(",p,q\n,q,r\n").is(PATH);
}

#[test]
fn decimal_commas() {
    list("p;q;0,5\nq;r;1,25\n").is(PATH);
    list("p q 0,5\nq r 1,25\n").is(PATH);
    list("p\tq\t0,5\nq\tr\t1,25\n").is(PATH);
    list("km;from;to\n0,5;p;q\n1,25;q;r\n").is(PATH);
    list("km,from,to\n1,p,q\n0,5,q,r\n").is_refused(3, "this row has 4 fields");
}

#[test]
fn index_columns() {
    list(",source,target\n0,p,q\n1,q,r\n").is(PATH);
    list("\tsource\ttarget\n0\tp\tq\n1\tq\tr\n").is(PATH);
    list(",0,1\n0,7,8\n1,8,9\n").is("7-8|8-9");
    list("\"\",\"V1\",\"V2\"\n\"1\",\"p\",\"q\"\n\"2\",\"q\",\"r\"\n").is(PATH);
    list("#,from,to\n1,p,q\n2,q,r\n").is(PATH);
    list("\"from\" \"to\"\n\"1\" \"p\" \"q\"\n\"2\" \"q\" \"r\"\n").is(PATH);
    list("0,p,q\n1,q,r\n").is(PATH);
    list("0,1,5\n1,2,6\n2,0,7\n").is("0-1|1-2|2-0");
}

#[test]
fn headers() {
    for header in ["SOURCE,Target", "from,to", "src,dst", "Source Node,Target Node", "von,nach"] {
        list(&format!("{header}\np,q\nq,r\n")).is(PATH);
    }
    list("to from\nq p\nr q\n").is(PATH);
    list("Type,Target,Id,Source\nx,q,1,p\nx,r,2,q\n").is(PATH);
    list("source_port,source,target_port,target\n1,p,2,q\n3,q,4,r\n").is(PATH);
    list("# weight target source\n1 q p\n2 r q\n").is(PATH);
    list("who,whom,weight\np,q,1\nq,r,2\n").is(PATH);
    list("source,target\n").is_guessed("", "no edges");
    list("target,weight\np,1\nq,2\n").is_refused(1, "no source column");
}

#[test]
fn headers_in_other_words() {
    for header in [
        "node1,node2",
        "who,whom",
        "person,friend",
        "buyer_id,shop_id",
        "head,tail",
        "tail,head",
        "from_city,to_city",
        "Gene A,Gene B",
        "0,1",
    ] {
        let content = format!("{header}\np,q\nq,r\n");
        list(&content).is(PATH);
        with_header(&content, true).is(PATH);
    }
    list("left right\n1 2\n2 3\n").is("1-2|2-3");
    list("who,whom,km\np,q,1\nq,r,2\n").is(PATH);
    list("Donor,Grantee\nann,bob\nbob,cy\n").is_guessed("ann-bob|bob-cy", "as a header");
    list("person,friend,type\np,q,friend\nq,r,foe\n").is(PATH);
    list("a,b,weight\na,b,2\nb,c,3\n").is("a-b|b-c");
    list("package,requires\nann,bob\nbob,cy\n").is_guessed("ann-bob|bob-cy", "as a header");
    list("drug,target,action\np,x,blocks\nq,y,blocks\n").is("p-x|q-y");
    let open = "giver,taker\nann,bob\nbob,cy\n";
    list(open).is_refused(1, "--no-header");
    with_header(open, true).is("ann-bob|bob-cy");
    list("source,target\nsource,p\np,target\n").is_refused(1, "--header");
    list("source,target\nsource,p\np,sink\n").is("source-p|p-sink");
    with_header("who,whom\np,q\nq,r\n", false).is("who-whom|p-q|q-r");
    with_header("from,to\np,q\n", false).is("from-to|p-q");
}

#[test]
fn edges_that_resemble_headers() {
    list("node1,node2\nnode2,node3\n").is("node1-node2|node2-node3");
    list("v1 v2\nv3 v4\n").is("v1-v2|v3-v4");
    list("u v\nw x\n").is("u-v|w-x");
    list("start end\nend stop\n").is("start-end|end-stop");
    list("source p\np target\nsource target\n").is("source-p|p-target|source-target");
    list("ann bob\ncy dee\ndee eve\n").is_guessed("ann-bob|cy-dee|dee-eve", "--header");
    list("ann,bob,2\ncy,dee,3\ndee,eve,4\n").is("ann-bob|cy-dee|dee-eve");
    list("a,b\nc,d\nd,e\n").is("a-b|c-d|d-e");
    let late = format!("person,city\n{}p,city\n", "p,q\n".repeat(150));
    assert_eq!(list(&late).read().graph.edges().len(), 152);
    list("root 1\n1 2\n2 3\n").is("root-1|1-2|2-3");
}

#[test]
fn chosen_columns() {
    let table = "note,who,whom\nx,p,q\ny,q,r\n";
    with_columns(table, "WHO", "whom").is(PATH);
    with_columns("x p q\ny q r\n", "2", "3").is(PATH);
    with_columns("from,to\nq,p\nr,q\n", "2", "1").is(PATH);
    with_columns(table, "who", "them").is_refused(1, "`note`, `who`, `whom`");
    with_columns(table, "1", "4").is_refused(1, "no column `4`");
    with_columns(table, "who", "2").is_refused(None, "twice");
    list("s t likes\np q\nq r\n").is_refused(1, "--columns");
    list("e 1 2\ne 2 3\n").is_refused(1, "--columns");
    list("p q;\nq r;\n").is(PATH);
    list("p q\nq r").with(|options| options.directed = true).is("p>q|q>r");
}

#[test]
fn comments() {
    list("# one\n% two\np q # three\n  # four\nq r 2 #five\ns % six\n").is("p-q|q-r|s");
    list("C# J#\nJ# 5%\n").is("C#-J#|J#-5%");
    list("Bay #1,Bay # 2\nBay # 2,#3\n").is("Bay #1-Bay # 2|Bay # 2-#3");
    list("p,q # near, far\nq,r\n").is(PATH);
    list("p #q\n").is("p-#q");
    list("#tag,p\np,q\nq,r\n").is_refused(1, "--no-header");
    list("\"#tag\",p\n").is("#tag-p");
    list("# nothing\n").is_refused(None, "empty");
}

#[test]
fn lone_vertices_and_exact_names() {
    list("s\np q\nq r\nt\n").is("p-q|q-r|s|t");
    list("from,to\nFar Hill,\n,t\np,q\n").is("p-q|Far Hill|t");
    list(",s,2\np,q,1\n").is("p-q|s");
    list("p\tq\t1\ns\t\t2\n").is("p-q|s");
    list("01 1\n1 1.5\n1 1\n01 1\n").is("01-1|1-1.5|1-1|01-1");
    list("p\nq\n").is_guessed("p|q", "no edges");
}

#[test]
fn arrows() {
    list("p -> q\nq->r\ns\n").is("p>q|q>r|s");
    list("p --> q => r; s <- r;\n").is("p>q|q>r|r>s");
    list("Far Hill → \"a -> b\" # note\n").is("Far Hill>a -> b");
    list("p -> q [color=red, w=2]\nq -> C#\n").is("p>q|q>C#");
    list("from -> to\np -> q\n").is("p>q");
    list("Gate 1 -> Gate 2\n").is("Gate 1>Gate 2");
    list("p -- q\nq -- r\n").is(PATH);
    list("p - q\nq - r\n").is(PATH);
    list("p q\nq r\nr -> s\n").is("p>q|q>r|r>s");
    list("p -> q 3\nq -> r 0.5\n").is("p>q|q>r");
    list("p -> q, r\n").is_refused(1, "--from adjlist");
    list("Start -> Step 1\nStart -> Step 2\n").is_refused(1, "--weight none");
    list("Start -> Step 1\n").with(|it| it.weight = Weight::None).is("Start>Step 1");
    list("source -> target\nsource -> p\np -> target\n").is("source>p|p>target|source>target");
    list("p -> q\nq ->\n").is_refused(2, "each side");
    let graph = list("p -> q <-> r -- s\n").read().graph;
    let directions: Vec<_> = graph.edges().iter().map(|e| e.attributes().get("dir")).collect();
    assert_eq!(directions, [None, Some("both"), Some("none")]);
}

#[test]
fn networkx_snap_and_konect() {
    list("p q {'kind': 'a; b, c', 'w': 1}\nq r {'w': 2, 'x': 3}\n").is(PATH);
    list("p,q,{'w': 1, 'x': 2}\nq,r,{}\n").is(PATH);
    list("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n").is("(0, 0)-(0, 1)|(0, 1)-(1, 1)");
    let snap = "# Directed graph: t.txt\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n5\t90\n";
    list(&format!("{snap}90\t7\n")).is("5>90|90>7");
    list(snap).is_guessed("5>90", "1 of the 2 edges");
    list("% asym positive\n% 2 3 3\n1 2 4 1700000000\n2 3 1 1700000009\n").is("1>2|2>3");
    list("% bip unweighted\n1 1\n1 2\n").is("r1-c1|r1-c2");
}

#[test]
fn dimacs() {
    list("c two edges\np col 4 2\nn 1 9\ne 1 2\nc more\ne 2 3\n").is("1-2|2-3|4");
    list("p sp 3 2\na 1 2 70\na 3 2 80\n").is("1>2|3>2");
    list("p tw 3 2\n1 2\n2 3\n").is("1-2|2-3");
    list("p edge 3 4\ne 1 2\ne 2 3\n").is_guessed("1-2|2-3", "4 edges are declared");
    list("p edge 3 3\ne 1 2\n").is_refused(2, "1 of the 3 edges");
    list("p edge 3 1\ne 1 4\n").is_refused(2, "`4` is outside 1 to 3");
    list("p cnf 2 1\n1 -2 0\n").is_refused(None, "formula");
    list("c d\np q\ne c\n").is("c-d|p-q|e-c");
}

#[test]
fn counts() {
    for title in ["Problem: two, of many\n", "Graph 7\n", "tiny\n"] {
        list(&format!("{title}4 4 2\n1 2\n2 3\n")).is("1-2|2-3|4");
    }
    file("x.rnd", "% note\n4 4 2\n1 2\n2 3\n").is("1-2|2-3|4");
    list("% sym unweighted\n3 2\n1 2\n2 3\n").is("3-2|1-2|2-3");
    list("3,2\n1,2\n2,3\n").is_refused(1, "--header");
    list("Problem: zero\n4 4 2\n0 1\n1 2\n").is("0-1|1-2|3");
    file("none.rnd", "Problem: none\n2 2 0\n").is_guessed("1|2", "no edges");
    list("Problem: cut\n4 4 3\n1 2\n2 3\n").is_refused(4, "2 of the 3 edges");
    file("x.rnd", "4 4 2\n1 2\n2 5\n").is_refused(3, "`5` is outside");
    list("4 4 5\n1 2\n2 3\n").is_refused(1, "--header");
    list("2 2 9\n1 2 4\n2 3 4\n").is("2-2|1-2|2-3");
    for counts in ["4 4 2", "4 2", "4\n2"] {
        let content = format!("{counts}\n1 2\n2 3\n");
        list(&content).is("1-2|2-3|4");
        with_header(&content, true).is("1-2|2-3|4");
    }
    list("4 4 2\n1 2 9\n2 3 9\n").is("1-2|2-3|4");
    with_header("4 2\n1 2\n2 3\n", false).is("4-2|1-2|2-3");
    list("900 2\n1 2\n2 3\n").is_refused(1, "--header");
    list("9\n1 2\n2 3\n").is_refused(1, "--header");
    list("2 3 2\n1 1\n2 3\n").is_refused(1, "--from mtx");
}

#[test]
fn an_edge_with_the_words_of_a_header_loses_no_rows() {
    list("the of 90\nof and 40\nfrom to 31\nto the 7\n").is("the-of|of-and|from-to|to-the");
    list("the of\nof from\nfrom to\nto the\n").is("the-of|of-from|from-to|to-the");
}

#[test]
fn bars_part_names_with_spaces() {
    list("Far Hill|Oak\nOak|Elm Row End\n").is("Far Hill-Oak|Oak-Elm Row End");
}

#[test]
fn tags_that_recur_are_names() {
    list("#p #q\n#q #r\n").is("#p-#q|#q-#r");
    list("x,#p\n#p,y\n").is("x-#p|#p-y");
}

#[test]
fn words_for_no_vertex() {
    let as_r_writes = "\"from\",\"to\"\n\"p\",\"NA\"\n\"q\",NA\n";
    list(as_r_writes).is_guessed("p-NA|q", "list:3: `NA` stands for no vertex");
    list("from,to\nElm,NA\nOak,NULL\nElm,Oak\n").is_guessed("Elm-Oak", "(and 1 more");
    list("from,to\nZA,NA\nNA,BW\n").is("ZA-NA|NA-BW");
    list("from,to\np,q\nq,None\n").is_refused(3, "--missing None");
    list("from,to\np,q\n#REF!,q\n").is_refused(3, "--missing");
    let countries = "from,to\nZA,NA\nBW,ZA\n";
    list(countries).is_refused(2, "--missing");
    list(countries).with(|options| options.missing = Some(vec![])).is("ZA-NA|BW-ZA");
    list(countries).with(|options| options.missing = Some(vec!["NA".into()])).is("BW-ZA");
}

#[test]
fn names_that_a_program_has_respelled() {
    let merging = |content, kinds: &[Merge]| list(content).with(|it| it.merge = Some(kinds.into()));
    list("from,to\n1,2.0\n2,3.0\n").is("1-2|2-3");
    list("from,to\n99999,1e+05\n100000,7\n").is("99999-100000|100000-7");
    list("v 2.0\n2 w\n").is_guessed("v-2.0|2-w", "--merge numbers");
    merging("v 2.0\n2 w\n", &[Merge::Numbers]).is("v-2|2-w");
    merging("from,to\n1,2.0\n2,3.0\n", &[]).is("1-2.0|2-3.0");
    list("Oak p\np OAK\n").is_guessed("Oak-p|p-OAK", "--merge case");
    merging("Oak p\np OAK\n", &[Merge::Case]).is("Oak-p|p-Oak");
    let melted = "from,to\nElm Row,Oak\nOak,Elm.Row\n";
    list(melted).is("Elm Row-Oak|Oak-Elm Row");
    merging(melted, &[Merge::Dots]).is("Elm Row-Oak|Oak-Elm Row");
    merging(melted, &[]).is("Elm Row-Oak|Oak-Elm.Row");
    list("from,to\na b,a.b\na.b,c\n").is_guessed("a b-a.b|a.b-c", "are two vertices");
    list("from,to\n1,X1\nX1,2\n").is("1-X1|X1-2");
}

#[test]
fn gephi_says_which_edges_have_a_direction() {
    list("Source,Target,Type\np,q,Directed\nq,r,Directed\n").is("p>q|q>r");
    list("Source,Target,Type\np,q,Undirected\nq,r,Undirected\n").is(PATH);
    let graph = list("Source,Target,Type\np,q,Directed\nq,r,Undirected\n").read().graph;
    let directions: Vec<_> = graph.edges().iter().map(|e| e.attributes().get("dir")).collect();
    assert_eq!(directions, [None, Some("none")]);
}

#[test]
fn names_are_labelled_literally() {
    let mut graph = list("C:\\new\ta&lt;b\nR&D\tp\n").read().graph;
    assert_eq!(graph.add_vertex("C:\\new").get("label"), Some("C:\\\\new"));
    assert_eq!(graph.add_vertex("a&lt;b").get("label"), Some("a&amp;lt;b"));
    assert_eq!(graph.add_vertex("R&D").get("label"), None);
}

#[test]
fn the_ends_are_the_columns_that_hold_names() {
    for (heading, first, second) in [
        ("date", "2024-01-01", "2024-01-02"),
        ("when", "1/2/24 10:00", "1/3/24 11:00"),
        ("when", "Monday", "Tuesday"),
        ("season", "2019", "2020"),
        ("share", "0.5", "0.25"),
        ("ticket", "T-17", "T-18"),
    ] {
        list(&format!("{heading},buyer,seller\n{first},p,q\n{second},q,r\n")).is(PATH);
        list(&format!("buyer,{heading},seller\np,{first},q\nq,{second},r\n")).is(PATH);
        list(&format!("{first},p,q\n{second},q,r\n")).is(PATH);
    }
    list("date,who,whom\n2024-01-01,p,q\n2024-01-02,r,s\n").is("p-q|r-s");
    list("p q likes\nq r hates\n").is(PATH);
    list("p,x,road\nq,y,road\n").is("p-x|q-y");
    list("date,person\n2024-01-01,p\n2024-01-02,p\n").is("2024-01-01-p|2024-01-02-p");
    list("1.1 1.2 5\n1.2 1.3 7\n").is("1.1-1.2|1.2-1.3");
}

#[test]
fn columns_that_leave_the_ends_open_are_refused() {
    for table in [
        "teacher,student,class\np,q,x\nr,s,y\n",
        "date,person,weight\n2024-01-01,p,0.5\n2024-01-02,q,0.7\n",
        "New York Boston\nBoston Salem\n",
        "2019,1,2\n2019,2,3\n",
        "from to\n1 2 5\n2 3 6\n",
    ] {
        list(table).is_refused(1, "--columns");
    }
    with_columns("from to\n1 2 5\n2 3 6\n", "1", "2").weighs(&[5.0, 6.0]);
    list("from,to\np,q\nLee, A.,q\n").is_refused(3, "--columns");
    list("from,to,\np,q,\nq,r,a remark\n").is(PATH);
}

#[test]
fn rows_that_start_with_a_comments_mark() {
    list("source,target\n#1,a\n#2,b\n%x,c\nc,d\n").is("#1-a|#2-b|%x-c|c-d");
    list("tag\tuser\n#rust\tp\n#go\tp\n").is("#rust-p|#go-p");
    list("source target\n#1 p\np q\n").is("#1-p|p-q");
    list("#1,p\n#2,q\np,q\n").is("#1-p|#2-q|p-q");
    list("from,to\np,Room # B\n").is("p-Room # B");
    list("from,to\n# first, the ferries\np,q\n#check this, please\nq,r\n").is(PATH);
    list("#node1,node2\np,q\nq,r\n").is(PATH);
    list("p,q\n#q,s\nq,r\n").is_guessed(PATH, "list:2: `#q,s` is read as a comment");
    let switched_off = "from,to\np,q\n#q,r\n";
    list(switched_off).is_refused(3, "--header");
    with_header(switched_off, true).is("p-q|#q-r");
    with_header("#tag,p\np,q\n", false).is("#tag-p|p-q");
}
