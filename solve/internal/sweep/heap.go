package sweep

// A heap gives out vertices, lowest score first.
type heap struct {
	entries []entry
	place   []int32 // of each vertex in entries; -1 once it is out
}

type entry struct {
	score  float32
	vertex int32
}

func newHeap(scores []float32) *heap {
	h := &heap{entries: make([]entry, len(scores)), place: make([]int32, len(scores))}
	for v, score := range scores {
		h.rise(int32(v), entry{score, int32(v)})
	}
	return h
}

// lower takes an amount off the score of a vertex, if that is still in the heap.
func (h *heap) lower(v int32, amount float32) {
	if at := h.place[v]; at >= 0 {
		h.rise(at, entry{h.entries[at].score - amount, v})
	}
}

func (h *heap) pop() int32 {
	lowest := h.entries[0].vertex
	size := int32(len(h.entries) - 1)
	last := h.entries[size]
	// The gap sinks to the bottom, and the last entry rises from there.
	var gap int32
	for child := int32(1); child < size; child = 2*gap + 1 {
		if child+1 < size && h.entries[child+1].score < h.entries[child].score {
			child++
		}
		h.put(gap, h.entries[child])
		gap = child
	}
	h.rise(gap, last)
	h.entries = h.entries[:size]
	h.place[lowest] = -1
	return lowest
}

// rise puts an entry at a place, or above it as far as its score requires.
func (h *heap) rise(at int32, e entry) {
	for at > 0 && e.score < h.entries[(at-1)/2].score {
		h.put(at, h.entries[(at-1)/2])
		at = (at - 1) / 2
	}
	h.put(at, e)
}

func (h *heap) put(at int32, e entry) {
	h.entries[at] = e
	h.place[e.vertex] = at
}
