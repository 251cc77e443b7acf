# The examples are laid out by hand, to fit beside the results.
requirePragma: true
