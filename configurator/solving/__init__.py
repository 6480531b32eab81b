"""Count, list, remaining values and conflicts. docs/architecture.md explains the method."""
