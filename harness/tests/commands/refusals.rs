//! Each refusal has its status, names its cause, and prints no table.

use crate::Folder;

#[track_caller]
fn refuses(folder: &Folder, status: i32, cases: &[(&str, &str)]) {
    for (command, cause) in cases {
        let (table, said) = folder.ending(status, command);
        assert!(table.is_empty() && said.contains(cause), "{command}: {said}");
    }
    assert_eq!(folder.files(), 1);
}

#[test]
fn wrong_usage_is_status_2() {
    let cases = [
        ("sssp g --algo kruskal", "dijkstra"),
        ("sssp g --algo bidirectional", "--target"),
        ("sssp g --limit nan", "a number"),
        ("sssp g -t 0", "--threads"),
        ("sssp g --repeat 0", "--repeat"),
        ("sssp g -o m.npy", "only apsp"),
        ("sssp g -o m.graphml", "only mst"),
        ("apsp g -o m.npy --summary", "--summary"),
        ("mst g --source a", "mst takes no --source"),
        ("dfs g --algo clustered --source a", "--source"),
        ("bfs", "name a graph file"),
        ("scale", "PROBLEM"),
        ("scale bfs", "--gen"),
        ("scale bfs g --algo delta", "queue"),
        ("scale bfs g --sizes 10", "--sizes"),
        ("scale bfs g --time-limit 0", "positive"),
        ("scale barrier g", "no graph"),
        ("scale union-find g --dense", "no --dense"),
        ("scale --study floyd --algo floyd", "--algo"),
        ("scale --study nonesuch", "union-find"),
    ];
    refuses(&Folder::with("a b 1"), 2, &cases);
}

#[test]
fn what_the_graph_does_not_allow_is_status_1() {
    let cases = [
        ("sssp g --source z -o t.tsv", "no vertex is named `z`"),
        ("sssp g --algo dijkstra -o t.tsv", "from b to c has a negative weight"),
        ("apsp g --algo bfs", "--unweighted"),
        ("bfs g --limit -1", "negative"),
        ("sssp g -o missing/t.tsv", "cannot write missing/t.tsv"),
    ];
    refuses(&Folder::with("a b 1, b c -1"), 1, &cases);
}

#[test]
fn a_square_table_that_will_not_fit_is_refused_with_its_size() {
    let folder = Folder::with("p sp 16384 1, a 1 2 5");
    let cases = [
        ("apsp g --max-memory 8M --algo floyd-tiled", "2 GiB"),
        ("closure g --max-memory 8M", "32 MiB"),
        ("closure g --max-memory 8M --algo warshall", "32 MiB"),
        ("bfs g --max-memory 8M --dense", "32 MiB"),
        ("sssp g --max-memory 8M --dense", "1.0 GiB"),
    ];
    refuses(&folder, 1, &cases);
    assert_eq!(folder.summary("apsp g --max-memory 8M --source 1")["result"]["sum"], 5);

    folder.ending(0, "gen path -n 16384 -o path.el");
    let closure = folder.summary("closure path.el --undirected --max-memory 8M");
    assert_eq!(closure["result"]["pairs"], 1 << 28);
}

#[test]
fn what_only_a_file_can_use_is_refused_without_one() {
    let folder = Folder::with("a b 1");
    for flag in [
        "--format csv",
        "--columns 1,2",
        "--weight w",
        "--header",
        "--no-header",
        "--decimal comma",
        "--encoding utf-8",
        "--max-nesting 9",
        "--max-line 1K",
        "--max-unpacked 1K",
    ] {
        let name = flag.split(' ').next().unwrap();
        for command in ["bfs -n 9", "info -n 9", "scale bfs --gen path", "gen path"] {
            refuses(&folder, 2, &[(&format!("{command} {flag}"), name)]);
        }
    }
}

#[test]
fn generating_and_loading_have_the_same_rules_in_every_command() {
    let folder = Folder::with("a b 1");
    for command in ["bfs", "info", "convert --output-format csv", "gen random", "scale bfs"] {
        let with = |flags| format!("{command} {flags}");
        refuses(
            &folder,
            2,
            &[(&with("-n 0 -e 5"), "needs a vertex"), (&with("-n 9 -t 4097"), "4096")],
        );
        refuses(&folder, 1, &[(&with("-n 9 --max-vertices 8"), "--max-vertices")]);
    }
    refuses(&folder, 2, &[("gen path --weight-range 1..2 --unweighted", "--unweighted")]);
    let made = folder.table("gen path -n 2 --directed --weight-range 7..7 --output-format dimacs");
    assert_eq!(made, "p sp 2 1 a 1 2 7");
}
