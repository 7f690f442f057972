let name = "the program's own Stack"
