//! Tables in which each row names its parent.

use glpdraw::read::{Format, Weight};

use crate::{attribute, clusters, file};

const TREE: &str = "p>q|p>r|q>s";

#[test]
fn edges_run_from_parent_to_child() {
    for header in
        ["id,parent", "name,Reports To", "employee,manager", "child,parent", "part,part_of"]
    {
        file("in", &format!("{header}\np,\nq,p\nr,p\ns,q\n")).is(TREE);
    }
    file("in", "parent,child\np,q\np,r\nq,s\n").is(TREE);
    file("in", "parent child\np q\np r\nq s\n").is(TREE);
    file("in", "employee;boss\nq;p\nr;p\ns;q\n").is(TREE);
    file("in", "Staff\n\nid,parent\nq,p\np,\nr,p\ns,q\n")
        .is_guessed(TREE, "`Staff` is read as a title");
}

#[test]
fn a_root_has_any_mark_for_no_parent() {
    for mark in ["", "NA", "NULL", "None", "0", "-1", "-", "1"] {
        file("in", &format!("id,name,parent_id\n1,p,{mark}\n2,q,1\n3,r,2\n")).is("1>2|2>3");
    }
    file("in", "id,parent\n0,\n1,0\n").is("0>1");
    file("in", "parent,child\n0,1\n0,2\n").is("0>1|0>2");
    file("in", ",id,parent_id\n0,1,\n1,2,1.0\n2,3,1.0\n").is("1>2|1>3");
}

#[test]
fn the_ids_are_where_the_parents_come_again() {
    file("in", "no,name,age,manager\n1,p,40,\n2,q,30,p\n3,r,31,p\n4,s,20,q\n").is(TREE);
    file("in", "size,code,parent_code\n5,p,\n6,q,p\n7,r,p\n8,s,q\n").is(TREE);
    file("in", "id,start,end,parent\np,1,9,\nq,1,4,p\nr,5,9,p\ns,1,2,q\n").is(TREE);
    file("in", "employee_id,name,manager_id,manager_name\n7,p,,\n8,q,7,p\n").is("7>8");
}

#[test]
fn the_other_columns_belong_to_the_vertices() {
    let table = "id,name,team,value,manager_id\n1,Ann,north,3,\n2,Bo,south,4,1\n3,Cy,north,5,1\n";
    let reading = file("in", table).read();
    assert_eq!(attribute(&reading.graph, "2", "label").as_deref(), Some("Bo"));
    assert_eq!(reading.graph.edge_data(0).count(), 0);
    assert_eq!(clusters(&reading.grouped_by("team").unwrap().graph), "north: 1 3; south: 2");
    file("in", table).weighs(&[]);
    file("in", table).with(|it| it.weight = Weight::Named("value".into())).weighs(&[4.0, 5.0]);
    file("in", "parent,child,weight\np,q,2\np,r,3\n").weighs(&[2.0, 3.0]);
    let staff = "ID,FirstName,LastName,Title,ReportsTo\n1,Ann,Ng,Cook,\n";
    assert_eq!(attribute(&file("in", staff).read().graph, "1", "label").as_deref(), Some("Ann Ng"));
    file("in", &format!("{table}Total,,,12,\n")).is_guessed("1>2|1>3", "it holds totals");
    let graph = file("in", "task_id,task_name,parent_task_id\n1,Plan,\n2,Dig,1\n").read().graph;
    assert_eq!(attribute(&graph, "2", "label").as_deref(), Some("Dig"));
}

#[test]
fn a_child_can_have_two_parents() {
    let table = file("in", "parent,child,role\np,r,mother\nq,r,father\n");
    table.is("p>r|q>r");
    assert_eq!(table.read().graph.edge_data(1).collect::<Vec<_>>(), [("role", "father")]);
}

#[test]
fn the_word_alone_makes_no_hierarchy() {
    file("in", "from,to,manager\np,q,r\nq,s,r\n").is("p-q|q-s");
    file("in", "manager,cook\nowner,manager\n").is("manager-cook|owner-manager");
    file("in", ",manager,cook\nmanager,0,1\ncook,1,0\n").is("manager-cook");
    file("in", ",manager,cook\np,1,0\nq,0,1\n").is("p-manager|q-cook");
    file("in", "parent,child\np,q\n").with(|it| it.format = Some(Format::EdgeList)).is("p-q");
}
