//! `-o` in each form, and runs that are cut short.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::Folder;

const AWKWARD: &str = "from,to,weight, =1+1,\"a,\tb\",2, z,=1+1,1";

#[test]
fn the_extension_chooses_the_form_and_names_stay_text() {
    let folder = Folder::with(AWKWARD);
    for file in ["t.tsv", "t.csv", "t.json"] {
        assert_eq!(folder.ending(0, &format!("sssp g -q -o {file}")), Default::default());
    }
    let tsv = "vertex\tdistance\tparent\n=1+1\t0\t\na,\\tb\t2\t=1+1\nz\tinf\t\n";
    assert_eq!(folder.read("t.tsv"), tsv);
    assert_eq!(
        folder.read("t.csv"),
        "vertex,distance,parent\n'=1+1,0,\n\"a,\tb\",2,'=1+1\nz,inf,\n"
    );
    let rows = json!([
        {"vertex": "=1+1", "distance": 0, "parent": null},
        {"vertex": "a,\tb", "distance": 2, "parent": "=1+1"},
        {"vertex": "z", "distance": "inf", "parent": null},
    ]);
    assert_eq!(serde_json::from_str::<Value>(&folder.read("t.json")).unwrap(), rows);
    folder.ending(0, "sssp g --target z -o t.json");
    assert_eq!(serde_json::from_str::<Value>(&folder.read("t.json")).unwrap(), json!([]));
    assert_eq!(folder.summary(r"bfs g --target a,\tb")["result"]["reached"], 2);
}

#[test]
fn a_matrix_is_a_numpy_file() {
    let cells = |edges, more| {
        let folder = Folder::with(edges);
        folder.ending(0, &format!("apsp g -o m.npy{more}"));
        let bytes = fs::read(folder.path("m.npy")).unwrap();
        assert_eq!((&bytes[..10], bytes[127]), (&b"\x93NUMPY\x01\x00\x76\x00"[..], b'\n'));
        let cells = bytes[128..].as_chunks().0.iter().map(|&cell| u64::from_le_bytes(cell));
        (String::from_utf8_lossy(&bytes[10..128]).into_owned(), cells.collect::<Vec<_>>())
    };
    let (header, floats) = cells("0 1 -4", "");
    assert!(header.starts_with("{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2), }"));
    assert_eq!(floats, [0.0, -4.0, f64::INFINITY, 0.0].map(f64::to_bits));
    let (header, integers) = cells("0 1 9007199254740993, 2 0 1", " --source 0");
    assert!(header.contains("'<u8'") && header.contains("(1, 3)"), "{header}");
    assert_eq!(integers, [0, (1 << 53) + 1, u64::MAX]);
}

#[test]
fn a_forest_can_be_a_graph_file() {
    let folder = Folder::with("a b 7, b c 2, a c 12, d d 1");
    for file in ["f.graphml", "f.gr", "f.gml.gz", "f.json --output-format json"] {
        folder.ending(0, &format!("mst g -o {file}"));
        let again = folder.summary(&format!("mst {}", file.split(' ').next().unwrap()));
        assert_eq!(again["result"], json!({"edges": 2, "weight": 9}), "{file}");
        assert_eq!(again["vertices"], 4, "{file}");
    }
}

#[test]
fn a_random_graph_needs_no_file() {
    let folder = Folder::with("0 1");
    let said = folder.ending(0, "dfs -t 4 -n 2000 -e 10000 -o out.tsv -q");
    assert_eq!((said, folder.read("out.tsv").lines().count()), (Default::default(), 2001));
    let (table, timing) = folder.ending(0, "dfs -i g --verify");
    assert_eq!(table, "vertex\tparent\n0\t\n1\t0\n");
    assert!(timing.contains("by ordered") && timing.ends_with("verified\n"), "{timing}");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with("");
    let mut command = folder.command("apsp -n 400 --algo johnson");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), &done.stderr[..]), (Some(0), &b""[..]));
}

#[test]
#[cfg(unix)]
fn a_signal_leaves_the_old_file_and_no_other() {
    let folder = Folder::with("old");
    // Never ends: each run is a small one.
    let mut child = folder.command("apsp -n 50 --repeat 1000000000 -o g").spawn().unwrap();
    while folder.files() == 1 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    // SAFETY: it takes no pointers. Not SIGINT, which a job in the background ignores.
    unsafe { libc::kill(child.id() as i32, libc::SIGTERM) };
    assert!(!child.wait().unwrap().success());
    assert_eq!((folder.files(), folder.read("g")), (1, "old\n".into()));
}
