"""The engines that compute greedy terms."""
