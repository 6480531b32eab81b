"""Reading, writing and caching files safely."""
