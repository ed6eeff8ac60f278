"""The compiled part of the search. It allocates nothing: `solvers.search.graph` builds every array."""
