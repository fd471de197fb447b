"""Dimensioned drawings of joints and of parts."""
