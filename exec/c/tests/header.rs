//! The header is what the Rust source gives. To write it afresh:
//! `EDGEWORK_WRITE_HEADER=1 cargo test -p edgework-c --test header`

use std::path::Path;
use std::{env, fs};

#[test]
fn the_header_matches_the_source() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/lib.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);

    let path = root.join("include/edgework.h");
    if env::var_os("EDGEWORK_WRITE_HEADER").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let (committed, generated) = (fs::read_to_string(path).unwrap(), str::from_utf8(&generated));
    assert!(committed.lines().eq(generated.unwrap().lines()), "set EDGEWORK_WRITE_HEADER=1");
}
