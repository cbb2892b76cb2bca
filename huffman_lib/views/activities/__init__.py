"""Activities, in which the learner makes each move of an algorithm."""
