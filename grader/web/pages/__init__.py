"""What the browser sees: routes, sessions and templates. The rules are in the modules above this package."""
