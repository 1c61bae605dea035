package sweep

// A trace leads back to a state's set.
type trace struct {
	anchor int32  // the place of the state's ancestor in the history's last layer
	recent uint32 // a bit for each vertex that has been taken since
}

// stepsPerLayer is the number of bits in a trace.
const stepsPerLayer = 32

// A history has a layer of traces for every stepsPerLayer vertices that are swept.
type history [][]trace

// record adds a layer with the states' traces, and anchors the states in it.
func (h *history) record(states []state) {
	layer := make([]trace, len(states))
	for i := range states {
		layer[i] = states[i].trace
		states[i].trace = trace{anchor: int32(i)}
	}
	*h = append(*h, layer)
	h.forget()
}

// forget drops the traces that no later one leads to. Few states have descendants for
// long, so the history stays about as large as its last layers.
func (h history) forget() {
	for at := len(h) - 1; at > 0; at-- {
		earlier := h[at-1]
		place := make([]int32, len(earlier)) // one more than the new one
		var kept []trace
		for i := range h[at] {
			anchor := &h[at][i].anchor
			if place[*anchor] == 0 {
				kept = append(kept, earlier[*anchor])
				place[*anchor] = int32(len(kept))
			}
			*anchor = place[*anchor] - 1
		}
		h[at-1] = kept
		if len(kept) == len(earlier) {
			return
		}
	}
}

// set returns the vertices of an order that were taken on the way to a trace.
func (h history) set(t trace, order []int32) []int32 {
	var set []int32
	for layer := len(h); ; layer-- {
		for bit := range stepsPerLayer {
			if t.recent>>bit&1 == 1 {
				set = append(set, order[layer*stepsPerLayer+bit])
			}
		}
		if layer == 0 {
			return set
		}
		t = h[layer-1][t.anchor]
	}
}
