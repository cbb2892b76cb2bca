"""Inputs, judges and wrong methods that several exercises use."""
