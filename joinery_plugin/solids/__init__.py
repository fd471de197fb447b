"""Blanks and cuts as CadQuery solids. All but `profile` and `preview` load the CAD kernel."""
