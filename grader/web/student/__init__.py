"""What a student may do: be handed a paper, type answers and save them."""
