"""One writer for each format. Each loads its libraries only when it is used."""
