"""The bridge to Grasshopper's Hops component. `joinery serve` starts it."""
