"""The model, its parts, and reading and writing model files."""
