"""Knowledge distillation: training the model that is saved to imitate the full segmenter."""
