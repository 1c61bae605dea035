package testgraph

import (
	"fmt"
	"strings"

	"example.com/mwvc/instance"
)

// Certificate wraps a proof, with ";" for its line ends, in a certificate whose
// cover is every vertex.
func Certificate(in *instance.Instance, proof string, bound int64) string {
	var text strings.Builder
	fmt.Fprintf(&text, "mwvc-certificate 3\ninstance %s\n%s\nend\ncover %d\n", in.Hash(), strings.ReplaceAll(proof, ";", "\n"), in.Vertices())
	var all []int32
	for v := range int32(in.Vertices()) {
		all = append(all, v)
		fmt.Fprintln(&text, in.ID(v))
	}
	fmt.Fprintf(&text, "cost %v\nbound %d\n", in.Cost(all), bound)
	return text.String()
}
