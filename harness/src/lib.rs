//! Graph file formats and generators.
