"""`python -m grundy` is the command `grundy`."""
from ._programs import main

main()
