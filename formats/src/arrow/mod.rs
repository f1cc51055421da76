//! Arrow arrays of text, parsed in bulk.
