"""Many variants of a joint: choosing its sizes, and sweeping over them."""
