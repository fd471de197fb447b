"""Members, blanks and cuts as plain frozen data, in mm and degrees."""
