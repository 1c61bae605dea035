package instance

// Opposite returns the same problem on the complement of the graph. A clique becomes an
// independent set there, and a cover or a set becomes a clique.
func (in *Instance) Opposite() (*Instance, error) {
	out := *in
	out.objective = Clique
	if in.objective == Clique {
		out.objective = Set
	}
	return out.Complement()
}
