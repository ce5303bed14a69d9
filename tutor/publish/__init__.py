"""What users take away: solutions, feedback, exam folders, Moodle quizzes and marks."""
