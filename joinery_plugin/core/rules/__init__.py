"""Design rules as pure functions, in N, mm and degrees. Each takes floats or numpy arrays."""
