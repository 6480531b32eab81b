"""Prices, quotes, orders and their store."""
