"""The calculation core: materials, design codes, loads, results and rules. Usable alone."""
