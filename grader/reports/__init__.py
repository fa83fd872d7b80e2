"""What is written about a class: the files of marks, the teacher's report and each student's feedback."""
