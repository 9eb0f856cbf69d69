"""The library as a Coq project, so that Coq checks it without trusting our kernel."""
