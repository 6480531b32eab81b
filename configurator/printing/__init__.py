"""Documents to HTML and PDF."""
