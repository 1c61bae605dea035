package clique

const (
	// stripe is how many consecutive vertices go to one worker for their chains.
	// Fewer make workers share cache lines; more leave the dense end to one.
	stripe = 16
	// longestQueue is how many exact searches a worker does in a pass. Fewer make workers
	// wait for each other; more delay the news of a better clique.
	longestQueue = 32
	// From longRow on, looking each vertex up repays its cache misses.
	longRow = 48
	// The neighbourhoods that are searched first take about so many times the mean work.
	hardestFirst = 3
)
