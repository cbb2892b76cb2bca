"""Weights, entropy, trees and codes: the algorithms that the course teaches."""
