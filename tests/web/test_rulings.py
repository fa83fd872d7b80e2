def test_questions_are_cancelled_and_given_after_the_exam(small_school):
    school = small_school.open()
    school.student().submit(M="10 N.m", half="5 N.m", why="Because.")
    school.teacher().follow("To review").give("why", "0")
    assert school.points() == "0 1 0 0 0"
    school.edit("exam.yaml", "- lever.yaml", "- {file: lever.yaml, cancel: M, give_points: [law, why]}")
    edit = school.teacher().follow("See what it changes")
    assert "The question is cancelled." in edit.text and "Everyone is given its points." in edit.text
    edit.press("Apply and regrade")
    marks = school.teacher().marks()
    assert school.points() == "0 1 1 0 1" and list(marks) == ["s01"] and marks["s01"]["max_points"] == 4
    desk = school.teacher()
    assert "Cancelled" in desk.all(".grid-key")[0] and "Given to all" in desk.follow("Example One").text
    assert "Cancelled" in desk.follow("Report").text
    desk.press("Release now")
    assert "This question was cancelled" in school.student().text


def test_a_question_is_left_out_after_it_was_answered(small_school):
    school = small_school.open()
    school.student().submit(M="10 N.m", law="F d")
    school.edit("exam.yaml", "- lever.yaml", "- {file: lever.yaml, questions: [half, law], points: 5}")
    edit = school.teacher().follow("See what it changes")
    assert "1 answer to question 1 (lever.M) would no longer count" in edit.text
    edit.press("Apply and regrade")
    assert school.points() == "0 2.5" and "Moment?" not in school.student().text
