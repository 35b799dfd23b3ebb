//! What every fuzz target asks: reading never panics, and what was read can be written and read again.

use edgework_exec::Direction;
use edgework_exec::executor::Serial;
use edgework_harness::{Format, GraphFile, Limits, ReadOptions, read_from, with_graph, write_to};

thread_local! {
    static PLAIN: ReadOptions = ReadOptions::new();
    static LIMITS: Limits = Limits::default().vertices(300).memory(1 << 20).unpacked(1 << 16);
}

/// The length of `data` picks the options and the format to write, so that any graph file is a seed.
pub fn check(format: Option<&str>, data: &[u8]) {
    let plain = PLAIN.with(Clone::clone);
    let format = format.map(|name| name.parse().expect("the targets name real formats"));
    let options = plain.clone().limits(LIMITS.with(Clone::clone)).format(format);
    let options = match data.len() % 17 {
        0 => options.direction(Direction::Directed),
        1 => options.direction(Direction::Undirected),
        2 => options.unweighted(true),
        3 => options.header(true),
        4 => options.columns("3", "1").weight("2"),
        _ => options,
    };
    let Ok(file) = read_from(data, &options, &Serial) else { return };
    assert_eq!(file.names().count(), file.graph().vertex_count());
    let (other, mut bytes) = (Format::ALL[data.len() % Format::ALL.len()], Vec::new());
    if let Ok(written) = write_to(&mut bytes, other, file.names(), file.graph()) {
        let options = plain.format(other).header((other == Format::EdgeList).then_some(false));
        let copy = read_from(&bytes[..], &options, &Serial);
        let copy = copy.unwrap_or_else(|error| panic!("{other}: {error}"));
        assert!(
            !written.losses().is_empty() || edges(&copy) == edges(&file),
            "{other} changed the graph"
        );
    }
}

/// The edges by name, from both ends if they are undirected.
fn edges(file: &GraphFile) -> Vec<String> {
    use edgework_exec::{Graph, Weight};
    let name = |vertex| file.names().name(vertex).to_string();
    let mut edges = Vec::new();
    with_graph!(file.graph(), graph => for source in 0..graph.vertex_count() {
        edges.extend(graph.outgoing(source).map(|(target, weight)| {
            format!("{:?} {:?} {}", name(source), name(target), weight.widen())
        }));
    });
    edges.sort();
    edges
}
