//! loom models of the concurrent code that ships. `.ci/loom` runs them.
