"""Rule text and tables to the model, with errors that point at the source."""
