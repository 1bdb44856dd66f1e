"""Times geograph beside the tools that a user would pick instead: `./dev bench --peers`."""
