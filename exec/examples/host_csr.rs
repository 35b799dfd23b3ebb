//! Kernels over a host's own CSR arrays, without a copy.

use edgework_exec::executor::Pool;
use edgework_exec::{Csr, Error, sssp};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The host's arrays. Offsets may be `u32`, `u64` or `usize`, and rows need not be sorted.
    let offsets: Vec<usize> = vec![0, 2, 3, 4, 4];
    let targets = [2, 1, 2, 3];
    let minutes = [9.0f32, 2.5, 4.0, 1.0];
    let names = ["ferry", "bridge", "tunnel", "lane"];

    let graph = Csr::weighted_view(&offsets[..], &targets, &minutes)?;
    let paths = sssp::auto(&graph, 0, &Pool::new(2)?)?;

    // `position` leads from an edge of an answer back to the host's other columns.
    let legs = paths.edges_to(&graph, 3).ok_or("no route")?;
    let route: Vec<_> =
        legs.iter().flat_map(|&leg| graph.position(leg)).map(|i| names[i]).collect();
    assert_eq!((paths.distance(3), &route[..]), (Some(7.5), &["bridge", "tunnel", "lane"][..]));
    println!("take the {}", route.join(", then the "));

    // The arrays are checked once, when the view is made.
    let refused = Csr::view(&offsets[..], &[2, 1, 2, 4]).err();
    assert_eq!(refused, Some(Error::EdgeOutOfRange { source: 2, target: 4 }));
    Ok(())
}
