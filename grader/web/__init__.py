"""The web app and LTI tool. `grader.web.app.create_app` makes it, and `grader.web.server` runs it."""
