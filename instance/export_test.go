package instance

// These let the external tests reach two helpers.

func (in *Instance) NextTo(vertices []int32) []bool { return in.nextTo(vertices) }

func (in *Instance) FirstEdgeAmong(vertices []int32) (u, v int32, found bool) {
	return in.firstEdgeAmong(vertices)
}
