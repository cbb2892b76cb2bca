"""From one student's files to marks, feedback and notes."""
