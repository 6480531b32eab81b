"""The web pages and the HTTP API: a thin layer on the library."""
