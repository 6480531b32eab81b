"""The pages, built from the rule files."""
