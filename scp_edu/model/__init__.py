"""Instances, solutions and the few notions that every other layer shares."""
