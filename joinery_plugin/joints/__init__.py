"""The joint types: one file each, with its parameters, its cuts and the rules that it calls."""
