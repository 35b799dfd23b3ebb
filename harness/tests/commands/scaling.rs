//! `edgework scale`. Times are checked only against each other.

use std::collections::HashMap;

use crate::Folder;

type Row = HashMap<String, String>;

fn rows(table: &str, separator: char) -> Vec<Row> {
    let cells = |line: &str| line.split(separator).map(String::from).collect::<Vec<_>>();
    let header = cells(table.lines().next().unwrap());
    table.lines().skip(1).map(|line| header.iter().cloned().zip(cells(line)).collect()).collect()
}

fn scale(folder: &Folder, status: i32, arguments: &str) -> Vec<Row> {
    rows(&folder.ending(status, &format!("scale {arguments} --repeat 1")).0, '\t')
}

fn columns(rows: &[Row], names: &[&str]) -> Vec<String> {
    let cells = |row: &Row| names.iter().map(|&name| &*row[name]).collect::<Vec<_>>().join(" ");
    rows.iter().map(cells).collect()
}

#[test]
fn a_sweep_leaves_a_row_for_each_combination_and_a_page() {
    let folder = Folder::with("0 1 3, 1 2 4, 2 0 1, 2 3 9");
    std::fs::rename(folder.path("g"), folder.path("=<b>.wel")).unwrap();
    let command = "scale apsp =<b>.wel --threads 1,2 --algo floyd-rows \
                   --executor spawn,mutex,spin,pool -o run --repeat 3 --figures";
    folder.ending(0, command);
    let rows = rows(&folder.read("run/results.csv"), ',');
    let executors = ["spawn", "mutex", "spin", "pool"];
    let expected = executors.map(|name| [1, 2].map(|threads| format!("{name} {threads} ok 3")));
    assert_eq!(columns(&rows, &["executor", "threads", "status", "rounds"]), expected.concat());
    for (row, alone) in rows.chunks(2).flat_map(|pair| pair.iter().map(|row| (row, &pair[0]))) {
        let figure = |name| row[name].parse::<f64>().unwrap();
        let is = |name, value: f64| (figure(name) / value - 1.0).abs() < 1e-4;
        let (median, first) = (figure("median_seconds"), &alone["median_seconds"]);
        assert!(figure("min_seconds") <= median && median <= figure("max_seconds"));
        assert!(is("speedup", first.parse::<f64>().unwrap() / median));
        assert!(is("efficiency", figure("speedup") / figure("threads")));
        assert!(is("speedup_over_sequential", figure("sequential_seconds") / median));
        assert_eq!(row["graph"], "'=<b>.wel");
    }

    let page = folder.read("run/report.html");
    assert_eq!(page.matches("<svg").count(), 4);
    for part in ["Speed-up", "Efficiency", "ideal", "Cores", "scale apsp &#39;=&lt;b&gt;.wel"] {
        assert!(page.contains(part), "{part}");
    }
    assert!(["<b>.wel", "<script", "href", "src="].iter().all(|part| !page.contains(part)));
    assert!(page.contains(&folder.read("run/figure-4.svg")));
}

#[test]
fn sizes_and_tasks_are_swept_and_a_sequential_algorithm_runs_once() {
    let command = "bfs --gen grid --sizes 16,9 --algo queue,levels -t 2 --tasks 3,5";
    let rows = scale(&Folder::with(""), 0, command);
    let each = ["queue serial 1 ", "levels pool 2 3", "levels pool 2 5"];
    let expected = [9, 16].map(|size| each.map(|rest| format!("{size} {rest}")));
    let found = columns(&rows, &["vertices", "algo", "executor", "threads", "tasks"]);
    assert_eq!(found, expected.concat());
    assert!(rows.iter().all(|row| !row["speedup"].is_empty()), "one thread is timed anyway");
}

#[test]
fn more_threads_than_cores_are_marked_and_not_pinned() {
    let many = std::thread::available_parallelism().unwrap().get() + 1;
    let rows = scale(&Folder::with(""), 0, &format!("barrier -t 1,{many} --pin"));
    assert_eq!(columns(&rows, &["status", "oversubscribed"]), ["ok false", "ok true"].repeat(5));
    assert!(rows.iter().skip(1).step_by(2).all(|row| row["pinned"] == "false"));
}

#[test]
fn a_slow_contender_is_given_up_and_a_refusing_one_is_noted() {
    let folder = Folder::with("0 1 -1");
    let rows = scale(&folder, 1, "apsp --sizes 30,40 --algo floyd --time-limit 1e-9 -o run");
    assert_eq!(columns(&rows, &["status", "median_seconds"]), ["timed out ", "skipped "]);
    assert!(folder.read("run/report.html").contains("timed out"));

    let rows = scale(&folder, 0, "sssp g --algo dijkstra,bellman-ford");
    assert_eq!(columns(&rows, &["status"]), ["refused", "ok"]);
    assert!(rows[0]["reason"].contains("negative weight"));
}

#[test]
fn every_study_runs() {
    let folder = Folder::with("");
    let studies = rows(&folder.ending(0, "scale --study").0, '\t');
    assert_eq!(studies.len(), 7);
    for name in columns(&studies, &["study"]) {
        let command = format!("--study {name} --sizes 24 -t 2 --time-limit 60 -o {name}");
        let rows = scale(&folder, 0, &command);
        assert!(rows.len() >= 3 && rows.iter().all(|row| row["status"] == "ok"), "{name}");
        assert!(name != "union-find" || rows.len() == 17);
        assert!(folder.read(&format!("{name}/report.html")).contains("<svg"));
    }
}
