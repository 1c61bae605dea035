package instance

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math/big"
	"strconv"
)

// Hash returns a SHA-256 digest, in hexadecimal, of the weights, the edges and
// the forced vertices. It does not depend on the objective, the ids or the file's
// format. Stored certificates and bench results hold it,
// so its definition in docs/certificate.md is fixed. If the edges are too many to list,
// it is [Instance.GroupsHash].
func (in *Instance) Hash() string {
	if in.Listable() != nil {
		return in.GroupsHash()
	}
	return in.hashOfEdges()
}

// GroupsHash is a digest like [Instance.Hash] that lists no edge of a group. So it differs
// between two instances whose groups are not the same, even if their edges are.
func (in *Instance) GroupsHash() string {
	digest := sha256.New()
	digest.Write([]byte(in.WithoutGroups().hashOfEdges()))
	var data []byte
	for _, group := range in.Groups() {
		for _, v := range group {
			data = binary.LittleEndian.AppendUint32(data, uint32(v))
		}
		digest.Write(binary.LittleEndian.AppendUint32(data, 1<<32-1))
		data = data[:0]
	}
	return hex.EncodeToString(digest.Sum(nil))
}

func (in *Instance) hashOfEdges() string {
	const flushAt = 1 << 16
	digest := sha256.New()
	put := binary.LittleEndian.AppendUint32
	data := put(put(nil, uint32(in.Vertices())), uint32(in.scale))
	z := new(big.Int)
	for v := range int32(in.Vertices()) {
		if in.wide == nil {
			data = strconv.AppendInt(data, in.units[v], 10)
		} else {
			data = in.Units(v, z).Append(data, 10)
		}
		data = append(data, '\n')
		if in.looped(v) {
			data = put(data, uint32(v))
		}
		for _, u := range in.Neighbors(v) {
			if u > v {
				data = put(data, uint32(u))
			}
		}
		data = put(data, 1<<32-1)
		if len(data) >= flushAt {
			digest.Write(data)
			data = data[:0]
		}
	}
	if len(in.inCover)+len(in.inSet) > 0 {
		for _, forced := range [][]int32{in.inCover, in.inSet} {
			for _, v := range forced {
				data = put(data, uint32(v))
			}
			data = put(data, 1<<32-1)
		}
	}
	digest.Write(data)
	return hex.EncodeToString(digest.Sum(nil))
}
