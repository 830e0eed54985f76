"""Parents, elements, and the engine that counts, lists, ranks and samples them."""
