"""BTLx 2.0.0, from which joinery machines (Abbundanlagen) are programmed."""
