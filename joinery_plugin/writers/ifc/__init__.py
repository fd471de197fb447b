"""IFC2X3, IFC4 and IFC4X3. Entities are made directly: the helper API assumes metres, and is slow in large files."""
