"""Other people's IFC models: reading their members, and adding our checks to them."""
