"""What the server serves: the exams' files, their editions, and a worker's hold on them and on the database."""
