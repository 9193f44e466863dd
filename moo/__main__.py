"""`python -m moo`, for where the `moo` command is not on the path."""

from moo.cli import main

if __name__ == "__main__":
    main()
