"""Making the weights that the package ships, and reading the data that they are made from."""
