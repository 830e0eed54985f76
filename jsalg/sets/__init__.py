"""Engines, the parents and elements that wrap them, searches and the laws."""
