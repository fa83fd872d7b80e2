from grader.cli import main

if __name__ == "__main__":  # a worker of `--jobs` imports this too
    main()
