"""`python -m joinery_plugin` is the `joinery` command."""

from joinery_plugin.cli.main import main

if __name__ == "__main__":
    main()
