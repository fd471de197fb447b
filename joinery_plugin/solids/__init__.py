"""Blanks and cuts as CadQuery solids. Importing this loads the CAD kernel."""
