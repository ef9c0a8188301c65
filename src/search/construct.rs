//! First embeddings, built without any search.
